import { z } from 'zod';
import { bodyName } from '../../expressions/fields.js';
import { lofted } from '../../solid/shapes/loft.js';
import { featureKind } from './feature.js';
import { profileOf, shaped, shaping } from './shaping.js';

const schema = z
  .strictObject({
    type: z.literal('loft'),
    sketches: z
      .array(bodyName)
      .min(2)
      .max(100)
      .meta({ control: 'sketches', description: 'In order' }),
    ...shaping,
  })
  .meta({
    description: 'Sketches on different planes, each joined straight to the next',
    group: 'shape',
    offers: [{ title: 'Loft', values: {} }],
  });

export const loft = featureKind(schema, (feature, context) => {
  const profiles = feature.sketches.map((sketch) => profileOf({ sketch }, context));
  return shaped(lofted(profiles, context.chordTolerance), feature, context);
});
