import { z } from 'zod';
import { cleaned } from '../../cloud/cleaning.js';
import { meshPoints } from '../../cloud/meshing.js';
import { readPoints } from '../../cloud/point-files.js';
import { broughtNear, placeText } from '../../cloud/point-set.js';
import { InputError, quote } from '../../input-error.js';
import { pointAt } from '../../math/box.js';
import { movedBy, moveToFaces, moveToMesh } from '../../scan/alignment.js';
import { Layout } from '../../scan/layout.js';
import { MeshTarget, pointsOver } from '../../scan/mesh-target.js';
import { recognise } from '../../scan/recognise.js';
import { reportOf } from '../../scan/report.js';
import { correctedBy, type Segmentation, segmentMesh } from '../../scan/segment.js';
import { snapped } from '../../scan/snap.js';
import { withTrueFaces } from '../../scan/true-faces.js';
import { ANALYTIC_TYPES } from '../../solid/analytic-fit.js';
import { meshOf } from '../../solid/export.js';
import { BASE_PLANES } from '../../solid/frame.js';
import { laidOn } from '../../solid/placement.js';
import { solidFrom } from '../../solid/repair.js';
import type { Solid } from '../../solid/solid.js';
import {
  bodyName,
  expression,
  type FeatureContext,
  featureKind,
  inMillimetres,
  named,
  newBody,
  ofBody,
  prefixed,
  type Reading,
  size,
} from '../feature.js';
import { bytesOf, fromFile } from './import.js';

// From points to a mesh, from a mesh to true faces, and from there back to the model.

export const cloud = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('cloud'),
      ...fromFile,
      outliers: z
        .boolean()
        .optional()
        .meta({ title: 'Drop strays', description: 'Points that lie well off the surface' }),
      thin: expression
        .optional()
        .meta({ ...inMillimetres('No two points are left nearer than this'), title: 'Thin to' }),
    })
    .meta({
      title: 'Point cloud',
      description: 'The points of a scan',
      group: 'scan',
      offers: [{ title: 'Point cloud', values: {} }],
    }),
  (feature, context) => {
    const read = readPoints(feature.file, bytesOf(feature, context), feature.units);
    read.warnings.forEach(context.note);
    const { positions: near, offset } = broughtNear(read.positions);
    if (offset)
      context.note(`Its points lay far from the origin, and are moved by ${placeText(offset)}.`);
    const thin = feature.thin === undefined ? undefined : size(context, 'spacing', feature.thin);
    const { positions, duplicates, outliers, thinned } = cleaned(near, {
      thin,
      outliers: feature.outliers,
    });
    const dropped: Reading[] = [
      ['Repeats', duplicates],
      ['Strays', outliers],
      ['Thinned out', thinned],
    ];
    return {
      figure: { curves: [], patches: [], cloud: positions },
      readings: [['Points', positions.length / 3], ...dropped.filter(([, count]) => count > 0)],
    };
  },
);

export const mesh = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('mesh'),
      cloud: bodyName.meta({ control: 'cloud' }),
      base: expression.optional().meta({
        ...inMillimetres('An open sheet is filled down to a flat base this thick'),
        usual: 1,
      }),
    })
    .meta({
      title: 'Mesh the points',
      description: 'A body through the points of a cloud',
      group: 'scan',
      offers: [{ title: 'Mesh the points', values: {} }],
    }),
  ({ name, cloud: source, base = 1 }, context) => {
    const { cloud: points } = context.figure(source);
    if (!points) throw new InputError(`${quote(source)} is not a point cloud. Choose one that is.`);
    const meshed = meshPoints(points, { progress: context.progress });
    context.progress('Making it solid', 0);
    const { solid, repairs } = solidFrom(meshed.mesh, undefined, size(context, 'base', base));
    if (repairs.bases > 0) context.note('The scan is an open sheet, and has been given a base.');
    return {
      solid: newBody(solid, { name }, context),
      readings: [
        ['Points left out', meshed.unused],
        ['Holes filled', meshed.filled + repairs.holes],
      ],
    };
  },
);

const segmentations = new WeakMap<Solid, Segmentation>();

/** It is remembered for as long as the body is, so that correcting a face does not start again. */
function segmentationOf(solid: Solid, { progress }: FeatureContext): Segmentation {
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
      solid: prefixed(withTrueFaces(segmentation, context.chord), name),
      scanned: {
        segmentation,
        report: reportOf(segmentation, recognise(new Layout(segmentation))),
      },
    };
  },
);

const model = bodyName.meta({ control: 'model' });

export const align = featureKind(
  z
    .strictObject({
      ...ofBody,
      type: z.literal('align'),
      model: model.optional().meta({ control: 'model', title: 'To', usual: 'Its own faces' }),
    })
    .meta({
      description: 'Stands a scan on its own faces, or lays it over a model',
      group: 'scan',
      offers: [{ title: 'Align', values: {} }],
    }),
  (feature, context) => {
    const solid = context.body(feature.body);
    if (feature.model === undefined)
      return laidOn(solid, moveToFaces(new Layout(snapped(segmentationOf(solid, context)))));
    return laidOn(
      solid,
      moveToMesh(spreadOver(solid), new MeshTarget(meshOf(context.body(feature.model)))),
    );
  },
);

/** A scan's vertices. A coarse body has too few, and gets points all over it instead. */
function spreadOver(solid: Solid): Float64Array {
  const own = meshOf(solid);
  return own.positions.length > 3 * 5000 ? own.positions : pointsOver(own, 20_000);
}

export const compare = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('compare'),
      scan: bodyName.meta({
        control: 'scan',
        description: 'A cloud, or a body, which is then not cut',
      }),
      model,
      align: z.boolean().optional().meta({
        title: 'Align first',
        description: 'Lays the scan over the model, however it lies',
      }),
    })
    .meta({
      title: 'Compare',
      description:
        'Colours a scan by its distance from a model: orange where there is more, and blue where there is less',
      group: 'scan',
      offers: [{ title: 'Compare', values: { align: true } }],
    }),
  (feature, context) => {
    const source = context.scan(feature.scan);
    const given = 'faceOf' in source ? spreadOver(source) : source;
    const target = new MeshTarget(meshOf(context.body(feature.model)));
    const move = feature.align ? moveToMesh(given, target) : BASE_PLANES.XY;
    const [data, deviations] = [new Float64Array(given.length), new Float32Array(given.length / 3)];
    let [least, most, squares] = [0, 0, 0];
    deviations.forEach((_, index) => {
      if (index % 20_000 === 0) context.progress('Comparing', index / deviations.length);
      data.set(movedBy(move, pointAt(given, index)), 3 * index);
      const away = (deviations[index] = target.offsetOf(pointAt(data, index)).distance);
      [least, most, squares] = [Math.min(least, away), Math.max(most, away), squares + away * away];
    });
    return {
      figure: { curves: [], patches: [], data, deviations },
      readings: [
        ['Furthest out', most, 'mm'],
        ['Furthest in', -least, 'mm'],
        ['RMS', Math.sqrt(squares / deviations.length), 'mm'],
      ],
    };
  },
);
