import { z } from 'zod';
import { InputError, quote } from '../../errors/input-error.js';
import { expression } from '../../expressions/fields.js';
import { line } from '../../geometry/planar/curve.js';
import { turnedAbout } from '../../solid/shapes/revolve.js';
import { featureKind } from './feature.js';
import { fromSketch, profileOf, shaped, shaping } from './shaping.js';

const SKETCH_AXES = new Map([
  ['X', line([0, 0], [1, 0])],
  ['Y', line([0, 0], [0, 1])],
]);

const schema = z
  .strictObject({
    type: z.literal('revolve'),
    ...fromSketch,
    axis: z
      .string()
      .meta({ control: 'line', description: "The sketch's X or Y, or one of its lines" }),
    ...shaping,
    angle: expression
      .optional()
      .meta({ unit: '°', usual: 360, description: 'Below zero it turns the other way' }),
  })
  .meta({
    description: 'Regions of a sketch, turned about a line of it',
    group: 'shape',
    offers: [{ title: 'Revolve', values: { axis: 'Y' } }],
  });

export const revolve = featureKind(schema, (feature, context) => {
  const { guides, curves } = context.sketch(feature.sketch).sheet;
  const axis =
    SKETCH_AXES.get(feature.axis) ??
    [...guides, ...curves].find(({ id }) => id === feature.axis)?.curve;
  if (axis?.kind !== 'line')
    throw new InputError(
      `its axis, line ${quote(feature.axis)}, is gone from its sketch. Choose another.`,
    );
  const angle = context.value(feature.angle ?? 360);
  if (angle === 0 || Math.abs(angle) > 360)
    throw new InputError(`its angle is ${angle}°. Give up to 360, either way.`);
  return shaped(
    turnedAbout(profileOf(feature, context), axis, angle, context.chordTolerance),
    feature,
    context,
  );
});
