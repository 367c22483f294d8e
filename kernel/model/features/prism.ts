import { z } from 'zod';
import { inMillimetres, size } from '../../expressions/fields.js';
import * as shapes from '../../solid/shapes/primitives.js';
import { featureKind, newBody, placed, height, outline, outlineOf } from './feature.js';

const schema = z
  .strictObject({
    ...placed,
    type: z.literal('prism'),
    height,
    outline: outline.meta({ ...inMillimetres('Corners, as X and Y'), axes: ['X', 'Y'] }),
  })
  .meta({
    description: 'A polygon raised along Z',
    offers: [
      {
        title: 'Prism',
        values: {
          height: 10,
          outline: [
            [0, 0],
            [30, 0],
            [30, 10],
            [0, 25],
          ],
        },
      },
    ],
  });

export const prism = featureKind(schema, (feature, context) => {
  const solid = shapes.prism(
    outlineOf(context, feature.outline),
    0,
    size(context, 'height', feature.height),
  );
  return newBody(solid, feature, context);
});
