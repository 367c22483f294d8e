import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import { combine } from '../../solid/boolean/combine.js';
import { halfSpace } from '../../solid/shapes/split.js';
import { featureKind, ofBody, prefixed, references } from './feature.js';

const schema = z
  .strictObject({
    ...ofBody,
    type: z.literal('split'),
    plane: references.plane,
    keep: z.enum(['behind', 'front']).meta({
      labels: { front: 'In front' },
      description: 'For both halves, duplicate it and keep the other',
    }),
  })
  .meta({
    description: 'What lies to one side of a plane',
    group: 'detail',
    offers: [{ title: 'Split', values: { plane: 'YZ', keep: 'front' } }],
  });

export const split = featureKind(schema, ({ name, body, plane, keep }, context) => {
  const [solid, { origin, normal }] = [context.body(body), context.plane(plane)];
  const half = combine(keep === 'behind' ? 'intersect' : 'subtract', [
    solid,
    prefixed(halfSpace(solid, { point: origin, normal }), name),
  ]);
  if (half.faceOf.length === 0)
    throw new InputError(
      'nothing of the body lies on that side. Keep the other, or choose another plane.',
    );
  return half;
});
