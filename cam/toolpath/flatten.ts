// Typed moves as straight segments, for whatever measures or fits them.

import { GrowingArray } from '../../kernel/geometry/growing-array.js';
import { range } from '../../kernel/geometry/scalar.js';
import { type Point, pointAt } from '../../kernel/geometry/vector.js';
import { angleOf, polar } from '../../kernel/geometry/vector2.js';
import { type ArcMove, type CycleMove, type Move, RAPID, type Toolpath } from './toolpath.js';

export interface Segments {
  readonly points: Float64Array;
  /** There is one feed for each segment. */
  readonly feeds: Float64Array;
}

export function segmentsOf({ start, moves, fit }: Toolpath): Segments {
  const [points, feeds] = [new GrowingArray(), new GrowingArray()];
  points.push3(...start);
  moves.forEach((move, at) => {
    for (const [to, feed] of stopsOf(moves[at - 1]?.to ?? start, move, fit / 4)) {
      points.push3(...to);
      feeds.push(feed);
    }
  });
  return { points: points.toArray(), feeds: feeds.toArray() };
}

function* stopsOf(
  from: Point,
  move: Move,
  deviation: number,
): Generator<[to: Point, feed: number]> {
  if (move.kind === 'cycle') yield* strokesOf(move);
  else if (move.kind === 'line') yield [move.to, move.feed];
  else {
    const points = move.kind === 'arc' ? chordsOfArc(from, move, deviation) : move.points;
    for (let at = 1; at < points.length / 3; at++) yield [pointAt(points, at), move.feed];
  }
}

export function* strokesOf({
  holes,
  clear,
  feed,
}: Pick<CycleMove, 'holes' | 'clear' | 'feed'>): Generator<[to: Point, feed: number]> {
  for (const { x, y, start, bottom } of holes) {
    yield [[x, y, clear], RAPID];
    yield [[x, y, start], RAPID];
    yield [[x, y, bottom], feed];
    yield [[x, y, clear], RAPID];
  }
}

/** `share` runs from 0 at the arc's start to 1 at its end. */
export function pointOnArc(
  from: Point,
  { to, centre, radius, sweep }: ArcMove,
  share: number,
): Point {
  if (share === 0 || share === 1) return share === 0 ? from : to;
  const start = angleOf([from[0] - centre[0], from[1] - centre[1]]);
  return [...polar(centre, radius, start + share * sweep), from[2] + share * (to[2] - from[2])];
}

export function chordsOfArc(from: Point, arc: ArcMove, deviation: number): Float64Array {
  const steps = Math.ceil(
    Math.abs(arc.sweep) / Math.min(0.5, Math.sqrt((8 * deviation) / arc.radius)),
  );
  return Float64Array.from(range(steps + 1).flatMap((step) => pointOnArc(from, arc, step / steps)));
}
