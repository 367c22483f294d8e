import { z } from 'zod';
import { InputError, quote, withPlace } from '../../errors/input-error.js';
import { combineSegments, floorOf, SEGMENT_OPERATORS } from '../../mould/segments.js';
import { bodyList, featureKind, named } from './feature.js';
import { withOwnNames } from './shaping.js';

export const segments = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('segments'),
      operator: z.enum(SEGMENT_OPERATORS).meta({
        labels: {
          union: 'A ∪ B: the higher top',
          intersect: 'A ∩ B: what both cover',
          replace: "A ← B: B's top in place of A's",
          trim: 'A / B: A cut down to B',
          lower: 'Both, with the lower top',
        },
      }),
      bodies: bodyList(2).describe('A, and then each B in turn'),
    })
    .meta({
      title: 'Combine segments',
      description: 'Bodies that stand on one floor, combined by their tops',
      group: 'segment',
      offers: [{ title: 'Combine segments', values: { operator: 'replace' } }],
    }),
  ({ operator, bodies }, context) => {
    const solids = withOwnNames(bodies, context);
    const floors = solids.map((solid, at) => withPlace(quote(bodies[at]), () => floorOf(solid)));
    const stray = floors.findIndex((floor) => floor !== floors[0]);
    if (stray >= 0)
      throw new InputError(
        `${quote(bodies[0])} stands at ${floors[0]} and ${quote(bodies[stray])} at ${floors[stray]}. Give them one floor.`,
      );
    const result = combineSegments(operator, solids);
    if (result.faceOf.length > 0) return result;
    throw new InputError('it leaves nothing. Check where its segments lie.');
  },
);
