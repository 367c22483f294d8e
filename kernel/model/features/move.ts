import { z } from 'zod';
import { translated } from '../../solid/placement.js';
import { featureKind, inMillimetres, ofBody, pointOf, triple } from '../feature.js';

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
