import { clamp, length3 } from './scalar.js';
import { along, distance, dot, type Point, subtract } from './vector.js';

/** The distance from the point at `points[at]` to a segment given as its two ends, in six numbers. */
export function distanceToPackedSegment(
  points: Float64Array,
  at: number,
  segment: Float64Array,
): number {
  const dx = segment[3] - segment[0];
  const dy = segment[4] - segment[1];
  const dz = segment[5] - segment[2];
  const x = points[at] - segment[0];
  const y = points[at + 1] - segment[1];
  const z = points[at + 2] - segment[2];
  const share = clamp((x * dx + y * dy + z * dz) / (dx * dx + dy * dy + dz * dz || 1), 0, 1);
  return length3(x - share * dx, y - share * dy, z - share * dz);
}

export function nearestOnSegment(place: Point, from: Point, to: Point): Point {
  const span = subtract(to, from);
  return along(from, span, clamp(dot(subtract(place, from), span) / (dot(span, span) || 1), 0, 1));
}

export function distanceToSegment(place: Point, from: Point, to: Point): number {
  return distance(place, nearestOnSegment(place, from, to));
}
