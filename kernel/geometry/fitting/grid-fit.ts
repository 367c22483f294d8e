import { InputError } from '../../errors/input-error.js';
import { controlPointsOf, controlsFrom } from '../nurbs/controls.js';
import { surfaceThrough } from '../nurbs/interpolate.js';
import { basisOver } from '../nurbs/knots.js';
import {
  normalOf,
  type NurbsSurface,
  surfaceIn,
  surfaceJet,
  transposed,
} from '../nurbs/surface.js';
import { isCollinear, type PointSet, pointsIn } from '../point-set.js';
import { range } from '../scalar.js';
import { minBy } from '../search.js';
import { distance, dot, type Point, pointAt } from '../vector.js';
import { extentOf, type Vec } from '../vector2.js';
import { checkCount } from './curve-fit.js';
import { type Parametrisation, fitNormals, type Misses } from './normals.js';
import { surfaceStencil } from './stencil.js';

export interface SurfaceFit extends Misses {
  readonly surface: NurbsSurface;
}

/**
 * The bicubic through points that come row by row, square to their normals. `columns` is the length
 * of a row. With `stops`, the surface has those parameters, and its borders keep to the data's.
 */
export function fitGrid(
  data: PointSet,
  columns = columnsOf(data),
  stops?: readonly (readonly number[])[],
): SurfaceFit {
  const points = pointsIn(data.positions);
  checkGrid(data, columns);
  const [us, vs] = stops ?? [0, 1].map((axis) => meanStops(points, columns, axis));
  const start = surfaceThrough(points, [us, vs]);
  const spacingAt = (own: readonly number[], at: number): number => {
    const [before, after] = [Math.max(0, at - 1), Math.min(own.length - 1, at + 1)];
    return stops && after - before < 2 ? 0 : (own[after] - own[before]) / (after - before);
  };
  const parametrisation: Parametrisation = {
    dimensions: 2,
    feet: us.flatMap((u) => vs.map((v): Vec => [u, v])),
    spacingOf: (point) => [
      spacingAt(us, Math.floor(point / columns)),
      spacingAt(vs, point % columns),
    ],
    stencilAt: (_, at, into) => surfaceStencil(start.bases, at, into),
  };
  const { positions, feet, maxDistance, maxAngle } = fitNormals(
    parametrisation,
    data,
    Float64Array.from(controlPointsOf(start).flat()),
  );
  // It reaches just as far as the feet have slid.
  const [low, high] = extentOf(feet);
  const surface = surfaceIn(
    { ...start, controls: controlsFrom(pointsIn(positions)) },
    start.bases.map((basis, axis) => basisOver(basis, [low[axis], high[axis]])),
  );
  const agreement = feet.reduce(
    (sum, at, point) =>
      sum +
      (data.normals ? dot(pointAt(data.normals, point), normalOf(surfaceJet(surface, at))) : 0),
    0,
  );
  return { surface: agreement < 0 ? transposed(surface) : surface, maxDistance, maxAngle };
}

/** The length of a row is the one that brings each point nearest to its neighbours, across as well as along. */
function columnsOf({ positions }: PointSet): number {
  const points = pointsIn(positions);
  const lengths = range(points.length).filter(
    (length) => length > 1 && points.length % length === 0,
  );
  const best = minBy(lengths, (columns) => {
    const steps = points.flatMap((point, at) => [
      ...(at % columns > 0 ? [distance(point, points[at - 1])] : []),
      ...(at >= columns ? [distance(point, points[at - columns])] : []),
    ]);
    return steps.reduce((sum, step) => sum + step * step, 0) / steps.length;
  });
  return best ?? points.length;
}

function checkGrid({ positions }: PointSet, columns: number): void {
  const count = positions.length / 3;
  checkCount(count);
  if (count < 4)
    throw new InputError(`there are too few points: ${count}. Give at least two rows of two.`);
  if (columns < 2 || count % columns !== 0 || count === columns)
    throw new InputError(
      `${count} points do not make ${columns < count ? `rows of ${columns}` : 'a grid'}. Give two or more rows of one length, in order.`,
    );
  if (isCollinear(positions))
    throw new InputError('the points are all on one line. Give some to the side of it.');
}

/** The mean distance to each row, or to each column. */
function meanStops(points: readonly Point[], columns: number, axis: number): number[] {
  const rows = points.length / columns;
  const [count, lines, step, stride] =
    axis === 0 ? [rows, columns, columns, 1] : [columns, rows, 1, columns];
  const stops = [0];
  for (let at = 1; at < count; at++) {
    const gaps = range(lines).map((line) =>
      distance(points[line * stride + at * step], points[line * stride + (at - 1) * step]),
    );
    const mean = gaps.reduce((sum, one) => sum + one) / lines;
    if (mean < 1e-6)
      throw new InputError(
        `${axis === 0 ? 'row' : 'column'} ${at + 1} repeats the one before it. Remove it.`,
      );
    stops.push(stops[at - 1] + mean);
  }
  return stops;
}
