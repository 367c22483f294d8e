import { z } from 'zod';
import { Layout } from '../../scan/layout.js';
import { recognise } from '../../scan/recognise.js';
import { reportOf } from '../../scan/report.js';
import { correctedBy, type Segmentation, segmentMesh } from '../../scan/segment.js';
import { snapped } from '../../scan/snap.js';
import { withTrueFaces } from '../../scan/true-faces.js';
import { ANALYTIC_TYPES } from '../../solid/faces/analytic-fit.js';
import { meshOf, type Solid } from '../../solid/solid.js';
import { type FeatureContext, featureKind, ofBody, prefixed } from './feature.js';

const segmentations = new WeakMap<Solid, Segmentation>();

/** It is remembered for as long as the body is, so that correcting a face does not start again. */
export function segmentationOf(solid: Solid, { progress }: FeatureContext): Segmentation {
  if (!segmentations.has(solid)) segmentations.set(solid, segmentMesh(meshOf(solid), progress));
  return segmentations.get(solid) as Segmentation;
}

const place = z.tuple([z.number(), z.number(), z.number()]);

export const faces = featureKind(
  z
    .strictObject({
      ...ofBody,
      type: z.literal('faces'),
      snap: z.boolean().optional().meta({
        title: 'Snap true',
        description: 'Makes what is nearly parallel, square, coaxial or equal exactly so',
      }),
      corrections: z
        .array(
          z.strictObject({
            at: z.array(place).min(1).max(1000),
            type: z.enum([...ANALYTIC_TYPES, 'freeform']).optional(),
          }),
        )
        .max(1000)
        .optional()
        .meta({ control: 'none' }),
    })
    .meta({
      title: 'Find faces',
      description: 'Gives a mesh true planes, cylinders, cones, spheres and tori',
      group: 'scan',
      offers: [{ title: 'Find faces', values: { snap: true } }],
    }),
  ({ name, body, snap, corrections = [] }, context) => {
    const corrected = corrections.reduce(correctedBy, segmentationOf(context.body(body), context));
    const segmentation = snap ? snapped(corrected) : corrected;
    context.progress('Making faces true', 0);
    return {
      kind: 'scan',
      solid: prefixed(withTrueFaces(segmentation, context.chordTolerance), name),
      scanned: {
        segmentation,
        report: reportOf(segmentation, recognise(new Layout(segmentation))),
      },
    };
  },
);
