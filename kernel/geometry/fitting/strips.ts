import { clamp } from '../scalar.js';
import { firstAtLeast } from '../search.js';
import { SparseLeastSquares } from '../solvers/least-squares.js';
import type { Point } from '../vector.js';
import type { Vec } from '../vector2.js';

// Scattered heights to a grid, by strips (Shiotani, chapter 4). A curve through the points of each
// strip crosses the grid's lines; a curve through the crossings on one line is a section of the
// surface; and the height at a node is the mean of the two sections through it.

export const STRIP_METHODS = ['ferguson', 'bspline', 'linear'] as const;
export type StripMethod = (typeof STRIP_METHODS)[number];

/** The slope at each stop, for a cubic between each two. With none, they are joined straight. */
const SLOPES: Record<StripMethod, (stops: number[], values: number[]) => number[] | undefined> = {
  linear: () => undefined,
  bspline: smoothestSlopes,
  ferguson: localSlopes,
};

/** For each `x`, the height at each `y`. */
export function gridHeights(
  points: readonly Point[],
  xs: number[],
  ys: number[],
  method: StripMethod,
): number[][] {
  const alongY = sections(points, xs, ys, method);
  const alongX = sections(
    points.map(([x, y, z]) => [y, x, z]),
    ys,
    xs,
    method,
  );
  return xs.map((_, column) => ys.map((_, row) => (alongY[row][column] + alongX[column][row]) / 2));
}

/** For each `y`, the section's height at each `x`, from the strips between the `xs`. */
function sections(
  points: readonly Point[],
  xs: number[],
  ys: number[],
  method: StripMethod,
): number[][] {
  const strips = xs.slice(1).map((): Point[] => []);
  for (const point of points)
    strips[clamp(firstAtLeast(xs, point[0]) - 1, 0, strips.length - 1)].push(point);
  const curves = strips
    .filter((strip) => strip.length > 0)
    .map((strip) =>
      [0, 2].map((axis) =>
        through(
          strip.map((point) => [point[1], point[axis]]),
          ys,
          method,
        ),
      ),
    );
  return ys.map((_, row) =>
    through(
      curves.map(([x, z]) => [x[row], z[row]]),
      xs,
      method,
    ),
  );
}

/** The values at `wanted` of a curve through pairs. It is level beyond its ends. */
function through(pairs: Vec[], wanted: number[], method: StripMethod): number[] {
  const [stops, values] = pooled(pairs, (wanted[1] - wanted[0]) / 20);
  if (stops.length === 1) return wanted.map(() => values[0]);
  const slopes = SLOPES[method](stops, values);
  return wanted.map((place) => {
    const to = clamp(firstAtLeast(stops, place), 1, stops.length - 1);
    const [width, rise] = [stops[to] - stops[to - 1], values[to] - values[to - 1]];
    const share = clamp((place - stops[to - 1]) / width, 0, 1);
    const bulge = slopes
      ? (1 - share) * (slopes[to - 1] * width - rise) - share * (slopes[to] * width - rise)
      : 0;
    return values[to - 1] + share * (rise + (1 - share) * bulge);
  });
}

/** Points side by side in a strip would make its curve stand on end, so their mean is taken. */
function pooled(pairs: Vec[], near: number): [stops: number[], values: number[]] {
  const pools: Vec[][] = [];
  for (const pair of pairs.toSorted((a, b) => a[0] - b[0])) {
    const last = pools.at(-1);
    if (last && pair[0] - last[last.length - 1][0] < near && pair[0] - last[0][0] < 4 * near)
      last.push(pair);
    else pools.push([pair]);
  }
  const means = (axis: number): number[] =>
    pools.map((pool) => pool.reduce((sum, pair) => sum + pair[axis], 0) / pool.length);
  return [means(0), means(1)];
}

/** Ferguson's curve: each tangent is parallel to the chord between the point's neighbours. */
function localSlopes(stops: number[], values: number[]): number[] {
  return stops.map((_, at) => {
    const [before, after] = [Math.max(0, at - 1), Math.min(stops.length - 1, at + 1)];
    return (values[after] - values[before]) / (stops[after] - stops[before]);
  });
}

/** The B-spline's: curvature is the same on both sides of each stop, and nothing at the ends. */
function smoothestSlopes(stops: number[], values: number[]): number[] {
  const equations = new SparseLeastSquares(stops.length);
  for (let to = 1; to < stops.length; to++) {
    // A cubic's bending energy is a sum of two squares.
    const width = stops[to] - stops[to - 1];
    for (const [sign, weight] of [
      [1, Math.sqrt(3 / width)],
      [-1, Math.sqrt(1 / width)],
    ]) {
      equations.term(to, weight);
      equations.term(to - 1, sign * weight);
      equations.equals(((1 + sign) * weight * (values[to] - values[to - 1])) / width);
    }
  }
  return [...equations.solve(0)];
}
