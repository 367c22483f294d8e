import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import { coordinate, triple } from '../../expressions/fields.js';
import { arcBetween, line } from '../../geometry/planar/curve.js';
import { TOUCHING } from '../../geometry/planar/meetings.js';
import { DEGREE } from '../../geometry/scalar.js';
import { distance2d, type Vec } from '../../geometry/vector2.js';
import { Sheet } from '../../sketch/sheet.js';
import { featureKind, named, references } from './feature.js';

const ROUNDED_RECTANGLE = [
  [-10, -10, 0],
  [10, -10, 0],
  [10, 10, 180],
  [-10, 10, 0],
  [-10, -10, 180],
];

export const chain = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('chain'),
      plane: references.plane,
      points: z
        .array(triple)
        .min(2)
        .max(10_000)
        .meta({
          axes: ['X', 'Y', 'Turn'],
          description:
            'In millimetres, each with the degrees that the curve turns on its way there: 0 for a line, and more for an anticlockwise arc',
        }),
    })
    .meta({
      title: 'Lines and arcs',
      description: 'A curve from a table of numbers, to be used as a sketch is',
      group: 'segment',
      offers: [{ title: 'Lines and arcs', values: { plane: 'XY', points: ROUNDED_RECTANGLE } }],
    }),
  ({ plane, points }, context) => {
    const places = points.map(([x, y]): Vec => [coordinate(context, x), coordinate(context, y)]);
    const curves = places.slice(1).map((to, at) => {
      const turn = context.value(points[at + 1][2]);
      if (distance2d(places[at], to) < TOUCHING || Math.abs(turn) >= 360)
        throw new InputError(
          `point ${at + 2} is no step from the one before. Move it, or draw a circle as two arcs.`,
        );
      const curve = turn === 0 ? line(places[at], to) : arcBetween(places[at], to, turn * DEGREE);
      return { id: String(at + 1), curve };
    });
    return {
      kind: 'sketch',
      sketched: { frame: context.plane(plane), sheet: new Sheet(curves, [], []) },
    };
  },
);
