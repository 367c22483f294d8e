import {
  Box3,
  BufferAttribute,
  Color,
  Group,
  Line3,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  type Ray,
  Raycaster,
  Vector3,
} from 'three';
import { halvesOf, nextCorner } from '../../../../kernel/geometry/mesh/edges.js';
import { range } from '../../../../kernel/geometry/scalar.js';
import { minBy } from '../../../../kernel/geometry/search.js';
import { pointAt } from '../../../../kernel/geometry/vector.js';
import type { Pattern } from '../../../../kernel/unfold/pattern.js';
import { qualityMaterial } from '../../../viewport/quality.js';
import { geometryOf } from '../../../viewport/shapes.js';

/** The shape that a pattern makes, in the colours of its pieces, with its seams. */
export class PatternProp extends Group {
  readonly bounds: Box3;
  private readonly surface: Mesh;
  private readonly corners: Float32Array;

  constructor({ mesh, welded, mates }: Pattern, colours: readonly string[], showsEdges: boolean) {
    super();
    this.corners = new Float32Array(3 * mesh.triangles.length);
    const paint = new Float32Array(this.corners.length);
    const parts = new Map([...new Set(colours)].map((one) => [one, new Color(one).toArray()]));
    mesh.triangles.forEach((vertex, corner) => {
      this.corners.set(pointAt(mesh.positions, vertex), 3 * corner);
      paint.set(parts.get(colours[Math.floor(corner / 3)]) as number[], 3 * corner);
    });
    const geometry = geometryOf(this.corners).setAttribute('paint', new BufferAttribute(paint, 3));
    geometry.computeVertexNormals();
    this.surface = new Mesh(geometry, qualityMaterial({ map: 'faces', pull: 2, minimumDraft: 1 }));
    this.bounds = new Box3().setFromArray(this.corners);
    const edges = (isWelded: number, colour: string): LineSegments => {
      const halves = range(welded.length).filter(
        (half) => welded[half] === isWelded && mates[half] < half,
      );
      const ends = halves.flatMap((half) =>
        [half, nextCorner(half)].flatMap((corner) => pointAt(this.corners, corner)),
      );
      return new LineSegments(
        geometryOf(Float32Array.from(ends)),
        new LineBasicMaterial({ color: colour }),
      );
    };
    this.add(this.surface, edges(0, '#101418'));
    if (showsEdges) this.add(edges(1, '#8a929c'));
  }

  /** Gives the half-edge nearest to where a ray first meets the surface. */
  halfUnder({ origin, direction }: Ray): number | undefined {
    const [hit] = new Raycaster(origin, direction).intersectObject(this.surface);
    if (!hit) return undefined;
    return minBy(halvesOf(hit.faceIndex as number), (half) => {
      const ends = [half, nextCorner(half)].map((corner) =>
        new Vector3().fromArray(this.corners, 3 * corner),
      );
      return new Line3(...ends)
        .closestPointToPoint(hit.point, true, new Vector3())
        .distanceTo(hit.point);
    });
  }
}
