import { boundsOf, type Box } from '../../kernel/geometry/box.js';
import { GrowingArray } from '../../kernel/geometry/growing-array.js';
import { NO_TOOL, type Timeline } from './timeline.js';

export const FEED = 0;
export const RAPID = 1;
/** A rapid to or from the machine's home, whose place is only assumed. */
export const UNSEEN = 2;

/** A timeline as a window draws it. It shares no memory, so it can be sent to another process. */
export interface PathView extends Omit<Timeline, 'points'> {
  readonly points: Float32Array;
  readonly kinds: Uint8Array;
  /** These are the bounds of the moves that are drawn, if any is. */
  readonly bounds?: Box;
}

export function viewOfPath(timeline: Timeline, homeHeight: number): PathView {
  const { count, points, feeds, tools } = timeline;
  const seen = new GrowingArray();
  const kinds = new Uint8Array(count).map((_, segment) => {
    const at = 3 * segment;
    const atHome = points[at + 2] === homeHeight || points[at + 5] === homeHeight;
    if (tools[segment] === NO_TOOL || (feeds[segment] === 0 && atHome)) return UNSEEN;
    seen.push3(points[at + 3], points[at + 4], points[at + 5]);
    return feeds[segment] === 0 ? RAPID : FEED;
  });
  const bounds = seen.length > 0 ? boundsOf(seen.view()) : undefined;
  return { ...timeline, points: Float32Array.from(points), tools: tools.slice(), kinds, bounds };
}
