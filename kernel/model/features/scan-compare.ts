import { z } from 'zod';
import { bodyName } from '../../expressions/fields.js';
import { BASE_PLANES } from '../../geometry/frame.js';
import { pointAt } from '../../geometry/vector.js';
import { movedBy, moveToFaces, moveToMesh } from '../../scan/alignment.js';
import { Layout } from '../../scan/layout.js';
import { MeshTarget, pointsOver } from '../../scan/mesh-target.js';
import { snapped } from '../../scan/snap.js';
import { laidOn } from '../../solid/shapes/placement.js';
import { meshOf, type Solid } from '../../solid/solid.js';
import { featureKind, named, ofBody } from './feature.js';
import { segmentationOf } from './scan-faces.js';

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
    let [minimum, maximum, squares] = [0, 0, 0];
    deviations.forEach((_, index) => {
      if (index % 20_000 === 0) context.progress('Comparing', index / deviations.length);
      data.set(movedBy(move, pointAt(given, index)), 3 * index);
      const away = (deviations[index] = target.offsetOf(pointAt(data, index)).distance);
      [minimum, maximum, squares] = [
        Math.min(minimum, away),
        Math.max(maximum, away),
        squares + away * away,
      ];
    });
    return {
      kind: 'figure',
      figure: { curves: [], patches: [], data, deviations },
      readings: [
        ['Furthest out', maximum, 'mm'],
        ['Furthest in', -minimum, 'mm'],
        ['RMS', Math.sqrt(squares / deviations.length), 'mm'],
      ],
    };
  },
);
