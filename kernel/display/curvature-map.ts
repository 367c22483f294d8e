import { length3 } from '../geometry/scalar.js';
import { add, cross, dot, pointAt, subtract, times, unit } from '../geometry/vector.js';
import type { Shading } from './shading.js';

/** For each vertex, the mean curvature in 1/mm or Gauss's in 1/mm², from how the normals turn across its triangles. */
export function curvatureMap(
  { positions, normals, triangles }: Omit<Shading, 'faceStarts'>,
  kind: 'mean' | 'gaussian',
): Float32Array {
  const [sums, weights] = [0, 1].map(() => new Float32Array(positions.length / 3));
  for (let at = 0; at < triangles.length; at += 3) {
    const corners = triangles.subarray(at, at + 3);
    const [[du, dv], [nu, nv]] = [positions, normals].map((values) =>
      [1, 2].map((corner) =>
        subtract(pointAt(values, corners[corner]), pointAt(values, corners[0])),
      ),
    );
    // The normals sweep out K times the area, and moving along them grows it by 2H.
    const area = cross(du, dv);
    const change =
      kind === 'gaussian' ? cross(nu, nv) : times(add(cross(nu, dv), cross(du, nv)), 0.5);
    for (const vertex of corners) {
      sums[vertex] += dot(change, unit(area));
      weights[vertex] += length3(...area);
    }
  }
  return sums.map((sum, vertex) => sum / (weights[vertex] || 1));
}
