import { InputError } from '../../errors/input-error.js';
import { shortNumber } from '../scalar.js';
import { distance, type Point } from '../vector.js';
import type { Vec } from '../vector2.js';
import { surfaceThrough } from './interpolate.js';
import {
  basisOver,
  bezierBasis,
  breaksOf,
  clampedBasis,
  countOf,
  domainOf,
  jointsOf,
  type KnotVector,
  peaksOf,
} from './knots.js';
import { type NurbsSurface, surfacePoint } from './surface.js';

/** Any surface over the unit square, or over the breaks that go with it. */
export type SurfaceFunction = (at: Vec) => Point;

const MAX_CONTROLS = 60_000;
const MAX_ROUNDS = 14;

/** The spline in some bases that meets a shape at the peaks of its control points. */
export function sampled(shape: SurfaceFunction, bases: readonly KnotVector[]): NurbsSurface {
  const [us, vs] = bases.map(peaksOf);
  return surfaceThrough(
    us.flatMap((u) => vs.map((v) => shape([u, v]))),
    [us, vs],
    bases,
  );
}

/**
 * A bicubic within a tolerance of a shape, with the same parameters. `joints` has, for each
 * parameter, its ends and the values between at which the shape is not smooth.
 */
export function approximated(
  shape: SurfaceFunction,
  joints: readonly (readonly number[])[],
  tolerance: number,
): NurbsSurface {
  let bases = joints.map((own) => bezierBasis(clampedBasis(3, own)));
  for (
    let round = 0;
    round < MAX_ROUNDS && countOf(bases[0]) * countOf(bases[1]) < MAX_CONTROLS;
    round++
  ) {
    const surface = sampled(shape, bases);
    const more = [0, 1].map((axis) => knotsWanted(shape, surface, axis, tolerance / 2));
    if (more.flat().length === 0) return surface;
    bases = bases.map((basis, axis) => basisOver(basis, domainOf(basis), more[axis]));
  }
  throw new InputError(
    `it is too crumpled to follow within ${shortNumber(tolerance, 6)} mm. Smooth what it is made from, or give a coarser chord.`,
  );
}

/** The middles of the pieces that stray. Along the other parameter's peaks, the fault is this one's alone. */
function knotsWanted(
  shape: SurfaceFunction,
  surface: NurbsSurface,
  axis: number,
  tolerance: number,
): number[] {
  const breaks = breaksOf(surface.bases[axis]);
  const lines = peaksOf(surface.bases[1 - axis]);
  const strays = (value: number): boolean =>
    lines.some((other) => {
      const at: Vec = axis === 0 ? [value, other] : [other, value];
      return !(distance(shape(at), surfacePoint(surface, at)) <= tolerance);
    });
  return middlesWhere(breaks, strays);
}

/** What `approximated` needs to know of a shape that is made from a surface. */
export function jointsAcross({ bases }: NurbsSurface): number[][] {
  return bases.map((basis) => [domainOf(basis)[0], ...jointsOf(basis), domainOf(basis)[1]]);
}

/** The middles of the gaps between stops in which something strays. */
export function middlesWhere(
  stops: readonly number[],
  strays: (stop: number) => boolean,
): number[] {
  return stops.slice(1).flatMap((high, at) => {
    const within = (share: number): number => stops[at] + share * (high - stops[at]);
    return [0.5, 0.2, 0.8].map(within).some(strays) ? [within(0.5)] : [];
  });
}

/** Sorts values, and adds more until no gap is much over twice as long as its neighbour. */
export function graded(given: number[]): number[] {
  const stops = given.toSorted((a, b) => a - b);
  const gaps = stops.slice(1).map((high, at) => high - stops[at]);
  const more = gaps.flatMap((width, at) =>
    width > 2.5 * Math.min(gaps[at - 1] ?? Infinity, gaps[at + 1] ?? Infinity)
      ? [stops[at] + width / 2]
      : [],
  );
  return more.length > 0 ? graded([...stops, ...more]) : stops;
}
