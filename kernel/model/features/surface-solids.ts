import { z } from 'zod';
import { expression, size } from '../../expressions/fields.js';
import { closedIn, thickened } from '../../solid/surfacing/solids.js';
import { featureKind, references } from './feature.js';
import { figureNames, patchesOf } from './figure.js';
import { shaped, shaping } from './shaping.js';

export const thicken = featureKind(
  z
    .strictObject({
      type: z.literal('thicken'),
      surfaces: figureNames.surfaces(1),
      thickness: expression.meta({ unit: 'mm' }),
      side: z
        .enum(['front', 'back', 'both'])
        .meta({ title: 'Towards', labels: { both: 'Half each way' } }),
      ...shaping,
    })
    .meta({
      description: 'Surfaces made into a wall',
      group: 'solidify',
      offers: [{ title: 'Thicken', values: { thickness: 2, side: 'back' } }],
    }),
  (feature, context) => {
    const thickness = size(context, 'thickness', feature.thickness);
    const front = thickness * { front: 1, both: 0.5, back: 0 }[feature.side];
    const patches = feature.surfaces.flatMap((name) => patchesOf(context, name));
    return shaped(
      thickened(patches, [front - thickness, front], context.chordTolerance),
      feature,
      context,
    );
  },
);

export const close = featureKind(
  z
    .strictObject({
      type: z.literal('close'),
      surfaces: figureNames.surfaces(1),
      plane: references.plane.optional().meta({
        control: 'plane',
        title: 'Down to',
        usual: 'Flat caps',
        description: 'Walls go from every opening straight to this plane',
      }),
      ...shaping,
    })
    .meta({
      title: 'Close into a body',
      description: 'The space that surfaces enclose, by themselves or with a plane',
      group: 'solidify',
      offers: [{ title: 'Close into a body', values: { plane: 'XY' } }],
    }),
  (feature, context) => {
    const patches = feature.surfaces.flatMap((name) => patchesOf(context, name));
    const floor = feature.plane === undefined ? undefined : context.plane(feature.plane);
    return shaped(closedIn(patches, floor, context.chordTolerance), feature, context);
  },
);
