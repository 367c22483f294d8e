import type { Mesh } from './mesh.js';

const NANOMETRES_PER_MILLIMETRE = 1e6;

/** Joins vertices that round to the same nanometre, and drops those that no triangle uses. */
export function weld(mesh: Mesh): Mesh {
  const source = mesh.positions;
  const vertexCount = source.length / 3;
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * vertexCount + 1))).fill(-1);
  const renamed = new Int32Array(vertexCount).fill(-1);
  const positions = new Float64Array(source.length);
  let kept = 0;

  function findOrKeep(vertex: number): number {
    const x = onGrid(source[3 * vertex]);
    const y = onGrid(source[3 * vertex + 1]);
    const z = onGrid(source[3 * vertex + 2]);
    let slot = mix(mix(mix(0, x), y), z) & (slots.length - 1);
    for (; slots[slot] >= 0; slot = (slot + 1) & (slots.length - 1)) {
      const at = 3 * slots[slot];
      const same =
        onGrid(positions[at]) === x &&
        onGrid(positions[at + 1]) === y &&
        onGrid(positions[at + 2]) === z;
      if (same) return slots[slot];
    }
    for (let axis = 0; axis < 3; axis++) positions[3 * kept + axis] = source[3 * vertex + axis];
    slots[slot] = kept;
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

function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}
