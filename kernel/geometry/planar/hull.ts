import { subtract2d, type Vec, cross2d } from '../vector2.js';

/** The convex hull, anticlockwise, by Andrew's monotone chain. */
export function hullOf(points: readonly Vec[]): Vec[] {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [sorted, sorted.toReversed()].flatMap((run) => {
    const chain: Vec[] = [];
    const turnsLeft = (point: Vec): boolean => {
      const [before, last] = chain.slice(-2);
      return cross2d(subtract2d(last, before), subtract2d(point, before)) > 0;
    };
    for (const point of run) {
      while (chain.length > 1 && !turnsLeft(point)) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  });
}
