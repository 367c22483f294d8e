import { z } from 'zod';
import { coordinate, expression, inMillimetres } from '../../expressions/fields.js';
import { directionIn, placeIn } from '../../geometry/frame.js';
import { DEGREE } from '../../geometry/scalar.js';
import { leftOf, polar } from '../../geometry/vector2.js';
import { grownFor } from '../../mould/halves.js';
import { laidOn, reflected, rotated } from '../../solid/shapes/placement.js';
import { bodyList, featureKind, named, references, type Tool } from './feature.js';
import { withOwnNames, worked } from './shaping.js';

export const seat = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('seat'),
      as: z.enum(['boss', 'hollow', 'mould']).meta({
        description:
          'A hollow is mirrored, and keeps its footprint. A mould is turned over, so that what it casts is the segment itself',
      }),
      bodies: bodyList(2).describe('The base, and then the segments to put on it'),
      plane: references.plane,
      place: z
        .tuple([expression, expression])
        .optional()
        .meta({ ...inMillimetres("Where the segments' origin goes"), axes: ['X', 'Y'] }),
      angle: expression.optional().meta({ unit: '°', usual: 0 }),
      shrink: expression
        .optional()
        .meta({ title: 'Shrinkage', unit: '%', usual: 0, shownIf: { as: ['mould'] } }),
    })
    .meta({
      title: 'Boss or hollow',
      description: "Segments put on a face of a base, with their XY plane on the face's",
      group: 'segment',
      offers: [{ title: 'Boss or hollow', values: { as: 'boss', plane: 'XY' } }],
    }),
  (feature, context) => {
    const { as, place: [x, y] = [0, 0] } = feature;
    const [base, ...segments] = withOwnNames(feature.bodies, context);
    const plane = context.plane(feature.plane);
    const angle = context.value(feature.angle ?? 0) * DEGREE;
    const ahead = polar([0, 0], 1, angle);
    const frame = {
      origin: placeIn(plane, [coordinate(context, x), coordinate(context, y)]),
      x: directionIn(plane, ahead),
      y: directionIn(plane, leftOf(ahead)),
      normal: plane.normal,
    };
    const shrink = context.value(feature.shrink ?? 0) / 100;
    const tools = segments.map((segment): Tool => {
      if (as === 'boss') return { solid: laidOn(segment, frame), operation: 'add' };
      const sunk =
        as === 'hollow'
          ? reflected(segment, [0, 0, 1])
          : rotated(grownFor(segment, shrink, [0, 0, 0]), [1, 0, 0], 180);
      return { solid: laidOn(sunk, frame), operation: 'cut' };
    });
    return { kind: 'body', solid: worked(base, tools), tools };
  },
);
