import { firstAtLeast } from '../../kernel/geometry/search.js';
import { distance, pointAt } from '../../kernel/geometry/vector.js';
import { durationOf } from '../gcode/duration.js';
import type { Motion } from '../gcode/motion.js';
import type { Machine } from '../tooling/machine.js';
import type { OutgoingBlocks, ToolChange } from './tape.js';

/** Grbl drops a move shorter than a step. This much travel, in millimetres, surely takes a block. */
const SURE_BLOCK = 0.05;
/** Moves that have left Grbl's planner may still wait in its step buffer. */
const STEP_SEGMENTS = 6;

/** What is sent in one go: from a start, a resume or a tool change, to the next tool change or the end. */
export interface ToolSection {
  /** Its lines, each ended by LF. */
  readonly text: string;
  /** The line of the job that each stands for. */
  readonly sources: Uint32Array;
  /** The time gone before each line, and after the last. */
  readonly seconds: Float64Array;
  /** The least number of planner blocks made before each line, and after the last. */
  readonly blocks: Uint32Array;
  /** The job's time before and after this tool section. */
  readonly secondsBefore: number;
  readonly secondsAfter: number;
  readonly next?: ToolChange;
}

interface Timing {
  /** Its lines are those of the outgoing blocks. */
  readonly motion: Motion;
  /** The dwell of each outgoing block. */
  readonly dwells: Float64Array;
  readonly machine: Machine;
  readonly secondsBefore: number;
}

export function toolSectionOf(
  outgoing: OutgoingBlocks,
  next: ToolChange | undefined,
  { motion, dwells, machine, secondsBefore }: Timing,
): ToolSection {
  const total = outgoing.lines.length;
  const each = new Float64Array(motion.count);
  durationOf(motion, machine, each);
  const seconds = new Float64Array(total + 1);
  const blocks = new Uint32Array(total + 1);
  let segment = 0;
  let travelled = 0;
  for (let line = 1; line <= total; line++) {
    seconds[line] = seconds[line - 1] + dwells[line - 1];
    for (; segment < motion.count && motion.lines[segment] === line; segment++) {
      seconds[line] += each[segment];
      travelled += distance(pointAt(motion.points, segment), pointAt(motion.points, segment + 1));
    }
    blocks[line] = blocks[line - 1] + Number(travelled >= SURE_BLOCK);
    if (travelled >= SURE_BLOCK) travelled = 0;
  }
  const count = next ? firstAtLeast(outgoing.sources, next.line) : total;
  // Hands will be at the spindle, whatever the program says.
  const closing = next ? ['M5M9'] : [];
  const upTo = (values: ArrayLike<number>, length: number): number[] =>
    Array.from({ length: length + closing.length }, (_, at) => values[Math.min(at, length - 1)]);
  return {
    text: outgoing.lines.slice(0, count).concat(closing, '').join('\n'),
    sources: Uint32Array.from(upTo(outgoing.sources, count)),
    seconds: Float64Array.from(upTo(seconds, count + 1)),
    blocks: Uint32Array.from(upTo(blocks, count + 1)),
    secondsBefore,
    secondsAfter: seconds[total] - seconds[count],
    next,
  };
}

/** `ok` means queued, not done: this many lines are surely cut, when so many have been accepted. */
export function linesSurelyDone(
  { blocks }: ToolSection,
  accepted: number,
  plannerBlocks: number,
): number {
  return firstAtLeast(blocks, blocks[accepted] - plannerBlocks - STEP_SEGMENTS);
}
