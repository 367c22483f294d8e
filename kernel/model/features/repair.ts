import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import { expression, inMillimetres, size } from '../../expressions/fields.js';
import { repairsOf } from '../../solid/repair/repair-report.js';
import { roundedTo } from '../../solid/shapes/rounding.js';
import { NANOMETRES } from '../../solid/solid.js';
import { featureKind, ofBody } from './feature.js';

const schema = z
  .strictObject({
    ...ofBody,
    type: z.literal('repair'),
    precision: expression.meta(inMillimetres('Every corner moves to a multiple of this')),
  })
  .meta({
    description: 'Closes slits and drops slivers finer than a precision',
    offers: [{ title: 'Repair', values: { precision: 0.001 } }],
  });

export const repair = featureKind(schema, ({ body, precision }, context) => {
  const step = Math.max(1, Math.round(NANOMETRES * size(context, 'precision', precision)));
  const { solid, repairs } = roundedTo(context.body(body), step);
  if (solid.faceOf.length === 0) throw new InputError('it leaves nothing. Give a finer precision.');
  for (const { message } of repairsOf(repairs)) context.note(message);
  return solid;
});
