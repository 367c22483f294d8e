import { range } from '../scalar.js';

// B-spline bases. Whatever is said here of control values holds for curves and surfaces alike.

/** The full vector, which has `degree + 1` more knots than there are control points. */
export interface KnotVector {
  readonly degree: number;
  readonly knots: readonly number[];
}

export type Interval = readonly [low: number, high: number];

export const HIGHEST_DEGREE = 30;

export function countOf({ degree, knots }: KnotVector): number {
  return knots.length - degree - 1;
}

export function domainOf(basis: KnotVector): Interval {
  return [basis.knots[basis.degree], basis.knots[countOf(basis)]];
}

/** The ends of the polynomial pieces. */
export function breaksOf(basis: KnotVector): number[] {
  return [...new Set(basis.knots.slice(basis.degree, countOf(basis) + 1))];
}

/** The inner knots at which a spline may turn a corner. */
export function jointsOf({ degree, knots }: KnotVector): number[] {
  const inner = knots.slice(degree + 1, -degree - 1);
  return [...new Set(inner.filter((knot, at) => knot === inner[at + degree - 1]))];
}

/** A basis that starts and ends on its first and last control points. */
export function clampedBasis(degree: number, breaks: readonly number[]): KnotVector {
  const repeated = (knot: number): number[] => range(degree).map(() => knot);
  return {
    degree,
    knots: [...repeated(breaks[0]), ...breaks, ...repeated(breaks[breaks.length - 1])],
  };
}

/** For `count` control points over 0 to 1: cubic, if there are enough of them. */
export function evenBasis(count: number): KnotVector {
  const degree = Math.min(3, count - 1);
  return clampedBasis(degree, evenly([0, 1], count - degree));
}

/** The ends of equal steps across an interval. */
export function evenly([low, high]: Interval, steps: number): number[] {
  return range(steps + 1).map((step) =>
    step === steps ? high : low + ((high - low) * step) / steps,
  );
}

/** Cuts each gap between some values into equal steps. */
export function divided(values: readonly number[], steps: number): number[] {
  const rest = values.slice(1).flatMap((high, at) => evenly([values[at], high], steps).slice(1));
  return [values[0], ...rest];
}

/** Greville's abscissae: where each control point has most say. */
export function peaksOf(basis: KnotVector): number[] {
  const { degree, knots } = basis;
  return range(countOf(basis)).map((index) => {
    const own = knots.slice(index + 1, index + degree + 1);
    return own[0] + own.reduce((sum, knot) => sum + knot - own[0], 0) / degree;
  });
}

/** The index of the knot that starts a parameter's piece. The end pieces go on beyond the domain. */
export function spanAt(basis: KnotVector, parameter: number): number {
  const { degree, knots } = basis;
  let [low, high] = [degree, countOf(basis)];
  while (knots[low + 1] === knots[low]) low++;
  while (knots[high - 1] === knots[high]) high--;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (parameter < knots[middle]) high = middle;
    else low = middle;
  }
  return low;
}

/** The basis functions that are not zero at a parameter, with their first and second derivatives. */
export class BasisFunctions {
  /** The index of the first control point that they weigh. */
  first = 0;
  readonly values = new Float64Array(HIGHEST_DEGREE + 1);
  readonly slopes = new Float64Array(HIGHEST_DEGREE + 1);
  readonly bends = new Float64Array(HIGHEST_DEGREE + 1);

  /** Cox and de Boor's recurrence, differentiated as it goes. */
  at(basis: KnotVector, parameter: number): this {
    const { degree, knots } = basis;
    const { values, slopes, bends } = this;
    const span = spanAt(basis, parameter);
    this.first = span - degree;
    values[0] = 1;
    slopes[0] = bends[0] = 0;
    for (let level = 1; level <= degree; level++) {
      values[level] = slopes[level] = bends[level] = 0;
      for (let at = level - 1; at >= 0; at--) {
        const low = knots[span - level + 1 + at];
        const rate = 1 / (knots[span + 1 + at] - low);
        const share = (parameter - low) * rate;
        const value = share * values[at];
        const slope = share * slopes[at] + rate * values[at];
        const bend = share * bends[at] + 2 * rate * slopes[at];
        values[at + 1] += value;
        slopes[at + 1] += slope;
        bends[at + 1] += bend;
        values[at] -= value;
        slopes[at] -= slope;
        bends[at] -= bend;
      }
    }
    return this;
  }
}

/**
 * The control values of the same spline in a basis that has all its knots within a new domain.
 * Each is the blossom at its own knots, so this inserts knots, cuts out a part, and extends an end.
 */
export function rebased(from: KnotVector, controls: Float64Array, to: KnotVector): Float64Array {
  const { degree } = from;
  const [width, count] = [controls.length / countOf(from), countOf(to)];
  const result = new Float64Array(width * count);
  for (let index = 0; index < count; index++) {
    let piece = Math.max(index, degree);
    while (to.knots[piece + 1] === to.knots[piece]) piece++;
    const span = spanAt(from, (to.knots[piece] + to.knots[piece + 1]) / 2);
    const work = controls.slice(width * (span - degree), width * (span + 1));
    for (let level = 1; level <= degree; level++) {
      for (let row = degree; row >= level; row--) {
        const [low, high] = [from.knots[span - degree + row], from.knots[span + 1 + row - level]];
        const share = (to.knots[index + level] - low) / (high - low);
        for (let at = width * row; at < width * (row + 1); at++)
          work[at] = (1 - share) * work[at - width] + share * work[at];
      }
    }
    result.set(work.subarray(width * degree), width * index);
  }
  return result;
}

/** The basis over another interval, clamped, and with any more knots. */
export function basisOver(
  basis: KnotVector,
  [low, high]: Interval = domainOf(basis),
  more: readonly number[] = [],
): KnotVector {
  const { degree, knots } = basis;
  const inner = [...knots.slice(degree + 1, -degree - 1), ...more]
    .filter((knot) => knot > low && knot < high)
    .sort((a, b) => a - b)
    .filter((knot, at, all) => knot !== all[at - degree]);
  return clampedBasis(degree, [low, ...inner, high]);
}

/** The basis in which every piece is a Bézier, and shares its end points with its neighbours. */
export function bezierBasis(basis: KnotVector): KnotVector {
  const breaks = breaksOf(basis);
  return basisOver(
    basis,
    domainOf(basis),
    range(basis.degree).flatMap(() => breaks),
  );
}

export function reversedBasis(basis: KnotVector): KnotVector {
  const [low, high] = domainOf(basis);
  return { degree: basis.degree, knots: basis.knots.map((knot) => low + (high - knot)).reverse() };
}
