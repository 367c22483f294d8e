import { z } from 'zod';
import { swept } from '../../solid/shapes/sweep.js';
import { featureKind, references } from './feature.js';
import { fromSketch, profileOf, shaped, shaping } from './shaping.js';

const schema = z
  .strictObject({
    type: z.literal('sweep'),
    ...fromSketch,
    path: references.sketch.meta({
      control: 'sketch',
      description: "A sketch of one unbroken line, which starts at the profile's plane",
    }),
    ...shaping,
  })
  .meta({
    description: 'Regions of a sketch, carried along a path',
    group: 'shape',
    offers: [{ title: 'Sweep', values: {} }],
  });

export const sweep = featureKind(schema, (feature, context) => {
  const { frame, sheet } = context.sketch(feature.path);
  return shaped(
    swept(profileOf(feature, context), { frame, curves: sheet.curves }, context.chordTolerance),
    feature,
    context,
  );
});
