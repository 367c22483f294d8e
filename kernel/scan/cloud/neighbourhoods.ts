import { PointTree } from '../../geometry/point-tree.js';
import { cross, distance, dot, type Point, pointAt, unit } from '../../geometry/vector.js';

/** A point's spacing is the distance to this neighbour. */
export const NEIGHBOUR = 12;

export interface Neighbourhoods {
  readonly spacings: Float32Array;
  /** Each normal is that of the plane through a point's neighbours, either way up, or zeros where they lie in a line. */
  readonly normals: Float32Array;
}

export function neighbourhoodsOf(positions: Float64Array, tree: PointTree): Neighbourhoods {
  const [spacings, normals] = [
    new Float32Array(tree.order.length),
    new Float32Array(positions.length),
  ];
  for (const index of tree.order) {
    const place = pointAt(positions, index);
    const near = tree.nearest(place, NEIGHBOUR + 1);
    spacings[index] = distance(place, pointAt(positions, near[near.length - 1]));
    normals.set(normalAmong(positions, near), 3 * index);
  }
  return { spacings, normals };
}

/** The adjugate of their scatter stretches its thinnest direction most, and twice is enough. */
export function normalAmong(positions: Float64Array, near: readonly number[]): Point {
  const [x, y, z, xx, xy, xz, yy, yz, zz] = momentsOf(positions, near);
  const rows: Point[] = [
    [xx - x * x, xy - x * y, xz - x * z],
    [xy - x * y, yy - y * y, yz - y * z],
    [xz - x * z, yz - y * z, zz - z * z],
  ];
  const [a, b, c] = [cross(rows[1], rows[2]), cross(rows[2], rows[0]), cross(rows[0], rows[1])];
  if (a[0] + b[1] + c[2] < 0.03 * (rows[0][0] + rows[1][1] + rows[2][2]) ** 2) return [0, 0, 0];
  const first = a[0] > b[1] && a[0] > c[2] ? a : b[1] > c[2] ? b : c;
  return unit([dot(a, first), dot(b, first), dot(c, first)]);
}

/** The means of x, y, z and of their products, from the first point. */
function momentsOf(positions: Float64Array, near: readonly number[]): number[] {
  const sums = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (const index of near) {
    const x = positions[3 * index] - positions[3 * near[0]];
    const y = positions[3 * index + 1] - positions[3 * near[0] + 1];
    const z = positions[3 * index + 2] - positions[3 * near[0] + 2];
    sums[0] += x;
    sums[1] += y;
    sums[2] += z;
    sums[3] += x * x;
    sums[4] += x * y;
    sums[5] += x * z;
    sums[6] += y * y;
    sums[7] += y * z;
    sums[8] += z * z;
  }
  return sums.map((sum) => sum / near.length);
}
