import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import { combine, OPERATORS } from '../../solid/boolean/combine.js';
import { bodyList, featureKind, named } from './feature.js';
import { withOwnNames } from './shaping.js';

const schema = z
  .strictObject({
    ...named,
    type: z.literal('boolean'),
    operator: z.enum(OPERATORS),
    bodies: bodyList(2).describe('To subtract, the first and then what is taken from it'),
  })
  .meta({
    description: 'Bodies joined, cut from the first, or cut down to what they share',
    offers: [
      { title: 'Union', values: { operator: 'union' } },
      { title: 'Subtract', values: { operator: 'subtract' } },
      { title: 'Intersect', values: { operator: 'intersect' } },
    ],
  });

export const boolean = featureKind(schema, ({ operator, bodies }, context) => {
  const result = combine(operator, withOwnNames(bodies, context));
  if (result.faceOf.length === 0)
    throw new InputError('it leaves nothing. Check where its bodies lie.');
  return result;
});
