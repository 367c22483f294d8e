import { boundsOf, type Box } from '../geometry/box.js';
import type { Frame } from '../geometry/frame.js';
import { pointAt } from '../geometry/vector.js';
import { laidOn } from '../solid/shapes/placement.js';
import { meshOf, type Solid } from '../solid/solid.js';
import { placedBy } from './poses.js';
import { TriangleTree } from './triangle-tree.js';

/** A solid in its place. Its tree and its exact copy are made only when something comes near. */
export class Posed {
  readonly bounds: Box;
  private readonly positions: Float64Array;
  private ownTree?: TriangleTree;
  private ownExact?: Solid;

  constructor(
    readonly solid: Solid,
    readonly pose: Frame,
  ) {
    this.positions = meshOf(solid).positions;
    for (let vertex = 0; vertex < this.positions.length / 3; vertex++)
      this.positions.set(placedBy(pose, pointAt(this.positions, vertex)), 3 * vertex);
    this.bounds = boundsOf(this.positions);
  }

  /** Nine numbers to a triangle. */
  get corners(): Float64Array {
    const { triangles } = this.solid;
    const corners = new Float64Array(3 * triangles.length);
    for (let at = 0; at < corners.length; at++)
      corners[at] = this.positions[3 * triangles[Math.floor(at / 3)] + (at % 3)];
    return corners;
  }

  get tree(): TriangleTree {
    return (this.ownTree ??= new TriangleTree(this.corners));
  }

  get exact(): Solid {
    return (this.ownExact ??= laidOn(this.solid, this.pose));
  }
}
