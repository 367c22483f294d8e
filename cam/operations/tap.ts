import { z } from 'zod';

import { shortNumber } from '../../kernel/geometry/scalar.js';
import type { PermittedOvercut } from '../setup/permitted-overcut.js';
import { openStock } from '../stock/stock-state.js';
import { cylinder } from '../tooling/profile.js';
import { CHORD_SHARE } from '../toolpath/stage.js';
import { HOLE_SELECTIONS, strokeAt } from './drill.js';
import { stepLength } from './fields.js';
import { chosenHoles, type Hole, holeCarving, holesText, rimOf } from './holes.js';
import type { Basis, OperationKind, OperationContext } from './operation.js';

const tapSchema = z
  .strictObject({
    depth: stepLength('Of the thread; by default right through, or two turns short of the bottom'),
  })
  .meta({
    title: 'Tap',
    description: "Taps the holes of the tool's tap drill size",
    group: 'holes',
    picks: HOLE_SELECTIONS,
  });

/** A tap's hole is its diameter less its pitch, give or take a third of that. */
function tappings(basis: Basis, given?: number): (Hole & { end: number })[] {
  const { diameter: size, pitch = 0 } = basis.tool;
  return chosenHoles(basis)
    .filter((hole) => Math.abs(hole.diameter - (size - pitch)) <= pitch / 3)
    .map((hole) => {
      const lowest = hole.isThrough
        ? Math.max(hole.bottom, basis.box[0][2])
        : hole.bottom + 2 * pitch;
      return { ...hole, end: Math.max(lowest, hole.top - (given ?? Infinity)) };
    })
    .filter(({ top, end }) => end < top);
}

/** A thread is cut out to its full diameter, which the model does not show. */
export function threadZone(
  hole: Hole,
  major: number,
  end: number,
  tolerance: number,
): Omit<PermittedOvercut, 'tool'> {
  return {
    lines: [rimOf({ ...hole, diameter: major + tolerance }, tolerance / 4)],
    zone: 'inside',
    top: hole.top,
    depth: hole.top - end,
  };
}

/** Whether a hole has been made, as far down as a height. If not, the user is told. */
export function isOpen(context: OperationContext, hole: Hole, end: number): boolean {
  const bare =
    openStock(context.stock).overlap(cylinder(0.45 * hole.diameter), [
      hole.x,
      hole.y,
      end,
      hole.x,
      hole.y,
      end,
    ]) < 0.05;
  if (!bare)
    context.note(
      `${holesText([hole], context)} is not open to the thread's depth, and is left out. Drill or bore it first.`,
    );
  return bare;
}

export const tap: OperationKind<typeof tapSchema> = {
  schema: tapSchema,
  kinds: ['tap'],
  carving: (basis) => holeCarving(basis, undefined, basis.tool.diameter - (basis.tool.pitch ?? 0)),
  declare: (basis, settings) =>
    tappings(basis, settings.depth).map((hole) =>
      threadZone(hole, basis.tool.diameter, hole.end, basis.tolerance),
    ),

  *plan(context, settings) {
    const { diameter: size, pitch = 0 } = context.tool;
    const holes = tappings(context, settings.depth);
    if (holes.length === 0)
      context.note(`it finds no hole of about ${shortNumber(size - pitch, 2)} mm to tap.`);
    const strokes = holes
      .filter((hole) => isOpen(context, hole, hole.end))
      .flatMap(({ x, y, end }) => strokeAt(context, x, y, end));
    // The spindle needs a few turns to fall into step with the feed.
    yield {
      holes: strokes.map((stroke) => ({ ...stroke, start: stroke.start + Math.min(3, 2 * pitch) })),
      cutter: context.cutterFor(0, CHORD_SHARE * context.tolerance),
      taps: true,
    };
  },
};
