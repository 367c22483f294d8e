import { z } from 'zod';
import { coordinate, expression, inMillimetres } from '../../expressions/fields.js';
import { placeIn } from '../../geometry/frame.js';
import { rotation } from '../../solid/shapes/placement.js';
import { featureKind, named, references } from './feature.js';

const schema = z
  .strictObject({
    ...named,
    type: z.literal('plane'),
    plane: references.plane.meta({ control: 'plane', title: 'From' }),
    offset: expression
      .optional()
      .meta(inMillimetres('Along the normal of the plane that it is from')),
    tilt: expression.optional().meta({ unit: '°', description: "Then about that plane's X" }),
    turn: expression.optional().meta({ unit: '°', description: "And then about that plane's Y" }),
  })
  .meta({
    title: 'Datum plane',
    description: 'A plane to sketch on, mirror in or split by',
    group: 'sketch',
    offers: [{ title: 'Plane', values: { plane: 'XY', offset: 10 } }],
  });

export const plane = featureKind(
  schema,
  ({ offset = 0, tilt = 0, turn = 0, ...feature }, context) => {
    const from = context.plane(feature.plane);
    const [first, second] = [
      rotation(from.x, context.value(tilt)),
      rotation(from.y, context.value(turn)),
    ];
    // A quarter turn must come out exact, for its faces to be flush on the grid.
    const exact = (part: number): number => (Math.abs(part) < 1e-14 ? 0 : part);
    const [x, y, normal] = [from.x, from.y, from.normal]
      .map((axis) => second(first(axis)))
      .map(([a, b, c]) => [exact(a), exact(b), exact(c)] as const);
    return {
      kind: 'plane',
      plane: { origin: placeIn(from, [0, 0], coordinate(context, offset)), x, y, normal },
    };
  },
);
