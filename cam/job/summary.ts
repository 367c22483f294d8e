import { durationOf } from '../gcode/duration.js';
import type { Feeds } from '../tooling/feeds.js';
import type { Machine } from '../tooling/machine.js';
import { segmentsOf } from '../toolpath/flatten.js';
import { segmentLength } from '../toolpath/pass.js';
import { RAPID, type Toolpath } from '../toolpath/toolpath.js';

export interface OperationSummary extends Feeds {
  readonly strategy: string;
  readonly tool: number;
  readonly feedLength: number;
  readonly rapidLength: number;
  /** The minimum that keeps the holder clear of the stock. */
  readonly stickout: number;
  readonly seconds: number;
}

export function summaryOf(toolpath: Toolpath, machine: Machine): OperationSummary {
  const { points, feeds } = segmentsOf(toolpath);
  let [feedLength, rapidLength] = [0, 0];
  feeds.forEach((feed, segment) => {
    if (feed === RAPID) rapidLength += segmentLength(points, 3 * segment);
    else feedLength += segmentLength(points, 3 * segment);
  });
  const count = feeds.length;
  const motion = { count, points, feeds: Float32Array.from(feeds), flags: new Uint8Array(count) };
  return {
    strategy: toolpath.strategy,
    tool: toolpath.tool.number,
    ...toolpath.feeds,
    feedLength,
    rapidLength,
    stickout: Math.ceil(10 * toolpath.stickout) / 10,
    seconds: durationOf(motion, machine),
  };
}
