import { clamp, length2 } from '../../kernel/geometry/scalar.js';
import type { Profile } from '../tooling/profile.js';
import { NEGLIGIBLE } from './ridges.js';

/** On a plane flatter than this, any point of a flat end may be the one that touches. */
const NEARLY_LEVEL = 1e-4;

// A contact range is six numbers: a box of offsets from the axis to the point of contact, and the
// least and greatest slope of the plane that touches there. Upper bounds are stored negated, so
// that joining two ranges is one minimum for each number.
export const RANGE_SIZE = 6;
export const MIN_SLOPE = 4;
export const MAX_SLOPE = 5;

const turn = new Float64Array(4);

/**
 * The range for a ridge that heads along ux, uy. The cutter touches a plane of gradient g at
 * flat·g/|g| + corner·g/√(1 + g²) from its axis; a cone touches with its tip or its rim.
 */
export function findRidgeRange(
  range: Float64Array,
  { radius, corner, rise }: Profile,
  ux: number,
  uy: number,
  slope: number,
  minimum: number,
  maximum: number,
): void {
  const flattest = length2(slope, clamp(0, minimum, maximum));
  const steepest = length2(slope, Math.max(-minimum, maximum));
  range[0] = range[1] = range[2] = range[3] = 0;
  range[MIN_SLOPE] = flattest;
  range[MAX_SLOPE] = -steepest;
  if (rise > 0 && steepest < rise - NEGLIGIBLE) return;

  if (corner < radius) {
    if (flattest < NEARLY_LEVEL) turn.fill(-1);
    else boundTurn(0, ux, uy, slope, minimum, maximum);
    const tipToo = rise > 0 && flattest < rise + NEGLIGIBLE;
    for (let side = 0; side < 4; side++) {
      range[side] = (radius - corner) * (tipToo ? Math.min(0, turn[side]) : turn[side]);
    }
  }
  if (corner > 0) {
    boundTurn(1, ux, uy, slope, minimum, maximum);
    for (let side = 0; side < 4; side++) range[side] += corner * turn[side];
  }
}

/** Bounds g/√(lift + g²), for g = slope·u + side·(left of u), over a range of side slopes. */
function boundTurn(
  lift: number,
  ux: number,
  uy: number,
  slope: number,
  minimum: number,
  maximum: number,
): void {
  const base = lift + slope * slope;
  const minScale = 1 / Math.sqrt(base + minimum * minimum);
  const maxScale = 1 / Math.sqrt(base + maximum * maximum);
  for (let axis = 0; axis < 2; axis++) {
    const fixed = slope * (axis === 0 ? ux : uy);
    const rate = axis === 0 ? -uy : ux;
    const first = (fixed + rate * minimum) * minScale;
    const last = (fixed + rate * maximum) * maxScale;
    // Each component has one turning point.
    const side = (rate * base) / fixed;
    const turns = side > minimum && side < maximum;
    const middle = turns ? (fixed + rate * side) / Math.sqrt(base + side * side) : first;
    turn[axis] = Math.min(first, last, middle);
    turn[axis + 2] = -Math.max(first, last, middle);
  }
}
