import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import { expression, inMillimetres, pointOf, triple } from '../../expressions/fields.js';
import { byArcLength } from '../../geometry/nurbs/arc-length.js';
import { DEGREE, length3 } from '../../geometry/scalar.js';
import { times } from '../../geometry/vector.js';
import { patchWithin } from '../../solid/surfacing/brown-patch.js';
import { loftThrough, sampledTogether } from '../../solid/surfacing/lofts.js';
import { extrusionOf, revolutionOf } from '../../solid/surfacing/swept.js';
import { fromTwoOutlines } from '../../solid/surfacing/two-outlines.js';
import { featureKind, named, references } from './feature.js';
import { curveNamed, figureNames, splineTolerance, surfaceFigure } from './figure.js';

const weight = (title: string): z.ZodOptional<typeof expression> =>
  expression
    .optional()
    .meta({ title, usual: 1, description: 'How strongly this outline shapes the surface' });

export const outlines = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('outlines'),
      curves: figureNames.curves(2, 2),
      firstWeight: weight('First weight'),
      secondWeight: weight('Second weight'),
    })
    .meta({
      title: 'Two outlines',
      description: 'A surface with the character of two curves that cross, seen from above',
      group: 'surface',
      offers: [{ title: 'Two outlines', values: {} }],
    }),
  ({ name, curves, firstWeight = 1, secondWeight = 1 }, context) => {
    const weights = [context.value(firstWeight), context.value(secondWeight)] as const;
    if (Math.min(...weights) < 0 || Math.max(...weights) === 0)
      throw new InputError(
        `its weights are ${weights.join(' and ')}. Give none below zero, and one above.`,
      );
    // The method works on control points, so each outline is first given evenly spread ones.
    const [first, second] = curves.map(
      (one) => sampledTogether([byArcLength(curveNamed(context, one))], context.chordTolerance)[0],
    );
    return surfaceFigure(name, fromTwoOutlines(first, second, weights), context);
  },
);

export const skin = featureKind(
  z.strictObject({ ...named, type: z.literal('skin'), curves: figureNames.curves(2) }).meta({
    description: 'A surface that is ruled between two curves, or lofted smoothly through more',
    group: 'surface',
    offers: [{ title: 'Skin', values: {} }],
  }),
  ({ name, curves }, context) =>
    surfaceFigure(
      name,
      loftThrough(
        curves.map((one) => curveNamed(context, one)),
        splineTolerance(context),
      ),
      context,
    ),
);

export const patch = featureKind(
  z.strictObject({ ...named, type: z.literal('patch'), curves: figureNames.curves(1) }).meta({
    description: 'A surface that fills a loop of curves with three or more corners',
    group: 'surface',
    offers: [{ title: 'Patch', values: {} }],
  }),
  ({ name, curves }, context) =>
    surfaceFigure(
      name,
      patchWithin(
        curves.map((one) => curveNamed(context, one)),
        splineTolerance(context),
      ),
      context,
    ),
);

export const extrudedSurface = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('extrudedSurface'),
      curve: figureNames.curve,
      by: triple.meta(inMillimetres('How far the curve is carried')),
      both: z.boolean().optional().meta({ title: 'Both ways' }),
    })
    .meta({
      description: 'A curve carried straight',
      group: 'surface',
      offers: [{ title: 'Extruded surface', values: { by: [0, 0, 20] } }],
    }),
  (feature, context) => {
    const by = pointOf(context, feature.by);
    if (length3(...by) === 0)
      throw new InputError('it goes nowhere. Give a distance along X, Y or Z.');
    return surfaceFigure(
      feature.name,
      extrusionOf(curveNamed(context, feature.curve), times(by, feature.both ? -1 : 0), by),
      context,
    );
  },
);

export const revolvedSurface = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('revolvedSurface'),
      curve: figureNames.curve,
      axis: references.axis,
      angle: expression.optional().meta({ unit: '°', usual: 360 }),
    })
    .meta({
      description: 'A curve turned about an axis',
      group: 'surface',
      offers: [{ title: 'Revolved surface', values: { axis: 'Z' } }],
    }),
  ({ name, curve, axis, angle = 360 }, context) => {
    const degrees = context.value(angle);
    if (degrees === 0 || Math.abs(degrees) > 360)
      throw new InputError(`its angle is ${degrees}°. Give one of up to 360°, either way.`);
    return surfaceFigure(
      name,
      revolutionOf(curveNamed(context, curve), context.axis(axis), degrees * DEGREE),
      context,
    );
  },
);
