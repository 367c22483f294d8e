import { BoxTree } from '../geometry/box-tree.js';
import { GrowingArray } from '../geometry/growing-array.js';
import { measureMesh } from '../geometry/mesh/measure.js';
import { cornersIn, type Mesh, triangleCount } from '../geometry/mesh/mesh.js';
import { triangleBoxes } from '../geometry/packed-boxes.js';
import { length3 } from '../geometry/scalar.js';
import { nearestOnTriangle } from '../geometry/triangle.js';
import {
  lerp,
  cross,
  distance,
  dot,
  type Point,
  pointAt,
  subtract,
  unit,
} from '../geometry/vector.js';

/** Triangles whose distances differ by less than this, in millimetres, are equally near. */
const TIE = 1e-9;

/** Distances from a mesh, positive outside it. */
export class MeshTarget {
  private readonly tree: BoxTree;
  private readonly normals: Float64Array;

  constructor(readonly mesh: Mesh) {
    this.normals = new Float64Array(mesh.triangles.length);
    for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
      const [a, b, c] = cornersIn(mesh, triangle);
      this.normals.set(unit(cross(subtract(b, a), subtract(c, a))), 3 * triangle);
    }
    this.tree = new BoxTree(triangleBoxes(mesh.positions, mesh.triangles), { refine: true });
  }

  /** The signed distance of a place, with the normal of the nearest triangle. */
  offsetOf(place: Point): { distance: number; direction: Point } {
    const { mesh, normals } = this;
    // The height is the part of the distance that lies along the normal.
    let best = { distance: Infinity, direction: [0, 0, 1] as Point, height: 0 };
    this.tree.nearest(place, (triangle, limit) => {
      const direction = pointAt(normals, triangle);
      const first = pointAt(mesh.positions, mesh.triangles[3 * triangle]);
      const height = dot(subtract(place, first), direction);
      if (Math.abs(height) > limit) return limit;
      const length = distance(place, nearestOnTriangle(place, cornersIn(mesh, triangle)));
      // At an edge two are as near, and the one that faces the place more squarely knows its side.
      const margin = Math.abs(height) > Math.abs(best.height) ? TIE : -TIE;
      if (length < Math.abs(best.distance) + margin)
        best = { distance: height < 0 ? -length : length, direction, height };
      return Math.abs(best.distance) + TIE;
    });
    return best;
  }
}

/** Points spread over a mesh by area, packed. The plastic number's steps fill a triangle evenly. */
export function pointsOver(mesh: Mesh, count: number): Float64Array {
  const [points, perArea] = [new GrowingArray(), count / measureMesh(mesh).area];
  for (let [triangle, owed, made] = [0, 0.5, 0]; triangle < triangleCount(mesh); triangle++) {
    const [a, b, c] = cornersIn(mesh, triangle);
    for (
      owed += (perArea * length3(...cross(subtract(b, a), subtract(c, a)))) / 2;
      owed >= 1;
      owed--, made++
    )
      points.push3(
        ...lerp(a, lerp(b, c, (made * 0.56984029) % 1), Math.sqrt((0.5 + made * 0.75487767) % 1)),
      );
  }
  return points.toArray();
}
