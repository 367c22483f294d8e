import { clamp } from '../../kernel/geometry/scalar.js';
import { canBore } from '../operations/bore.js';
import { suits } from '../operations/drill.js';
import { bySize } from '../operations/holes.js';
import { type Survey, surveyOf } from '../planner/survey.js';
import { wholeJob } from '../planner/whole-job.js';
import { materialOf } from '../tooling/feeds.js';
import type { NamedTool } from '../tooling/library.js';
import { fluteLength, numberedTool, parseTools, type Tool } from '../tooling/tool.js';
import type { ProjectJob } from './project-job.js';
import type { SavedOperation } from './project.js';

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

/** The whole job as operations that can be edited. With no tools of its own, it takes them from a library. */
export function suggestJob(
  { setup, settings, before }: ProjectJob,
  library: readonly NamedTool[],
): Suggestion {
  const whole = surveyOf(setup);
  // What goes right through has been made from the other side.
  const survey = { ...whole, holes: whole.holes.filter(({ isThrough }) => !(before && isThrough)) };
  const tools = setup.tools.length > 0 ? setup.tools : toolsFor(survey, library);
  const operations = wholeJob(tools, {}, survey, materialOf(settings.material)).map(
    ({ strategy, tool, settings: given }) => ({
      strategy,
      tool: tool.number,
      settings: given as SavedOperation['settings'],
    }),
  );
  return { tools: tools.map(numberedTool), operations };
}

/** A flat to rough with, a drill for each size of hole, a smaller flat for holes with no drill, and a ball if there are slopes. */
export function toolsFor(survey: Survey, library: readonly NamedTool[]): Tool[] {
  const [width, depth, height] = survey.size;
  const owned = library
    .flatMap(({ tool }) => parseTools([tool]))
    .sort((a, b) => b.diameter - a.diameter);
  const [, wanted] = DIAMETERS.find(([maximum]) => Math.sqrt(width * depth) < maximum) as number[];
  const near = (kind: 'flat' | 'ball', diameter: number): Tool => {
    const reaches = (tool: Tool): boolean => fluteLength(tool) > height;
    const fit = owned.filter(
      (tool) =>
        tool.kind === kind && tool.diameter <= 1.4 * diameter && tool.diameter >= diameter / 2,
    );
    const score = (tool: Tool): number =>
      Math.abs(Math.log(tool.diameter / diameter)) +
      (reaches(tool) ? 0 : 1 + 1 / fluteLength(tool));
    return fit.toSorted((a, b) => score(a) - score(b)).at(0) ?? madeUp(kind, diameter, height);
  };
  const rougher = near('flat', wanted);
  const others = bySize(survey.holes).flatMap(([hole]) => {
    const drill = owned.find((tool) => tool.kind === 'drill' && suits({ ...survey, tool }, hole));
    return (
      drill ??
      (canBore(hole, rougher.diameter / 2)
        ? []
        : (owned.find((tool) => tool.kind === 'flat' && canBore(hole, tool.diameter / 2)) ?? []))
    );
  });
  const chosen = new Set([
    rougher,
    ...(survey.isPrismatic ? [] : [near('ball', wanted / 2)]),
    ...others,
  ]);
  return [...chosen].map((tool, at) => ({ ...tool, number: at + 1 }));
}

/** Long enough to reach the bottom, within the lengths in which such tools are sold. */
function madeUp(kind: Tool['kind'], diameter: number, height: number): Tool {
  const flute = clamp(Math.ceil(height), 3 * diameter, 5 * diameter);
  return {
    number: 0,
    kind,
    diameter,
    flute,
    stickout: clamp(Math.ceil(height) + HOLDER_GAP, flute + diameter, 10 * diameter),
    holder: HOLDER,
  };
}
