import { z } from 'zod';
import { combine, OPERATORS } from '../../boolean/combine.js';
import { InputError } from '../../input-error.js';
import { bodyList, featureKind, named } from '../feature.js';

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
  // Moved copies of one body have the same face names, so each later copy's start with its own.
  const taken = new Set<string>();
  const solids = bodies.map((name) => {
    const solid = context.body(name);
    const clashes = solid.faces.some((face) => taken.has(face.name));
    const faces = clashes
      ? solid.faces.map((face) => ({ ...face, name: `${name}/${face.name}` }))
      : solid.faces;
    for (const face of faces) taken.add(face.name);
    return { ...solid, faces };
  });
  const result = combine(operator, solids);
  if (result.faceOf.length === 0)
    throw new InputError('it leaves nothing. Check where its bodies lie.');
  return result;
});
