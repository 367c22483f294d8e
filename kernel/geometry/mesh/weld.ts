import { HashGrid } from '../hash-grid.js';
import type { Mesh } from './mesh.js';

const NANOMETRES_PER_MILLIMETRE = 1e6;

/** Joins vertices that round to the same nanometre, and drops those that no triangle uses. */
export function weld(mesh: Mesh): Mesh {
  const source = mesh.positions;
  const vertexCount = source.length / 3;
  // A closed mesh has about one vertex to six corners, and a smaller table stays in the cache.
  const grid = new HashGrid(Math.min(vertexCount, Math.ceil(mesh.triangles.length / 5)));
  const renamed = new Int32Array(vertexCount).fill(-1);
  const positions = new Float64Array(source.length);
  let kept = 0;

  function findOrKeep(vertex: number): number {
    const x = onGrid(source[3 * vertex]);
    const y = onGrid(source[3 * vertex + 1]);
    const z = onGrid(source[3 * vertex + 2]);
    const cell = grid.numberOf(x, y, z);
    if (cell < kept) return cell;
    for (let axis = 0; axis < 3; axis++) positions[3 * kept + axis] = source[3 * vertex + axis];
    return kept++;
  }

  const triangles = mesh.triangles.map((vertex) => {
    if (renamed[vertex] < 0) renamed[vertex] = findOrKeep(vertex);
    return renamed[vertex];
  });
  return { positions: positions.slice(0, 3 * kept), triangles };
}

function onGrid(millimetres: number): number {
  return Math.round(millimetres * NANOMETRES_PER_MILLIMETRE);
}
