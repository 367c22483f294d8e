import { BasisFunctions, countOf, type KnotVector } from '../nurbs/knots.js';
import type { SurfaceJet } from '../nurbs/surface.js';
import type { Point } from '../vector.js';
import type { Vec } from '../vector2.js';

/** How a place on a curve or a surface, and its derivatives, depend on the control points. */
export class Stencil {
  count = 0;
  controls = new Int32Array(16);
  /** Six for each control point, in the order of `SurfaceJet`. A curve has none along `v`. */
  weights = new Float64Array(6 * 16);

  /** Makes room, and leaves every weight to be set. */
  resize(count: number): this {
    if (count > this.controls.length)
      [this.controls, this.weights] = [new Int32Array(count), new Float64Array(6 * count)];
    this.count = count;
    return this;
  }

  /** For control points packed as x, y, z, x, y, z… */
  jetOf(positions: Float64Array): SurfaceJet {
    return {
      point: this.sum(positions, 0),
      du: this.sum(positions, 1),
      dv: this.sum(positions, 2),
      duu: this.sum(positions, 3),
      duv: this.sum(positions, 4),
      dvv: this.sum(positions, 5),
    };
  }

  private sum(positions: Float64Array, part: number): Point {
    let x = 0;
    let y = 0;
    let z = 0;
    for (let entry = 0; entry < this.count; entry++) {
      const weight = this.weights[6 * entry + part];
      const at = 3 * this.controls[entry];
      x += weight * positions[at];
      y += weight * positions[at + 1];
      z += weight * positions[at + 2];
    }
    return [x, y, z];
  }
}

const [alongU, alongV] = [new BasisFunctions(), new BasisFunctions()];

/** The control points past the first `count` repeat those at the start, as a closed curve's do. */
export function curveStencil(
  basis: KnotVector,
  parameter: number,
  count: number,
  into: Stencil,
): Stencil {
  const { first, values, slopes, bends } = alongU.at(basis, parameter);
  const { controls, weights } = into.resize(basis.degree + 1);
  weights.fill(0);
  for (let entry = 0; entry <= basis.degree; entry++) {
    controls[entry] = (first + entry) % count;
    weights[6 * entry] = values[entry];
    weights[6 * entry + 1] = slopes[entry];
    weights[6 * entry + 3] = bends[entry];
  }
  return into;
}

export function surfaceStencil(bases: readonly KnotVector[], at: Vec, into: Stencil): Stencil {
  const [u, v] = [alongU.at(bases[0], at[0]), alongV.at(bases[1], at[1])];
  const { controls, weights } = into.resize((bases[0].degree + 1) * (bases[1].degree + 1));
  for (let row = 0, entry = 0; row <= bases[0].degree; row++) {
    for (let column = 0; column <= bases[1].degree; column++, entry++) {
      controls[entry] = (u.first + row) * countOf(bases[1]) + v.first + column;
      weights[6 * entry] = u.values[row] * v.values[column];
      weights[6 * entry + 1] = u.slopes[row] * v.values[column];
      weights[6 * entry + 2] = u.values[row] * v.slopes[column];
      weights[6 * entry + 3] = u.bends[row] * v.values[column];
      weights[6 * entry + 4] = u.slopes[row] * v.slopes[column];
      weights[6 * entry + 5] = u.values[row] * v.bends[column];
    }
  }
  return into;
}
