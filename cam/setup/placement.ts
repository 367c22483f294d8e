import { boundsOf, type Box } from '../../kernel/geometry/box.js';
import type { Mesh } from '../../kernel/geometry/mesh/mesh.js';
import { add, subtract, type Point } from '../../kernel/geometry/vector.js';

export const SIDES = ['+z', '-z', '+x', '-x', '+y', '-y'] as const;

export type Side = (typeof SIDES)[number];

/** The rows of a rotation. */
export type Turn = readonly [Point, Point, Point];

const [X, Y, Z]: Turn = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const minus = (axis: Point): Point => subtract([0, 0, 0], axis);

/** The turn that brings each side of a model to the top. Its sums are exact. */
export const TURNS: Readonly<Record<Side, Turn>> = {
  '+z': [X, Y, Z],
  '-z': [X, minus(Y), minus(Z)],
  '+x': [minus(Z), Y, X],
  '-x': [Z, Y, minus(X)],
  '+y': [X, minus(Z), Y],
  '-y': [X, Z, minus(Y)],
};

export function turnedPoints(points: Float64Array, up: Side): Float64Array {
  if (up === '+z') return points;
  return points.map((_, at) => {
    const [x, y, z] = TURNS[up][at % 3];
    const first = at - (at % 3);
    return x * points[first] + y * points[first + 1] + z * points[first + 2] + 0;
  });
}

/** Turns points from one side up to another. */
export function turnedOver(points: Float64Array, from: Side, to: Side): Float64Array {
  const rows = TURNS[from];
  const upright = points.map((_, at) =>
    rows.reduce((sum, row, axis) => sum + row[at % 3] * points[at - (at % 3) + axis], 0),
  );
  return turnedPoints(upright, to);
}

export function turned(mesh: Mesh, up: Side): Mesh {
  return { ...mesh, positions: turnedPoints(mesh.positions, up) };
}

/** The bounds of some boxes together, once turned. */
export function turnedBounds(boxes: readonly Box[], up: Side): Box {
  return boundsOf(turnedPoints(Float64Array.from(boxes.flat(2)), up));
}

export function stockAround([low, high]: Box, [sides, top, bottom]: Point): Box {
  return [subtract(low, [sides, sides, bottom]), add(high, [sides, sides, top])];
}
