import { range } from '../scalar.js';
import { cross, distance, dot, type Point, times, unit } from '../vector.js';
import { lerp2d, type Vec } from '../vector2.js';
import { COINCIDENT, controlAt } from './controls.js';
import { BasisFunctions, countOf, domainOf, type KnotVector, rebased } from './knots.js';

/** Its front is the side from which `u` turns anticlockwise to `v`. Both bases are clamped. */
export interface NurbsSurface {
  readonly bases: readonly [u: KnotVector, v: KnotVector];
  /** A row for each control point of `u`, with one entry for each of `v`. */
  readonly controls: Float64Array;
}

/** A place on a surface, with its first derivatives. */
export interface Tangents {
  readonly point: Point;
  readonly du: Point;
  readonly dv: Point;
}

export interface SurfaceJet extends Tangents {
  readonly duu: Point;
  readonly duv: Point;
  readonly dvv: Point;
}

const [alongU, alongV] = [new BasisFunctions(), new BasisFunctions()];
/** The point and its five derivatives, homogeneous, in the order of `SurfaceJet`. */
const sums = new Float64Array(24);

function sumUp({ bases, controls }: NurbsSurface, u: number, v: number): void {
  alongU.at(bases[0], u);
  const { first, values, slopes, bends } = alongV.at(bases[1], v);
  const width = countOf(bases[1]);
  sums.fill(0);
  for (let row = 0; row <= bases[0].degree; row++) {
    for (let part = 0; part < 4; part++) {
      let value = 0;
      let slope = 0;
      let bend = 0;
      let at = 4 * ((alongU.first + row) * width + first) + part;
      for (let column = 0; column <= bases[1].degree; column++, at += 4) {
        value += values[column] * controls[at];
        slope += slopes[column] * controls[at];
        bend += bends[column] * controls[at];
      }
      sums[part] += alongU.values[row] * value;
      sums[4 + part] += alongU.slopes[row] * value;
      sums[8 + part] += alongU.values[row] * slope;
      sums[12 + part] += alongU.bends[row] * value;
      sums[16 + part] += alongU.slopes[row] * slope;
      sums[20 + part] += alongU.values[row] * bend;
    }
  }
}

function sumAt(at: number): Point {
  return [sums[at], sums[at + 1], sums[at + 2]];
}

export function surfacePoint(surface: NurbsSurface, [u, v]: Vec): Point {
  sumUp(surface, u, v);
  return times(sumAt(0), 1 / sums[3]);
}

export function surfaceJet(surface: NurbsSurface, [u, v]: Vec): SurfaceJet {
  sumUp(surface, u, v);
  // Leibniz's rule for weight × point, solved for each derivative of the point in turn.
  const inverse = 1 / sums[3];
  for (let axis = 0; axis < 3; axis++) {
    const place = (sums[axis] *= inverse);
    const du = (sums[4 + axis] = (sums[4 + axis] - sums[7] * place) * inverse);
    const dv = (sums[8 + axis] = (sums[8 + axis] - sums[11] * place) * inverse);
    sums[12 + axis] = (sums[12 + axis] - 2 * sums[7] * du - sums[15] * place) * inverse;
    sums[16 + axis] = (sums[16 + axis] - sums[7] * dv - sums[11] * du - sums[19] * place) * inverse;
    sums[20 + axis] = (sums[20 + axis] - 2 * sums[11] * dv - sums[23] * place) * inverse;
  }
  return {
    point: sumAt(0),
    du: sumAt(4),
    dv: sumAt(8),
    duu: sumAt(12),
    duv: sumAt(16),
    dvv: sumAt(20),
  };
}

export function normalOf({ du, dv }: Tangents): Point {
  return unit(cross(du, dv));
}

/** At a pole or a cusp the derivatives span no plane, and this gives those of a place just inside. */
export function regularJet(surface: NurbsSurface, at: Vec): SurfaceJet {
  const jet = surfaceJet(surface, at);
  const [across, size] = [cross(jet.du, jet.dv), dot(jet.du, jet.du) + dot(jet.dv, jet.dv)];
  if (dot(across, across) > 1e-16 * size * size) return jet;
  return {
    ...surfaceJet(surface, lerp2d(at, parametersAt(surface, [0.5, 0.5]), 1e-4)),
    point: jet.point,
  };
}

/** The parameters at shares of the way across each domain. */
export function parametersAt({ bases }: NurbsSurface, shares: Vec): Vec {
  const [[u0, u1], [v0, v1]] = bases.map(domainOf);
  return [u0 + shares[0] * (u1 - u0), v0 + shares[1] * (v1 - v0)];
}

/** Exchanges `u` and `v`, which turns the surface over. */
export function transposed({ bases, controls }: NurbsSurface): NurbsSurface {
  return { bases: [bases[1], bases[0]], controls: transposedNet(controls, countOf(bases[0])) };
}

export function transposedNet(controls: Float64Array, rows: number): Float64Array {
  const columns = controls.length / 4 / rows;
  return controls.map((_, at) => {
    const index = at >> 2;
    return controls[4 * ((index % rows) * columns + Math.floor(index / rows)) + (at & 3)];
  });
}

/** The same surface in bases from `basisOver` or `bezierBasis`. */
export function surfaceIn(surface: NurbsSurface, [u, v]: readonly KnotVector[]): NurbsSurface {
  const rows = transposedNet(rebased(surface.bases[0], surface.controls, u), countOf(u));
  return { bases: [u, v], controls: transposedNet(rebased(surface.bases[1], rows, v), countOf(v)) };
}

/** Whether the two borders across a parameter are one seam. */
function wrapsRound(surface: NurbsSurface, axis: number): boolean {
  const { bases, controls } = axis === 0 ? surface : transposed(surface);
  const [rows, width] = bases.map(countOf);
  return range(width).every(
    (at) =>
      distance(controlAt(controls, at), controlAt(controls, (rows - 1) * width + at)) < COINCIDENT,
  );
}

/** How far each parameter goes before the surface repeats; 0 if it does not. */
export function periodsOf(surface: NurbsSurface): number[] {
  return surface.bases
    .map(domainOf)
    .map(([low, high], axis) => (wrapsRound(surface, axis) ? high - low : 0));
}

/** Brings parameters that have gone round a seam back into the domain. */
export function unwound({ bases }: NurbsSurface, periods: readonly number[], at: Vec): Vec {
  const back = (axis: number): number => {
    const [low, period] = [bases[axis].knots[0], periods[axis]];
    return period === 0 ? at[axis] : at[axis] - period * Math.floor((at[axis] - low) / period);
  };
  return [back(0), back(1)];
}

/** The change of parameters that comes nearest to a move in space. */
export function parameterStep({ du, dv }: Tangents, move: Point): Vec {
  const [e, f, g] = [dot(du, du), dot(du, dv), dot(dv, dv)];
  const [onU, onV] = [dot(du, move), dot(dv, move)];
  const determinant = e * g - f * f + 1e-24 * (e + g) * (e + g) || 1;
  return [(g * onU - f * onV) / determinant, (e * onV - f * onU) / determinant];
}
