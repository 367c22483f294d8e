import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import {
  coordinate,
  expression,
  inMillimetres,
  pointOf,
  triple,
} from '../../expressions/fields.js';
import { fitCurve } from '../../geometry/fitting/curve-fit.js';
import { shortfallOf } from '../../geometry/fitting/normals.js';
import { offsetCurve } from '../../geometry/fitting/offset.js';
import { intersectSurfaces } from '../../geometry/intersection/intersect.js';
import { clamped } from '../../geometry/nurbs/curve.js';
import { domainOf } from '../../geometry/nurbs/knots.js';
import { pointSetOf } from '../../geometry/point-set.js';
import { notCrossing } from '../../solid/surfacing/patch.js';
import { featureKind, named, references } from './feature.js';
import {
  curveFigure,
  curveNamed,
  figureNames,
  patchesOf,
  pointsFrom,
  readingsOf,
  splineTolerance,
  usesNormals,
} from './figure.js';
import { fromFile } from './import.js';

const closed = z.boolean().optional();

export const curve = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('curve'),
      points: z
        .array(triple)
        .min(2)
        .max(1000)
        .meta({ unit: 'mm', axes: ['X', 'Y', 'Z'] }),
      closed,
    })
    .meta({
      description: 'A smooth curve through points in space, which can be dragged',
      group: 'curve',
      offers: [
        {
          title: 'Curve',
          values: {
            points: [
              [-30, 0, 0],
              [-10, 0, 10],
              [10, 0, 10],
              [30, 0, 0],
            ],
          },
        },
      ],
    }),
  (feature, context) => {
    const points = feature.points.map((point) => pointOf(context, point));
    return curveFigure([clamped(fitCurve(pointSetOf(points), feature.closed ?? false).curve)], {
      handles: { points, columns: 1 },
    });
  },
);

export const curveFit = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('curveFit'),
      ...fromFile,
      closed,
      normals: usesNormals,
    })
    .meta({
      title: 'Curve from points',
      description: 'Through the points of a file in order, square to their normals',
      group: 'curve',
      offers: [{ title: 'Curve from points', values: {} }],
    }),
  (feature, context) => {
    const { positions, normals } = pointsFrom(feature, context);
    const fit = fitCurve(
      { positions, normals: feature.normals ? normals : undefined },
      feature.closed ?? false,
    );
    return {
      ...curveFigure([clamped(fit.curve)], { data: positions }),
      readings: readingsOf(fit, fit.data.normals !== undefined),
      fault: shortfallOf(fit),
    };
  },
);

export const curveOffset = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('curveOffset'),
      curve: figureNames.curve,
      distance: expression.meta(inMillimetres('To its left; below zero, to its right')),
      plane: references.plane.meta({ control: 'plane', title: 'Seen on' }),
    })
    .meta({
      title: 'Offset curve',
      description: 'A curve that keeps its distance from another',
      group: 'curve',
      offers: [{ title: 'Offset curve', values: { distance: 3, plane: 'XY' } }],
    }),
  (feature, context) =>
    curveFigure([
      offsetCurve(
        curveNamed(context, feature.curve),
        coordinate(context, feature.distance),
        context.plane(feature.plane).normal,
        splineTolerance(context),
      ),
    ]),
);

export const intersection = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('intersection'),
      surfaces: figureNames.surfaces(2, 2),
      branch: z
        .int()
        .min(1)
        .optional()
        .meta({ usual: 'All', description: 'Just this one, counted from the longest' }),
    })
    .meta({
      title: 'Intersection curve',
      description: 'The curves in which two surfaces cross, trimmed parts too',
      group: 'curve',
      offers: [{ title: 'Intersection curve', values: {} }],
    }),
  ({ surfaces, branch }, context) => {
    const [firsts, seconds] = surfaces.map((name) => patchesOf(context, name));
    const curves = firsts
      .flatMap((first) =>
        seconds.flatMap((second) => intersectSurfaces(first.surface, second.surface)),
      )
      .map((one) => one.curve)
      .sort((a, b) => domainOf(b)[1] - domainOf(a)[1]);
    if (curves.length === 0) throw notCrossing();
    if (branch !== undefined && branch > curves.length)
      throw new InputError(`there is no branch ${branch}. Give one from 1 to ${curves.length}.`);
    return {
      ...curveFigure(branch === undefined ? curves : [curves[branch - 1]]),
      readings: [['Branches', curves.length]],
    };
  },
);
