import { boundsOf, type Box } from '../geometry/box.js';
import { GrowingArray } from '../geometry/growing-array.js';
import { measureMesh } from '../geometry/mesh/measure.js';
import { cornersIn, type Mesh, triangleCount } from '../geometry/mesh/mesh.js';
import { PointTree } from '../geometry/point-tree.js';
import { clamp, length3 } from '../geometry/scalar.js';
import { meanOf } from '../geometry/scatter.js';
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

const LEAF = 4;

interface Node {
  readonly box: Box;
  /** One or the other. */
  readonly halves?: readonly Node[];
  readonly triangles?: readonly number[];
}

interface Nearest {
  readonly distance: number;
  readonly direction: Point;
  /** How much of that distance is along the normal. */
  readonly lean: number;
}

/** Distances from a mesh, positive outside it, by a tree of boxes. */
export class MeshTarget {
  private readonly root: Node;
  private readonly normals: Float64Array;

  constructor(readonly mesh: Mesh) {
    const middles = new Float64Array(mesh.triangles.length);
    this.normals = new Float64Array(mesh.triangles.length);
    for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
      const [a, b, c] = cornersIn(mesh, triangle);
      middles.set(meanOf([a, b, c]), 3 * triangle);
      this.normals.set(unit(cross(subtract(b, a), subtract(c, a))), 3 * triangle);
    }
    // In the octree's order, the halves of any stretch lie apart.
    this.root = this.nodeOver([...new PointTree(middles).order]);
  }

  /** With the normal of the nearest triangle. */
  offsetOf(place: Point): { distance: number; direction: Point } {
    return this.search(this.root, place, { distance: Infinity, direction: [0, 0, 1], lean: 0 });
  }

  private nodeOver(triangles: number[]): Node {
    if (triangles.length <= LEAF)
      return {
        triangles,
        box: boundsOf(triangles.flatMap((triangle) => cornersIn(this.mesh, triangle).flat())),
      };
    const halves = [
      triangles.slice(0, triangles.length >> 1),
      triangles.slice(triangles.length >> 1),
    ].map((half) => this.nodeOver(half));
    return { halves, box: boundsOf(halves.flatMap(({ box }) => box.flat())) };
  }

  private search({ halves, triangles }: Node, place: Point, best: Nearest): Nearest {
    if (halves) {
      const first = gapTo(halves[0].box, place);
      const second = gapTo(halves[1].box, place);
      const nearer = Number(second < first);
      if (Math.min(first, second) < Math.abs(best.distance) + 1e-9)
        best = this.search(halves[nearer], place, best);
      if (Math.max(first, second) < Math.abs(best.distance) + 1e-9)
        best = this.search(halves[1 - nearer], place, best);
    }
    if (!triangles) return best;
    for (const triangle of triangles) {
      const direction = pointAt(this.normals, triangle);
      const first = pointAt(this.mesh.positions, this.mesh.triangles[3 * triangle]);
      const lean = dot(subtract(place, first), direction);
      if (Math.abs(lean) > Math.abs(best.distance) + 1e-9) continue;
      const length = distance(place, nearestOnTriangle(place, cornersIn(this.mesh, triangle)));
      // At an edge two are as near, and the one that faces the place more squarely knows its side.
      const margin = Math.abs(lean) > Math.abs(best.lean) ? 1e-9 : -1e-9;
      if (length < Math.abs(best.distance) + margin)
        best = { distance: lean < 0 ? -length : length, direction, lean };
    }
    return best;
  }
}

function gapTo(box: Box, place: Point): number {
  return length3(
    place[0] - clamp(place[0], box[0][0], box[1][0]),
    place[1] - clamp(place[1], box[0][1], box[1][1]),
    place[2] - clamp(place[2], box[0][2], box[1][2]),
  );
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
