import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import { expression, inMillimetres, pointOf, triple } from '../../expressions/fields.js';
import { subtract } from '../../geometry/vector.js';
import { rotated, translated } from '../../solid/shapes/placement.js';
import { featureKind, ofBody } from './feature.js';

const schema = z
  .strictObject({
    ...ofBody,
    type: z.literal('rotate'),
    axis: triple.describe('The direction of the axis'),
    angle: expression.meta({
      unit: '°',
      description: 'Anticlockwise, seen from the tip of the axis',
    }),
    about: triple.optional().meta(inMillimetres('A point on the axis')),
  })
  .meta({
    title: 'Rotate',
    description: 'A body turned about an axis',
    offers: [{ title: 'Rotate', values: { axis: [0, 0, 1], angle: 90 } }],
  });

export const rotate = featureKind(schema, ({ body, axis, angle, about = [0, 0, 0] }, context) => {
  const [direction, centre] = [pointOf(context, axis), pointOf(context, about)];
  if (direction.every((part) => part === 0))
    throw new InputError('its axis has no direction. Give one like [0, 0, 1].');
  const centred = translated(context.body(body), subtract([0, 0, 0], centre));
  return translated(rotated(centred, direction, context.value(angle)), centre);
});
