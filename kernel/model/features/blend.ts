import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import { expression, inMillimetres, size } from '../../expressions/fields.js';
import { blended } from '../../solid/blend/blend.js';
import type { EdgeName } from '../../solid/topology/topology.js';
import { featureKind, ofBody, radius, references } from './feature.js';

const edges = z.array(references.edge).max(5000).meta({
  control: 'edges',
  description: 'Edges that run on from these at a tangent are taken too',
});

function picked(names: readonly EdgeName[]): readonly EdgeName[] {
  if (names.length > 0) return names;
  throw new InputError('it has no edge yet. Pick one.');
}

export const fillet = featureKind(
  z.strictObject({ ...ofBody, type: z.literal('fillet'), radius, edges }).meta({
    description: 'Edges rounded off, or filled in',
    group: 'detail',
    offers: [{ title: 'Fillet', values: { radius: 2, edges: [] } }],
  }),
  (feature, context) =>
    blended(
      context.body(feature.body),
      picked(feature.edges),
      {
        kind: 'fillet',
        size: size(context, 'radius', feature.radius),
        chordTolerance: context.chordTolerance,
      },
      feature.name,
    ),
);

export const chamfer = featureKind(
  z
    .strictObject({
      ...ofBody,
      type: z.literal('chamfer'),
      distance: expression.meta(inMillimetres('From the edge, along each face')),
      edges,
    })
    .meta({
      description: 'Edges bevelled',
      group: 'detail',
      offers: [{ title: 'Chamfer', values: { distance: 1, edges: [] } }],
    }),
  (feature, context) =>
    blended(
      context.body(feature.body),
      picked(feature.edges),
      {
        kind: 'chamfer',
        size: size(context, 'distance', feature.distance),
        chordTolerance: context.chordTolerance,
      },
      feature.name,
    ),
);
