import { sharedArray } from '../../kernel/threads/pool.js';
import { durationOf } from '../gcode/duration.js';
import type { Motion } from '../gcode/motion.js';
import type { Machine } from '../tooling/machine.js';

/** The tool of a segment that is no move: from home, or from one file's end to the next one's start. */
export const NO_TOOL = 0xffffffff;

/** The motion of programs that run one after another, as one. Segment i runs from point i to i + 1. */
export interface Timeline {
  readonly count: number;
  readonly points: Float64Array;
  /** Counted from 1, on through all the files. */
  readonly lines: Uint32Array;
  readonly feeds: Float32Array;
  readonly tools: Uint32Array;
  /** The seconds from the start to each point. */
  readonly times: Float64Array;
}

export interface Followed {
  readonly motion: Motion;
  /** How many lines the earlier files have. */
  readonly linesBefore: number;
}

export function timelineOf(runs: readonly Followed[], machine: Machine): Timeline {
  const count = runs.reduce((sum, { motion }) => sum + motion.count + 1, -1);
  const timeline = {
    count,
    points: sharedArray(Float64Array, 3 * (count + 1)),
    lines: new Uint32Array(count),
    feeds: new Float32Array(count),
    tools: sharedArray(Uint32Array, count).fill(NO_TOOL),
    times: new Float64Array(count + 1),
  };
  let first = 0;
  for (const { motion, linesBefore } of runs) {
    if (first > 0) timeline.lines[first - 1] = linesBefore;
    timeline.points.set(motion.points, 3 * first);
    timeline.lines.set(
      motion.lines.map((line) => line + linesBefore),
      first,
    );
    timeline.feeds.set(motion.feeds, first);
    timeline.tools.set(motion.tools, first);
    durationOf(motion, machine, timeline.times.subarray(first + 1));
    first += motion.count + 1;
  }
  for (let point = 1; point <= count; point++) timeline.times[point] += timeline.times[point - 1];
  return timeline;
}
