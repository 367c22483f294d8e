import { nearestOnSegment } from './segment.js';
import { along, cross, distance, dot, type Point, subtract, unit } from './vector.js';

export function nearestOnTriangle(place: Point, corners: readonly Point[]): Point {
  const a = corners[0];
  const normal = unit(cross(subtract(corners[1], a), subtract(corners[2], a)));
  let nearest: Point | undefined;
  for (let side = 0; side < 3; side++) {
    const from = corners[side];
    const to = corners[(side + 1) % 3];
    if (dot(cross(subtract(to, from), subtract(place, from)), normal) > 0) continue;
    const foot = nearestOnSegment(place, from, to);
    if (!nearest || distance(place, foot) < distance(place, nearest)) nearest = foot;
  }
  return nearest ?? along(place, normal, -dot(subtract(place, a), normal));
}
