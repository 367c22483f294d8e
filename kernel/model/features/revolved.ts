import { z } from 'zod';
import { inMillimetres } from '../../expressions/fields.js';
import * as shapes from '../../solid/shapes/primitives.js';
import { featureKind, newBody, outline, outlineOf, placed } from './feature.js';

const schema = z
  .strictObject({
    ...placed,
    type: z.literal('revolved'),
    outline: outline.meta({ ...inMillimetres('Corners, as radius and Z'), axes: ['R', 'Z'] }),
  })
  .meta({
    title: 'Revolved outline',
    description: 'A polygon turned about Z',
    offers: [
      {
        title: 'Revolved outline',
        values: {
          outline: [
            [0, 0],
            [15, 0],
            [15, 5],
            [6, 15],
            [0, 15],
          ],
        },
      },
    ],
  });

export const revolved = featureKind(schema, (feature, context) => {
  const solid = shapes.revolved(outlineOf(context, feature.outline), context.chordTolerance);
  return newBody(solid, feature, context);
});
