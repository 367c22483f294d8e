import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import { coordinate, expression, inMillimetres, size } from '../../expressions/fields.js';
import { sizeOf, type Box } from '../../geometry/box.js';
import { range } from '../../geometry/scalar.js';
import { minBy } from '../../geometry/search.js';
import { lerp, type Point } from '../../geometry/vector.js';
import { combine } from '../../solid/boolean/combine.js';
import { translated } from '../../solid/shapes/placement.js';
import { box, cylinder } from '../../solid/shapes/primitives.js';
import { shellsOf } from '../../solid/shapes/shells.js';
import { boundsOfSolid, type Solid } from '../../solid/solid.js';
import { featureKind, ofBody, prefixed } from './feature.js';

const MAX_BRIDGES = 20;
/** As shares of the part's height, from its middle. */
const LEVELS = [0, -0.15, 0.15, -0.3, 0.3, -0.45, 0.45];
/** Round a dowel, and above and below the part. */
const [DOWEL_WALL, SKIN] = [5, 1];

const schema = z
  .strictObject({
    ...ofBody,
    type: z.literal('frame'),
    gap: expression.meta(
      inMillimetres('Between the part and the frame. It must be wider than the tool'),
    ),
    bridges: expression.describe('On each of the four sides'),
    bridgeWidth: expression.meta(inMillimetres('Of each bridge')),
    bridgeHeight: expression.meta(inMillimetres('Of each bridge')),
    level: expression
      .optional()
      .meta(inMillimetres("The Z of the bridges' middles; by default the part's own")),
    shortest: z
      .boolean()
      .optional()
      .describe('With no level, put the bridges where they are shortest'),
    dowel: expression.meta(
      inMillimetres('The diameter of the two holes on the axis that it is turned over about'),
    ),
  })
  .meta({
    title: 'Holding frame',
    description: 'A frame with bridges and dowel holes, for cutting a part from both sides',
    group: 'table',
    offers: [
      {
        title: 'Holding frame',
        values: { gap: 9, bridges: 1, bridgeWidth: 5, bridgeHeight: 2, shortest: true, dowel: 8 },
      },
    ],
  });

/** It is the same when it is turned over about X, so one zero at its centre serves both sides. */
export const frame = featureKind(schema, (feature, context) => {
  const { name } = feature;
  const body = context.body(feature.body);
  const [gap, width, height, dowel] = (
    ['gap', 'bridgeWidth', 'bridgeHeight', 'dowel'] as const
  ).map((key) => size(context, key, feature[key]));
  const count = context.value(feature.bridges);
  if (!Number.isInteger(count) || count < 1 || count > MAX_BRIDGES)
    throw new InputError(`give from 1 to ${MAX_BRIDGES} bridges on a side.`);
  const [low, high] = boundsOfSolid(body);
  const middle = lerp(low, high, 0.5);

  const around = (x: number, y: number): Box => [
    [low[0] - x, low[1] - y, low[2] - SKIN],
    [high[0] + x, high[1] + y, high[2] + SKIN],
  ];
  const border = dowel + 2 * DOWEL_WALL;
  const window = around(gap, gap);
  const pin = asDowel(cylinder(dowel / 2, window[1][2] - window[0][2], context.chordTolerance));
  const holes = [window[0][0] - border / 2, window[1][0] + border / 2].map((x, end) =>
    prefixed(translated(pin, [x, middle[1], window[0][2]]), `${name}/dowel ${end + 1}`),
  );
  const ring = combine('subtract', [
    prefixed(box(around(gap + border, gap + 2 * DOWEL_WALL)), name),
    prefixed(box(window), `${name}/window`),
    ...holes,
  ]);

  const levels =
    feature.level !== undefined
      ? [coordinate(context, feature.level)]
      : (feature.shortest ? LEVELS : [0]).map(
          (share) => middle[2] + share * Math.max(0, high[2] - low[2] - height),
        );
  const choices = levels.map((level) =>
    bridgesAt(body, window, { name, count, width, height, level }),
  );
  const maximum = Math.max(...choices.map(({ length }) => length));
  // Whole millimetres, so that of levels that are alike the one nearest the middle is kept.
  const bridges =
    minBy(
      choices.filter(({ length }) => length === maximum),
      (some) => Math.round(lengthOf(some)),
    ) ?? [];
  if (bridges.length < 2)
    throw new InputError(
      'its bridges miss the part. Give them another level, or make them thinner.',
    );
  return combine('union', [body, ring, ...bridges]);
});

function asDowel(solid: Solid): Solid {
  return { ...solid, faces: solid.faces.map((face) => ({ ...face, purpose: 'dowel' })) };
}

interface Bridging {
  readonly name: string;
  readonly count: number;
  readonly width: number;
  readonly height: number;
  readonly level: number;
}

/** A bar goes right across the window. Only its two ends, from the frame to where they first meet the part, are bridges. */
function bridgesAt(
  body: Solid,
  window: Box,
  { name, count, width, height, level }: Bridging,
): Solid[] {
  const [low, high] = boundsOfSolid(body);
  return [0, 1].flatMap((axis) =>
    range(count).flatMap((at): Solid[] => {
      const across = low[1 - axis] + ((high[1 - axis] - low[1 - axis]) * (at + 0.5)) / count;
      const corner = (end: number): Point => {
        const [along, aside] = [window[end][axis], across + (end - 0.5) * width];
        const z = level + (end - 0.5) * height;
        return axis === 0 ? [along, aside, z] : [aside, along, z];
      };
      const bar = prefixed(box([corner(0), corner(1)]), `${name}/bridge ${'XY'[axis]}${at + 1}`);
      const reaches = (piece: Solid): number =>
        [0, 1].filter((end) => Math.abs(boundsOfSolid(piece)[end][axis] - window[end][axis]) < 1e-5)
          .length;
      return shellsOf(combine('subtract', [bar, body])).filter((piece) => reaches(piece) === 1);
    }),
  );
}

/** With their widths, which are the same at every level. */
function lengthOf(bridges: readonly Solid[]): number {
  return bridges
    .map((bridge) => sizeOf(boundsOfSolid(bridge)))
    .reduce((sum, [x, y]) => sum + x + y, 0);
}
