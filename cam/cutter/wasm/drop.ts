import {
  childOf,
  DIRECTION_X,
  DIRECTION_Y,
  EDGE,
  FACET,
  FACET_SLACK,
  heightOf,
  KIND_MASK,
  LENGTH,
  MAX_X,
  MAX_Y,
  MIN_X,
  MIN_Y,
  NODE,
  SLOPE,
  splatBelow,
  sumOf,
  TOP,
  weightsAt,
  X,
  Y,
  Z,
} from './layout';
import { corner, flat, heightAt, radius, rise } from './shape';

let axisX: f64 = 0;
let axisY: f64 = 0;
let highest: f64 = 0;
let lanesX = f32x4.splat(0);
let lanesY = f32x4.splat(0);
let lanesHighest = f32x4.splat(0);

/** How far along the last segment given to `restOnSegment` the cutter touched it. */
export let touchedAlong: f64 = 0;

/** The height of the tip when the cutter, lowered at x, y, meets the part or the floor. */
export function drop(root: usize, x: f64, y: f64, floor: f64): f64 {
  axisX = x;
  axisY = y;
  highest = floor;
  lanesX = f32x4.splat(<f32>x);
  lanesY = f32x4.splat(<f32>y);
  lanesHighest = splatBelow(floor);
  visit(root);
  return highest;
}

function visit(node: usize): void {
  const inX = v128.and(
    f32x4.le(v128.load(node, MIN_X), lanesX),
    f32x4.ge(v128.load(node, MAX_X), lanesX),
  );
  const inY = v128.and(
    f32x4.le(v128.load(node, MIN_Y), lanesY),
    f32x4.ge(v128.load(node, MAX_Y), lanesY),
  );
  const tops = v128.load(node, TOP);
  let lanes = i32x4.bitmask(v128.and(v128.and(inX, inY), f32x4.gt(tops, lanesHighest)));
  while (lanes) {
    const child = childOf(node, ctz(lanes));
    const kind = child & KIND_MASK;
    if (kind === NODE) visit(child);
    else if (kind === FACET) raiseTo(inline.always(dropOnFacet(child - kind)));
    else if (kind === EDGE) raiseTo(inline.always(dropOnEdge(child - kind, axisX, axisY)));
    else raiseTo(inline.always(dropOnVertex(child - kind)));
    lanes &= (lanes - 1) & i32x4.bitmask(f32x4.gt(tops, lanesHighest));
  }
}

function raiseTo(height: f64): void {
  if (height <= highest) return;
  highest = height;
  lanesHighest = splatBelow(height);
}

function dropOnFacet(facet: usize): f64 {
  const weights = weightsAt(facet, axisX, axisY);
  const inside = i64x2.all_true(f64x2.ge(weights, f64x2.splat(-FACET_SLACK)));
  if (!inside || sumOf(weights) > 1 + FACET_SLACK) return -Infinity;
  return load<f64>(facet, Z) + heightOf(facet, weights);
}

function dropOnVertex(vertex: usize): f64 {
  const dx = axisX - load<f64>(vertex, X);
  const dy = axisY - load<f64>(vertex, Y);
  const square = dx * dx + dy * dy;
  return square > radius * radius ? -Infinity : load<f64>(vertex, Z) - heightAt(sqrt(square));
}

export function dropOnEdge(edge: usize, x: f64, y: f64): f64 {
  const dx = x - load<f64>(edge, X);
  const dy = y - load<f64>(edge, Y);
  const ux = load<f64>(edge, DIRECTION_X);
  const uy = load<f64>(edge, DIRECTION_Y);
  const length = load<f64>(edge, LENGTH);
  const slope = load<f64>(edge, SLOPE);
  return load<f64>(edge, Z) + restOnSegment(dx * ux + dy * uy, dy * ux - dx * uy, length, slope);
}

/**
 * The height of the tip above the low end of a rising segment, for an axis that stands `along`
 * and `across` from that end. The height is concave in the point of contact, so the best point
 * on the endless line, held to the segment, is the best point on the segment.
 */
export function restOnSegment(along: f64, across: f64, length: f64, slope: f64): f64 {
  const halfChordSquared = radius * radius - across * across;
  if (halfChordSquared < 0) return -Infinity;
  const halfChord = sqrt(halfChordSquared);
  if (along + halfChord < 0 || along - halfChord > length) return -Infinity;
  let touched = along + (slope > 0 ? uphillOfAxis(abs(across), halfChord, slope) : 0);
  touched = touched < 0 ? 0 : touched > length ? length : touched;
  touchedAlong = touched;
  const ahead = touched - along;
  return slope * touched - heightAt(sqrt(ahead * ahead + across * across));
}

/** How far uphill of the axis the cutter touches an endless line that passes `across` from it. */
function uphillOfAxis(across: f64, halfChord: f64, slope: f64): f64 {
  if (rise > 0) {
    // The line's vertical plane cuts a hyperbola from the cone; a steeper line meets the rim.
    if (slope >= rise) return halfChord;
    return min(halfChord, (across * slope) / sqrt(rise * rise - slope * slope));
  }
  if (corner === 0) return halfChord;
  const secant = sqrt(1 + slope * slope);
  // The same plane cuts a circle from a ball.
  if (flat === 0) return (halfChord * slope) / secant;
  const reach = flat + corner * torusContactSine(across, slope, secant);
  return min(halfChord, sqrt(max(0, reach * reach - across * across)));
}

/**
 * A torus touches the line where its normal is square to it. With q the sine of that normal's
 * tilt, (slope / q)² + (across / (flat + corner·q))² = secant². The left side to the power −½ is
 * concave and nearly straight, so Newton's method from below climbs to the root in a few steps.
 */
function torusContactSine(across: f64, slope: f64, secant: f64): f64 {
  let sine = max(slope / secant, (across / secant - flat) / corner);
  for (let step = 0; step < 40; step++) {
    const inverses = f64x2.div(f64x2.splat(1), f64x2(sine, flat + corner * sine));
    const terms = f64x2.mul(f64x2(slope, across), inverses);
    const squares = f64x2.mul(terms, terms);
    const sum = sumOf(squares);
    const fall = sumOf(f64x2.mul(f64x2.mul(squares, inverses), f64x2(1, corner)));
    const change = (sum * (sqrt(sum) / secant - 1)) / fall;
    sine += change;
    if (change < 1e-9 * sine) break;
  }
  return sine;
}
