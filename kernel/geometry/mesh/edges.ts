import { DisjointSets } from '../disjoint-sets.js';
import type { Mesh } from './mesh.js';

/**
 * The edges of a mesh, each with the half-edges that lie on it. Half-edge `h` leaves corner `h` of
 * `mesh.triangles` for the next corner of the same triangle.
 */
export interface Edges {
  readonly count: number;
  /** Edge `e` owns `halves[starts[e]]` up to, but not including, `halves[starts[e + 1]]`. */
  readonly starts: Uint32Array;
  readonly halves: Uint32Array;
}

export function nextCorner(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1;
}

export function previousCorner(corner: number): number {
  return corner % 3 === 0 ? corner + 2 : corner - 1;
}

export function triangleOf(corner: number): number {
  return Math.floor(corner / 3);
}

export function halvesOf(triangle: number): number[] {
  return [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];
}

export function halvesOfAll(triangles: readonly number[]): number[] {
  const halves: number[] = [];
  for (const triangle of triangles) halves.push(3 * triangle, 3 * triangle + 1, 3 * triangle + 2);
  return halves;
}

export function findEdges({ positions, triangles }: Mesh): Edges {
  const vertexCount = positions.length / 3;
  // Half-edges are filed under their lower vertex, and each such short list sorted by the higher.
  const ends = new Uint32Array(vertexCount + 1);
  for (let at = 0; at < triangles.length; at += 3) {
    for (let corner = 0; corner < 3; corner++) {
      const from = triangles[at + corner];
      const to = triangles[corner === 2 ? at : at + corner + 1];
      if (from !== to) ends[Math.min(from, to) + 1]++;
    }
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) ends[vertex + 1] += ends[vertex];
  const halves = new Uint32Array(ends[vertexCount]);
  const higher = new Uint32Array(halves.length);
  for (let at = 0; at < triangles.length; at += 3) {
    for (let corner = 0; corner < 3; corner++) {
      const from = triangles[at + corner];
      const to = triangles[corner === 2 ? at : at + corner + 1];
      if (from === to) continue;
      const place = ends[Math.min(from, to)]++;
      halves[place] = at + corner;
      higher[place] = Math.max(from, to);
    }
  }

  const starts = new Uint32Array(halves.length + 1);
  let count = 0;
  for (let vertex = 0, first = 0; vertex < vertexCount; first = ends[vertex++]) {
    sortTogether(higher, halves, first, ends[vertex]);
    for (let at = first; at < ends[vertex]; at++) {
      if (at === first || higher[at] !== higher[at - 1]) starts[count++] = at;
    }
  }
  starts[count] = halves.length;
  return { count, starts: starts.subarray(0, count + 1), halves };
}

/** Sorts a stretch by key and then by value. Shell's method is quick on a few, and sound on a fan's many. */
function sortTogether(keys: Uint32Array, values: Uint32Array, first: number, end: number): void {
  let gap = 1;
  while (9 * gap < end - first) gap = 3 * gap + 1;
  for (; gap > 0; gap = (gap - 1) / 3) {
    for (let next = first + gap; next < end; next++) {
      const key = keys[next];
      const value = values[next];
      let at = next;
      for (
        ;
        at - gap >= first &&
        (keys[at - gap] > key || (keys[at - gap] === key && values[at - gap] > value));
        at -= gap
      ) {
        keys[at] = keys[at - gap];
        values[at] = values[at - gap];
      }
      keys[at] = key;
      values[at] = value;
    }
  }
}

/** For each half-edge, the one other on its edge, whichever way that runs; otherwise −1. */
export function halvesBeside({ triangles }: Mesh, { count, starts, halves }: Edges): Int32Array {
  const beside = new Int32Array(triangles.length).fill(-1);
  for (let edge = 0; edge < count; edge++) {
    if (starts[edge + 1] - starts[edge] !== 2) continue;
    beside[halves[starts[edge]]] = halves[starts[edge] + 1];
    beside[halves[starts[edge] + 1]] = halves[starts[edge]];
  }
  return beside;
}

/** Numbers each triangle by the edge-connected shell that it belongs to. */
export function findShells(mesh: Mesh, edges: Edges): { count: number; ofTriangle: Uint32Array } {
  const shells = new DisjointSets(mesh.triangles.length / 3);
  for (let edge = 0; edge < edges.count; edge++) {
    for (let at = edges.starts[edge] + 1; at < edges.starts[edge + 1]; at++) {
      shells.join(Math.floor(edges.halves[at - 1] / 3), Math.floor(edges.halves[at] / 3));
    }
  }
  const { count, setOf } = shells.numbered();
  return { count, ofTriangle: setOf };
}

/** The half-edges that no other triangle shares. */
export function openHalves(mesh: Mesh): number[] {
  const { count, starts, halves } = findEdges(mesh);
  const open: number[] = [];
  for (let edge = 0; edge < count; edge++)
    if (starts[edge + 1] - starts[edge] === 1) open.push(halves[starts[edge]]);
  return open;
}
