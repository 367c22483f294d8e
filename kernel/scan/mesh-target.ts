import {
  between,
  boundsOf,
  cross,
  distance,
  dot,
  type Point,
  subtract,
  unit,
} from '../math/box.js';
import { GrowingArray } from '../math/growing-array.js';
import { PointTree } from '../math/point-tree.js';
import { length3 } from '../math/scalar.js';
import { leastBy } from '../math/search.js';
import { cornersIn, type Mesh, triangleCount } from '../mesh/mesh.js';
import { nearestOnTriangle } from '../solid/nearness.js';

/** A long triangle is found by marks that lie no further apart than this share of the mesh's size. */
const MARK_SPACING = 1 / 120;
const NEAREST_MARKS = 10;

/** Distances from a mesh, positive outside it. */
export class MeshTarget {
  /** Points spread over it, packed. */
  readonly marks: Float64Array;
  private readonly tree: PointTree;
  private readonly triangleOf: number[] = [];

  constructor(readonly mesh: Mesh) {
    const spacing = MARK_SPACING * distance(...boundsOf(mesh.positions));
    const marks = new GrowingArray();
    for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
      const corners = cornersIn(mesh, triangle);
      // In rows that are parallel to its shortest side.
      const tip =
        leastBy([0, 1, 2], (at) => distance(corners[(at + 1) % 3], corners[(at + 2) % 3])) ?? 0;
      const [apex, b, c] = [0, 1, 2].map((step) => corners[(tip + step) % 3]);
      const rows = Math.ceil(Math.max(distance(apex, b), distance(apex, c)) / spacing);
      for (let row = 0; row < rows; row++) {
        const [from, to] = [b, c].map((far) => between(apex, far, (row + 0.6) / rows));
        const count = Math.ceil(distance(from, to) / spacing);
        for (let at = 0; at < count; at++) {
          marks.push3(...between(from, to, (at + 0.5) / count));
          this.triangleOf.push(triangle);
        }
      }
    }
    this.marks = marks.toArray();
    this.tree = new PointTree(this.marks);
  }

  /** With the normal of the nearest triangle. */
  offsetOf(place: Point): { distance: number; direction: Point } {
    let best = { distance: Infinity, direction: [0, 0, 1] as Point, lean: 0 };
    for (const triangle of new Set(
      this.tree.nearest(place, NEAREST_MARKS).map((mark) => this.triangleOf[mark]),
    )) {
      const corners = cornersIn(this.mesh, triangle);
      const away = subtract(place, nearestOnTriangle(place, corners));
      const direction = unit(
        cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0])),
      );
      const [length, lean] = [length3(...away), dot(away, direction)];
      // At an edge two are as near, and the one that faces the place more squarely knows its side.
      const margin = Math.abs(lean) > Math.abs(best.lean) ? 1e-9 : -1e-9;
      if (length < Math.abs(best.distance) + margin)
        best = { distance: lean < 0 ? -length : length, direction, lean };
    }
    return best;
  }
}
