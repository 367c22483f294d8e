import { distance2d, heading, leftOf, subtract2d, toward, cross2d, type Vec } from '../vector2.js';
import {
  directionOn,
  nearestOn,
  pointOn,
  shareAt,
  type Arc,
  type Line,
  type Segment,
} from './curve.js';

/** Points this near, in millimetres, are one point. */
export const TOUCHING = 1e-5;

/** Where two segments' whole lines or circles meet. Ones that all but touch meet once. */
export function meetingsOf(a: Segment, b: Segment): Vec[] {
  if (a.kind === 'line') return b.kind === 'line' ? ofLines(a, b) : ofLineAndCircle(a, b);
  return b.kind === 'line' ? ofLineAndCircle(b, a) : ofCircles(a, b);
}

export function liesOn(segment: Segment, point: Vec): boolean {
  return distance2d(point, nearestOn(segment, point)) < TOUCHING;
}

/** Where the segments themselves cross, touch, or end on one another. */
export function crossingsOf(a: Segment, b: Segment): Vec[] {
  const ends = [a, b]
    .flatMap((segment) => [pointOn(segment, 0), pointOn(segment, 1)])
    .filter((end) => liesOn(a, end) && liesOn(b, end));
  // Where they part at a tangent, a shared end is known far better than their meeting.
  const isNew = (point: Vec): boolean =>
    ends.every((end) => distance2d(end, point) > 100 * TOUCHING);
  return [
    ...ends,
    ...meetingsOf(a, b).filter((point) => liesOn(a, point) && liesOn(b, point) && isNew(point)),
  ];
}

function ofLines(a: Line, b: Line): Vec[] {
  const [first, second] = [directionOn(a, 0), directionOn(b, 0)];
  const sine = cross2d(first, second);
  return Math.abs(sine) < 1e-9
    ? []
    : [toward(a.from, first, cross2d(subtract2d(b.from, a.from), second) / sine)];
}

function ofLineAndCircle(a: Line, { centre, radius }: Arc): Vec[] {
  const foot = pointOn(a, shareAt(a, centre));
  return eitherSide(foot, directionOn(a, 0), radius, distance2d(foot, centre));
}

function ofCircles(a: Arc, b: Arc): Vec[] {
  const apart = distance2d(a.centre, b.centre);
  if (apart < TOUCHING) return [];
  const reach = (apart * apart + a.radius * a.radius - b.radius * b.radius) / (2 * apart);
  const direction = heading(a.centre, b.centre);
  return eitherSide(
    toward(a.centre, direction, reach),
    leftOf(direction),
    a.radius,
    Math.abs(reach),
  );
}

/** The ends of the chord whose middle is `foot`, at `height` from the centre. */
function eitherSide(foot: Vec, direction: Vec, radius: number, height: number): Vec[] {
  if (Math.abs(height - radius) < TOUCHING / 2) return [foot];
  const half = Math.sqrt(radius * radius - height * height);
  return height > radius ? [] : [toward(foot, direction, -half), toward(foot, direction, half)];
}
