import { clamp, length3 } from '../geometry/scalar.js';
import { nearestOnTriangle } from '../geometry/triangle.js';
import { along, distance, dot, type Point, subtract } from '../geometry/vector.js';
import type { Branch, TriangleTree } from './triangle-tree.js';

export interface Clearance {
  readonly distance: number;
  readonly from: Point;
  readonly to: Point;
}

export function gapBetweenBoxes(a: ArrayLike<number>, b: ArrayLike<number>): number {
  const apart = (axis: number): number => Math.max(0, a[axis] - b[axis + 3], b[axis] - a[axis + 3]);
  return length3(apart(0), apart(1), apart(2));
}

/** The nearest points of two skins that do not cross, if they are nearer than a limit. */
export function clearanceOf(
  a: TriangleTree,
  b: TriangleTree,
  limit: number,
): Clearance | undefined {
  let best: Clearance | undefined;
  const consider = (from: Point, to: Point): void => {
    if (distance(from, to) < (best?.distance ?? limit))
      best = { distance: distance(from, to), from, to };
  };
  function search(own: Branch, other: Branch): void {
    if (gapBetweenBoxes(own.box, other.box) >= (best?.distance ?? limit) - 1e-9) return;
    const splitsOwn =
      own.halves && (!other.halves || own.end - own.first > other.end - other.first);
    const pairs = splitsOwn
      ? own.halves.map((half) => [half, other])
      : other.halves?.map((half) => [own, half]);
    if (pairs) {
      const gaps = pairs.map(([one, two]) => gapBetweenBoxes(one.box, two.box));
      for (const [one, two] of gaps[0] <= gaps[1] ? pairs : pairs.reverse()) search(one, two);
      return;
    }
    for (const one of a.order.subarray(own.first, own.end))
      for (const two of b.order.subarray(other.first, other.end))
        nearestPairs(a.cornersOf(one), b.cornersOf(two), consider);
  }
  search(a.root, b.root);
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
