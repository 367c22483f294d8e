import { minBy } from './search.js';

/** A point or a direction in a plane. */
export type Vec = readonly [x: number, y: number];

export const TURN = 2 * Math.PI;

export function subtract2d(a: Vec, b: Vec): Vec {
  return [a[0] - b[0], a[1] - b[1]];
}

/** `from`, moved by a multiple of `direction`. */
export function toward(from: Vec, direction: Vec, amount = 1): Vec {
  return [from[0] + direction[0] * amount, from[1] + direction[1] * amount];
}

export function lerp2d(a: Vec, b: Vec, share: number): Vec {
  return toward(a, subtract2d(b, a), share);
}

export function dot2d(a: Vec, b: Vec): number {
  return a[0] * b[0] + a[1] * b[1];
}

/** Positive when `b` is anticlockwise from `a`. */
export function cross2d(a: Vec, b: Vec): number {
  return a[0] * b[1] - a[1] * b[0];
}

export function distance2d(a: Vec, b: Vec): number {
  const [x, y] = subtract2d(a, b);
  return Math.sqrt(x * x + y * y);
}

export function heading(from: Vec, to: Vec): Vec {
  return toward([0, 0], subtract2d(to, from), 1 / (distance2d(from, to) || 1));
}

export function leftOf([x, y]: Vec): Vec {
  return [-y, x];
}

export function angleOf([x, y]: Vec): number {
  return Math.atan2(y, x);
}

export function polar(centre: Vec, radius: number, angle: number): Vec {
  return toward(centre, [Math.cos(angle), Math.sin(angle)], radius);
}

/** Brings an angle into the range from 0 to just under a whole turn. */
export function wrapped(angle: number): number {
  return angle - TURN * Math.floor(angle / TURN);
}

/** Positive for a polygon that runs anticlockwise. */
export function areaOf(polygon: readonly Vec[]): number {
  return (
    polygon.reduce(
      (sum, point, at) =>
        sum +
        cross2d(
          subtract2d(point, polygon[0]),
          subtract2d(polygon[(at + 1) % polygon.length], polygon[0]),
        ),
      0,
    ) / 2
  );
}

export function encloses(polygon: readonly Vec[], [x, y]: Vec): boolean {
  let inside = false;
  polygon.forEach(([ax, ay], at) => {
    const [bx, by] = polygon[(at + 1) % polygon.length];
    if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) inside = !inside;
  });
  return inside;
}

export function extentOf(points: Iterable<Vec>): [low: Vec, high: Vec] {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points)
    [left, bottom, right, top] = [
      Math.min(left, x),
      Math.min(bottom, y),
      Math.max(right, x),
      Math.max(top, y),
    ];
  return [
    [left, bottom],
    [right, top],
  ];
}

/** The start and the sweep of the shortest arc that holds some angles. No wide gap means a whole turn. */
export function arcHolding(angles: readonly number[]): [start: number, sweep: number] {
  const sorted = angles.map(wrapped).sort((a, b) => a - b);
  const gapBefore = (at: number): number =>
    (at === 0 ? sorted[0] + TURN : sorted[at]) - (sorted.at(at - 1) as number);
  const widest = minBy(sorted.keys(), (at) => -gapBefore(at)) ?? 0;
  return gapBefore(widest) < TURN / 8.5 ? [0, TURN] : [sorted[widest], TURN - gapBefore(widest)];
}
