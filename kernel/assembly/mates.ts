import { InputError } from '../errors/input-error.js';
import { type Frame, frameThrough } from '../geometry/frame.js';
import { DEGREE, length3 } from '../geometry/scalar.js';
import {
  along,
  cross,
  distance,
  dot,
  type Point,
  subtract,
  times,
  unit,
} from '../geometry/vector.js';
import { rotation } from '../solid/shapes/placement.js';
import { placedBy, turnedBy, withAxesTurned } from './poses.js';

/** A point of a flat face and its outward normal, or a point of an axis and its direction. */
export interface Datum {
  readonly point: Point;
  readonly direction: Point;
}

/** `own` is in the member's own axes, and `other` in those of its group. */
export interface Mating {
  readonly isFace: boolean;
  readonly own: Datum;
  readonly other: Datum;
  readonly gap: number;
  readonly flip: boolean;
}

const PARALLEL = 1e-6;
const CLOSED = 1e-4;

/** The smallest turn and then the smallest move that satisfy every mate. What they leave free stays as it was given. */
export function mated(given: Frame, matings: readonly Mating[]): Frame {
  // A face has a front, so it settles which way round an axis goes.
  const ordered = matings.toSorted((a, b) => Number(b.isFace) - Number(a.isFace));
  let pose = given;
  let held: Point | undefined;
  for (const { isFace, own, other, flip } of ordered) {
    const now = turnedBy(pose, own.direction);
    const sense = isFace ? -1 : Math.sign(dot(now, other.direction)) || 1;
    const isSettled = !isFace && held && length3(...cross(held, now)) < PARALLEL;
    const wanted = times(other.direction, flip && !isSettled ? -sense : sense);
    pose = withAxesTurned(pose, turnBetween(now, wanted, held));
    held ??= wanted;
  }
  const axes: Point[] = [];
  for (const [normal, miss] of ordered.flatMap(conditionsOf)) {
    const free = axes.reduce((rest, axis) => along(rest, axis, -dot(rest, axis)), normal);
    if (length3(...free) < PARALLEL) continue;
    pose = { ...pose, origin: along(pose.origin, free, -miss(pose) / dot(free, normal)) };
    axes.push(unit(free));
  }
  const isAligned = ({ isFace, own, other, flip }: Mating): boolean => {
    const now = turnedBy(pose, own.direction);
    if (!isFace) return length3(...cross(now, other.direction)) < PARALLEL;
    return distance(now, times(other.direction, flip ? 1 : -1)) < PARALLEL;
  };
  const misses = ordered.flatMap(conditionsOf).map(([, miss]) => Math.abs(miss(pose)));
  if (ordered.every(isAligned) && Math.max(...misses) < CLOSED) return pose;
  throw new InputError('its mates cannot all hold. Take one out, or flip it.');
}

/** Each direction that a mate fixes, and how far off a pose is that way. */
function conditionsOf({ isFace, own, other, gap }: Mating): [Point, (pose: Frame) => number][] {
  const { x, y, normal } = frameThrough(other.point, other.direction);
  return (isFace ? [normal] : [x, y]).map((way) => [
    way,
    (pose) => dot(subtract(placedBy(pose, own.point), other.point), way) - (isFace ? gap : 0),
  ]);
}

/** The turn from one direction to another. If an axis is held, the turn is about that alone. */
function turnBetween(from: Point, to: Point, held?: Point): (point: Point) => Point {
  const square = cross(from, to);
  const axis = held ?? (length3(...square) > 1e-12 ? unit(square) : frameThrough(from, from).x);
  const [a, b] = [from, to].map((one) => along(one, axis, -dot(one, axis)));
  if (length3(...a) < PARALLEL) return (point) => point;
  return rotation(axis, Math.atan2(dot(cross(a, b), axis), dot(a, b)) / DEGREE);
}
