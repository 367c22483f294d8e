import { length3 } from '../geometry/scalar.js';
import { lerp, cross, type Point, subtract, unit } from '../geometry/vector.js';

// Convex polygons in space.

export function normalOfPolygon([a, b, c]: readonly Point[]): Point {
  return unit(cross(subtract(b, a), subtract(c, a)));
}

export function fanOf([first, ...rest]: readonly Point[]): Point[][] {
  return rest.slice(1).map((last, at) => [first, rest[at], last]);
}

export function areaOfPolygon(polygon: readonly Point[]): number {
  return fanOf(polygon).reduce(
    (sum, [a, b, c]) => sum + length3(...cross(subtract(b, a), subtract(c, a))) / 2,
    0,
  );
}

/** The part where a height is not below zero. */
export function clipped(polygon: readonly Point[], heightOf: (point: Point) => number): Point[] {
  const heights = polygon.map(heightOf);
  const kept: Point[] = [];
  polygon.forEach((point, at) => {
    const next = (at + 1) % polygon.length;
    if (heights[at] >= 0) kept.push(point);
    if (heights[at] * heights[next] < 0)
      kept.push(lerp(point, polygon[next], heights[at] / (heights[at] - heights[next])));
  });
  return kept;
}
