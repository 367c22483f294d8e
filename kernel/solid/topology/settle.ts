import { add, cross, dot, type Point, times } from '../../geometry/vector.js';
import type { SignedDistance } from './signed-distance.js';

/** A point should move by `amount` along the unit `direction`. */
export interface MoveConstraint {
  readonly direction: Point;
  readonly amount: number;
}

/** Keeps constraints that say nearly the same thing from being taken as two. */
const DAMPING = 1e-5;

/** The shortest move that meets the constraints, or comes nearest to: damped least squares, refined a few times. */
export function moveFor(constraints: readonly MoveConstraint[], damping = DAMPING): Point {
  const row = (axis: number): Point =>
    constraints.reduce<Point>(
      (sum, { direction }) => add(sum, times(direction, direction[axis])),
      [damping * Number(axis === 0), damping * Number(axis === 1), damping * Number(axis === 2)],
    );
  const [a, b, c] = [row(0), row(1), row(2)];
  const inverse = [cross(b, c), cross(c, a), cross(a, b)];
  const determinant = dot(a, inverse[0]);
  let move: Point = [0, 0, 0];
  for (let pass = 0; pass < 3; pass++) {
    const done = move;
    const wanted = constraints.reduce<Point>(
      (sum, { direction, amount }) => add(sum, times(direction, amount - dot(direction, done))),
      [0, 0, 0],
    );
    move = add(
      move,
      times(
        [dot(inverse[0], wanted), dot(inverse[1], wanted), dot(inverse[2], wanted)],
        1 / determinant,
      ),
    );
  }
  return move;
}

/** The nearest place that lies on all of some surfaces. A vertex of a mesh may be the chord tolerance away from it. */
export function settledOn(signedDistances: readonly SignedDistance[], near: Point): Point {
  let place = near;
  for (let step = 0; step < 8; step++) {
    const offsets = signedDistances.map((signedDistance) => signedDistance(place));
    if (offsets.every(({ distance }) => Math.abs(distance) < 1e-10)) break;
    place = add(
      place,
      moveFor(offsets.map(({ distance, direction }) => ({ direction, amount: -distance }))),
    );
  }
  return place;
}
