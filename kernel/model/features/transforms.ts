import { z } from 'zod';
import { InputError } from '../../input-error.js';
import { subtract } from '../../math/box.js';
import { rotated, translated } from '../../solid/placement.js';
import { bodyName, expression, featureKind, inMillimetres, pointOf, triple } from '../feature.js';

const ofBody = { name: bodyName, body: bodyName };

export const move = featureKind(
  z.strictObject({
    ...ofBody,
    type: z.literal('move'),
    by: triple.meta(inMillimetres('Along X, Y and Z')),
  }),
  ({ body, by }, context) => translated(context.body(body), pointOf(context, by)),
);

export const rotate = featureKind(
  z.strictObject({
    ...ofBody,
    type: z.literal('rotate'),
    axis: triple.describe('The direction of the axis'),
    angle: expression.meta({
      unit: '°',
      description: 'Anticlockwise, seen from the tip of the axis',
    }),
    about: triple.optional().meta(inMillimetres('A point on the axis')),
  }),
  ({ body, axis, angle, about = [0, 0, 0] }, context) => {
    const [direction, centre] = [pointOf(context, axis), pointOf(context, about)];
    if (direction.every((part) => part === 0))
      throw new InputError('its axis has no direction. Give one like [0, 0, 1].');
    const centred = translated(context.body(body), subtract([0, 0, 0], centre));
    return translated(rotated(centred, direction, context.value(angle)), centre);
  },
);
