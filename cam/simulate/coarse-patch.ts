import type { Grid } from '../stock/stock.js';
import type { PatchMesh } from './patch-mesh.js';

/** The lattice has a point at every this many columns. It divides a patch, so neighbours share their borders. */
const STRIDE = 4;
const LATTICE_SIDE = 2 ** 12;

/** Fewer triangles on the same vertices: each vertex gives way to the one nearest its point of a lattice. */
export function coarseTriangles(
  { positions, triangles }: PatchMesh,
  { box, cellX, cellY }: Grid,
): Uint16Array {
  const count = positions.length / 3;
  const [keys, misses] = [new Float64Array(count), new Float32Array(count)];
  const nearest = new Map<number, number>();
  for (let vertex = 0; vertex < count; vertex++) {
    // Patches start half a cell outside the stock.
    const x = ((positions[3 * vertex] - box[0][0]) / cellX + 0.5) / STRIDE;
    const y = ((positions[3 * vertex + 1] - box[0][1]) / cellY + 0.5) / STRIDE;
    const z = Math.round((positions[3 * vertex + 2] - box[0][2]) / cellX / STRIDE);
    const key = (keys[vertex] = (z * LATTICE_SIDE + Math.round(y)) * LATTICE_SIDE + Math.round(x));
    misses[vertex] = Math.abs(x - Math.round(x)) + Math.abs(y - Math.round(y));
    const rival = nearest.get(key);
    if (rival === undefined || misses[vertex] < misses[rival]) nearest.set(key, vertex);
  }

  const standIn = Uint16Array.from(keys, (key) => nearest.get(key) as number);
  const kept: number[] = [];
  for (let at = 0; at < triangles.length; at += 3) {
    const a = standIn[triangles[at]];
    const b = standIn[triangles[at + 1]];
    const c = standIn[triangles[at + 2]];
    if (a !== b && b !== c && c !== a) kept.push(a, b, c);
  }
  return Uint16Array.from(kept);
}
