import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import { expression, inMillimetres, size } from '../../expressions/fields.js';
import { heightIn, type Frame } from '../../geometry/frame.js';
import { range } from '../../geometry/scalar.js';
import { dot, pointAt, times } from '../../geometry/vector.js';
import { combine } from '../../solid/boolean/combine.js';
import { extruded, type Profile } from '../../solid/shapes/extrude.js';
import { shellsOf } from '../../solid/shapes/shells.js';
import { halfSpace } from '../../solid/shapes/split.js';
import { boundsOfSolid, NANOMETRES, type Solid } from '../../solid/solid.js';
import { faceNamed } from '../../solid/topology/topology.js';
import { featureKind, references, type FeatureContext } from './feature.js';
import { fromSketch, profileOf, shaped, shaping, targetOf } from './shaping.js';

const schema = z
  .strictObject({
    type: z.literal('extrude'),
    ...fromSketch,
    ...shaping,
    extent: z
      .enum(['blind', 'symmetric', 'through', 'through-both', 'face'])
      .optional()
      .meta({
        usual: 'blind',
        labels: { 'through-both': 'Through, both ways', face: 'Up to a face' },
      }),
    distance: expression.optional().meta({
      ...inMillimetres('In all, if it is symmetric'),
      shownIf: { extent: ['blind', 'symmetric'] },
    }),
    face: references.face.optional().meta({ control: 'face', shownIf: { extent: ['face'] } }),
    reverse: z
      .boolean()
      .optional()
      .meta({
        description:
          "A cut goes behind its sketch's plane, and all else in front, unless it is reversed",
        shownIf: { extent: ['blind', 'through', 'face'] },
      }),
    draft: expression.optional().meta({ unit: '°', description: 'How much the sides lean in' }),
  })
  .meta({
    description: 'Regions of a sketch, pushed straight out',
    group: 'shape',
    offers: [{ title: 'Extrude', values: { distance: 10 } }],
  });

type Extrude = z.output<typeof schema>;

export const extrude = featureKind(schema, (feature, context) => {
  const { extent = 'blind', operation, reverse = false } = feature;
  const profile = profileOf(feature, context);
  const sense = (operation === 'cut') === reverse ? 1 : -1;
  const draft = context.value(feature.draft ?? 0);
  if (Math.abs(draft) > 80) throw new InputError(`its draft is ${draft}°. Give at most 80.`);
  const between = (start: number, end: number): Solid =>
    extruded(profile, { start, end, draft }, context.chordTolerance);
  if (extent === 'face')
    return shaped(upToFace(feature, profile, sense, between, context), feature, context);
  if (extent === 'through' || extent === 'through-both') {
    const body = targetOf(feature, context);
    return shaped(
      between(
        extent === 'through' ? 0 : pastAll(body, profile.frame, -sense),
        pastAll(body, profile.frame, sense),
      ),
      feature,
      context,
    );
  }
  if (feature.distance === undefined) throw new InputError('it has no distance. Give one.');
  const distance = size(context, 'distance', feature.distance);
  return shaped(
    extent === 'symmetric' ? between(-distance / 2, distance / 2) : between(0, sense * distance),
    feature,
    context,
  );
});

/** The height at which a body ends, one way from a plane; or a millimetre that way, if it is all on the other side. */
export function pastAll(body: Solid, frame: Frame, sense: number): number {
  const box = boundsOfSolid(body);
  const heights = range(8).map(
    (corner) =>
      sense * heightIn(frame, [box[corner & 1][0], box[(corner >> 1) & 1][1], box[corner >> 2][2]]),
  );
  const isSquare = frame.normal.filter((part) => part !== 0).length === 1;
  return sense * (Math.max(...heights) > 1e-6 ? Math.max(...heights) + (isSquare ? 0 : 0.1) : 1);
}

function upToFace(
  { face, operation }: Extrude,
  { frame }: Profile,
  sense: number,
  between: (start: number, end: number) => Solid,
  context: FeatureContext,
): Solid {
  if (face === undefined) throw new InputError('it has no face to go up to. Pick one.');
  const owner = context.owner(face);
  const { surface } = owner.faces[faceNamed(owner, face)];
  const missed = new InputError(
    `it does not wholly meet the face "${face}". Reverse it, or pick another face.`,
  );
  const has = ({ faces }: Solid, name: string): boolean => faces.some((one) => one.name === name);
  const renamed = (solid: Solid, isEnd: (name: string) => boolean): Solid => ({
    ...solid,
    faces: solid.faces.map((one) => (isEnd(one.name) ? { ...one, name: 'end' } : one)),
  });
  if (surface.type === 'plane') {
    const slant = dot(surface.axis, frame.normal);
    if (Math.abs(slant) < 1e-3) throw missed;
    if (Math.abs(slant) > 1 - 1e-12) {
      if (Math.abs(heightIn(frame, surface.point)) < 1e-6) throw missed;
      return between(0, heightIn(frame, surface.point));
    }
    const foot = between(0, 0.01);
    const rises = range(foot.positions.length / 3).map((vertex) => {
      const place = times(pointAt(foot.positions, vertex), 1 / NANOMETRES);
      return (dot(surface.point, surface.axis) - dot(place, surface.axis)) / slant;
    });
    const way = Math.sign(rises[0]);
    const long = between(
      0,
      way * 1.5 * rises.reduce((maximum, rise) => Math.max(maximum, way * rise), 1),
    );
    const piece = combine('intersect', [
      long,
      halfSpace(long, {
        point: surface.point,
        normal: times(surface.axis, way * Math.sign(slant)),
      }),
    ]);
    if (has(piece, 'end') || !has(piece, 'start')) throw missed;
    return renamed(piece, (name) => name === 'cut');
  }
  // A curved face ends the first piece that reaches it: of air if it adds, and of the body if it cuts.
  const pieces = shellsOf(
    combine(operation === 'cut' ? 'intersect' : 'subtract', [
      between(0, pastAll(owner, frame, sense) + sense),
      owner,
    ]),
  );
  const kept = pieces.filter((piece) => has(piece, face) && has(piece, 'start'));
  if (kept.length === 0 || kept.some((piece) => has(piece, 'end'))) throw missed;
  return renamed(kept.length === 1 ? kept[0] : combine('union', kept), (name) => name === face);
}
