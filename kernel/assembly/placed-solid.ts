import { boundsOf, type Box } from '../geometry/box.js';
import type { Frame } from '../geometry/frame.js';
import type { Mesh } from '../geometry/mesh/mesh.js';
import { pointAt } from '../geometry/vector.js';
import { laidOn } from '../solid/shapes/placement.js';
import { meshOf, type Solid } from '../solid/solid.js';
import { MeshIndex } from './mesh-index.js';
import { placedBy } from './poses.js';

/** A solid in its place. Its index and its exact copy are made only when something comes near. */
export class PlacedSolid {
  readonly bounds: Box;
  readonly mesh: Mesh;
  private ownIndex?: MeshIndex;
  private ownExact?: Solid;

  constructor(
    readonly solid: Solid,
    readonly pose: Frame,
  ) {
    this.mesh = meshOf(solid);
    const { positions } = this.mesh;
    for (let vertex = 0; vertex < positions.length / 3; vertex++)
      positions.set(placedBy(pose, pointAt(positions, vertex)), 3 * vertex);
    this.bounds = boundsOf(positions);
  }

  get index(): MeshIndex {
    return (this.ownIndex ??= new MeshIndex(this.mesh));
  }

  get exact(): Solid {
    return (this.ownExact ??= laidOn(this.solid, this.pose));
  }
}
