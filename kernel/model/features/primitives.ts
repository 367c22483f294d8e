import { z } from 'zod';
import { InputError } from '../../input-error.js';
import * as shapes from '../../solid/primitives.js';
import {
  coordinate,
  expression,
  featureKind,
  inMillimetres,
  newBody,
  outline,
  outlineOf,
  placed,
  size,
  triple,
} from '../feature.js';

const radius = expression.meta(inMillimetres('Radius'));
const height = expression.meta(inMillimetres('Height, up Z from its origin'));

export const box = featureKind(
  z.strictObject({
    ...placed,
    type: z.literal('box'),
    size: triple.meta(inMillimetres('Along X, Y and Z from its origin')),
  }),
  (feature, context) => {
    const [x, y, z] = feature.size.map((length) => size(context, 'size', length));
    return newBody(
      shapes.box([
        [0, 0, 0],
        [x, y, z],
      ]),
      feature,
      context,
    );
  },
);

export const cylinder = featureKind(
  z.strictObject({ ...placed, type: z.literal('cylinder'), radius, height }),
  (feature, context) => {
    const solid = shapes.cylinder(
      size(context, 'radius', feature.radius),
      size(context, 'height', feature.height),
      context.chord,
    );
    return newBody(solid, feature, context);
  },
);

export const cone = featureKind(
  z.strictObject({
    ...placed,
    type: z.literal('cone'),
    radius,
    height,
    topRadius: expression.optional().meta(inMillimetres('Zero for a point')),
  }),
  (feature, context) => {
    const [bottom, top] = [feature.radius, feature.topRadius ?? 0].map((given) =>
      coordinate(context, given),
    );
    if (Math.min(bottom, top) < 0)
      throw new InputError('a radius is below zero. Give zero or more.');
    return newBody(
      shapes.cone(bottom, top, size(context, 'height', feature.height), context.chord),
      feature,
      context,
    );
  },
);

export const sphere = featureKind(
  z.strictObject({ ...placed, type: z.literal('sphere'), radius }),
  (feature, context) =>
    newBody(
      shapes.sphere(size(context, 'radius', feature.radius), context.chord),
      feature,
      context,
    ),
);

export const torus = featureKind(
  z.strictObject({
    ...placed,
    type: z.literal('torus'),
    radius,
    tubeRadius: expression.meta(inMillimetres('Radius of the tube')),
  }),
  (feature, context) => {
    const solid = shapes.torus(
      size(context, 'radius', feature.radius),
      size(context, 'tubeRadius', feature.tubeRadius),
      context.chord,
    );
    return newBody(solid, feature, context);
  },
);

export const prism = featureKind(
  z.strictObject({
    ...placed,
    type: z.literal('prism'),
    height,
    outline: outline.meta(inMillimetres('Corners, as X and Y')),
  }),
  (feature, context) =>
    newBody(
      shapes.prism(outlineOf(context, feature.outline), 0, size(context, 'height', feature.height)),
      feature,
      context,
    ),
);

export const revolved = featureKind(
  z.strictObject({
    ...placed,
    type: z.literal('revolved'),
    outline: outline.meta(inMillimetres('Corners, as radius and Z')),
  }),
  (feature, context) =>
    newBody(shapes.revolved(outlineOf(context, feature.outline), context.chord), feature, context),
);
