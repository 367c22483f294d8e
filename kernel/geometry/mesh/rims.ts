import { addTo } from '../lists.js';
import { type Edges, nextCorner } from './edges.js';
import type { Mesh } from './mesh.js';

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
    else addTo(leaving, from, to);
  }
  const loops: number[][] = [];
  for (const start of leaving.keys())
    walkLoops(
      start,
      (vertex) => leaving.get(vertex)?.pop(),
      (loop) => loops.push(loop),
    );
  return loops;
}

export interface Rim {
  readonly loop: number[];
  /** One of the triangles beside it. */
  readonly triangle: number;
}

/** The simple loops of a mesh's unpaired edges. They are walked either way, as triangles may be flipped. */
export function unorientedRimsOf({ triangles }: Mesh, edges: Edges): Rim[] {
  const unwalked = new Set<number>();
  const meeting = new Map<number, number[]>();
  for (let edge = 0; edge < edges.count; edge++) {
    if ((edges.starts[edge + 1] - edges.starts[edge]) % 2 === 0) continue;
    const half = edges.halves[edges.starts[edge]];
    unwalked.add(half);
    for (const vertex of [triangles[half], triangles[nextCorner(half)]])
      addTo(meeting, vertex, half);
  }

  const rims: Rim[] = [];
  for (const first of unwalked) {
    let half: number | undefined = first;
    const leave = (vertex: number): number | undefined => {
      while (half !== undefined && !unwalked.delete(half)) half = meeting.get(vertex)?.pop();
      return half === undefined ? half : triangles[half] + triangles[nextCorner(half)] - vertex;
    };
    walkLoops(triangles[first], leave, (loop) =>
      rims.push({ loop, triangle: Math.floor((half as number) / 3) }),
    );
  }
  return rims;
}

/** Walks from a vertex until `leave` gives no next one, and cuts off a loop each time the path meets itself. */
function walkLoops(
  start: number,
  leave: (vertex: number) => number | undefined,
  found: (loop: number[]) => void,
): void {
  const path = [start];
  const placeOf = new Map([[start, 0]]);
  for (let next; (next = leave(path[path.length - 1])) !== undefined;) {
    const place = placeOf.get(next);
    if (place !== undefined) {
      const loop = path.splice(place);
      for (const vertex of loop) placeOf.delete(vertex);
      found(loop);
    }
    placeOf.set(next, path.push(next) - 1);
  }
}
