import { boundsOf, sizeOf, type Box } from '../../kernel/geometry/box.js';
import { GrowingArray } from '../../kernel/geometry/growing-array.js';
import { LARGEST_COORDINATE } from '../../kernel/geometry/units.js';
import type { Motion } from '../gcode/motion.js';
import type { Setup } from '../setup/setup.js';
import type { Tool } from '../tooling/tool.js';

const USUAL_DIAMETER = 6;
/** A guessed tool is at most this share of the width of the cuts, so that small work can be seen. */
const WIDEST_SHARE = 0.05;
const MAX_GUESSED_TOOLS = 100;
const UNDER_DEEPEST_CUT = 1;

export interface Guessed {
  readonly setup: Setup;
  /** The numbers of the tools that nothing described. */
  readonly tools: readonly number[];
  readonly stock: boolean;
}

/** Makes up the tools and the stock that a stranger's program leaves unsaid, so that it can be watched. */
export function guessSetup(known: Setup, motions: readonly Motion[]): Guessed {
  const ends = new GrowingArray();
  const used = new Set<number>();
  for (const { count, points, feeds, tools } of motions) {
    for (let segment = 0, at = 3; segment < count; segment++, at += 3) {
      if (feeds[segment] === 0) continue;
      ends.push3(points[at], points[at + 1], points[at + 2]);
      used.add(tools[segment]);
    }
  }
  const cuts = boundsOf(ends.view());
  const width = Math.max(...sizeOf(cuts).slice(0, 2));
  const diameter = Math.min(USUAL_DIAMETER, Math.max(1, Math.round(WIDEST_SHARE * width)));
  const missing = [...used]
    .filter((number) => number > 0 && !known.tools.some((tool) => tool.number === number))
    .slice(0, MAX_GUESSED_TOOLS);
  const tools = [
    ...known.tools,
    ...missing.map((number): Tool => ({ number, kind: 'flat', diameter })),
  ];
  const stock =
    (known.stock ?? known.part) || tools.length === 0 ? undefined : stockRound(cuts, tools);
  return {
    setup: { ...known, tools, ...(stock && { stock, origin: 'model' }) },
    tools: missing,
    stock: stock !== undefined,
  };
}

/** Most programs have Z0 at the top of the stock; one that never goes below it has it at the bottom. */
function stockRound([low, high]: Box, tools: readonly Tool[]): Box | undefined {
  const margin = Math.max(...tools.map(({ diameter }) => diameter));
  const [bottom, top] = low[2] < 0 ? [low[2] - UNDER_DEEPEST_CUT, 0] : [0, high[2]];
  const box: Box = [
    [Math.floor(low[0] - margin), Math.floor(low[1] - margin), bottom],
    [Math.ceil(high[0] + margin), Math.ceil(high[1] + margin), top],
  ];
  return top > bottom && box.flat().every((value) => Math.abs(value) <= LARGEST_COORDINATE)
    ? box
    : undefined;
}
