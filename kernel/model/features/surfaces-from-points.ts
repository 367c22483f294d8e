import { z } from 'zod';
import { readCage } from '../../formats/points/cage.js';
import { fitGrid } from '../../geometry/fitting/grid-fit.js';
import { FINEST_GRID, fitHeights, USUAL_GRID } from '../../geometry/fitting/heights.js';
import { limitMesh } from '../../geometry/fitting/loop.js';
import { shortfallOf } from '../../geometry/fitting/normals.js';
import { STRIP_METHODS } from '../../geometry/fitting/strips.js';
import { fitSubdivision } from '../../geometry/fitting/subdivision-fit.js';
import { pointsIn } from '../../geometry/point-set.js';
import { shortNumber } from '../../geometry/scalar.js';
import { Builder } from '../../solid/shapes/builder.js';
import { featureKind, named, newBody, placed } from './feature.js';
import { pointsFrom, readingsOf, surfaceFigure, usesNormals } from './figure.js';
import { bytesOf, fromFile } from './import.js';

export const heights = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('heights'),
      ...fromFile,
      grid: z
        .int()
        .min(2)
        .max(FINEST_GRID)
        .optional()
        .meta({ usual: USUAL_GRID, description: 'Control points along each side' }),
      method: z
        .enum(STRIP_METHODS)
        .optional()
        .meta({ usual: 'ferguson', labels: { bspline: 'B-spline' } }),
      plain: z.boolean().optional().meta({
        title: 'Strips alone',
        description: 'Without the correction that meets the points',
      }),
    })
    .meta({
      title: 'Surface from heights',
      description: 'Over scattered points, such as a probe takes',
      group: 'fitted',
      offers: [{ title: 'Surface from heights', values: {} }],
    }),
  (feature, context) => {
    const points = pointsFrom(feature, context);
    const { surface, maxDistance } = fitHeights(points, feature);
    return {
      ...surfaceFigure(feature.name, surface, context, { data: points.positions }),
      readings: readingsOf({ maxDistance, maxAngle: 0 }, false),
    };
  },
);

export const surfaceFit = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('surfaceFit'),
      ...fromFile,
      columns: z.int().min(2).optional().meta({
        title: 'In a row',
        usual: 'As found',
        description: 'How many points each row has',
      }),
      normals: usesNormals,
    })
    .meta({
      title: 'Surface from rows',
      description: 'Through points that come row by row, square to their normals',
      group: 'fitted',
      offers: [{ title: 'Surface from rows', values: {} }],
    }),
  (feature, context) => {
    const { positions, normals } = pointsFrom(feature, context);
    const used = feature.normals ? normals : undefined;
    const fit = fitGrid({ positions, normals: used }, feature.columns);
    return {
      ...surfaceFigure(feature.name, fit.surface, context, { data: positions }),
      readings: readingsOf(fit, used !== undefined),
      fault: shortfallOf(fit),
    };
  },
);

export const subdivision = featureKind(
  z
    .strictObject({ ...placed, type: z.literal('subdivision'), ...fromFile, normals: usesNormals })
    .meta({
      title: 'Smooth body',
      description:
        'A subdivision surface through the vertices of a closed mesh, square to their normals',
      group: 'fitted',
      offers: [{ title: 'Smooth body', values: {} }],
    }),
  async (feature, context) => {
    const { mesh, normals } = await readCage(
      feature.file,
      bytesOf(feature, context),
      feature.units,
    );
    const used = feature.normals ? normals : undefined;
    const fit = fitSubdivision(mesh, used);
    const { mesh: skin, deviation } = limitMesh(fit.controls, context.chordTolerance);
    if (deviation > context.chordTolerance)
      context.note(
        `Its triangles stray by up to ${shortNumber(deviation)} mm: finer ones would be too many.`,
      );
    const builder = new Builder();
    builder.startFace({ name: 'skin', surface: { type: 'freeform' } });
    for (const point of pointsIn(skin.positions)) builder.vertex(...point);
    for (const corners of pointsIn(skin.triangles)) builder.triangle(...corners);
    return {
      kind: 'body',
      solid: newBody(builder.finish(), feature, context),
      readings: readingsOf(fit, used !== undefined),
      fault: shortfallOf(fit),
    };
  },
);
