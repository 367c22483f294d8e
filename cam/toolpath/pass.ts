import { GrowingArray } from '../../kernel/geometry/growing-array.js';
import type { Polygon } from '../../kernel/geometry/planar/region.js';
import { length3 } from '../../kernel/geometry/scalar.js';
import type { Cutter } from '../cutter/cutter.js';
import type { Circle, Manner } from './toolpath.js';

/** A true circle that some of a pass runs along. */
export interface PassCircle extends Circle {
  readonly role?: 'entry' | 'lead';
}

/** One unbroken cut. If its last point is its first, it may be started anywhere. */
export interface Pass {
  /** These are x, y, z of the tool's tip. */
  readonly points: Float64Array;
  /** A pass is cut after those of lower rank that lie near it. */
  readonly rank: number;
  /** It leaves a finished surface, so even air speeds it up only a little. */
  readonly finishes?: boolean;
  /** The feed is multiplied by this in a tight circle, where the rim goes faster than the axis. */
  readonly share?: number;
  /** Its chords on these are cut as arcs. The circles round the part's walls need not be named. */
  readonly circles?: readonly PassCircle[];
  readonly side?: Manner['side'];
}

export function isClosed(points: Float64Array): boolean {
  const last = points.length - 3;
  return last > 3 && [0, 1, 2].every((axis) => points[axis] === points[last + axis]);
}

/** The length of the segment that starts at `points[at]`. */
export function segmentLength(points: ArrayLike<number>, at: number): number {
  return length3(
    points[at + 3] - points[at],
    points[at + 4] - points[at + 1],
    points[at + 5] - points[at + 2],
  );
}

export function pathLength(points: Float64Array): number {
  let length = 0;
  for (let at = 0; at < points.length - 3; at += 3) length += segmentLength(points, at);
  return length;
}

export function loopAt(loop: Polygon, z: number): Float64Array {
  const points = new Float64Array(3 * (loop.length / 2 + 1));
  for (let point = 0; point <= loop.length / 2; point++) {
    points[3 * point] = loop[(2 * point) % loop.length];
    points[3 * point + 1] = loop[(2 * point + 1) % loop.length];
    points[3 * point + 2] = z;
  }
  return points;
}

export function subdivided(points: Float64Array, longest: number): Float64Array {
  const finer = new GrowingArray();
  for (let at = 0; at < points.length - 3; at += 3) {
    const pieces = Math.max(1, Math.ceil(segmentLength(points, at) / longest));
    for (let piece = 0; piece < pieces; piece++) {
      for (let axis = at; axis < at + 3; axis++) {
        finer.push(points[axis] + ((points[axis + 3] - points[axis]) * piece) / pieces);
      }
    }
  }
  for (const value of points.subarray(-3)) finer.push(value);
  return finer.toArray();
}

/** The stretches of a path whose segments are wanted, joined over gaps shorter than `bridge`. */
export function stretchesWhere(
  points: Float64Array,
  wanted: (at: number) => boolean,
  bridge: number,
): Float64Array[] {
  const spans: [start: number, end: number][] = [];
  let leadingGap = 0;
  let gap = 0;
  for (let at = 0; at < points.length - 3; at += 3) {
    if (!wanted(at)) {
      gap += segmentLength(points, at) + Number.MIN_VALUE;
      continue;
    }
    if (spans.length === 0) leadingGap = gap;
    if (spans.length > 0 && gap <= bridge) spans[spans.length - 1][1] = at + 6;
    else spans.push([at, at + 6]);
    gap = 0;
  }
  const stretches = spans.map(([start, end]) => points.slice(start, end));
  if (spans.length === 0 || !isClosed(points) || gap + leadingGap > bridge) return stretches;
  if (spans.length === 1) return [points];
  // The last stretch runs on through the loop's start into the first.
  const joined = concatenated(
    points.subarray(spans[spans.length - 1][0]),
    points.subarray(3, spans[0][1]),
  );
  return [...stretches.slice(1, -1), joined];
}

export function concatenated(first: ArrayLike<number>, second: ArrayLike<number>): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** The path with any segment that would cut the part raised just clear of it. */
export function liftedClear(cutter: Cutter, points: Float64Array): Float64Array {
  const clear = new GrowingArray();
  let previousLift = -1;
  for (let at = 0; at < points.length - 3; at += 3) {
    const lift = cutter.lift(
      points[at],
      points[at + 1],
      points[at + 2],
      points[at + 3],
      points[at + 4],
      points[at + 5],
    );
    if (lift !== previousLift) clear.push3(points[at], points[at + 1], points[at + 2] + lift);
    clear.push3(points[at + 3], points[at + 4], points[at + 5] + lift);
    previousLift = lift;
  }
  if (isClosed(points) && !isClosed(clear.view()))
    clear.push3(clear.values[0], clear.values[1], clear.values[2]);
  return clear.toArray();
}

export function reversedPath(points: Float64Array): Float64Array {
  return points.map((_, at) => points[points.length - 3 - at + 2 * (at % 3)]);
}

export function atHeight(points: Float64Array, z: number): Float64Array {
  return points.map((value, at) => (at % 3 === 2 ? z : value));
}

/** A closed path seen from above. */
export function loopOf(points: Float64Array): Polygon {
  return [...points.subarray(0, -3)].filter((_, at) => at % 3 < 2);
}

export function joinedPaths(paths: readonly ArrayLike<number>[]): Float64Array {
  const all = new GrowingArray();
  for (const points of paths) for (let at = 0; at < points.length; at++) all.push(points[at]);
  return all.toArray();
}

/** Anticlockwise round a centre from the angle `start`, going from one height to another. Its chords stray by `deviation`. */
export function helix(
  [x, y]: readonly number[],
  radius: number,
  [from, to]: readonly number[],
  turns: number,
  deviation: number,
  start = 0,
): Float64Array {
  const steps = Math.ceil(turns * Math.max(12, Math.PI / Math.sqrt((2 * deviation) / radius)));
  const points = new GrowingArray();
  for (let step = 0; step <= steps; step++) {
    const angle = start + 2 * Math.PI * (((turns * step) / steps) % 1);
    points.push3(
      x + radius * Math.cos(angle),
      y + radius * Math.sin(angle),
      from + ((to - from) * step) / steps,
    );
  }
  return points.toArray();
}
