import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import { expression, inMillimetres, size } from '../../expressions/fields.js';
import { placeIn, type Frame } from '../../geometry/frame.js';
import { line } from '../../geometry/planar/curve.js';
import { DEGREE } from '../../geometry/scalar.js';
import { subtract, times } from '../../geometry/vector.js';
import type { Vec } from '../../geometry/vector2.js';
import { translated } from '../../solid/shapes/placement.js';
import { turnedAbout } from '../../solid/shapes/revolve.js';
import type { Solid } from '../../solid/solid.js';
import { pastAll } from './extrude.js';
import {
  featureKind,
  ofBody,
  prefixed,
  references,
  type FeatureContext,
  type Tool,
} from './feature.js';
import { SCREWS } from './screws.js';
import { worked } from './shaping.js';

const sized = (description: string, shownIf?: object): z.ZodOptional<typeof expression> =>
  expression.optional().meta({ ...inMillimetres(description), shownIf });

const schema = z
  .strictObject({
    type: z.literal('hole'),
    sketch: references.sketch.meta({
      control: 'sketch',
      description: 'A hole goes at the centre of each circle, and at each lone point',
    }),
    ...ofBody,
    kind: z.enum(['plain', 'counterbored', 'countersunk', 'tapped']),
    size: z.enum([...SCREWS.keys()]).meta({ title: 'Screw' }),
    fit: z
      .enum(['normal', 'close'])
      .optional()
      .meta({ usual: 'normal', shownIf: { kind: ['plain', 'counterbored', 'countersunk'] } }),
    diameter: sized("In place of the screw's clearance or tap drill"),
    depth: sized('To the shoulder of the drill. Without one it goes through'),
    tip: expression.optional().meta({
      unit: '°',
      usual: 118,
      title: 'Drill point',
      description: '180 gives a flat bottom',
    }),
    headDiameter: sized("In place of the screw's", { kind: ['counterbored', 'countersunk'] }),
    headDepth: sized("In place of the screw's", { kind: ['counterbored'] }),
    reverse: z
      .boolean()
      .optional()
      .describe("Holes go behind the sketch's plane unless they are reversed"),
  })
  .meta({
    description: 'Holes for screws, at the points of a sketch',
    group: 'shape',
    offers: [{ title: 'Hole', values: { kind: 'plain', size: 'M5' } }],
  });

type Hole = z.output<typeof schema>;

/** A corner of the hole's half section, as radius and depth, with the name of the face that follows it. */
type Corner = readonly [at: Vec, face: string];

export const hole = featureKind(schema, (feature, context) => {
  const { frame, sheet } = context.sketch(feature.sketch);
  if (sheet.marks.length === 0)
    throw new InputError('its sketch has no circle or lone point. Add one for each hole.');
  const body = context.body(feature.body);
  const sense = feature.reverse ? 1 : -1;
  const drill = drillFor(
    cornersOf(feature, Math.abs(pastAll(body, frame, sense)), context),
    frame,
    sense,
    context.chordTolerance,
  );
  const tools = sheet.marks.map(({ id, at }): Tool => ({
    operation: 'cut',
    solid: prefixed(
      translated(drill, subtract(placeIn(frame, at), frame.origin)),
      `${feature.name}/${id}`,
    ),
  }));
  return { kind: 'body', solid: worked(body, tools), tools };
});

function cornersOf(feature: Hole, through: number, context: FeatureContext): Corner[] {
  const { kind, fit = 'normal' } = feature;
  const screw = SCREWS.get(feature.size);
  if (!screw) throw new InputError('it has no screw. Choose one.');
  const radius =
    size(
      context,
      'diameter',
      feature.diameter ?? (kind === 'tapped' ? screw.tapDrill : screw[fit]),
    ) / 2;
  const hasHead = kind === 'counterbored' || kind === 'countersunk';
  const head = hasHead
    ? size(
        context,
        'head diameter',
        feature.headDiameter ?? screw[kind === 'counterbored' ? 'counterbore' : 'countersink'],
      ) / 2
    : radius;
  if (hasHead && head <= radius)
    throw new InputError('its head is no wider than its hole. Give a larger head diameter.');
  const shoulder =
    kind === 'counterbored'
      ? size(context, 'head depth', feature.headDepth ?? screw.counterboreDepth)
      : (head - radius) / Math.tan((screw.countersinkAngle / 2) * DEGREE);
  const depth =
    feature.depth === undefined
      ? Math.max(through, shoulder + 1)
      : size(context, 'depth', feature.depth);
  if (depth <= shoulder)
    throw new InputError('it is no deeper than its head. Give a greater depth.');
  const tip = feature.depth === undefined ? 180 : context.value(feature.tip ?? 118);
  if (!(tip >= 30 && tip <= 180))
    throw new InputError(`its drill point is ${tip}°. Give from 30 to 180.`);
  const mouth: Corner[] =
    kind === 'counterbored'
      ? [
          [[head, 0], 'counterbore'],
          [[head, shoulder], 'seat'],
        ]
      : hasHead
        ? [[[head, 0], 'countersink']]
        : [];
  return [
    [[0, 0], 'mouth'],
    ...mouth,
    [[radius, shoulder], 'wall'],
    [[radius, depth], 'bottom'],
    [[0, depth + (tip === 180 ? 0 : radius / Math.tan((tip / 2) * DEGREE))], 'axis'],
  ];
}

/** One hole, at the frame's origin. */
function drillFor(
  corners: readonly Corner[],
  { origin, x, y, normal }: Frame,
  sense: number,
  chordTolerance: number,
): Solid {
  const loop = corners.map(([at, id], from) => {
    const to = (from + 1) % corners.length;
    return { id, from, to, isChord: false, segment: line(at, corners[to][0]) };
  });
  const section = { origin, x, y: times(normal, sense), normal: times(y, -sense) };
  const solid = turnedAbout(
    { frame: section, patches: [[loop]] },
    line([0, 0], [0, 1]),
    360,
    chordTolerance,
  );
  return {
    ...solid,
    faces: solid.faces.map((face) => ({ ...face, name: face.name.replace(/^side /, '') })),
  };
}
