import { clamp, length3 } from '../scalar.js';
import { firstAtLeast } from '../search.js';
import { GAUSS } from '../solvers/gauss.js';
import { distance, type Point, times, unit } from '../vector.js';
import { curvatureVector, curveJet, type CurveJet, type NurbsCurve } from './curve.js';
import { breaksOf, divided, domainOf, jointsOf } from './knots.js';

/** A curve with an arc-length parameter, which runs from 0 to 1. */
export interface ArcLengthCurve {
  readonly length: number;
  /** Its ends, and where its curvature or its direction jumps. */
  readonly joints: readonly number[];
  at(share: number): Point;
  /** The derivative of `at`. */
  velocityAt(share: number): Point;
}

export function byArcLength(curve: NurbsCurve): ArcLengthCurve {
  const breaks = breaksOf(curve);
  const stops = divided(breaks, Math.max(4, Math.ceil(128 / breaks.length)));
  const speedAt = (parameter: number): number => length3(...curveJet(curve, parameter).velocity);
  const lengthOver = (from: number, to: number): number =>
    GAUSS.reduce(
      (sum, [node, weight]) => sum + weight * speedAt(from + node * (to - from)) * (to - from),
      0,
    );
  const lengths = [0];
  stops.slice(1).forEach((to, at) => lengths.push(lengths[at] + lengthOver(stops[at], to)));
  const length = lengths[lengths.length - 1];

  // A surface asks for the same few places over and over.
  const jets = new Map<number, CurveJet>();
  function jetAt(share: number): CurveJet {
    const known = jets.get(share);
    if (known) return known;
    const step = clamp(firstAtLeast(lengths, share * length), 1, stops.length - 1);
    const [from, to, wanted] = [stops[step - 1], stops[step], share * length - lengths[step - 1]];
    let parameter = from + ((to - from) * wanted) / (lengths[step] - lengths[step - 1] || 1);
    for (let pass = 0; pass < 2; pass++)
      parameter = clamp(
        parameter + (wanted - lengthOver(from, parameter)) / (speedAt(parameter) || 1),
        from,
        to,
      );
    const jet = curveJet(curve, parameter);
    jets.set(share, jet);
    return jet;
  }

  const inner = jointsOf(curve).filter((joint) => !isSmoothAt(curve, joint, length));
  return {
    length,
    joints: [0, ...inner.map((joint) => lengths[firstAtLeast(stops, joint)] / length), 1],
    at: (share) => jetAt(share).point,
    velocityAt: (share) => times(unit(jetAt(share).velocity), length),
  };
}

function isSmoothAt(curve: NurbsCurve, joint: number, length: number): boolean {
  const [low, high] = domainOf(curve);
  const [before, after] = [-1, 1].map((side) =>
    curveJet(curve, joint + side * 1e-10 * (high - low)),
  );
  return (
    distance(unit(before.velocity), unit(after.velocity)) < 1e-6 &&
    distance(curvatureVector(before), curvatureVector(after)) * length < 0.05
  );
}

/** The joints of several curves, in order, without those that all but repeat another. */
export function sharedJoints(curves: readonly ArcLengthCurve[]): number[] {
  const inner = curves
    .flatMap(({ joints }) => joints)
    .sort((a, b) => a - b)
    .filter((joint, at, all) => joint - (all[at - 1] ?? 0) > 1e-7 && joint < 1 - 1e-7);
  return [0, ...inner, 1];
}
