import { z } from 'zod';

import { InputError } from '../../kernel/errors/input-error.js';
import { boundsOf } from '../../kernel/geometry/box.js';
import { LineIndex } from '../../kernel/geometry/planar/line-index.js';
import { cornersOf, regionOf } from '../../kernel/geometry/planar/region.js';
import { areaOf } from '../../kernel/geometry/vector2.js';
import { traceContours } from '../cutter/contours.js';
import { Cutter, type CutterIndex, indexCutter } from '../cutter/cutter.js';
import { profileOf } from '../tooling/tool.js';
import {
  atHeight,
  isClosed,
  loopAt,
  loopOf,
  pathLength,
  stretchesWhere,
  subdivided,
} from '../toolpath/pass.js';
import { CHORD_SHARE } from '../toolpath/stage.js';
import {
  depth,
  stockToLeave,
  stepdown,
  stepLength,
  thickness,
  finishAllowanceOf,
} from './fields.js';
import { MIN_ROOM, noteTooTight } from './floors.js';
import { flatLevels, floorOf, SKIM } from './levels.js';
import { type Basis, MILLS, type OperationKind } from './operation.js';
import { outlinePasses } from './outline-cuts.js';
import { dogBonesOf, withDogBones, type Cornering } from './outline-passes.js';
import {
  carvingOf,
  needDrawn,
  noteOpenPaths,
  selectedLines,
  topUnder,
  needleOver,
} from './selection.js';

/** Roughing leaves this much underneath, so that the part is still held while it is finished. */
const ONION_SKIN = 0.3;

const schema = z
  .strictObject({
    side: z
      .enum(['outside', 'inside', 'on'])
      .default('outside')
      .meta({
        description: "Of a sketch's outlines. A hole in one is cut from the other side",
        labels: { on: 'On the line' },
      }),
    depth,
    stepdown,
    leave: stockToLeave,
    allowance: finishAllowanceOf(0),
    lead: thickness(
      'Lead',
      'Radius of the arcs onto and off the wall. With none, it ramps along the wall',
      0,
    ),
    tabs: z.int().min(0).max(100).default(0).describe('On each loop that would come free'),
    tabWidth: stepLength('The diameter by default'),
    tabHeight: stepLength('A quarter of the depth by default, and at most 3 mm'),
    dogBones: z.boolean().default(false).meta({
      title: 'Dog-bones',
      description: 'Overcut inside corners, so that a square part fits them',
    }),
  })
  .meta({
    title: 'Profile',
    description: 'Cuts along outlines, the inner ones first',
    group: 'flat',
    picks: ['sketch', 'faces', 'edges'],
  });

type Settings = z.output<typeof schema>;

export const profile: OperationKind<typeof schema> = {
  schema,
  kinds: MILLS,
  carving: (basis, { side, depth: given }) =>
    side === 'on' ? undefined : carvingOf(basis, given, side),

  declare(basis, settings) {
    if (settings.side === 'on') return [{ ...onTheLine(basis, settings.depth), zone: 0 }];
    if (!settings.dogBones) return [];
    const { part, tool, tolerance } = basis;
    const { paths, bottom } = wallPaths(
      basis,
      indexCutter(part, profileOf(tool), CHORD_SHARE * tolerance, settings.leave),
      settings,
    );
    const lines = paths
      .filter(isClosed)
      .flatMap((loop) => dogBonesOf(loop, corneringOf(basis, settings)).map(({ spur }) => spur));
    const top = boundsOf(part.positions)[1][2];
    // The path that is cut has its own corners, within its tolerance of these.
    return [{ lines, zone: 0.03 * tool.diameter, top, depth: top - bottom }];
  },

  *plan(context, settings) {
    const { tolerance, tool, box } = context;
    const deviation = CHORD_SHARE * tolerance;
    if (settings.side === 'on') {
      const { lines, top, depth: deep } = onTheLine(context, settings.depth);
      const cuts = lines.map((line) => ({
        path: atHeight(line, top - deep + SKIM),
        isFinish: false,
      }));
      return yield outlinePasses(
        context,
        { ...settings, lead: 0 },
        cuts,
        context.cutterFor(0, deviation),
        { ignoresPart: true },
      );
    }
    noteOpenPaths(context);
    const cutter = context.cutterFor(settings.leave, deviation);
    const { paths, bottom } = wallPaths(context, cutter, settings);
    if (!context.selection.faces && !context.selection.edges)
      noteTooTight(
        context,
        bottom,
        regionOf(paths.map(loopOf).filter((loop) => areaOf(cornersOf(loop)) > 0)),
      );
    const walls = paths.map((path) =>
      settings.dogBones && isClosed(path)
        ? withDogBones(path, corneringOf(context, settings))
        : path,
    );
    if (settings.allowance === 0)
      return yield outlinePasses(
        context,
        settings,
        walls.map((path) => ({ path, isFinish: false })),
        cutter,
      );

    const wide = indexCutter(
      context.part,
      profileOf(tool),
      deviation,
      settings.leave + settings.allowance,
    );
    const roughBottom =
      bottom + Math.max(settings.allowance, bottom === floorOf(box) ? ONION_SKIN : 0) + SKIM;
    const rough = wallPaths(context, wide, settings, roughBottom).paths.map((path) => ({
      path,
      isFinish: false,
    }));
    yield outlinePasses(context, { ...settings, lead: 0 }, rough, wide, { tabsOn: walls });
    yield outlinePasses(
      context,
      settings,
      walls.map((path) => ({ path, isFinish: true })),
      cutter,
    );
  },
};

function corneringOf({ part, tool }: Basis, { leave }: Settings): Cornering {
  return { radius: tool.diameter / 2, leave, needle: needleOver(part) };
}

/** The lines of a sketch, or picked edges, as the tool's own path. */
export function onTheLine(
  basis: Basis,
  given?: number,
): { lines: readonly Float64Array[]; top: number; depth: number } {
  const drawn = basis.selection.edges
    ? { paths: basis.selection.edges, marks: [] }
    : needDrawn(basis);
  if (drawn.paths.length === 0) throw new InputError('its sketch has no curve. Draw one.');
  const top = topUnder(basis, drawn);
  return { lines: drawn.paths, top, depth: Math.min(given ?? Infinity, top - basis.box[0][2]) };
}

/** The level paths along the walls that were picked, or along all, as low as the tool can follow them. */
function wallPaths(
  basis: Basis,
  index: CutterIndex,
  settings: Settings,
  at?: number,
): { paths: Float64Array[]; bottom: number } {
  const { selection, part, box, tolerance } = basis;
  const cutter = new Cutter(index);
  const lines = selectedLines(selection);
  const reach = index.profile.radius + 5 * tolerance;
  const near = new LineIndex(lines, reach);
  const pathsAt = (height: number): Float64Array[] =>
    traceContours(cutter, height, Math.max(0.05, MIN_ROOM * index.profile.radius)).flatMap(
      (loop) => {
        const path = loopAt(loop, height);
        if (lines.length === 0) return [path];
        const fine = subdivided(path, reach / 4);
        return stretchesWhere(
          fine,
          (start) =>
            [0, 3].every(
              (end) => near.distance(fine[start + end], fine[start + end + 1], reach) < Infinity,
            ),
          reach / 4,
        );
      },
    );
  const top =
    selection.drawn || lines.length === 0
      ? boundsOf(part.positions)[1][2]
      : lines.reduce((maximum, line) => Math.max(maximum, boundsOf(line)[1][2]), -Infinity);
  const given =
    at ??
    (settings.depth === undefined
      ? undefined
      : Math.max(
          floorOf(box),
          top - settings.depth + SKIM + (selection.drawn ? settings.leave : 0),
        ));
  if (given !== undefined || lines.length === 0)
    return { paths: pathsAt(given ?? floorOf(box)), bottom: given ?? floorOf(box) };
  const tries = [
    ...flatLevels(part, box, settings.leave).filter((height) => height < top + settings.leave),
    floorOf(box),
  ].map((bottom) => ({ paths: pathsAt(bottom), bottom }));
  const lengths = tries.map(({ paths }) => paths.reduce((sum, path) => sum + pathLength(path), 0));
  return tries[lengths.findLastIndex((length) => length >= 0.9 * Math.max(...lengths))];
}
