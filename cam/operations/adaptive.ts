import { z } from 'zod';
import { InputError } from '../../kernel/errors/input-error.js';
import { Field } from '../../kernel/geometry/planar/field.js';
import {
  extentOfRegion,
  polygonsOf,
  overlapOf,
  piecesOf,
  type Region,
  together,
  without,
} from '../../kernel/geometry/planar/region.js';
import { DEGREE, shortNumber } from '../../kernel/geometry/scalar.js';
import { subtract2d, toward } from '../../kernel/geometry/vector2.js';
import { Cutter, arcDeviationFor } from '../cutter/cutter.js';
import { SHANK_GAP, WIDE_GAP } from '../linking/clearance.js';
import { openStock } from '../stock/stock-state.js';
import type { TopView } from '../stock/stock.js';
import { cylinder } from '../tooling/profile.js';
import { fluteLength, type Tool } from '../tooling/tool.js';
import { atHeight, helix, joinedPaths, type Pass } from '../toolpath/pass.js';
import { APPROACH, CHORD_SHARE } from '../toolpath/stage.js';
import { wallPasses } from './adaptive-walls.js';
import { freeAt } from './clearing.js';
import { depth, stockToLeave, stepLength, thickness, finishAllowanceOf } from './fields.js';
import { floorsOf, MIN_ROOM, noteFloorsMissed } from './floors.js';
import { flatLevels, floorOf, stepsDown } from './levels.js';
import { boundaryOf } from './limits.js';
import {
  checkEffort,
  FLAT_ENDED,
  type OperationKind,
  type OperationContext,
  roughTolerance,
  stepdownFor,
} from './operation.js';
import { CELL, Peeler, SKIN } from './peeling.js';
import { carvingOf, noteOpenPaths } from './selection.js';

const USUAL_ENGAGEMENT = 0.2;
/** A narrow cut may be this many times as deep as a roughing level. */
const DEEPER = 4;
const MAX_NODES = 30_000_000;
const MAX_FLATS = 40;

const schema = z
  .strictObject({
    stepover: stepLength(
      'The most stock across the front of the tool; a fifth of the diameter by default',
    ).meta({ title: 'Engagement', unit: 'mm' }),
    stepdown: stepLength("Greatest depth of a level; four times the material's by default"),
    depth,
    leave: stockToLeave,
    allowance: finishAllowanceOf(0),
    thicker: thickness(
      'Minimum rest material',
      'Stock that stands less than this above a level is passed over',
      0.02,
    ),
  })
  .meta({
    title: 'Adaptive',
    description: 'Clears deep and narrow, at a steady load',
    group: 'flat',
    picks: ['sketch', 'faces', 'edges', 'boundary', 'avoid'],
  });

/** Whether a stock is small enough for the grid that a tool needs. */
export function fitsGrid(tool: Tool, [width, length]: readonly number[]): boolean {
  return (
    (width + 3 * tool.diameter) * (length + 3 * tool.diameter) <
    MAX_NODES * ((CELL * tool.diameter) / 2) ** 2
  );
}

export const adaptive: OperationKind<typeof schema> = {
  schema,
  kinds: [...FLAT_ENDED, 'ball'],
  carving: (basis, settings) => carvingOf(basis, settings.depth),

  *plan(context, settings) {
    const { tool, box, part, selection } = context;
    const radius = tool.diameter / 2;
    const { stepover: engagement = USUAL_ENGAGEMENT * tool.diameter, allowance: finishAllowance } =
      settings;
    if (engagement > radius || engagement < radius / 12.5)
      throw new InputError(
        `give T${tool.number} an engagement from ${shortNumber(radius / 12.5)} to ${radius} mm.`,
      );
    const step = stepdownFor(context, settings.stepdown, DEEPER);
    checkEffort(context, engagement, (box[1][2] - box[0][2]) / step);
    noteOpenPaths(context);

    // Paths keep a skin from the walls. With no allowance, a last pass along each removes it.
    const hasWallPass = finishAllowance < SKIN * radius;
    const margin = settings.leave + finishAllowance;
    const tolerance = roughTolerance(context, finishAllowance);
    const index = context.cutterFor(margin, CHORD_SHARE * tolerance);
    const cutter = new Cutter(index);
    const floors =
      selection.faces || selection.edges ? floorsOf(context, index, margin) : undefined;
    if (selection.drawn || floors)
      noteFloorsMissed(context, floors ?? floorsOf(context, index, margin), margin);
    const lowest =
      box[1][2] -
      Math.min(fluteLength(tool) - SHANK_GAP, (tool.stickout ?? Infinity) - WIDE_GAP) +
      0.01;
    const flats = floors?.map((floor) => floor.z) ?? flatLevels(part, box, margin);
    const deepest = floors
      ? Math.min(...flats)
      : (deepestOpen(cutter, context, flats) ?? box[1][2]);
    if (deepest < lowest && settings.thicker < 0.1)
      context.note(
        `T${tool.number} stops ${shortNumber(box[1][2] - lowest, 1)} mm down, at the end of its flutes.`,
      );

    const levels = levelsOf(box[1][2], Math.max(lowest, deepest), step, flats.slice(0, MAX_FLATS));
    for (const [done, height] of levels.entries()) {
      context.progress(done / levels.length);
      let free = without(
        freeAt(cutter, box, height, 1.6 * radius, Math.max(0.05, 2 * MIN_ROOM * radius)),
        context.keepOut(height),
      );
      for (const within of [
        boundaryOf(context),
        floors &&
          together(
            floors.filter((floor) => floor.z <= height).flatMap(({ area }) => area),
            [],
          ),
      ])
        if (within) free = overlapOf(free, within);
      const level = {
        z: height,
        engagement,
        minRest: settings.thicker,
        hasWallPass,
        cutter,
        view: openStock(context.stock).fromAbove(),
      };
      const passes = piecesOf(free).flatMap((piece) => clearPiece(context, piece, level));
      const load = 1.3 * engagement * step;
      yield {
        passes,
        cutter: index,
        spacing: 0,
        tolerance,
        thinnest: 0,
        clearing: true,
        isOrdered: true,
        entry: 'ramp',
        farthestLink: 30 * radius,
        load,
      };
    }
  },
};

/** The lowest flat, or the bottom of the stock, at which the tool can be inside the stock's box. */
function deepestOpen(
  cutter: Cutter,
  { box, tool }: OperationContext,
  flats: readonly number[],
): number | undefined {
  const bottom = floorOf(box);
  const isOpen = (height: number): boolean =>
    freeAt(cutter, box, height, 0.9 * (tool.diameter / 2)).length > 0;
  const lowest = flats.at(-1);
  return lowest !== undefined && !isOpen(lowest - 0.01) ? lowest : bottom;
}

/** Each level is followed by the flats above it, from the lowest up, so that every cut is as deep as it can be. */
function levelsOf(top: number, bottom: number, step: number, flats: readonly number[]): number[] {
  if (bottom >= top) return [];
  return stepsDown(top, bottom, step).flatMap((height, at, all) => [
    height,
    ...flats.filter((flat) => flat > height + 1e-6 && flat < (all[at - 1] ?? top)).reverse(),
  ]);
}

interface Level {
  readonly z: number;
  readonly engagement: number;
  readonly minRest: number;
  readonly hasWallPass: boolean;
  readonly cutter: Cutter;
  readonly view: TopView;
}

function clearPiece(
  context: OperationContext,
  piece: Region,
  {
    z: height,
    engagement,
    minRest,
    hasWallPass,
    cutter,
    view: { grid: columnGrid, heights },
  }: Level,
): Pass[] {
  const { tool, material } = context;
  const { box, columns, rows, cellX, cellY } = columnGrid;
  const radius = tool.diameter / 2;
  const [low, high] = extentOfRegion(piece);
  if (!fitsGrid(tool, subtract2d(high, low)))
    throw new InputError(
      `the area at ${context.placeText(...low)} is too large for T${tool.number} to clear adaptively. Use a larger tool, or a pocket.`,
    );
  const grid = new Field(
    toward(low, [1, 1], -1.3 * radius),
    toward(high, [1, 1], 1.3 * radius),
    CELL * radius,
  );
  const isStock = (node: number): boolean => {
    const column = Math.floor((grid.xOf(node) - box[0][0]) / cellX);
    const row = Math.floor((grid.yOf(node) - box[0][1]) / cellY);
    return (
      column >= 0 &&
      row >= 0 &&
      column < columns &&
      row < rows &&
      box[0][2] + heights[row * columns + column] > height + minRest
    );
  };
  const peeler = new Peeler(
    grid.depthsIn(polygonsOf(piece), 3 * grid.cell),
    isStock,
    radius,
    engagement,
  );
  const stock = openStock(context.stock);

  const passes = peeler.clear().map(({ points, helix: round }): Pass => {
    if (!round) return { points: atHeight(points, height), rank: 0 };
    const [x, y, orbit] = round;
    const top =
      height + APPROACH + stock.overlap(cylinder(orbit + radius), [x, y, height, x, y, height]);
    const pitch = 2 * Math.PI * Math.max(orbit, radius / 2) * Math.tan(material.rampAngle * DEGREE);
    const deviation = arcDeviationFor(cutter.index);
    // Its last turn is shallow, so that the lap which levels it is no heavier than those that follow.
    const foot = height + Math.min(pitch, (0.2 * engagement * (top - height)) / radius);
    const turns = [
      helix(round, orbit, [top, foot], Math.ceil((top - foot) / pitch), deviation),
      helix(round, orbit, [foot, height], 1, deviation),
      helix(round, orbit, [height, height], 1, deviation),
    ];
    return {
      points: joinedPaths(turns.map((turn, at) => turn.subarray(at === 0 ? 0 : 3))),
      rank: 0,
      circles: [{ centre: [x, y], radius: orbit, role: 'entry' }],
    };
  });
  const peels = passes.map(({ points }) => points);
  if (!hasWallPass || peels.length === 0) return passes;
  const walls = wallPasses(piece, peeler, peels, { cutter, z: height, radius, engagement });
  return [...passes, ...walls.map((points) => ({ points, rank: 0, finishes: true }))];
}
