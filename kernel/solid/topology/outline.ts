import { nextCorner } from '../../geometry/mesh/edges.js';
import { areaVector } from '../../geometry/mesh/mesh.js';
import { polygonArea } from '../../geometry/mesh/polygon.js';
import { rimsOf } from '../../geometry/mesh/rims.js';
import { type Point, pointAt } from '../../geometry/vector.js';
import { NANOMETRES, type Solid } from '../solid.js';

/** Loops in millimetres, each with the face on its left. */
export interface Outline {
  readonly outer: readonly Point[][];
  /** Only a plane face has holes: on a curved one, every loop is counted as outer. */
  readonly holes: readonly Point[][];
}

export function outlineOf(solid: Solid, face: number): Outline {
  const { positions, triangles, faceOf, faces } = solid;
  const edges: [number, number][] = [];
  const facing = [0, 0, 0];
  const normal = new Float64Array(3);
  for (
    let triangle = faceOf.indexOf(face);
    triangle >= 0;
    triangle = faceOf.indexOf(face, triangle + 1)
  ) {
    areaVector(solid, triangle, normal);
    for (let corner = 0; corner < 3; corner++) {
      facing[corner] += normal[corner];
      edges.push([triangles[3 * triangle + corner], triangles[nextCorner(3 * triangle + corner)]]);
    }
  }
  const isHole = (loop: readonly number[]): boolean =>
    faces[face].surface.type === 'plane' &&
    polygonArea(positions, loop).reduce((sum, part, axis) => sum + part * facing[axis], 0) < 0;
  const placesOf = (loop: readonly number[]): Point[] =>
    loop
      .map((vertex) => pointAt(positions, vertex))
      .map(([x, y, z]) => [x / NANOMETRES, y / NANOMETRES, z / NANOMETRES]);
  const loops = rimsOf(edges);
  return {
    outer: loops.filter((loop) => !isHole(loop)).map(placesOf),
    holes: loops.filter(isHole).map(placesOf),
  };
}
