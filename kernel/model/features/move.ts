import { z } from 'zod';
import { inMillimetres, pointOf, triple } from '../../expressions/fields.js';
import { translated } from '../../solid/shapes/placement.js';
import { featureKind, ofBody } from './feature.js';

const schema = z
  .strictObject({
    ...ofBody,
    type: z.literal('move'),
    by: triple.meta(inMillimetres('Along X, Y and Z')),
  })
  .meta({
    description: 'A body in another place',
    offers: [{ title: 'Move', values: { by: [0, 0, 0] } }],
  });

export const move = featureKind(schema, ({ body, by }, context) =>
  translated(context.body(body), pointOf(context, by)),
);
