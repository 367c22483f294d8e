import type { Point } from '../../kernel/math/box.js';
import { clamp } from '../../kernel/math/scalar.js';
import { numberedTool, parseTools, type Tool } from '../tools/tool.js';
import type { SavedOperation } from './project.js';
import { stepsFor } from './steps.js';

/** The diameter of the roughing tool, for stock narrower than each width. */
const DIAMETERS = [
  [8, 1],
  [24, 3],
  [160, 6],
  [Infinity, 12],
];
const HOLDER = 25;
/** The holder passes this far above the stock, in millimetres. */
const HOLDER_GAP = 3;

export interface Suggestion {
  readonly tools: string[];
  readonly operations: SavedOperation[];
}

/** The whole job as operations that can be edited, with a flat and a ball if no tool is given. */
export function suggestJob(given: readonly string[], stockSize: Point): Suggestion {
  const tools = given.length > 0 ? parseTools(given) : toolsFor(stockSize);
  const operations = stepsFor(tools, {}).map(({ strategy, tool, settings }) => {
    const stated = Object.entries(settings).filter(([, value]) => value !== undefined);
    return {
      strategy,
      tool: tool.number,
      settings: Object.fromEntries(stated) as SavedOperation['settings'],
    };
  });
  return { tools: tools.map(numberedTool), operations };
}

/** Long enough to reach the bottom, within the lengths in which such tools are sold. */
function toolsFor([width, depth, height]: Point): Tool[] {
  const [, rough] = DIAMETERS.find(([most]) => Math.sqrt(width * depth) < most) as number[];
  return (['flat', 'ball'] as const).map((kind, index) => {
    const diameter = rough / (index + 1);
    const flute = clamp(Math.ceil(height), 3 * diameter, 5 * diameter);
    const stickout = clamp(Math.ceil(height) + HOLDER_GAP, flute + diameter, 10 * diameter);
    return { number: index + 1, kind, diameter, flute, stickout, holder: HOLDER };
  });
}
