import {
  along,
  cross,
  distance,
  dot,
  pointAt,
  subtract,
  times,
  unit,
  type Point,
} from '../math/box.js';
import { clamp } from '../math/scalar.js';
import { NANOMETRES, type Solid } from './solid.js';

export function distanceToSpan(place: Point, from: Point, to: Point): number {
  const span = subtract(to, from);
  return distance(
    place,
    along(from, span, clamp(dot(subtract(place, from), span) / (dot(span, span) || 1), 0, 1)),
  );
}

/** Whether any of some triangles comes within `reach` of a place. In millimetres. */
export function comesWithin(
  { positions, triangles }: Solid,
  among: Iterable<number>,
  place: Point,
  reach: number,
): boolean {
  const isClear = (triangle: number, axis: number): boolean => {
    const a = positions[3 * triangles[3 * triangle] + axis];
    const b = positions[3 * triangles[3 * triangle + 1] + axis];
    const c = positions[3 * triangles[3 * triangle + 2] + axis];
    return (
      Math.min(a, b, c) > (place[axis] + reach) * NANOMETRES ||
      Math.max(a, b, c) < (place[axis] - reach) * NANOMETRES
    );
  };
  for (const triangle of among) {
    if (isClear(triangle, 0) || isClear(triangle, 1) || isClear(triangle, 2)) continue;
    const corners = [0, 1, 2].map((corner) =>
      times(pointAt(positions, triangles[3 * triangle + corner]), 1 / NANOMETRES),
    );
    if (distanceToTriangle(place, corners) <= reach) return true;
  }
  return false;
}

function distanceToTriangle(place: Point, corners: readonly Point[]): number {
  const normal = unit(cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0])));
  const sides = corners.map((from, at) => [from, corners[(at + 1) % 3]] as const);
  const isOver = sides.every(
    ([from, to]) => dot(cross(subtract(to, from), subtract(place, from)), normal) >= 0,
  );
  return isOver
    ? Math.abs(dot(subtract(place, corners[0]), normal))
    : Math.min(...sides.map((side) => distanceToSpan(place, ...side)));
}
