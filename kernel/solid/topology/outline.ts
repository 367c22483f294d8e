import { nextCorner } from '../../geometry/mesh/edges.js';
import { areaVector } from '../../geometry/mesh/mesh.js';
import { polygonArea } from '../../geometry/mesh/polygon.js';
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

export function sidesOf(loop: readonly number[]): [number, number][] {
  return loop.map((vertex, at) => [vertex, loop[(at + 1) % loop.length]]);
}

/** The simple loops that are left of directed edges once opposite ones cancel. Each vertex must be left as often as it is entered. */
export function rimsOf(edges: Iterable<readonly [number, number]>): number[][] {
  const leaving = new Map<number, number[]>();
  for (const [from, to] of edges) {
    const back = leaving.get(to);
    const opposite = back?.lastIndexOf(from) ?? -1;
    if (opposite >= 0) back?.splice(opposite, 1);
    else if (leaving.has(from)) leaving.get(from)?.push(to);
    else leaving.set(from, [to]);
  }
  const loops: number[][] = [];
  for (const start of leaving.keys()) {
    const path = [start];
    const placeOf = new Map([[start, 0]]);
    for (let next; (next = leaving.get(path[path.length - 1])?.pop()) !== undefined;) {
      const place = placeOf.get(next);
      if (place !== undefined) {
        const loop = path.splice(place);
        for (const vertex of loop) placeOf.delete(vertex);
        loops.push(loop);
      }
      placeOf.set(next, path.push(next) - 1);
    }
  }
  return loops;
}
