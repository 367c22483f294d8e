import { cornersIn, type Mesh, triangleCount } from '../geometry/mesh/mesh.js';
import { range } from '../geometry/scalar.js';
import { add, distance, type Point, times } from '../geometry/vector.js';
import { checkElementCount } from './blocks.js';

/** Each faces out of its brick. */
const SIDES = [
  [0, 3, 2, 1],
  [4, 5, 6, 7],
  [0, 1, 5, 4],
  [1, 2, 6, 5],
  [2, 3, 7, 6],
  [3, 0, 4, 7],
];

export const keyOf = (point: Point): string =>
  point.map((value) => Math.round(value * 1e4 + 0.123)).join();

/** The sides that no two bricks share. Where a cone comes to its point, they are triangles. */
export function skinOfBricks(bricks: readonly Point[][]): Point[][] {
  const bare = new Map<string, Point[]>();
  for (const brick of bricks)
    for (const side of SIDES) {
      const corners = new Map(side.map((corner) => [keyOf(brick[corner]), brick[corner]]));
      const key = [...corners.keys()].sort().join(' ');
      if (corners.size > 2 && !bare.delete(key)) bare.set(key, [...corners.values()]);
    }
  return [...bare.values()];
}

/** Halves each triangle's longest edge until none is over a size. Both sides of an edge halve it alike, so no node hangs. */
export function refined(mesh: Mesh, size: number): Point[][] {
  const waiting = range(triangleCount(mesh)).map((triangle) => cornersIn(mesh, triangle));
  const done: Point[][] = [];
  for (let corners = waiting.pop(); corners; corners = waiting.pop()) {
    const own = corners;
    const lengths = own.map((from, at) => distance(from, own[(at + 1) % 3]));
    const longest = lengths.indexOf(Math.max(...lengths));
    const [a, b, c] = range(3).map((at) => own[(longest + at) % 3]);
    const middle = times(add(a, b), 0.5);
    if (lengths[longest] <= size) checkElementCount(done.push(own));
    else waiting.push([a, middle, c], [middle, b, c]);
  }
  return done;
}
