import type { CutterIndex } from '../cutter/cutter.js';
import type { Pass } from './pass.js';
import type { Strokes } from './toolpath.js';

// The tolerance is shared out: this much for the chords of a pass, this much for fitting and
// rounding them in the post, and a tenth for the verifier's own chords along arcs.
export const CHORD_SHARE = 0.3;
export const FIT_SHARE = 0.55;

/** Plunges and ramps start this far above the stock. */
export const APPROACH = 0.2;

export interface Passes {
  readonly passes: readonly Pass[];
  readonly cutter: CutterIndex;
  /** The distance between neighbouring passes. */
  readonly spacing: number;
  /** The tolerance that they were made to. */
  readonly tolerance: number;
  /** Stock thinner than this counts as air. */
  readonly thinnest: number;
  /** Passes that clear solid stock keep their direction, and are entered by a helix or a ramp. */
  readonly clearing: boolean;
  readonly entry?: 'helix' | 'ramp';
  /** They are cut in the order given, each from its own start, and dive at the plunge feed. */
  readonly isOrdered?: boolean;
  /** A pass that cannot all be reached is left out, and not cut in parts. */
  readonly isWhole?: boolean;
  /** How far the tool may go between passes without rising. */
  readonly farthestLink?: number;
  /** The section of chips, in mm², that the feed is meant for. With it, feeds follow the load. */
  readonly load?: number;
  /** They run along the cutter's contours, and so on true arcs where the part has round walls. */
  readonly followsWalls?: boolean;
  /** They finish a surface, and may go faster where the stock on it is thin. */
  readonly skims?: boolean;
}

export interface Drilling extends Strokes {
  readonly cutter: CutterIndex;
}
