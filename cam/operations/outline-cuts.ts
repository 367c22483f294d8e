// Takes outlines down through the stock, in order, for profiles and slots.
import { boundsOf } from '../../kernel/geometry/box.js';
import { LineIndex } from '../../kernel/geometry/planar/line-index.js';
import { cornersOf, offset, regionOf } from '../../kernel/geometry/planar/region.js';
import { DEGREE } from '../../kernel/geometry/scalar.js';
import { areaOf } from '../../kernel/geometry/vector2.js';
import { Cutter, type CutterIndex } from '../cutter/cutter.js';
import { openStock } from '../stock/stock-state.js';
import { shrunk } from '../tooling/profile.js';
import { profileOf } from '../tooling/tool.js';
import { rotated } from '../toolpath/order.js';
import {
  isClosed,
  joinedPaths,
  liftedClear,
  loopOf,
  type Pass,
  pathLength,
  reversedPath,
} from '../toolpath/pass.js';
import { APPROACH, type Passes } from '../toolpath/stage.js';
import { toured } from '../toolpath/tour.js';
import { meetsStock } from './clearing.js';
import { wallStepOf } from './flats.js';
import { SKIM, stepsDown } from './levels.js';
import { type OperationContext, stepdownFor, usualLoad } from './operation.js';
import {
  Course,
  lapAt,
  ledAt,
  spiralDown,
  tabCentres,
  type Tabs,
  withLeads,
} from './outline-passes.js';

interface Settings {
  readonly stepdown?: number;
  readonly lead: number;
  readonly tabs: number;
  readonly tabWidth?: number;
  readonly tabHeight?: number;
  readonly dogBones: boolean;
}

export interface Cut {
  /** The path is at its full depth. */
  readonly path: Float64Array;
  readonly isFinish: boolean;
}

/** The innermost first, and each right down before the next. */
export function outlinePasses(
  context: OperationContext,
  settings: Settings,
  cuts: readonly Cut[],
  index: CutterIndex,
  { ignoresPart = false, tabsOn = cuts.map(({ path }) => path) } = {},
): Passes {
  const { tool, material, tolerance, box } = context;
  const [stock, cutter] = [openStock(context.stock), new Cutter(index)];
  const core = shrunk(profileOf(tool), 1.2 * tolerance);
  const tabs = tabsFor(context, settings, tabsOn);
  const usualStep = stepdownFor(context, settings.stepdown);
  const passes = innerFirst(
    cuts.filter(({ path }) => pathLength(path) > tolerance && meetsStock(stock, core, path)),
    box[0],
  ).flatMap(({ path, isFinish }): Omit<Pass, 'rank'>[] => {
    // An open path is also gone back along, with its wall on the other hand.
    const side = !ignoresPart && isClosed(path) ? 'left' : undefined;
    const bottom = path[2];
    let height = 0;
    for (let at = 0; at < path.length - 3; at += 3) height = stock.overlap(core, path, at, height);
    const top = bottom + height + core.tip;
    // Only a skin on the wall can be taken in deep steps.
    const isLight = !meetsStock(
      stock,
      { ...shrunk(profileOf(tool), tool.diameter / 4), tip: usualStep },
      path,
    );
    const step =
      isLight && (isFinish || settings.stepdown === undefined) ? wallStepOf(tool) : usualStep;
    const leads =
      settings.lead > 0 && isClosed(path)
        ? withLeads(new Course(path), settings.lead, cutter, tabs)
        : undefined;
    // A lead cuts its own way through whatever is beside the wall.
    if (leads)
      return stepsDown(top, bottom, usualStep).map((level) => ({
        points: ledAt(leads, lapAt(new Course(rotated(path, leads.start)), level, tabs), level),
        circles: [leads.circle],
        side,
      }));
    const slope = Math.tan(
      (isLight ? Math.max(10, material.rampAngle) : material.rampAngle) * DEGREE,
    );
    // An open path is gone along and back, as if it were a loop.
    const loop = isClosed(path) ? path : joinedPaths([path, reversedPath(path).subarray(3)]);
    return [
      { points: spiralDown(new Course(loop), top + APPROACH, bottom, step, slope, tabs), side },
    ];
  });
  const isOverPart = ignoresPart || settings.dogBones;
  return {
    passes: passes.map(({ points, ...pass }, rank): Pass => ({
      ...pass,
      points: isOverPart ? points : liftedClear(cutter, points),
      rank,
      finishes: true,
    })),
    cutter: index,
    spacing: 0,
    tolerance,
    thinnest: 0,
    clearing: true,
    isOrdered: true,
    followsWalls: true,
    entry: 'ramp',
    farthestLink: 0,
    load: usualLoad(context),
  };
}

/** Less stock than this, beyond the cut, holds no tab. */
const MIN_RIM = 1;

/** A slug no wider than the tool is milled away, and needs none. */
function tabsFor(
  { tool, box, part, note, placeText, leavesTabs }: OperationContext,
  { tabs, tabWidth = tool.diameter, tabHeight }: Settings,
  paths: readonly Float64Array[],
): Tabs | undefined {
  const loops = paths.filter(isClosed);
  if (tabs === 0 || loops.length === 0) return undefined;
  const reach = (tabWidth + tool.diameter) / 2;
  const bottom = loops[0][2];
  const thick = Math.min(box[1][2], boundsOf(part.positions)[1][2]) - bottom;
  const comesFree = (loop: Float64Array): boolean =>
    areaOf(cornersOf(loopOf(loop))) < 0 ||
    offset(regionOf([loopOf(loop)]), -tool.diameter, 0.1).length > 0;
  const centres = loops
    .filter(comesFree)
    .flatMap((loop) => tabCentres(new Course(loop), tabs, reach));
  const room = tool.diameter / 2 + MIN_RIM;
  const loose = centres.find((centre) =>
    [0, 1].some((axis) => centre[axis] - room < box[0][axis] || centre[axis] + room > box[1][axis]),
  );
  if (loose)
    note(
      `the tab at ${placeText(loose[0], loose[1])} has no stock beyond the cut to hold on to. Use a larger stock, or hold the part another way.`,
    );
  const top = bottom - SKIM + (tabHeight ?? Math.min(3, thick / 4));
  if (!loose) leavesTabs(centres.map((centre) => [...centre, (bottom + top) / 2]));
  return { centres, reach, top };
}

/** Orders cuts by how many loops lie round each, and equals by a short way between them. */
function innerFirst(cuts: readonly Cut[], [x, y]: readonly number[]): Cut[] {
  const loops = cuts
    .filter(({ path }) => isClosed(path))
    .map(({ path }) => ({ path, box: boundsOf(path), index: new LineIndex([path], 5) }));
  const placed = cuts.map((cut) => {
    const [startX, startY] = cut.path;
    const round = loops.filter(
      ({ path, box: [low, high], index }) =>
        path !== cut.path &&
        startX > low[0] &&
        startX < high[0] &&
        startY > low[1] &&
        startY < high[1] &&
        index.encloses(startX, startY),
    );
    return { ...cut, x: startX, y: startY, nesting: isClosed(cut.path) ? round.length : Infinity };
  });
  const nestings = [...new Set(placed.map(({ nesting }) => nesting))].sort((a, b) => b - a);
  return nestings.reduce<typeof placed>(
    (done, nesting) => [
      ...done,
      ...toured(
        placed.filter((cut) => cut.nesting === nesting),
        done.at(-1) ?? { x, y },
      ),
    ],
    [],
  );
}
