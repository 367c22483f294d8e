import { range } from '../scalar.js';
import { distanceToSegment } from '../segment.js';
import { along, distance, dot, type Point, times } from '../vector.js';
import { COINCIDENT, controlPointsOf, controlsFrom, weightsOf } from './controls.js';
import {
  basisOver,
  bezierBasis,
  BasisFunctions,
  breaksOf,
  clampedBasis,
  domainOf,
  type KnotVector,
  rebased,
  reversedBasis,
} from './knots.js';

export interface NurbsCurve extends KnotVector {
  readonly controls: Float64Array;
}

/** A place on a curve, with its first and second derivatives. */
export interface CurveJet {
  readonly point: Point;
  readonly velocity: Point;
  readonly acceleration: Point;
}

const functions = new BasisFunctions();

export function curveJet(curve: NurbsCurve, parameter: number): CurveJet {
  const { first, values, slopes, bends } = functions.at(curve, parameter);
  const [[place, weight], [slope, weightSlope], [bend, weightBend]] = [values, slopes, bends].map(
    (shares) => weighed(curve, first, shares),
  );
  // Leibniz's rule for weight × point, solved for each derivative of the point in turn.
  const point = times(place, 1 / weight);
  const velocity = times(along(slope, point, -weightSlope), 1 / weight);
  const rest = along(along(bend, velocity, -2 * weightSlope), point, -weightBend);
  return { point, velocity, acceleration: times(rest, 1 / weight) };
}

export function curvePoint(curve: NurbsCurve, parameter: number): Point {
  const { first, values } = functions.at(curve, parameter);
  const [place, weight] = weighed(curve, first, values);
  return times(place, 1 / weight);
}

function weighed(
  { degree, controls }: NurbsCurve,
  first: number,
  shares: Float64Array,
): [Point, number] {
  let [x, y, z, weight] = [0, 0, 0, 0];
  for (let index = 0, at = 4 * first; index <= degree; index++, at += 4) {
    x += shares[index] * controls[at];
    y += shares[index] * controls[at + 1];
    z += shares[index] * controls[at + 2];
    weight += shares[index] * controls[at + 3];
  }
  return [[x, y, z], weight];
}

/** It points to the centre of curvature, and is as long as the curvature is large. */
export function curvatureVector({ velocity, acceleration }: CurveJet): Point {
  const speedSquared = dot(velocity, velocity) || 1;
  const across = along(acceleration, velocity, -dot(acceleration, velocity) / speedSquared);
  return times(across, 1 / speedSquared);
}

export function curveEnds(curve: NurbsCurve): [Point, Point] {
  const [low, high] = domainOf(curve);
  return [curvePoint(curve, low), curvePoint(curve, high)];
}

export function isLoop(curve: NurbsCurve): boolean {
  return distance(...curveEnds(curve)) < COINCIDENT;
}

/** The same curve in a basis from `basisOver` or `bezierBasis`. */
export function curveIn(curve: NurbsCurve, basis: KnotVector): NurbsCurve {
  return { ...basis, controls: rebased(curve, curve.controls, basis) };
}

export function withKnots(curve: NurbsCurve, knots: readonly number[]): NurbsCurve {
  return curveIn(curve, basisOver(curve, domainOf(curve), knots));
}

export function reversedCurve(curve: NurbsCurve): NurbsCurve {
  const controls = controlsFrom(controlPointsOf(curve).reverse(), weightsOf(curve).reverse());
  return { ...reversedBasis(curve), controls };
}

/** The parameters of chords that keep within a tolerance of a curve. */
export function chordStops(curve: NurbsCurve, chordTolerance: number): number[] {
  const breaks = breaksOf(curve);
  const stops = [breaks[0]];
  function reach(from: number, to: number, depth: number): void {
    const [start, end] = [curvePoint(curve, from), curvePoint(curve, to)];
    const strays = (share: number): boolean =>
      distanceToSegment(curvePoint(curve, from + share * (to - from)), start, end) >
      0.95 * chordTolerance;
    if (depth === 16 || ![0.25, 0.5, 0.75].some(strays)) return void stops.push(to);
    reach(from, (from + to) / 2, depth + 1);
    reach((from + to) / 2, to, depth + 1);
  }
  breaks.slice(1).forEach((to, at) => reach(breaks[at], to, 0));
  return stops;
}

export function chordsOf(curve: NurbsCurve, chordTolerance: number): Point[] {
  return chordStops(curve, chordTolerance).map((stop) => curvePoint(curve, stop));
}

/** Curves of degree three or less, end to end, as one cubic. */
export function endToEnd(curves: readonly NurbsCurve[]): NurbsCurve {
  const pieces = curves.flatMap((curve) => {
    const { controls, degree } = curveIn(curve, bezierBasis(curve));
    return breaksOf(curve)
      .slice(1)
      .map((_, at) =>
        raisedToCubic(
          withUnitEnds([...controls.subarray(4 * degree * at, 4 * degree * (at + 1) + 4)]),
        ),
      );
  });
  const breaks = [0];
  for (const piece of pieces) {
    const [a, b, c, d] = controlPointsOf({ controls: Float64Array.from(piece) });
    breaks.push(breaks[breaks.length - 1] + distance(a, b) + distance(b, c) + distance(c, d));
  }
  return {
    ...bezierBasis(clampedBasis(3, breaks)),
    controls: Float64Array.from(pieces.flatMap((piece, at) => piece.slice(at === 0 ? 0 : 4))),
  };
}

/** Weights may be scaled by any geometric series without changing a Bézier's shape. */
function withUnitEnds(bezier: number[]): number[] {
  const [first, last, degree] = [bezier[3], bezier[bezier.length - 1], bezier.length / 4 - 1];
  return bezier.map(
    (value, at) => value / (first * (last / first) ** (Math.floor(at / 4) / degree)),
  );
}

function raisedToCubic(bezier: number[]): number[] {
  const degree = bezier.length / 4;
  if (degree >= 4) return bezier;
  return raisedToCubic(
    range(4 * (degree + 1)).map((at) => {
      const share = Math.floor(at / 4) / degree;
      return share * (bezier[at - 4] ?? 0) + (1 - share) * (bezier[at] ?? 0);
    }),
  );
}

/** The same curve, starting and ending on its control points. */
export function clamped(curve: NurbsCurve): NurbsCurve {
  return withKnots(curve, []);
}
