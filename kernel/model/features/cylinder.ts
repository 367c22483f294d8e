import { z } from 'zod';
import { size } from '../../expressions/fields.js';
import * as shapes from '../../solid/shapes/primitives.js';
import { featureKind, newBody, placed, height, radius } from './feature.js';

const schema = z.strictObject({ ...placed, type: z.literal('cylinder'), radius, height }).meta({
  description: 'A cylinder standing on Z',
  offers: [{ title: 'Cylinder', values: { radius: 8, height: 20 } }],
});

export const cylinder = featureKind(schema, (feature, context) => {
  const solid = shapes.cylinder(
    size(context, 'radius', feature.radius),
    size(context, 'height', feature.height),
    context.chordTolerance,
  );
  return newBody(solid, feature, context);
});
