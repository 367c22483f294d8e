import earcut from 'earcut';
import type { Point } from '../vector.js';

/** The polygon's area as a vector along its normal (Newell's method). */
export function polygonArea(positions: ArrayLike<number>, loop: readonly number[]): Point {
  const area: [number, number, number] = [0, 0, 0];
  loop.forEach((vertex, index) => {
    const from = 3 * vertex;
    const to = 3 * loop[(index + 1) % loop.length];
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      const across = positions[from + u] - positions[to + u];
      area[axis] += (across * (positions[from + v] + positions[to + v])) / 2;
    }
  });
  return area;
}

/** Triangles that cover a polygon, concave or not, and turn the way it does. */
export function triangulatePolygon(
  positions: ArrayLike<number>,
  loop: readonly number[],
): number[] {
  const area = polygonArea(positions, loop);
  const sizes = area.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  // Swapping the two axes of a clockwise polygon shows it counter-clockwise.
  const [u, v] = (area[axis] < 0 ? [2, 1] : [1, 2]).map((step) => (axis + step) % 3);
  const flat = loop.flatMap((vertex) => [positions[3 * vertex + u], positions[3 * vertex + v]]);
  const fan = loop.slice(2).flatMap((_, index) => [0, index + 1, index + 2]);
  if (turnsLeft(flat, fan)) return fan.map((corner) => loop[corner]);

  const ears = earcut(flat);
  const corners = ears.length === 0 ? fan : turnsLeft(flat, ears) ? ears : ears.reverse();
  return corners.map((corner) => loop[corner]);
}

function turnsLeft(flat: readonly number[], corners: readonly number[]): boolean {
  for (let at = 0; at < corners.length; at += 3) {
    const [a, b, c] = [2 * corners[at], 2 * corners[at + 1], 2 * corners[at + 2]];
    const turn =
      (flat[b] - flat[a]) * (flat[c + 1] - flat[a + 1]) -
      (flat[b + 1] - flat[a + 1]) * (flat[c] - flat[a]);
    if (turn < 0) return false;
  }
  return true;
}
