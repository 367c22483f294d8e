// Curves and surfaces whose true shapes are known, for tests and for the benchmark.
import { sampled } from '../../dist/kernel/geometry/nurbs/approximate.js';
import { withControlsMoved } from '../../dist/kernel/geometry/nurbs/controls.js';
import { evenBasis } from '../../dist/kernel/geometry/nurbs/knots.js';
import { parametersAt, surfacePoint } from '../../dist/kernel/geometry/nurbs/surface.js';
import { pointSetOf } from '../../dist/kernel/geometry/point-set.js';
import { range } from '../../dist/kernel/geometry/scalar.js';
import { subtract, unit } from '../../dist/kernel/geometry/vector.js';

const { cos, sin, exp, tanh, PI } = Math;

export const bowditch = (t) => [50 * cos(3 * t), 50 * sin(2 * t), 0];
const trochoid = (t) => [10 * t - 5 * sin(t), 10 - 5 * cos(t), 0];

/** Points of a plane curve at even steps, with its normals. */
export function samplesOf(curve, count, end, isClosed) {
  const stops = range(count).map((at) => (end * at) / (isClosed ? count : count - 1));
  const normalAt = (t) => {
    const [x, y] = subtract(curve(t + 1e-6), curve(t - 1e-6));
    return unit([-y, x, 0]);
  };
  return pointSetOf(stops.map(curve), stops.map(normalAt));
}

/** The patent gives neither its curves' constants nor its counts. These make the points alone miss by about as much. */
export const PUBLISHED_CURVES = {
  Bowditch: {
    data: samplesOf(bowditch, 84, 2 * PI, true),
    isClosed: true,
    angle: 0.024,
    alone: 2.05,
  },
  trochoid: {
    data: samplesOf(trochoid, 88, 4 * PI, false),
    isClosed: false,
    angle: 0.005,
    alone: 0.14,
  },
};

/** Rows of points on z = f(x, y) over a square, with normals. */
export function rowsOf(height, count, side) {
  const places = range(count).flatMap((row) =>
    range(count).map((column) => [row, column].map((at) => (side * at) / (count - 1))),
  );
  const normalAt = ([x, y]) =>
    unit([
      height(x - 1e-6, y) - height(x + 1e-6, y),
      height(x, y - 1e-6) - height(x, y + 1e-6),
      2e-6,
    ]);
  return pointSetOf(
    places.map(([x, y]) => [x, y, height(x, y)]),
    places.map(normalAt),
  );
}

const square = (x, y) => (x - 5) ** 2 + (y - 5) ** 2;

/** Table 4.1 of the thesis, over 0 to 10. */
export const TEST_SURFACES = {
  F1: (x, y) => exp(-square(x, y)),
  F2: (x, y) => exp(-square(x, y) / 4),
  F3: (x, y) => tanh(x + y - 11),
  F4: (x, y) => 10 * exp(-square(x, y) / 2),
};

/** Park and Miller's. */
export function randomFrom(seed) {
  return () => (seed = (seed * 16807) % 2147483647) / 2147483647;
}

export function scattered(height, count, random) {
  return pointSetOf(
    range(count)
      .map(() => [10 * random(), 10 * random()])
      .map(([x, y]) => [x, y, height(x, y)]),
  );
}

export function pointsOn(surface, count) {
  return range(count).flatMap((row) =>
    range(count).map((column) =>
      surfacePoint(surface, parametersAt(surface, [row / (count - 1), column / (count - 1)])),
    ),
  );
}

/** The thesis's measure: the mean miss at 13 × 13 nodes, over five sets of points. */
export function meanMiss(height, count, fit) {
  const random = randomFrom(7);
  const misses = range(5).flatMap(() =>
    pointsOn(fit(scattered(height, count, random)), 13).map(([x, y, z]) =>
      Math.abs(z - height(x, y)),
    ),
  );
  return misses.reduce((sum, miss) => sum + miss) / misses.length;
}

/** A bicubic on z = f(x, y), 60 mm square about the origin. */
export function netOver(height, count = 20) {
  return sampled(
    ([u, v]) => [60 * u - 30, 60 * v - 30, height(60 * u - 30, 60 * v - 30)],
    [evenBasis(count), evenBasis(count)],
  );
}

/** With the four middle control points pushed in by 2 mm. */
export function dented(surface, count = 20) {
  const isMiddle = (at) => Math.abs(at - (count - 1) / 2) < 1;
  return withControlsMoved(surface, ([x, y, z], at) => [
    x,
    y,
    z - 2 * Number(isMiddle(at % count) && isMiddle(Math.floor(at / count))),
  ]);
}

export const dome = (x, y) => Math.sqrt(6400 - x * x - 1.5 * y * y);
export const waves = (x, y) => 5 * sin(x / 6) * cos(y / 7);
