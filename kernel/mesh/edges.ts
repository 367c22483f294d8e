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

export function findEdges({ positions, triangles }: Mesh): Edges {
  const lower = new Uint32Array(triangles.length);
  const higher = new Uint32Array(triangles.length);
  const proper = new Uint32Array(triangles.length);
  let properCount = 0;
  for (let half = 0; half < triangles.length; half++) {
    lower[half] = Math.min(triangles[half], triangles[nextCorner(half)]);
    higher[half] = Math.max(triangles[half], triangles[nextCorner(half)]);
    if (lower[half] !== higher[half]) proper[properCount++] = half;
  }
  const vertexCount = positions.length / 3;
  const byHigher = groupBy(proper.subarray(0, properCount), higher, vertexCount).members;
  const halves = groupBy(byHigher, lower, vertexCount).members;

  const starts = new Uint32Array(halves.length + 1);
  let count = 0;
  for (let at = 0; at < halves.length; at++) {
    const half = halves[at];
    const before = halves[Math.max(0, at - 1)];
    if (at === 0 || lower[half] !== lower[before] || higher[half] !== higher[before]) {
      starts[count++] = at;
    }
  }
  starts[count] = halves.length;
  return { count, starts: starts.slice(0, count + 1), halves };
}

export interface Groups {
  readonly starts: Uint32Array;
  readonly members: Uint32Array;
}

/** For each vertex, the corners of `mesh.triangles` that stand on it. */
export function cornersByVertex({ positions, triangles }: Mesh): Groups {
  const corners = triangles.map((_, corner) => corner);
  return groupBy(corners, triangles, positions.length / 3);
}

/** A stable counting sort of `items` by `keys[item]`. */
function groupBy(items: Uint32Array, keys: Uint32Array, keyCount: number): Groups {
  const starts = new Uint32Array(keyCount + 1);
  for (let at = 0; at < items.length; at++) starts[keys[items[at]] + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const next = starts.slice();
  const members = new Uint32Array(items.length);
  for (let at = 0; at < items.length; at++) members[next[keys[items[at]]]++] = items[at];
  return { starts, members };
}

/** Numbers each triangle by the edge-connected shell that it belongs to. */
export function findShells(mesh: Mesh, edges: Edges): { count: number; ofTriangle: Uint32Array } {
  const parent = new Uint32Array(mesh.triangles.length / 3).map((_, index) => index);
  function root(triangle: number): number {
    while (parent[triangle] !== triangle) triangle = parent[triangle] = parent[parent[triangle]];
    return triangle;
  }
  for (let edge = 0; edge < edges.count; edge++) {
    for (let at = edges.starts[edge] + 1; at < edges.starts[edge + 1]; at++) {
      const a = root(Math.floor(edges.halves[at - 1] / 3));
      const b = root(Math.floor(edges.halves[at] / 3));
      parent[Math.max(a, b)] = Math.min(a, b);
    }
  }
  const ofTriangle = new Uint32Array(parent.length);
  let count = 0;
  for (let triangle = 0; triangle < parent.length; triangle++) {
    const first = root(triangle);
    ofTriangle[triangle] = first === triangle ? count++ : ofTriangle[first];
  }
  return { count, ofTriangle };
}
