import type { Frame } from '../geometry/frame.js';
import { DEGREE } from '../geometry/scalar.js';
import { add, along, dot, type Point, subtract, times } from '../geometry/vector.js';

// A pose is a frame: where a thing's own origin and axes lie.

export const AT_HOME: Frame = { origin: [0, 0, 0], x: [1, 0, 0], y: [0, 1, 0], normal: [0, 0, 1] };

export function turnedBy({ x, y, normal }: Frame, own: Point): Point {
  return along(along(times(x, own[0]), y, own[1]), normal, own[2]);
}

export function placedBy(pose: Frame, own: Point): Point {
  return add(pose.origin, turnedBy(pose, own));
}

export function turnedBack({ x, y, normal }: Frame, direction: Point): Point {
  return [dot(direction, x), dot(direction, y), dot(direction, normal)];
}

export function placedBack(pose: Frame, place: Point): Point {
  return turnedBack(pose, subtract(place, pose.origin));
}

/** Right angles stay exact, so that flush faces stay flush. */
export function withAxesTurned(pose: Frame, turn: (axis: Point) => Point): Frame {
  const exact = (part: number): number =>
    Math.abs(part - Math.round(part)) < 1e-13 ? Math.round(part) + 0 : part;
  const [x, y, normal] = [pose.x, pose.y, pose.normal]
    .map(turn)
    .map(([a, b, c]): Point => [exact(a), exact(b), exact(c)]);
  return { origin: pose.origin, x, y, normal };
}

/** `inner` is given in the axes of `outer`. */
export function within(outer: Frame, inner: Frame): Frame {
  const origin = placedBy(outer, inner.origin);
  return withAxesTurned({ ...inner, origin }, (axis) => turnedBy(outer, axis));
}

/** Turned about X, then Y, then Z, in degrees. */
export function poseOf(origin: Point, degrees: Point): Frame {
  return withAxesTurned({ ...AT_HOME, origin }, (axis) =>
    degrees.reduce((point: Point, angle, about): Point => {
      const [cos, sin] = [Math.cos(angle * DEGREE), Math.sin(angle * DEGREE)];
      const [u, v] = [(about + 1) % 3, (about + 2) % 3];
      const turned: [number, number, number] = [...point];
      turned[u] = cos * point[u] - sin * point[v];
      turned[v] = sin * point[u] + cos * point[v];
      return turned;
    }, axis),
  );
}

/** The reverse of `poseOf`. */
export function anglesOf({ x, y, normal }: Frame): Point {
  const level = Math.hypot(x[0], x[1]);
  const angles: Point =
    level > 1e-9
      ? [Math.atan2(y[2], normal[2]), Math.atan2(-x[2], level), Math.atan2(x[1], x[0])]
      : [Math.atan2(-normal[1], y[1]), Math.atan2(-x[2], level), 0];
  return times(angles, 1 / DEGREE);
}
