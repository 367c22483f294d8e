import { clamp } from '../geometry/scalar.js';
import { nearestOnTriangle } from '../geometry/triangle.js';
import { along, distance, dot, type Point, subtract } from '../geometry/vector.js';
import type { MeshIndex } from './mesh-index.js';

export interface Clearance {
  readonly distance: number;
  readonly from: Point;
  readonly to: Point;
}

/** Boxes that could bring less gain than this, in millimetres, are not searched. */
export const NEGLIGIBLE_GAIN = 1e-9;

/** The nearest points of two meshes that do not cross, if they are nearer than a limit. */
export function clearanceOf(a: MeshIndex, b: MeshIndex, limit: number): Clearance | undefined {
  let best: Clearance | undefined;
  const consider = (from: Point, to: Point): void => {
    if (distance(from, to) < (best?.distance ?? limit))
      best = { distance: distance(from, to), from, to };
  };
  a.tree.nearestPair(b.tree, limit - NEGLIGIBLE_GAIN, (one, other) => {
    nearestPairs(a.cornersOf(one), b.cornersOf(other), consider);
    return (best?.distance ?? limit) - NEGLIGIBLE_GAIN;
  });
  return best;
}

/** Two triangles are nearest at a corner of one, or between an edge of each. */
function nearestPairs(a: Point[], b: Point[], consider: (from: Point, to: Point) => void): void {
  for (let i = 0; i < 3; i++) {
    consider(a[i], nearestOnTriangle(a[i], b));
    consider(nearestOnTriangle(b[i], a), b[i]);
    for (let j = 0; j < 3; j++) {
      const [u, v] = [subtract(a[(i + 1) % 3], a[i]), subtract(b[(j + 1) % 3], b[j])];
      const apart = subtract(b[j], a[i]);
      const skew = dot(u, u) * dot(v, v) - dot(u, v) ** 2;
      if (!(skew > 0)) continue;
      const s = (dot(apart, u) * dot(v, v) - dot(apart, v) * dot(u, v)) / skew;
      const t = (dot(apart, u) * dot(u, v) - dot(apart, v) * dot(u, u)) / skew;
      consider(along(a[i], u, clamp(s, 0, 1)), along(b[j], v, clamp(t, 0, 1)));
    }
  }
}
