import type { Box } from '../../kernel/geometry/box.js';
import type { Profile } from '../tooling/profile.js';

/** Evenly spaced columns that fill a box. Each stands for the point at its centre. */
export interface Grid {
  readonly box: Box;
  readonly columns: number;
  readonly rows: number;
  readonly cellX: number;
  readonly cellY: number;
}

/** A shape whose tip runs `tip` above the points of a move. */
export type Probe = Profile & { readonly tip?: number };

/** The top of the stock, seen from above. */
export interface TopView {
  readonly grid: Grid;
  /** Row by row, each column's top is this far above the bottom of the box. */
  readonly heights: Float32Array;
}

/**
 * Stock that is being cut, however it is held. Planning and verifying ask it only these questions.
 * A move is the six numbers of `points` from `at` on: its start and its end.
 */
export interface Stock {
  readonly box: Box;
  /** The stock is sampled this far apart, so a narrower probe may pass through it unnoticed. */
  readonly spacing: number;
  /** Is false, at almost no cost, for most of the moves that cannot touch this band of the stock. */
  isNear(points: ArrayLike<number>, at: number, radius: number): boolean;
  /** Cuts along a move, and gives the greatest depth that it took off. */
  cut(tool: Profile, points: ArrayLike<number>, at?: number): number;
  /** Gives the volume that has been cut since this was last asked. */
  takeRemoved(): number;
  /** Gives how far stock stands above the shape during a move, or `minimum` if that is more. */
  overlap(shape: Probe, points: ArrayLike<number>, at?: number, minimum?: number): number;
  /** Gives the same for a cylinder at the moment that it arrives, before any flute has cut there. */
  overlapOnArrival(shape: Probe, points: ArrayLike<number>, at?: number): number;
  fromAbove(): TopView;
}
