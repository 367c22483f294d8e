import { z } from 'zod';
import { pathsOf } from '../../drafting/outlines.js';
import { InputError, quote } from '../../errors/input-error.js';
import { bodyName } from '../../expressions/fields.js';
import { BASE_PLANES } from '../../geometry/frame.js';
import { flattened } from '../../geometry/planar/curve.js';
import { oddRegionOf, overlapOf, regionOf, without } from '../../geometry/planar/region.js';
import { shadowOf } from '../../mould/shadow.js';
import { Sheet } from '../../sketch/sheet.js';
import { NANOMETRES } from '../../solid/solid.js';
import { featureKind, named, references } from './feature.js';

export const footprint = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('footprint'),
      model: bodyName.meta({ control: 'model', title: 'Body' }),
      area: references.sketch
        .optional()
        .meta({ control: 'sketch', description: 'A closed curve that limits it' }),
      keep: z.enum(['inside', 'outside']).optional().meta({ usual: 'inside' }),
    })
    .meta({
      description: 'The outline of a body seen from above, as a sketch or a boundary for cutting',
      group: 'segment',
      offers: [{ title: 'Footprint', values: {} }],
    }),
  ({ model, area, keep = 'inside' }, context) => {
    const { positions, rims } = shadowOf(context.body(model), 1, 0);
    const planOf = (vertex: number): number[] =>
      [0, 1].map((axis) => positions[3 * vertex + axis] / NANOMETRES);
    let region = regionOf(rims.map((rim) => rim.flatMap(planOf)));
    if (area !== undefined) {
      const outlines = pathsOf(context.sketch(area).sheet.curves.map(({ curve }) => curve))
        .filter(({ isClosed }) => isClosed)
        .map(({ curves }) =>
          curves.flatMap((curve) => flattened(curve, context.chordTolerance)).flat(),
        );
      if (outlines.length === 0) throw new InputError(`${quote(area)} is not closed. Close it.`);
      region = (keep === 'inside' ? overlapOf : without)(region, oddRegionOf(outlines));
    }
    if (region.length === 0) throw new InputError('it leaves nothing. Check where its area lies.');
    return { kind: 'sketch', sketched: { frame: BASE_PLANES.XY, sheet: Sheet.around(region) } };
  },
);
