import { evenly } from '../nurbs/knots.js';
import { range } from '../scalar.js';
import { minBy } from '../search.js';
import { GAUSS } from '../solvers/gauss.js';
import {
  angleOf,
  distance2d,
  dot2d,
  leftOf,
  subtract2d,
  lerp2d,
  polar,
  toward,
  type Vec,
  cross2d,
} from '../vector2.js';

// Log-aesthetic curves: ρ^α = c·s + d, for the radius of curvature ρ at the arc length s. An α of −1
// gives the clothoid, 1 the logarithmic spiral and 2 the circle's involute; at 0, log ρ is linear.

export const USUAL_ALPHA = -1;
export const LARGEST_ALPHA = 20;
const STEPS = 64;

export interface Aesthetic {
  /** `share` runs from 0 to 1, in step with the turn of the tangent unless the curve inflects. */
  at(share: number): Vec;
}

/**
 * The one that leaves `from` along `leaving` and reaches `to` along `arriving`, if there is one.
 * Only an α below zero lets the curvature pass through nothing, as an S-bend needs.
 */
export function aestheticBetween(
  from: Vec,
  leaving: Vec,
  to: Vec,
  arriving: Vec,
  alpha: number,
): Aesthetic | undefined {
  const chord = subtract2d(to, from);
  const [start, end] = [leaving, arriving].map((tangent) =>
    Math.atan2(cross2d(chord, tangent), dot2d(chord, tangent)),
  );
  if (distance2d(from, to) === 0) return undefined;
  if (Math.abs(start) + Math.abs(end) < 1e-9) return { at: (share) => lerp2d(from, to, share) };
  const shape = byTurn(start, end, alpha) ?? (alpha < 0 ? byLength(start, end, alpha) : undefined);
  if (!shape) return undefined;
  const scale = 1 / shape(1)[0];
  return {
    at(share) {
      const [x, y] = shape(share);
      return share === 1 ? to : toward(toward(from, chord, scale * x), leftOf(chord), scale * y);
    },
  };
}

/** A curve from the origin whose chord lies along X. */
type Shape = (share: number) => Vec;

/** The integral of a velocity, given as its length and its angle. */
function integrated(velocity: (share: number) => Vec): Shape {
  const onward = (place: Vec, from: number, to: number): Vec =>
    GAUSS.reduce((sum, [node, weight]) => {
      // Steps are shortest at the ends, where the radius may change fastest.
      const eased = from + node * (to - from);
      const [speed, angle] = velocity((1 - Math.cos(Math.PI * eased)) / 2);
      return polar(
        sum,
        speed * weight * (to - from) * (Math.PI / 2) * Math.sin(Math.PI * eased),
        angle,
      );
    }, place);
  const places: Vec[] = [[0, 0]];
  for (let step = 0; step < STEPS; step++)
    places.push(onward(places[step], step / STEPS, (step + 1) / STEPS));
  return (share) => {
    const eased = Math.acos(1 - 2 * share) / Math.PI;
    const step = Math.floor(eased * STEPS);
    return onward(places[step], step / STEPS, eased);
  };
}

/** The member of a family whose chord lies along X, by halving the first interval in which it crosses. */
function closing(family: (value: number) => Shape, values: readonly number[]): Shape | undefined {
  const miss = (value: number): number => angleOf(family(value)(1));
  const misses = values.map(miss);
  const crossings = range(values.length - 1).filter(
    (at) => misses[at] * misses[at + 1] <= 0 && Math.abs(misses[at] - misses[at + 1]) < Math.PI,
  );
  const first = minBy(crossings, (at) => Math.abs(values[at] + values[at + 1]));
  if (first === undefined) return undefined;
  let [low, high] = [values[first], values[first + 1]];
  for (let step = 0; step < 48; step++) {
    const middle = (low + high) / 2;
    if (miss(middle) * misses[first] > 0) low = middle;
    else high = middle;
  }
  return family(low);
}

/** With no inflection, ρ^(α−1) is linear in the tangent's angle. The unknown is the logarithm of the ratio of the end radii. */
function byTurn(start: number, end: number, alpha: number): Shape | undefined {
  if (start * end >= 0) return undefined;
  const power = alpha - 1;
  const family = (logRatio: number): Shape =>
    integrated((share) => {
      const logRadius =
        Math.abs(power) < 1e-9
          ? share * logRatio
          : Math.log(1 - share + share * Math.exp(power * logRatio)) / power;
      return [Math.exp(logRadius), start + share * (end - start)];
    });
  // Below zero the radius runs off to infinity too fast to be followed by angle, and length takes over.
  const furthest = alpha < 0 ? 3 / -power : alpha < 1 ? 6 : 30;
  return closing(
    family,
    [-1, -0.3, -0.1, 0, 0.1, 0.3, 1].map((share) => share * furthest),
  );
}

/** The signed curvature is a power of a length that runs linearly, here from sin φ to cos φ. */
function byLength(start: number, end: number, alpha: number): Shape | undefined {
  const power = 1 - 1 / alpha;
  const turnOf = (first: number, last: number, share: number): number =>
    (Math.abs(first + share * (last - first)) ** power - Math.abs(first) ** power) / (last - first);
  const shapeOf = (first: number, last: number, rate: number): Shape =>
    integrated((share) => [1, start + rate * turnOf(first, last, share)]);
  // Where the ends are parallel the inflection is in the middle, and it is the rate that is unknown.
  if (Math.abs(end - start) < 1e-7)
    return closing((rate) => shapeOf(-1, 1, rate), evenly([-16, 16], 32));
  const family = (middleTurn: number): Shape => {
    // For a run from −1 + m to 1 + m, the turn by halfway fixes m.
    const ratio = (middleTurn + (end - start) / 2) / (end - start);
    const shift = shiftFor((m) => turnOf(m - 1, m + 1, 0.5) / turnOf(m - 1, m + 1, 1), ratio);
    return shapeOf(shift - 1, shift + 1, (end - start) / turnOf(shift - 1, shift + 1, 1));
  };
  return closing(family, evenly([-6.01, 5.99], 24));
}

/** The share of the turn that is made by halfway rises from far below zero to a half, as the shift grows from zero. */
function shiftFor(shareByHalfway: (shift: number) => number, wanted: number): number {
  let [low, high] = [-25, 15];
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (shareByHalfway(Math.exp(middle)) < Math.min(wanted, 1 - wanted)) low = middle;
    else high = middle;
  }
  return (wanted < 0.5 ? 1 : -1) * Math.exp(low);
}
