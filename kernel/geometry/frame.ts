import { add, along, cross, dot, subtract, times, unit, type Point } from './vector.js';
import type { Vec } from './vector2.js';

/** A plane with axes in it. `normal` is `x` crossed with `y`. */
export interface Frame {
  readonly origin: Point;
  readonly x: Point;
  readonly y: Point;
  readonly normal: Point;
}

export const BASE_PLANES: Readonly<Record<string, Frame>> = {
  XY: frameThrough([0, 0, 0], [0, 0, 1]),
  XZ: frameThrough([0, 0, 0], [0, -1, 0]),
  YZ: frameThrough([0, 0, 0], [1, 0, 0]),
};

/** Level `x`, and the origin nearest the world's: a plane has the same axes whichever face gives it. */
export function frameThrough(point: Point, direction: Point): Frame {
  const normal = unit(direction).map((part) =>
    Math.abs(part) < 1e-12 ? 0 : part,
  ) as unknown as Point;
  const x: Point =
    Math.hypot(normal[0], normal[1]) < 1e-9 ? [1, 0, 0] : unit(cross([0, 0, 1], normal));
  return { origin: times(normal, dot(point, normal)), x, y: cross(normal, x), normal };
}

export function directionIn({ x, y }: Frame, [across, up]: Vec): Point {
  return along(times(x, across), y, up);
}

export function placeIn(frame: Frame, point: Vec, height = 0): Point {
  return along(add(frame.origin, directionIn(frame, point)), frame.normal, height);
}

export function seenIn({ origin, x, y }: Frame, place: Point): Vec {
  const offset = subtract(place, origin);
  return [dot(offset, x), dot(offset, y)];
}

export function heightIn({ origin, normal }: Frame, place: Point): number {
  return dot(subtract(place, origin), normal);
}

/** The angle in a frame at which every circle about its normal has a vertex. */
export function phaseOf(frame: Frame): number {
  const { x } = frameThrough(frame.origin, frame.normal);
  return Math.atan2(dot(x, frame.y), dot(x, frame.x));
}

/** The base plane that is square to an axis, moved to a place along it. */
export function squareFrame(axis: number, at: number): Frame {
  const place = (own: number): number => (own === axis ? at : 0);
  return frameThrough([place(0), place(1), place(2)], BASE_PLANES[['YZ', 'XZ', 'XY'][axis]].normal);
}

// Faces and edges are found by name among the bodies that stand at a point of the history, and never by where they are.

export interface Axis {
  readonly point: Point;
  readonly direction: Point;
}
