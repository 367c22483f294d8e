// Boxes packed six numbers each: the minimum x, y and z, and then the maximum.
import { length3 } from './scalar.js';

/** Whether the boxes that start at `first[a]` and `second[b]` share a point. */
export function boxesTouch(
  first: Float64Array,
  a: number,
  second: Float64Array,
  b: number,
): boolean {
  return (
    first[a] <= second[b + 3] &&
    second[b] <= first[a + 3] &&
    first[a + 1] <= second[b + 4] &&
    second[b + 1] <= first[a + 4] &&
    first[a + 2] <= second[b + 5] &&
    second[b + 2] <= first[a + 5]
  );
}

/** The distance between the boxes that start at `first[a]` and `second[b]`. */
export function boxGap(first: Float64Array, a: number, second: Float64Array, b: number): number {
  return length3(
    gapAlong(first, a, second, b),
    gapAlong(first, a + 1, second, b + 1),
    gapAlong(first, a + 2, second, b + 2),
  );
}

function gapAlong(first: Float64Array, a: number, second: Float64Array, b: number): number {
  const above = first[a] - second[b + 3];
  const below = second[b] - first[a + 3];
  return above > 0 ? above : below > 0 ? below : 0;
}

/** The minimum corner of the members' boxes, and their greatest extent, which is never zero. */
export function extentOfBoxes(
  boxes: Float64Array,
  members: Uint32Array,
): { low: number[]; size: number } {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (let index = 0; index < members.length; index++) {
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], boxes[6 * members[index] + axis]);
      high[axis] = Math.max(high[axis], boxes[6 * members[index] + 3 + axis]);
    }
  }
  return { low, size: Math.max(...high.map((value, axis) => value - low[axis])) || 1 };
}

/** The box of each triangle, from the numbers of its three vertices. */
export function triangleBoxes(positions: Float64Array, triangles: Uint32Array): Float64Array {
  const boxes = new Float64Array(2 * triangles.length);
  for (let corner = 0; corner < triangles.length; corner += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const a = positions[3 * triangles[corner] + axis];
      const b = positions[3 * triangles[corner + 1] + axis];
      const c = positions[3 * triangles[corner + 2] + axis];
      boxes[2 * corner + axis] = Math.min(a, b, c);
      boxes[2 * corner + 3 + axis] = Math.max(a, b, c);
    }
  }
  return boxes;
}
