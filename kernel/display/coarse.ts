import { GrowingArray } from '../geometry/growing-array.js';
import { HashGrid } from '../geometry/hash-grid.js';
import type { Shading } from './shading.js';

export type Coarse = Omit<Shading, 'faceStarts'>;

/**
 * A likeness with about `wanted` triangles, for while the view is moving. The vertices in each cube
 * of a grid share one place, and those of them that face one way share one normal.
 */
export function coarsened(
  { positions, normals, triangles }: Shading,
  area: number,
  wanted: number,
): Coarse {
  // A surface crosses about one and a half cubes, of two triangles each, for each cube's face of area.
  const cell = Math.sqrt((3 * area) / wanted);
  const cubes = new HashGrid();
  const firstInCube: number[] = [];
  const kept = new Map<number, number>();
  const cubeOf = new Uint32Array(positions.length / 3);
  const keptAs = new Uint32Array(positions.length / 3);
  const [places, directions, corners] = [
    new GrowingArray(),
    new GrowingArray(),
    new GrowingArray(),
  ];
  for (let vertex = 0; vertex < cubeOf.length; vertex++) {
    const cube = cubes.numberOf(
      Math.round(positions[3 * vertex] / cell),
      Math.round(positions[3 * vertex + 1] / cell),
      Math.round(positions[3 * vertex + 2] / cell),
    );
    let facing = 0;
    for (let axis = 0; axis < 3; axis++)
      facing = 3 * facing + 1 + Math.round(normals[3 * vertex + axis]);
    const first = (cubeOf[vertex] = firstInCube[cube] ??= vertex);
    const key = 27 * first + facing;
    if (!kept.has(key)) {
      kept.set(key, kept.size);
      places.push3(positions[3 * first], positions[3 * first + 1], positions[3 * first + 2]);
      directions.push3(normals[3 * vertex], normals[3 * vertex + 1], normals[3 * vertex + 2]);
    }
    keptAs[vertex] = kept.get(key) as number;
  }
  for (let at = 0; at < triangles.length; at += 3) {
    const a = triangles[at];
    const b = triangles[at + 1];
    const c = triangles[at + 2];
    if (cubeOf[a] === cubeOf[b] || cubeOf[b] === cubeOf[c] || cubeOf[c] === cubeOf[a]) continue;
    corners.push3(keptAs[a], keptAs[b], keptAs[c]);
  }
  return {
    positions: Float32Array.from(places.view()),
    normals: Float32Array.from(directions.view()),
    triangles: Uint32Array.from(corners.view()),
  };
}
