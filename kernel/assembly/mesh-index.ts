import { BoxTree } from '../geometry/box-tree.js';
import type { Box } from '../geometry/box.js';
import { cornersIn, type Mesh } from '../geometry/mesh/mesh.js';
import { triangleBoxes } from '../geometry/packed-boxes.js';
import type { Point } from '../geometry/vector.js';

/** A mesh's triangles in a box tree, for rays and for finding what is near. */
export class MeshIndex {
  readonly tree: BoxTree;
  /** How far the last ray went. */
  reach = Infinity;
  private hit = -1;
  private readonly from = new Float64Array(3);
  private readonly direction = new Float64Array(3);
  private readonly box = new Float64Array(6);

  constructor(private readonly mesh: Mesh) {
    this.tree = new BoxTree(triangleBoxes(mesh.positions, mesh.triangles), { refine: true });
  }

  cornersOf(triangle: number): Point[] {
    return cornersIn(this.mesh, triangle);
  }

  /** The triangles whose boxes come within `reach` of a box along every axis. */
  near([low, high]: Box, reach: number): number[] {
    for (let axis = 0; axis < 3; axis++) {
      this.box[axis] = low[axis] - reach;
      this.box[axis + 3] = high[axis] + reach;
    }
    const found: number[] = [];
    this.tree.forEachTouching(this.box, (triangle) => found.push(triangle));
    return found;
  }

  /** The first triangle that a ray meets, from either side; or −1. */
  cast(from: Point, direction: Point): number {
    this.hit = -1;
    for (let axis = 0; axis < 3; axis++) {
      this.from[axis] = from[axis];
      this.direction[axis] = direction[axis];
    }
    this.reach = this.tree.castRay(from, direction, this.meet);
    return this.hit;
  }

  /** Tests the ray in hand against a triangle, by Möller and Trumbore's method. */
  private readonly meet = (triangle: number, limit: number): number => {
    const { from, direction } = this;
    const { positions, triangles } = this.mesh;
    const a = 3 * triangles[3 * triangle];
    const b = 3 * triangles[3 * triangle + 1];
    const c = 3 * triangles[3 * triangle + 2];
    const ax = positions[b] - positions[a];
    const ay = positions[b + 1] - positions[a + 1];
    const az = positions[b + 2] - positions[a + 2];
    const bx = positions[c] - positions[a];
    const by = positions[c + 1] - positions[a + 1];
    const bz = positions[c + 2] - positions[a + 2];
    const px = direction[1] * bz - direction[2] * by;
    const py = direction[2] * bx - direction[0] * bz;
    const pz = direction[0] * by - direction[1] * bx;
    const scale = 1 / (ax * px + ay * py + az * pz);
    const sx = from[0] - positions[a];
    const sy = from[1] - positions[a + 1];
    const sz = from[2] - positions[a + 2];
    const u = (sx * px + sy * py + sz * pz) * scale;
    if (!(u >= 0 && u <= 1)) return limit;
    const qx = sy * az - sz * ay;
    const qy = sz * ax - sx * az;
    const qz = sx * ay - sy * ax;
    const v = (direction[0] * qx + direction[1] * qy + direction[2] * qz) * scale;
    const reach = (bx * qx + by * qy + bz * qz) * scale;
    if (v < 0 || u + v > 1 || reach <= 0 || reach >= limit) return limit;
    this.hit = triangle;
    return reach;
  };
}
