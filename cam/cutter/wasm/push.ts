import { reportBlocked } from './host';
import {
  BOTTOM,
  childOf,
  DIRECTION_X,
  DIRECTION_Y,
  EDGE,
  FACET,
  heightOf,
  KIND_MASK,
  LENGTH,
  NODE,
  SLOPE,
  splatBelow,
  TOP,
  weightsAlong,
  weightsAt,
  X,
  Y,
  Z,
} from './layout';
import { corner, flat, radius, radiusAt, rise } from './shape';
import {
  acrossTrack,
  alongTrack,
  clipEnd,
  clipStart,
  clipToFacet,
  crossedLanes,
  headingX,
  headingY,
  keepPositive,
  setTrack,
  startX,
  startY,
} from './track';

let level: f64 = 0;
let justBelow = f32x4.splat(0);
let justAbove = f32x4.splat(0);

/**
 * Slides the cutter along a level track and reports stretches where it is inside the part. They
 * include every place where it enters or leaves; a stretch deep inside may go unreported.
 */
export function push(root: usize, x0: f64, y0: f64, x1: f64, y1: f64, z: f64): void {
  setTrack(x0, y0, x1, y1);
  level = z;
  justBelow = splatBelow(z);
  justAbove = f32x4.neg(splatBelow(-z));
  visit(root);
}

function visit(node: usize): void {
  const spansLevel = v128.and(
    f32x4.gt(v128.load(node, TOP), justBelow),
    f32x4.le(v128.load(node, BOTTOM), justAbove),
  );
  let lanes = i32x4.bitmask(v128.and(inline.always(crossedLanes(node)), spansLevel));
  for (; lanes; lanes &= lanes - 1) {
    const child = childOf(node, ctz(lanes));
    const kind = child & KIND_MASK;
    if (kind === NODE) visit(child);
    else if (kind === FACET) pushOnFacet(child - kind);
    else if (kind === EDGE) pushOnEdge(child - kind);
    else pushOnVertex(child - kind);
  }
}

function pushOnFacet(facet: usize): void {
  const weights = weightsAt(facet, startX, startY);
  const rates = weightsAlong(facet, headingX, headingY);
  clipToFacet(weights, rates);
  keepPositive(load<f64>(facet, Z) + heightOf(facet, weights) - level, heightOf(facet, rates));
  if (clipStart < clipEnd) reportBlocked(clipStart, clipEnd);
}

function pushOnVertex(vertex: usize): void {
  const height = load<f64>(vertex, Z) - level;
  if (height <= 0) return;
  const dx = load<f64>(vertex, X) - startX;
  const dy = load<f64>(vertex, Y) - startY;
  const reach = radiusAt(height);
  const across = acrossTrack(dx, dy);
  if (abs(across) >= reach) return;
  const halfChord = sqrt(reach * reach - across * across);
  reportBlocked(alongTrack(dx, dy) - halfChord, alongTrack(dx, dy) + halfChord);
}

// The part of the edge above the tip, in the track's frame: its low end, direction and extent.
let edgeAlong: f64 = 0;
let edgeAcross: f64 = 0;
let edgeHeight: f64 = 0;
let alongRate: f64 = 0;
let acrossRate: f64 = 0;
let heightRate: f64 = 0;
let edgeLength: f64 = 0;

/**
 * Each point of the edge keeps the axis out of a disc, as wide as the cutter is at its height.
 * The discs fill a convex region, and two lanes find where the track enters and leaves it.
 */
function pushOnEdge(edge: usize): void {
  const lowHeight = load<f64>(edge, Z) - level;
  heightRate = load<f64>(edge, SLOPE);
  if (lowHeight + heightRate * load<f64>(edge, LENGTH) <= 0) return;
  const sunk = lowHeight < 0 ? -lowHeight / heightRate : 0;
  const ux = load<f64>(edge, DIRECTION_X);
  const uy = load<f64>(edge, DIRECTION_Y);
  const dx = load<f64>(edge, X) + ux * sunk - startX;
  const dy = load<f64>(edge, Y) + uy * sunk - startY;
  edgeAlong = alongTrack(dx, dy);
  edgeAcross = acrossTrack(dx, dy);
  edgeHeight = max(0, lowHeight);
  alongRate = alongTrack(ux, uy);
  acrossRate = acrossTrack(ux, uy);
  edgeLength = load<f64>(edge, LENGTH) - sunk;

  const widest = radiusAt(edgeHeight + heightRate * edgeLength);
  const farAcross = edgeAcross + acrossRate * edgeLength;
  if (min(edgeAcross, farAcross) >= widest || max(edgeAcross, farAcross) <= -widest) return;
  const ends = radiusAt(edgeHeight) === widest ? capsuleEnds(widest) : taperEnds();
  const from = -f64x2.extract_lane(ends, 0);
  const to = f64x2.extract_lane(ends, 1);
  if (from < to) reportBlocked(from, to);
}

/** With equal discs, the track crosses the edge's two parallels at the discs' radius. */
function capsuleEnds(reach: f64): v128 {
  const sides = f64x2(-1, 1);
  let at = f64x2.mul(sides, f64x2.splat(alongRate * edgeLength));
  if (abs(acrossRate) > 1e-12) {
    const touchAcross = f64x2.mul(sides, f64x2.splat(reach * alongRate * copysign(1, acrossRate)));
    at = f64x2.div(f64x2.sub(touchAcross, f64x2.splat(edgeAcross)), f64x2.splat(acrossRate));
  }
  at = f64x2.pmin(f64x2.pmax(at, f64x2.splat(0)), f64x2.splat(edgeLength));
  const across = linear(edgeAcross, acrossRate, at);
  const square = f64x2.sub(f64x2.splat(reach * reach), f64x2.mul(across, across));
  const halfChord = f64x2.sqrt(f64x2.pmax(square, f64x2.splat(0)));
  return f64x2.add(f64x2.mul(sides, linear(edgeAlong, alongRate, at)), halfChord);
}

/** With growing discs, a chord's end is concave along the edge: bisect on the sign of its rate. */
function taperEnds(): v128 {
  const zero = f64x2.splat(0);
  const sides = f64x2(-1, 1);
  let best = f64x2.splat(-Infinity);
  let at = f64x2.splat(edgeLength / 2);
  for (let step = edgeLength / 4; step * (1 + heightRate) > 1e-8; step /= 2) {
    const height = linear(edgeHeight, heightRate, at);
    const reach = inline.always(radiiAt(height));
    const across = linear(edgeAcross, acrossRate, at);
    const square = f64x2.sub(f64x2.mul(reach, reach), f64x2.mul(across, across));
    const meets = f64x2.gt(square, zero);
    const halfChord = f64x2.sqrt(f64x2.pmax(square, zero));
    const end = f64x2.add(f64x2.mul(sides, linear(edgeAlong, alongRate, at)), halfChord);
    best = v128.bitselect(f64x2.pmax(best, end), best, meets);

    // Where the disc misses the track, the same sum points to where it comes closest.
    const growth = f64x2.mul(
      f64x2.pmax(reach, f64x2.abs(across)),
      inline.always(radiusRates(height, reach)),
    );
    const slide = f64x2.mul(f64x2.mul(sides, f64x2.splat(alongRate)), halfChord);
    const rate = f64x2.sub(f64x2.add(growth, slide), f64x2.mul(across, f64x2.splat(acrossRate)));
    at = f64x2.add(at, v128.bitselect(f64x2.splat(step), f64x2.splat(-step), f64x2.gt(rate, zero)));
  }
  return best;
}

function linear(start: f64, rate: f64, at: v128): v128 {
  return f64x2.add(f64x2.splat(start), f64x2.mul(f64x2.splat(rate), at));
}

function radiiAt(heights: v128): v128 {
  if (rise > 0) return f64x2.pmin(f64x2.mul(heights, f64x2.splat(1 / rise)), f64x2.splat(radius));
  const inCorner = f64x2.pmin(heights, f64x2.splat(corner));
  const bulge = f64x2.sqrt(f64x2.mul(inCorner, f64x2.sub(f64x2.splat(2 * corner), inCorner)));
  return f64x2.add(f64x2.splat(flat), bulge);
}

/** How fast the discs grow along the edge. */
function radiusRates(heights: v128, radii: v128): v128 {
  if (rise > 0)
    return v128.and(f64x2.splat(heightRate / rise), f64x2.lt(radii, f64x2.splat(radius)));
  const belowCentre = f64x2.pmax(f64x2.sub(f64x2.splat(corner), heights), f64x2.splat(0));
  return f64x2.div(
    f64x2.mul(belowCentre, f64x2.splat(heightRate)),
    f64x2.sub(radii, f64x2.splat(flat)),
  );
}
