import { GrowingArray } from '../../kernel/geometry/growing-array.js';
import { length2 } from '../../kernel/geometry/scalar.js';
import { type Point, pointAt } from '../../kernel/geometry/vector.js';
import { sharedArray } from '../../kernel/threads/pool.js';
import { isSameCircle } from '../cutter/true-contours.js';
import { pathLength } from './pass.js';
import { type Circle, type CycleMove, type Manner, type Move, RAPID } from './toolpath.js';

/** What a segment is part of: a true circle if it is a chord of one, or else a canned cycle. */
export interface Origin extends Manner {
  readonly circle?: Circle;
  readonly cycle?: CycleMove;
}

/** The segments from `first` to just before `end` have one origin. */
interface Span extends Origin {
  readonly first: number;
  end: number;
}

/** Some of a span, at one feed. */
interface Stretch extends Pick<Span, 'first' | 'end'> {
  readonly feed: number;
  readonly length: number;
  /** It would take this long at the feeds that the load asked for. */
  readonly minutes: number;
}

/** An arc may take this many times as long, to be cut at one feed. */
const STEADY_COST = 1.3;

/**
 * A path while it is being linked. The stock is cut and the feeds are set segment by segment, so it
 * is held as segments, each with its origin, and becomes typed moves at the end.
 */
export class Recorder {
  readonly points = new GrowingArray();
  /** These are the feeds of the moves to each point. */
  readonly feeds = new GrowingArray();
  private readonly spans: Span[] = [];

  get segmentCount(): number {
    return Math.max(0, this.feeds.length - 1);
  }

  add(x: number, y: number, z: number, feed: number, origin: Origin): void {
    const [first, last] = [this.segmentCount, this.spans.at(-1)];
    this.points.push3(x, y, z);
    this.feeds.push(feed);
    if (this.feeds.length === 1) return;
    if (last && isSameOrigin(last, origin)) last.end++;
    else this.spans.push({ ...origin, first, end: first + 1 });
  }

  /** Gives the points from one on, in memory that other threads see. */
  sharedPoints(first = 0): Float64Array {
    const points = sharedArray(Float64Array, this.points.length - 3 * first);
    points.set(this.points.view().subarray(3 * first));
    return points;
  }

  /** An arc that bulges by less than `flattest` stays among the points round it, for the post to fit. */
  typed(flattest: number): { start: Point; moves: Move[] } {
    const points = this.sharedPoints();
    const spans = joined(this.spans.flatMap((span) => arcsIn(points, span, flattest)));
    for (const span of spans) putOnCircle(points, span);
    const moves = spans.flatMap((span) => {
      if (span.cycle) return span.cycle;
      const stretches = this.atOneFeed(points, span);
      return (span.circle ? steadied(stretches) : stretches).map((one) =>
        moveOver(points, span, one),
      );
    });
    return { start: pointAt(points, 0), moves };
  }

  /** Each rapid is a stretch of its own. */
  private atOneFeed(points: Float64Array, { first, end }: Span): Stretch[] {
    const feeds = this.feeds.values;
    const stretches: Stretch[] = [];
    for (let from = first, to = first + 1; to <= end; to++) {
      if (to < end && feeds[to] !== RAPID && feeds[to + 1] === feeds[to]) continue;
      const length = pathLength(points.subarray(3 * from, 3 * to + 3));
      stretches.push({
        first: from,
        end: to,
        feed: feeds[to],
        length,
        minutes: length / feeds[to],
      });
      from = to;
    }
    return stretches;
  }
}

/** Each change of feed breaks an arc and marks the wall, so the slower feed is kept where that costs little. */
function steadied(stretches: readonly Stretch[]): Stretch[] {
  const steady: Stretch[] = [];
  for (let next of stretches) {
    for (let last = steady.at(-1); last; last = steady.at(-1)) {
      const [feed, length, minutes] = [
        Math.min(last.feed, next.feed),
        last.length + next.length,
        last.minutes + next.minutes,
      ];
      if (length / feed > STEADY_COST * minutes) break;
      next = { first: last.first, end: next.end, feed, length, minutes };
      steady.pop();
    }
    steady.push(next);
  }
  return steady;
}

function moveOver(
  points: Float64Array,
  { role, side, circle }: Span,
  { first, end, feed }: Stretch,
): Move {
  const fed = { role, side, feed, to: pointAt(points, end) };
  if (circle) {
    const { centre, radius } = circle;
    return { kind: 'arc', ...fed, centre, radius, sweep: sweepOver(points, circle, first, end) };
  }
  if (end === first + 1) return { kind: 'line', ...fed };
  return { kind: 'sampled', ...fed, points: points.subarray(3 * first, 3 * end + 3) };
}

function isSameOrigin(a: Origin, b: Origin): boolean {
  return (
    a.role === b.role &&
    a.side === b.side &&
    a.cycle === b.cycle &&
    (a.circle && b.circle ? isSameCircle(a.circle, b.circle) : a.circle === b.circle)
  );
}

/** Divides a span on a circle wherever it turns back or its slope changes, as at the foot of a ramp. */
function arcsIn(points: Float64Array, span: Span, flattest: number): Span[] {
  const { circle } = span;
  if (!circle) return [span];
  const arcs: Span[] = [];
  let [first, turned, climbed] = [span.first, 0, 0];
  const close = (end: number): void => {
    const bulge = circle.radius * (1 - Math.cos(Math.min(Math.PI, Math.abs(turned) / 2)));
    arcs.push({ ...span, first, end, circle: bulge < flattest ? undefined : circle });
    [first, turned, climbed] = [end, 0, 0];
  };
  for (let segment = span.first; segment < span.end; segment++) {
    const turn = sweepOver(points, circle, segment, segment + 1);
    const climb = points[3 * segment + 5] - points[3 * segment + 2];
    // This is how far its end is from the helix through the segments before it.
    const stray = Math.abs(climb * turned - climbed * turn) / (Math.abs(turned) + Math.abs(turn));
    if (turn * turned < 0 || stray > Math.min(flattest / 4, Math.abs(climb) / 20 + 1e-9))
      close(segment);
    turned += turn;
    climbed += climb;
  }
  close(span.end);
  return arcs;
}

/** Neighbouring spans that follow no circle are one again. */
function joined(spans: readonly Span[]): Span[] {
  const whole: Span[] = [];
  for (const span of spans) {
    const last = whole.at(-1);
    if (last && !last.circle && isSameOrigin(last, span)) last.end = span.end;
    else whole.push({ ...span });
  }
  return whole;
}

function sweepOver(
  points: Float64Array,
  { centre: [x, y] }: Circle,
  first: number,
  end: number,
): number {
  let sweep = 0;
  for (let at = 3 * first; at < 3 * end; at += 3) {
    const [ax, ay, bx, by] = [
      points[at] - x,
      points[at + 1] - y,
      points[at + 3] - x,
      points[at + 4] - y,
    ];
    sweep += Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
  }
  return sweep;
}

/** A pass may start part of the way along a chord. Moves straight down to it, or up from it, stay upright. */
function putOnCircle(points: Float64Array, { circle, first, end }: Span): void {
  if (!circle) return;
  const isOver = (one: number, other: number): boolean =>
    points[3 * one] === points[3 * other] && points[3 * one + 1] === points[3 * other + 1];
  let [from, to] = [first, end];
  while (isOver(from - 1, first)) from--;
  while (isOver(to + 1, end)) to++;
  const [x, y] = circle.centre;
  for (let at = 3 * from; at <= 3 * to; at += 3) {
    const scale = circle.radius / length2(points[at] - x, points[at + 1] - y);
    points[at] = x + scale * (points[at] - x);
    points[at + 1] = y + scale * (points[at + 1] - y);
  }
}
