import { z } from 'zod';

import { Cutter } from '../cutter/cutter.js';
import { openStock } from '../stock/stock-state.js';
import { cylinder } from '../tooling/profile.js';
import { profileOf } from '../tooling/tool.js';
import { CHORD_SHARE } from '../toolpath/stage.js';
import { diameter, HOLE_SELECTIONS, strokeAt } from './drill.js';
import { stepLength } from './fields.js';
import { chosenHoles, holeCarving } from './holes.js';
import type { OperationKind } from './operation.js';

const spotSchema = z
  .strictObject({ diameter, width: stepLength('Of the spot; by default half that of the hole') })
  .meta({
    title: 'Spot',
    description: 'Marks holes, so that a drill starts true',
    group: 'holes',
    picks: HOLE_SELECTIONS,
  });

export const spot: OperationKind<typeof spotSchema> = {
  schema: spotSchema,
  kinds: ['vee', 'drill'],
  carving: (basis) => holeCarving(basis, undefined, basis.tool.diameter),

  *plan(context, settings) {
    const { tool, box } = context;
    const index = context.cutterFor(0, CHORD_SHARE * context.tolerance);
    const [cutter, probe] = [new Cutter(index), openStock(context.stock)];
    const { radius, rise } = profileOf(tool);
    // Of holes on one axis, the narrowest is the one to be drilled.
    const holes = chosenHoles(context, settings.diameter).filter(
      (hole, at, all) =>
        !all.slice(at + 1).some(({ x, y }) => Math.hypot(x - hole.x, y - hole.y) < 0.1),
    );
    const strokes = holes.flatMap(({ x, y, diameter: size }) => {
      const surface =
        box[0][2] +
        probe.overlap(cylinder(Math.min(radius, size / 4)), [x, y, box[0][2], x, y, box[0][2]]);
      const deep = rise * Math.min((settings.width ?? size / 2) / 2, 0.9 * radius);
      return strokeAt(context, x, y, cutter.drop(x, y, Math.max(box[0][2], surface - deep)), probe);
    });
    if (holes.length === 0) context.note('it finds no upright round hole.');
    yield { holes: strokes, cutter: index };
  },
};
