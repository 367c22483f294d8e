import { z } from 'zod';
import { inMillimetres, size, triple } from '../../expressions/fields.js';
import * as shapes from '../../solid/shapes/primitives.js';
import { featureKind, newBody, placed } from './feature.js';

const schema = z
  .strictObject({
    ...placed,
    type: z.literal('box'),
    size: triple.meta(inMillimetres('Along X, Y and Z from its origin')),
  })
  .meta({
    description: 'A block with its minimum corner at its origin',
    offers: [{ title: 'Box', values: { size: [40, 30, 10] } }],
  });

export const box = featureKind(schema, (feature, context) => {
  const [x, y, z] = feature.size.map((length) => size(context, 'size', length));
  const solid = shapes.box([
    [0, 0, 0],
    [x, y, z],
  ]);
  return newBody(solid, feature, context);
});
