// The straight track, seen from above, that a push or a sweep follows.
import { FACET_SLACK, MAX_X, MAX_Y, MIN_X, MIN_Y, sumOf } from './layout';

export let startX: f64 = 0;
export let startY: f64 = 0;
export let headingX: f64 = 0;
export let headingY: f64 = 0;
export let trackLength: f64 = 0;

let lowX = f32x4.splat(0);
let lowY = f32x4.splat(0);
let highX = f32x4.splat(0);
let highY = f32x4.splat(0);
let normalX = f32x4.splat(0);
let normalY = f32x4.splat(0);
let twiceOffset = f32x4.splat(0);
let roundingError = f32x4.splat(0);

export function setTrack(x0: f64, y0: f64, x1: f64, y1: f64): void {
  startX = x0;
  startY = y0;
  trackLength = sqrt((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0));
  headingX = trackLength > 0 ? (x1 - x0) / trackLength : 1;
  headingY = trackLength > 0 ? (y1 - y0) / trackLength : 0;
  lowX = f32x4.splat(<f32>min(x0, x1));
  lowY = f32x4.splat(<f32>min(y0, y1));
  highX = f32x4.splat(<f32>max(x0, x1));
  highY = f32x4.splat(<f32>max(y0, y1));
  normalX = f32x4.splat(<f32>-headingY);
  normalY = f32x4.splat(<f32>headingX);
  twiceOffset = f32x4.splat(<f32>(2 * (y0 * headingX - x0 * headingY)));
  roundingError = f32x4.splat(<f32>(2e-6 * (abs(x0) + abs(y0) + trackLength + 100)));
}

/** Which children the track passes over: neither an axis nor its own normal parts them. */
export function crossedLanes(node: usize): v128 {
  const minX = v128.load(node, MIN_X);
  const minY = v128.load(node, MIN_Y);
  const maxX = v128.load(node, MAX_X);
  const maxY = v128.load(node, MAX_Y);
  const inX = v128.and(f32x4.le(minX, highX), f32x4.ge(maxX, lowX));
  const inY = v128.and(f32x4.le(minY, highY), f32x4.ge(maxY, lowY));
  const middle = f32x4.add(
    f32x4.mul(f32x4.add(minX, maxX), normalX),
    f32x4.mul(f32x4.add(minY, maxY), normalY),
  );
  const width = f32x4.add(
    f32x4.abs(f32x4.mul(f32x4.sub(maxX, minX), normalX)),
    f32x4.abs(f32x4.mul(f32x4.sub(maxY, minY), normalY)),
  );
  const beside = f32x4.le(
    f32x4.abs(f32x4.sub(middle, twiceOffset)),
    f32x4.add(width, roundingError),
  );
  return v128.and(v128.and(inX, inY), beside);
}

export function alongTrack(dx: f64, dy: f64): f64 {
  return dx * headingX + dy * headingY;
}

export function acrossTrack(dx: f64, dy: f64): f64 {
  return dy * headingX - dx * headingY;
}

/** The stretch of the track that clipping has left. It is empty if it ends before it starts. */
export let clipStart: f64 = 0;
export let clipEnd: f64 = 0;

/** Keeps the stretch over a facet, given its weights at the start and their rates of change. */
export function clipToFacet(weights: v128, rates: v128): void {
  clipStart = 0;
  clipEnd = trackLength;
  keepPositive(f64x2.extract_lane(weights, 0) + FACET_SLACK, f64x2.extract_lane(rates, 0));
  keepPositive(f64x2.extract_lane(weights, 1) + FACET_SLACK, f64x2.extract_lane(rates, 1));
  keepPositive(1 + FACET_SLACK - sumOf(weights), -sumOf(rates));
}

export function keepPositive(value: f64, rate: f64): void {
  if (rate > 0) clipStart = max(clipStart, -value / rate);
  else if (rate < 0) clipEnd = min(clipEnd, -value / rate);
  else if (value <= 0) clipEnd = -1;
}
