import { z } from 'zod';
import { size } from '../../expressions/fields.js';
import * as shapes from '../../solid/shapes/primitives.js';
import { featureKind, newBody, placed, radius } from './feature.js';

const schema = z.strictObject({ ...placed, type: z.literal('sphere'), radius }).meta({
  description: 'A ball centred on its origin',
  offers: [{ title: 'Sphere', values: { radius: 10 } }],
});

export const sphere = featureKind(schema, (feature, context) => {
  const solid = shapes.sphere(size(context, 'radius', feature.radius), context.chordTolerance);
  return newBody(solid, feature, context);
});
