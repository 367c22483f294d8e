import { z } from 'zod';

import { LineIndex } from '../../kernel/geometry/planar/line-index.js';
import { cornersOf, offset, regionOf } from '../../kernel/geometry/planar/region.js';
import { areaOf } from '../../kernel/geometry/vector2.js';
import { traceContours } from '../cutter/contours.js';
import { Cutter, indexCutter } from '../cutter/cutter.js';
import { profileOf } from '../tooling/tool.js';
import { atHeight, isClosed, loopAt } from '../toolpath/pass.js';
import { CHORD_SHARE } from '../toolpath/stage.js';
import { depth, stepdown } from './fields.js';
import { MIN_ROOM } from './floors.js';
import { flatLevels, FLATNESS, floorOf, SKIM } from './levels.js';
import { type Basis, MILLS, type OperationKind } from './operation.js';
import { outlinePasses } from './outline-cuts.js';
import { onTheLine } from './profile.js';
import { carvingOf, needleOver, selectedLines } from './selection.js';

/** This share of the tolerance comes off the tool's radius, so that it fits a slot of its own width. */
const SQUEEZE = 0.35;

const schema = z.strictObject({ depth, stepdown }).meta({
  title: 'Slot',
  description: "Ramps along slots of one to two tools' width, or along open lines",
  group: 'flat',
  picks: ['sketch', 'faces', 'edges'],
});

const PLAIN = { lead: 0, tabs: 0, dogBones: false };

/** Open curves are the middles of slots. Closed ones are their outlines. */
function hasMiddles({ selection }: Basis): boolean {
  return (
    selection.edges !== undefined ||
    (selection.drawn?.paths.some((path) => !isClosed(path)) ?? false)
  );
}

export const slot: OperationKind<typeof schema> = {
  schema,
  kinds: MILLS,
  carving: (basis, settings) => (hasMiddles(basis) ? undefined : carvingOf(basis, settings.depth)),
  declare: (basis, settings) =>
    hasMiddles(basis) ? [{ ...onTheLine(basis, settings.depth), zone: 0 }] : [],

  *plan(context, settings) {
    const { part, box, tool, selection } = context;
    if (hasMiddles(context)) {
      const { lines, top, depth: deep } = onTheLine(context, settings.depth);
      const cuts = lines.map((line) => ({
        path: atHeight(line, top - deep + SKIM),
        isFinish: false,
      }));
      return yield outlinePasses(
        context,
        { ...settings, ...PLAIN },
        cuts,
        context.cutterFor(0, CHORD_SHARE * context.tolerance),
        { ignoresPart: true },
      );
    }
    const tolerance = (1 - SQUEEZE) * context.tolerance;
    const shape = profileOf(tool);
    const radius = shape.radius - SQUEEZE * context.tolerance;
    const index = indexCutter(
      part,
      { ...shape, radius, corner: Math.min(radius, shape.corner) },
      CHORD_SHARE * tolerance,
    );
    const cutter = new Cutter(index);
    const picked = selection.faces && new LineIndex(selectedLines(selection), tool.diameter);
    let found = 0;
    for (const bottom of [...flatLevels(part, box, 0), floorOf(box)]) {
      const slots = traceContours(cutter, bottom, Math.max(0.05, MIN_ROOM * radius)).filter(
        (loop) =>
          areaOf(cornersOf(loop)) > -1e-9 &&
          offset(regionOf([loop]), -radius, 0.05).length === 0 &&
          restsAt(context, loop, bottom) &&
          (picked?.distance(loop[0], loop[1], tool.diameter) ?? 0) < Infinity,
      );
      found += slots.length;
      yield outlinePasses(
        { ...context, tolerance },
        { ...settings, ...PLAIN },
        slots.map((loop) => ({ path: loopAt(loop, bottom), isFinish: false })),
        index,
      );
    }
    if (found === 0)
      context.note(
        `it finds no slot from ${tool.diameter} to ${2 * tool.diameter} mm wide. Use a pocket, or another tool.`,
      );
  },
};

/** Whether this is the slot's own floor, and not some other flat's height part of the way down it. */
function restsAt({ part, box }: Basis, [x, y]: readonly number[], height: number): boolean {
  return needleOver(part).drop(x, y, box[0][2]) > height - 2 * FLATNESS;
}
