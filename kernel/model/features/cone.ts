import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import { coordinate, expression, inMillimetres, size } from '../../expressions/fields.js';
import * as shapes from '../../solid/shapes/primitives.js';
import { featureKind, newBody, placed, height, radius } from './feature.js';

const schema = z
  .strictObject({
    ...placed,
    type: z.literal('cone'),
    radius,
    height,
    topRadius: expression.optional().meta(inMillimetres('Zero for a point')),
  })
  .meta({
    description: 'A cone standing on Z, whole or cut off',
    offers: [{ title: 'Cone', values: { radius: 12, height: 15, topRadius: 6 } }],
  });

export const cone = featureKind(schema, (feature, context) => {
  const [bottom, top] = [feature.radius, feature.topRadius ?? 0].map((given) =>
    coordinate(context, given),
  );
  if (Math.min(bottom, top) < 0) throw new InputError('a radius is below zero. Give zero or more.');
  const solid = shapes.cone(
    bottom,
    top,
    size(context, 'height', feature.height),
    context.chordTolerance,
  );
  return newBody(solid, feature, context);
});
