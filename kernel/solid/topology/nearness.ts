import { nearestOnTriangle } from '../../geometry/triangle.js';
import { distance, type Point, pointAt, times } from '../../geometry/vector.js';
import { NANOMETRES, type Solid } from '../solid.js';

/** Whether any of some triangles comes within `reach` of a place, in millimetres. */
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
    if (distance(place, nearestOnTriangle(place, corners)) <= reach) return true;
  }
  return false;
}
