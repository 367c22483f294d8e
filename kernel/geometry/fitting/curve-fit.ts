import { InputError } from '../../errors/input-error.js';
import { controlPointsOf, controlsFrom } from '../nurbs/controls.js';
import { curveIn, curveJet, type NurbsCurve } from '../nurbs/curve.js';
import { basisThrough, chordLengths, curveThrough } from '../nurbs/interpolate.js';
import { basisOver, countOf } from '../nurbs/knots.js';
import { isCollinear, placeText, type PointSet, pointsIn, subsetOf } from '../point-set.js';
import { DEGREE, range } from '../scalar.js';
import { SparseLeastSquares } from '../solvers/least-squares.js';
import { distance, dot, type Point, pointAt, unit } from '../vector.js';
import { CurveParametrisation, periodicBasis } from './curve-parametrisation.js';
import { type Parametrisation, fitNormals, type Misses } from './normals.js';
import { Stencil } from './stencil.js';

const MAX_FITTED_POINTS = 250_000;

export interface CurveFit extends Misses {
  readonly curve: NurbsCurve;
  /** The points that it was fitted to, and their parameters. */
  readonly data: PointSet;
  readonly feet: readonly number[];
}

/**
 * The cubic through some points in order, square to their normals. A closed one is periodic: its
 * last three control points repeat its first.
 */
export function fitCurve(given: PointSet, isClosed: boolean): CurveFit {
  const data = checked(given, isClosed);
  let best = fitWith(data, isClosed, 1);
  // A short list can afford other starts, if the first has settled short of its normals.
  for (const power of data.positions.length < 3 * 300 ? [0.75, 0.5, 0.25] : []) {
    if (best.maxAngle < 0.003) break;
    const other = fitWith(data, isClosed, power);
    if (other.maxAngle < best.maxAngle / 1.5) best = other;
  }
  return best;
}

/** The points' parameters start as far apart as a power of their distances. */
function fitWith(data: PointSet, isClosed: boolean, power: number): CurveFit {
  const points = pointsIn(data.positions);
  const count = points.length;
  const lengths = chordLengths(isClosed ? [...points, points[0]] : points);
  const mean = lengths[lengths.length - 1] / (lengths.length - 1);
  const stops = [0];
  lengths
    .slice(1)
    .forEach((to, at) => stops.push(stops[at] + mean * ((to - lengths[at]) / mean) ** power));
  const first = new CurveParametrisation(
    isClosed ? periodicBasis(stops) : basisThrough(stops),
    stops,
    isClosed,
  );
  const start = isClosed ? startOfLoop(first, data) : controlPointsOf(curveThrough(points, stops));
  const { parametrisation, positions, feet, maxDistance, maxAngle } = fitNormals(
    first,
    data,
    Float64Array.from(start.flat()),
  );
  const { basis } = parametrisation;
  const controls = controlsFrom(
    range(countOf(basis)).map((index) => pointAt(positions, index % count)),
  );
  const whole = { ...basis, controls };
  // The end feet have slid too, so an open curve is cut back or carried on to end at them.
  const curve = isClosed
    ? whole
    : curveIn(whole, basisOver(basis, [feet[0][0], feet[count - 1][0]]));
  return {
    curve,
    data,
    feet: feet.map(([at]) => parametrisation.unwound(at)),
    maxDistance,
    maxAngle,
  };
}

/** Fits a curve through the points alone, and measures the angles by which it misses their normals. */
export function fitPositions(given: PointSet, isClosed: boolean): CurveFit {
  const data = checked(given, isClosed);
  const fit = fitCurve({ positions: data.positions }, isClosed);
  const sines = fit.feet.map((foot, point) =>
    data.normals
      ? Math.abs(dot(unit(pointAt(data.normals, point)), unit(curveJet(fit.curve, foot).velocity)))
      : 0,
  );
  return {
    ...fit,
    data,
    maxAngle:
      Math.asin(sines.reduce((maximum, sine) => Math.max(maximum, Math.min(1, sine)))) / DEGREE,
  };
}

/** The control points of the closed curve that passes each point at its knot. */
function startOfLoop(parametrisation: Parametrisation, { positions }: PointSet): Point[] {
  const [equations, stencil] = [new SparseLeastSquares(positions.length), new Stencil()];
  parametrisation.feet.forEach((at, point) => {
    const { count, controls, weights } = parametrisation.stencilAt(point, at, stencil);
    for (let axis = 0; axis < 3; axis++) {
      for (let entry = 0; entry < count; entry++)
        equations.term(3 * controls[entry] + axis, weights[6 * entry]);
      equations.equals(positions[3 * point + axis]);
    }
  });
  return pointsIn(equations.solve(0));
}

/** A closed list may end on its first point again, as most programs write one. */
function checked(data: PointSet, isClosed: boolean): PointSet {
  const points = pointsIn(data.positions);
  if (isClosed && points.length > 1 && distance(points[0], points[points.length - 1]) < 1e-6)
    points.pop();
  const minimum = isClosed ? 3 : 2;
  if (points.length < minimum)
    throw new InputError(
      `there are too few points: ${points.length}. Give ${isClosed ? 'a closed' : 'a'} curve at least ${minimum}.`,
    );
  checkCount(points.length);
  const repeat = points.findIndex((point, at) => at > 0 && distance(point, points[at - 1]) < 1e-6);
  if (repeat > 0)
    throw new InputError(
      `point ${repeat + 1} repeats the one before it, at ${placeText(points[repeat])}. Remove it.`,
    );
  if (isClosed && isCollinear(data.positions))
    throw new InputError(
      'the points are all on one line, and close in nothing. Fit an open curve, or add one to the side.',
    );
  return subsetOf(data, range(points.length));
}

export function checkCount(points: number): void {
  if (points > MAX_FITTED_POINTS)
    throw new InputError(
      `there are over ${MAX_FITTED_POINTS.toLocaleString('en')} points, and each would need a control point. Thin them.`,
    );
}
