import { z } from 'zod';
import { expression, inMillimetres, size } from '../../expressions/fields.js';
import * as shapes from '../../solid/shapes/primitives.js';
import { featureKind, newBody, placed, radius } from './feature.js';

const schema = z
  .strictObject({
    ...placed,
    type: z.literal('torus'),
    radius,
    tubeRadius: expression.meta(inMillimetres('Radius of the tube')),
  })
  .meta({
    description: 'A ring round Z',
    offers: [{ title: 'Torus', values: { radius: 15, tubeRadius: 4 } }],
  });

export const torus = featureKind(schema, (feature, context) => {
  const solid = shapes.torus(
    size(context, 'radius', feature.radius),
    size(context, 'tubeRadius', feature.tubeRadius),
    context.chordTolerance,
  );
  return newBody(solid, feature, context);
});
