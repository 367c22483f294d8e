import { domainOf, type KnotVector, spanAt } from '../nurbs/knots.js';
import { clamp } from '../scalar.js';
import { type Point, subtract, times } from '../vector.js';
import type { Vec } from '../vector2.js';
import type { Parametrisation, KnotRate } from './normals.js';
import { curveStencil, Stencil } from './stencil.js';

/** The knots of a closed cubic, from those of one lap. */
export function periodicBasis(stops: readonly number[]): KnotVector {
  const period = stops[stops.length - 1] - stops[0];
  const before = stops.slice(-4, -1).map((stop) => stop - period);
  return {
    degree: 3,
    knots: [...before, ...stops, ...stops.slice(1, 4).map((stop) => stop + period)],
  };
}

const scratch = new Stencil();

/** A B-spline curve, as `fitNormals` needs to know it. */
export class CurveParametrisation implements Parametrisation {
  readonly dimensions = 1;
  readonly knots = this;
  readonly feet: Vec[];
  /** The knots again, for one at a time to be nudged. */
  private readonly nudged: { degree: number; knots: number[] };

  /** `stops` are the points' first parameters. A closed curve has one more, for the lap. */
  constructor(
    readonly basis: KnotVector,
    private readonly stops: readonly number[],
    private readonly isClosed: boolean,
  ) {
    this.feet = stops.slice(0, isClosed ? -1 : undefined).map((stop) => [stop, 0]);
    this.nudged = { degree: basis.degree, knots: [...basis.knots] };
  }

  unwound(parameter: number): number {
    const [low, high] = domainOf(this.basis);
    return this.isClosed
      ? parameter - (high - low) * Math.floor((parameter - low) / (high - low))
      : parameter;
  }

  spacingOf(point: number): Vec {
    const { stops, isClosed, feet } = this;
    const gapAfter = (at: number): number => {
      const step = isClosed ? (at + feet.length) % feet.length : clamp(at, 0, feet.length - 2);
      return stops[step + 1] - stops[step];
    };
    return [(gapAfter(point - 1) + gapAfter(point)) / 2, 0];
  }

  stencilAt(_: number, [at]: Vec, into: Stencil): Stencil {
    return curveStencil(this.basis, this.unwound(at), this.feet.length, into);
  }

  ratesAt(positions: Float64Array, [given]: Vec): KnotRate[] {
    const { basis, nudged, feet } = this;
    const at = this.unwound(given);
    const span = spanAt(basis, at);
    const step = 1e-6 * (basis.knots[span + 1] - basis.knots[span]);
    const now = curveStencil(basis, at, feet.length, scratch).jetOf(positions);
    return [-2, -1, 0, 1, 2, 3].flatMap((offset) => {
      const index = span + offset;
      if (!this.isFree(index)) return [];
      // Away from the foot, which so stays in its piece.
      const nudge = offset > 0 ? step : -step;
      nudged.knots[index] += nudge;
      const { point, du } = curveStencil(nudged, at, feet.length, scratch).jetOf(positions);
      nudged.knots[index] = basis.knots[index];
      const rateOf = (after: Point, before: Point): Point =>
        times(subtract(after, before), 1 / nudge);
      return [
        { knot: this.numberOf(index), point: rateOf(point, now.point), du: rateOf(du, now.du) },
      ];
    });
  }

  /** No knot goes far enough to meet its neighbour. */
  shifted(moves: readonly number[]): CurveParametrisation {
    const knots = this.basis.knots.map((knot, index, all) => {
      if (!this.isFree(index) || index < 3 || index >= all.length - 3) return knot;
      return (
        knot +
        clamp(
          moves[this.numberOf(index)],
          0.4 * (all[index - 1] - knot),
          0.4 * (all[index + 1] - knot),
        )
      );
    });
    const basis = this.isClosed ? periodicBasis(knots.slice(3, -3)) : { ...this.basis, knots };
    return new CurveParametrisation(basis, this.stops, this.isClosed);
  }

  private isFree(index: number): boolean {
    return this.isClosed || (index > this.basis.degree && index < this.feet.length);
  }

  /** A knot goes with the control point that peaks at it. */
  private numberOf(index: number): number {
    return (index - 2 + this.feet.length) % this.feet.length;
  }
}
