import { length2 } from '../geometry/scalar.js';

// Flat triangles, packed six numbers each and running anticlockwise.

/** Triangles that go no deeper into one another than this, in millimetres, only touch. */
const TOUCHING = 1e-7;

export type Rectangle = [minX: number, minY: number, maxX: number, maxY: number];

export function extentOfTriangles(places: Float64Array, triangles: Iterable<number>): Rectangle {
  const extent: Rectangle = [Infinity, Infinity, -Infinity, -Infinity];
  for (const triangle of triangles)
    for (let at = 0; at < 6; at++) {
      const value = places[6 * triangle + at];
      if (value < extent[at % 2]) extent[at % 2] = value;
      if (value > extent[2 + (at % 2)]) extent[2 + (at % 2)] = value;
    }
  return extent;
}

export function reaches(places: ArrayLike<number>, triangle: number, extent: Rectangle): boolean {
  for (let axis = 0; axis < 2; axis++) {
    const at = 6 * triangle + axis;
    if (Math.max(places[at], places[at + 2], places[at + 4]) < extent[axis]) return false;
    if (Math.min(places[at], places[at + 2], places[at + 4]) > extent[2 + axis]) return false;
  }
  return true;
}

export function overlap(
  a: ArrayLike<number>,
  one: number,
  b: ArrayLike<number>,
  other: number,
): boolean {
  return !hasOutside(a, 6 * one, b, 6 * other) && !hasOutside(b, 6 * other, a, 6 * one);
}

/** Whether the second triangle lies wholly beyond an edge of the first. */
function hasOutside(
  a: ArrayLike<number>,
  first: number,
  b: ArrayLike<number>,
  second: number,
): boolean {
  for (let edge = 0; edge < 6; edge += 2) {
    const x = a[first + edge];
    const y = a[first + edge + 1];
    const alongX = a[first + ((edge + 2) % 6)] - x;
    const alongY = a[first + ((edge + 3) % 6)] - y;
    let deepest = -Infinity;
    for (let at = second; at < second + 6; at += 2)
      deepest = Math.max(deepest, alongX * (b[at + 1] - y) - alongY * (b[at] - x));
    if (deepest <= TOUCHING * length2(alongX, alongY)) return true;
  }
  return false;
}

/** A sweep along X. */
export function anyOverlap(places: Float64Array, triangles: readonly number[]): boolean {
  const sorted = triangles
    .map((triangle) => ({ triangle, extent: extentOfTriangles(places, [triangle]) }))
    .sort((a, b) => a.extent[0] - b.extent[0]);
  return sorted.some(({ triangle, extent }, first) => {
    for (let at = first + 1; at < sorted.length && sorted[at].extent[0] < extent[2]; at++) {
      const other = sorted[at];
      if (other.extent[1] >= extent[3] || other.extent[3] <= extent[1]) continue;
      if (overlap(places, triangle, places, other.triangle)) return true;
    }
    return false;
  });
}
