import { GrowingArray } from '../../kernel/geometry/growing-array.js';
import type { Point } from '../../kernel/geometry/vector.js';
import { sharedArray } from '../../kernel/threads/pool.js';
import { Refusal, Runaway } from './refusal.js';

const MAX_SEGMENTS = 10_000_000;
const FURTHEST = 100_000;

export const SPINDLE_ON = 1;
/** The machine comes to rest before this segment. */
export const FROM_REST = 2;
/** The segment ends at a place fixed on the machine, such as its home. */
export const TO_MACHINE_POSITION = 4;

/** Where the tool's tip goes, as straight segments. Segment i runs from point i to point i + 1. */
export interface Motion {
  readonly count: number;
  readonly points: Float64Array;
  readonly lines: Uint32Array;
  /** Millimetres a minute; zero for a rapid. */
  readonly feeds: Float32Array;
  readonly tools: Uint32Array;
  readonly flags: Uint8Array;
}

export class MotionRecorder {
  /** Each straight move, arc or stroke of a cycle counts once. */
  moves = 0;
  feedLength = 0;
  dwellSeconds = 0;
  line = 0;
  private readonly points = new GrowingArray();
  private readonly details = new GrowingArray();

  constructor(start: Point) {
    this.points.push3(...start);
  }

  add([x, y, z]: Point, feed: number, tool: number, flags: number): void {
    if (!(Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= FURTHEST)) {
      throw new Refusal(`the move goes over ${FURTHEST / 1000} m from zero`);
    }
    if (this.points.length > 3 * MAX_SEGMENTS) {
      throw new Runaway(`the program makes over ${MAX_SEGMENTS.toLocaleString('en')} moves`);
    }
    this.points.push3(x, y, z);
    this.details.push3(this.line, feed, 8 * tool + flags);
  }

  finish(): Motion {
    const count = this.details.length / 3;
    const motion = {
      count,
      points: sharedArray(Float64Array, this.points.length),
      lines: sharedArray(Uint32Array, count),
      feeds: sharedArray(Float32Array, count),
      tools: sharedArray(Uint32Array, count),
      flags: sharedArray(Uint8Array, count),
    };
    motion.points.set(this.points.view());
    const details = this.details.values;
    for (let segment = 0; segment < count; segment++) {
      motion.lines[segment] = details[3 * segment];
      motion.feeds[segment] = details[3 * segment + 1];
      motion.tools[segment] = details[3 * segment + 2] >> 3;
      motion.flags[segment] = details[3 * segment + 2] & 7;
    }
    return motion;
  }
}
