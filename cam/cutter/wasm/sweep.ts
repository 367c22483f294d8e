import { dropOnEdge, restOnSegment, touchedAlong } from './drop';
import {
  childOf,
  DIRECTION_X,
  DIRECTION_Y,
  EDGE,
  FACET,
  heightOf,
  KIND_MASK,
  LENGTH,
  NODE,
  WEIGHTS_PER_X,
  WEIGHTS_PER_Y,
  SLOPE,
  splatBelow,
  TOP,
  weightsAlong,
  weightsAt,
  X,
  Y,
  Z,
} from './layout';
import { contactRadius, corner, heightAt, radius, rise, setShape } from './shape';
import {
  acrossTrack,
  alongTrack,
  clipEnd,
  clipStart,
  clipToFacet,
  crossedLanes,
  headingX,
  headingY,
  setTrack,
  startX,
  startY,
  trackLength,
} from './track';

// The move runs downhill from `startZ`, by `fall` for each millimetre of track.
let startZ: f64 = 0;
let fall: f64 = 0;
let inset: f64 = 0;
let insetTip: f64 = 0;
let cornerInset: f64 = 0;
let lift: f64 = 0;
let liftAlong: f64 = 0;
let worstShare: f64 = 0;

/**
 * How far a straight move must be raised before it goes no more than `allowed` into the part:
 * the exact greatest overlap of the cutter, shrunk by that much, anywhere along it.
 */
export function sweep(
  root: usize,
  x0: f64,
  y0: f64,
  z0: f64,
  x1: f64,
  y1: f64,
  z1: f64,
  allowed: f64,
): f64 {
  const reversed = z1 > z0;
  if (reversed) setTrack(x1, y1, x0, y0);
  else setTrack(x0, y0, x1, y1);
  const vertical = trackLength < 1e-9;
  startZ = vertical ? min(z0, z1) : max(z0, z1);
  fall = vertical ? 0 : abs(z1 - z0) / trackLength;
  inset = allowed;
  insetTip = allowed * sqrt(1 + rise * rise);
  cornerInset = min(corner, allowed);
  lift = 0;
  liftAlong = 0;

  const fullRadius = radius;
  const fullCorner = corner;
  setShape(radius - allowed, corner - cornerInset, rise);
  visit(root, min(z0, z1));
  setShape(fullRadius, fullCorner, rise);

  const share = vertical ? 0 : liftAlong / trackLength;
  worstShare = reversed ? 1 - share : share;
  return lift;
}

/** Where the last sweep was deepest, from 0 at its start to 1 at its end. */
export function deepestShare(): f64 {
  return worstShare;
}

function visit(node: usize, lowest: f64): void {
  const tall = f32x4.gt(v128.load(node, TOP), splatBelow(lowest + lift + inset));
  let lanes = i32x4.bitmask(v128.and(inline.always(crossedLanes(node)), tall));
  for (; lanes; lanes &= lanes - 1) {
    const child = childOf(node, ctz(lanes));
    const kind = child & KIND_MASK;
    if (kind === NODE) visit(child, lowest);
    else if (kind === FACET) sweepFacet(child - kind);
    else if (kind === EDGE) sweepEdge(child - kind);
    else sweepVertex(child - kind);
  }
}

/** The tip must be at `height` when the move has gone `along`. */
function clearHeight(height: f64, along: f64): void {
  const needed = height - (startZ - fall * along);
  if (needed <= lift) return;
  lift = needed;
  liftAlong = along;
}

/** The record is for the whole cutter: the shrunk one stands nearer its contact, and uphill. */
function sweepFacet(facet: usize): void {
  const gradientX = heightOf(facet, v128.load(facet, WEIGHTS_PER_X));
  const gradientY = heightOf(facet, v128.load(facet, WEIGHTS_PER_Y));
  const slope = sqrt(gradientX * gradientX + gradientY * gradientY);
  const cosine = 1 / sqrt(1 + slope * slope);
  const nearer = slope < max(rise, 1e-6) ? 0 : inset - cornerInset * (1 - slope * cosine);
  const higher = rise * nearer + cornerInset * (1 - cosine);
  const scale = nearer > 0 ? nearer / slope : 0;

  const weights = weightsAt(facet, startX - scale * gradientX, startY - scale * gradientY);
  const rates = weightsAlong(facet, headingX, headingY);
  clipToFacet(weights, rates);
  if (clipStart > clipEnd) return;
  const height = load<f64>(facet, Z) + heightOf(facet, weights) + higher - insetTip;
  const climb = heightOf(facet, rates);
  const along = climb + fall > 0 ? clipEnd : clipStart;
  clearHeight(height + climb * along, along);
}

/** Seen from the cutter, a vertex travels up a segment: the move turned upside down. */
function sweepVertex(vertex: usize): void {
  const dx = load<f64>(vertex, X) - startX;
  const dy = load<f64>(vertex, Y) - startY;
  const rest = restOnSegment(alongTrack(dx, dy), acrossTrack(dx, dy), trackLength, fall);
  clearHeight(load<f64>(vertex, Z) + rest - fall * touchedAlong - insetTip, touchedAlong);
}

/** Away from the ends of both, the cutter touches on the plane that holds the edge and the move. */
function sweepEdge(edge: usize): void {
  const endX = startX + headingX * trackLength;
  const endY = startY + headingY * trackLength;
  clearHeight(dropOnEdge(edge, startX, startY) - insetTip, 0);
  clearHeight(dropOnEdge(edge, endX, endY) - insetTip, trackLength);

  const ux = load<f64>(edge, DIRECTION_X);
  const uy = load<f64>(edge, DIRECTION_Y);
  const acrossRate = acrossTrack(ux, uy);
  if (abs(acrossRate) < 1e-12) return;
  const alongRate = alongTrack(ux, uy);
  const slope = load<f64>(edge, SLOPE);
  const sideSlope = (slope + fall * alongRate) / acrossRate;
  const planeSlope = sqrt(fall * fall + sideSlope * sideSlope);
  const reach = planeSlope > 0 ? contactRadius(planeSlope) : 0;
  const scale = planeSlope > 0 ? reach / planeSlope : 0;

  const dx = load<f64>(edge, X) - startX;
  const dy = load<f64>(edge, Y) - startY;
  const onEdge = (scale * sideSlope - acrossTrack(dx, dy)) / acrossRate;
  const along = alongTrack(dx, dy) + alongRate * onEdge + scale * fall;
  if (onEdge < 0 || onEdge > load<f64>(edge, LENGTH) || along < 0 || along > trackLength) return;
  clearHeight(load<f64>(edge, Z) + slope * onEdge - heightAt(reach) - insetTip, along);
}
