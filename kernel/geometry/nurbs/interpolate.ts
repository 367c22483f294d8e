import { along, lerp, distance, type Point } from '../vector.js';
import { controlsFrom } from './controls.js';
import type { NurbsCurve } from './curve.js';
import { BasisFunctions, clampedBasis, type KnotVector } from './knots.js';
import { type NurbsSurface, transposedNet } from './surface.js';

/** The control values of the spline that takes given values at some parameters, one for each. */
export function solvedFor(
  basis: KnotVector,
  stops: readonly number[],
  values: Float64Array,
): Float64Array {
  const { degree } = basis;
  const width = values.length / stops.length;
  const result = values.slice();
  const functions = new BasisFunctions();
  const rows = stops.map((stop) => {
    const { first, values: shares } = functions.at(basis, stop);
    return { first, shares: shares.slice(0, degree + 1) };
  });
  function takeFrom(row: number, other: number, factor: number): void {
    for (let at = 0; at < width; at++)
      result[width * row + at] -= factor * result[width * other + at];
  }
  // The matrix is banded and totally positive, so elimination needs no pivoting.
  rows.forEach(({ first, shares }, row) => {
    for (let column = first; column < row; column++) {
      const above = rows[column];
      const factor = shares[column - first] / above.shares[column - above.first];
      for (let at = column; at <= above.first + degree; at++)
        shares[at - first] -= factor * above.shares[at - above.first];
      takeFrom(row, column, factor);
    }
  });
  for (let row = rows.length - 1; row >= 0; row--) {
    const { first, shares } = rows[row];
    for (let column = row + 1; column <= first + degree; column++)
      takeFrom(row, column, shares[column - first]);
    for (let at = 0; at < width; at++) result[width * row + at] /= shares[row - first];
  }
  return result;
}

/** The basis with one control point for each stop: cubic, with no knot next to either end. */
export function basisThrough(stops: readonly number[]): KnotVector {
  const degree = Math.min(3, stops.length - 1);
  return clampedBasis(degree, [stops[0], ...stops.slice(2, -2), stops[stops.length - 1]]);
}

/** The distance to each point, along the chords. */
export function chordLengths(points: readonly Point[]): number[] {
  const stops = [0];
  for (let at = 1; at < points.length; at++)
    stops.push(stops[at - 1] + distance(points[at - 1], points[at]));
  return stops;
}

export function curveThrough(points: readonly Point[], stops = chordLengths(points)): NurbsCurve {
  const basis = basisThrough(stops);
  return { ...basis, controls: solvedFor(basis, stops, controlsFrom(points)) };
}

/** `points` has a row for each stop of `u`. */
export function surfaceThrough(
  points: readonly Point[],
  [us, vs]: readonly (readonly number[])[],
  [u, v]: readonly KnotVector[] = [basisThrough(us), basisThrough(vs)],
): NurbsSurface {
  const rows = transposedNet(solvedFor(u, us, controlsFrom(points)), us.length);
  return { bases: [u, v], controls: transposedNet(solvedFor(v, vs, rows), vs.length) };
}

/** Cubic pieces that pass each point with a velocity, at its stop. */
export function hermiteCurve(
  points: readonly Point[],
  velocities: readonly Point[],
  stops: readonly number[],
): NurbsCurve {
  const pieces = points.slice(1).flatMap((to, at) => {
    const third = (stops[at + 1] - stops[at]) / 3;
    return [along(points[at], velocities[at], third), along(to, velocities[at + 1], -third), to];
  });
  const inner = stops.slice(1, -1).flatMap((stop) => [stop, stop, stop]);
  return {
    ...clampedBasis(3, [stops[0], ...inner, stops[stops.length - 1]]),
    controls: controlsFrom([points[0], ...pieces]),
  };
}

/** The place at a share of the way along one such piece, whose velocities are for its whole length. */
export function hermitePoint(
  from: Point,
  leaving: Point,
  to: Point,
  arriving: Point,
  share: number,
): Point {
  const rest = 1 - share;
  const eased = lerp(from, to, share * share * (3 - 2 * share));
  return along(along(eased, leaving, share * rest * rest), arriving, -share * share * rest);
}
