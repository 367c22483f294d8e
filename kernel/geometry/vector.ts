import { length3 } from './scalar.js';

export type Point = readonly [x: number, y: number, z: number];

export function add(a: Point, b: Point): Point {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
}

export function subtract(a: Point, b: Point): Point {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function lerp(a: Point, b: Point, t: number): Point {
  return [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t, a[2] + (b[2] - a[2]) * t];
}

export function pointAt(positions: ArrayLike<number>, index: number): Point {
  return [positions[3 * index], positions[3 * index + 1], positions[3 * index + 2]];
}

export function dot(a: Point, b: Point): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Point, b: Point): Point {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function times(a: Point, factor: number): Point {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

export function distance(a: Point, b: Point): number {
  return length3(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

export function unit(a: Point): Point {
  return times(a, 1 / (Math.sqrt(dot(a, a)) || 1));
}

/** `from`, moved by a multiple of `direction`. */
export function along(from: Point, direction: Point, amount: number): Point {
  return [
    from[0] + direction[0] * amount,
    from[1] + direction[1] * amount,
    from[2] + direction[2] * amount,
  ];
}

export function movedPoints(points: Float64Array, by: Point): Float64Array {
  return points.map((value, at) => value + by[at % 3]);
}
