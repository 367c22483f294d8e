import { boundsOf } from '../box.js';
import { frameThrough } from '../frame.js';
import { normalOf, type SurfaceJet, type Tangents } from '../nurbs/surface.js';
import type { PointSet } from '../point-set.js';
import { clamp, DEGREE, length3, shortNumber } from '../scalar.js';
import { SparseLeastSquares } from '../solvers/least-squares.js';
import { levenbergMarquardt } from '../solvers/levenberg-marquardt.js';
import {
  along,
  cross,
  distance,
  dot,
  type Point,
  pointAt,
  subtract,
  times,
  unit,
} from '../vector.js';
import type { Vec } from '../vector2.js';
import { Stencil } from './stencil.js';

// Through points and normals, with one control point for each point (WO 2009/057517). The freedom
// comes from letting each point's foot slide along the shape. The patent moves one control point
// at a time; here they all move at once, by Levenberg and Marquardt's damped least squares.

/** A fit whose largest angle is over this, in degrees, has not converged. */
const CONVERGED_ANGLE = 0.1;
/**
 * For curves and for surfaces: the angle in degrees that is good enough, the maximum of rounds, how many
 * of them may bring no gain, and the maximum of rounds times points.
 */
const EFFORTS = {
  1: { goal: 0.001, rounds: 400, stalls: 30, work: 60_000 },
  2: { goal: 0.01, rounds: 60, stalls: 8, work: 30_000 },
};
/** How much a miss of one spacing counts, beside an angle of one radian. */
const DISTANCE_WEIGHT = 30;
/** A foot that slides further than this many spacings is held back, or the shape would kink. */
const FREE_SLIDE = 0.6;

/** A kind of shape, with one control point for each data point. */
export interface Parametrisation {
  readonly dimensions: 1 | 2;
  /** Where each point's foot starts. */
  readonly feet: readonly Vec[];
  /** How far each parameter goes from a point to its neighbours; 0 if its foot may not slide that way. */
  spacingOf(point: number): Vec;
  stencilAt(point: number, at: Vec, into: Stencil): Stencil;
  /** A curve's knots may slide too, which meets the normals ten times better. There is one for each control point. */
  readonly knots?: {
    ratesAt(positions: Float64Array, at: Vec): KnotRate[];
    shifted(moves: readonly number[]): Parametrisation;
  };
}

/** How a place and its tangent change as one knot slides. */
export interface KnotRate extends Pick<Tangents, 'point' | 'du'> {
  readonly knot: number;
}

export interface Misses {
  /** The distance is in millimetres. */
  readonly maxDistance: number;
  /** The angle is in degrees, and is 0 if no normals were given. */
  readonly maxAngle: number;
}

export interface Fitted<Kind extends Parametrisation = Parametrisation> extends Misses {
  readonly parametrisation: Kind;
  /** The control points, packed. */
  readonly positions: Float64Array;
  readonly feet: readonly Vec[];
}

interface State extends Fitted {
  readonly energy: number;
}

/** `start` has control points that pass through the data, or nearly. */
export function fitNormals<Kind extends Parametrisation>(
  parametrisation: Kind,
  data: PointSet,
  start: Float64Array,
): Fitted<Kind> {
  const fitting = new Fitting(parametrisation, data);
  const effort = EFFORTS[parametrisation.dimensions];
  const state = levenbergMarquardt<State>(
    fitting.restored(fitting.footed(parametrisation, start, parametrisation.feet), 1e-12, 12),
    {
      costOf: ({ energy }) => energy,
      linearise: (from) => (damping) =>
        fitting.restored(fitting.stepped(from, damping, true), 1e-9, 3),
      isDone: ({ maxAngle }) => !(maxAngle > effort.goal),
    },
    {
      damping: 1e-3,
      afterSuccess: (damping) => Math.max(damping / 5, 1e-13),
      afterFailure: (damping) => damping * 8,
      maxRounds: clamp(Math.round(effort.work / parametrisation.feet.length), 3, effort.rounds),
      stepsPerRound: 1,
      stallRatio: 0.99,
      maxStalls: effort.stalls,
    },
  );
  return fitting.restored(state, 1e-14, 8) as State & { parametrisation: Kind };
}

/** Why a fit cannot be trusted, if it cannot. */
export function shortfallOf({ maxAngle, maxDistance }: Misses): string | undefined {
  if (maxAngle <= CONVERGED_ANGLE && maxDistance <= 1e-6) return undefined;
  return `it did not converge: the normals are missed by up to ${shortNumber(maxAngle)}°, and the points by ${shortNumber(maxDistance, 6)} mm. Check the normals, or give more points where it bends.`;
}

class Fitting {
  /** These two belong to the point in hand. */
  private readonly stencil = new Stencil();
  private knotRates: KnotRate[] = [];
  /** A typical distance between neighbouring points. */
  private readonly spacing: number;
  private readonly size: number;

  constructor(
    private readonly parametrisation: Parametrisation,
    private readonly data: PointSet,
  ) {
    const bounds = boundsOf(data.positions);
    this.spacing =
      distance(...bounds) / parametrisation.feet.length ** (1 / parametrisation.dimensions);
    this.size = Math.max(...bounds.flat().map(Math.abs));
  }

  /** Finds each foot, by Gauss and Newton's steps from where it was, and measures what is missed. */
  footed(parametrisation: Parametrisation, positions: Float64Array, from: readonly Vec[]): State {
    let [maxDistance, steepest, energy] = [0, 0, 0];
    const feet = from.map((at, point) => {
      const [place, spacing] = [
        pointAt(this.data.positions, point),
        this.parametrisation.spacingOf(point),
      ];
      let jet = parametrisation.stencilAt(point, at, this.stencil).jetOf(positions);
      for (let step = 0; step < 8; step++) {
        const away = subtract(place, jet.point);
        const [u, v] = dualsOf(jet, spacing).map((dual) => dot(dual, away));
        if (Math.abs(u) <= 1e-13 * spacing[0] && Math.abs(v) <= 1e-13 * spacing[1]) break;
        at = [at[0] + clamp(u, -spacing[0], spacing[0]), at[1] + clamp(v, -spacing[1], spacing[1])];
        jet = parametrisation.stencilAt(point, at, this.stencil).jetOf(positions);
      }
      const [miss, sine] = [distance(jet.point, place), this.sineAt(jet, point)];
      maxDistance = Math.max(maxDistance, miss);
      steepest = Math.max(steepest, sine);
      energy += sine ** 2 + ((DISTANCE_WEIGHT * miss) / this.spacing) ** 2;
      energy += this.overslide(point, at, 0) ** 2 + this.overslide(point, at, 1) ** 2;
      return at;
    });
    return {
      parametrisation,
      positions,
      feet,
      maxDistance,
      maxAngle: Math.asin(Math.min(1, steepest)) / DEGREE,
      energy,
    };
  }

  /** Brings the shape back through the points by the smallest moves, to within a share of their size. */
  restored(state: State, share: number, passes: number): State {
    for (let pass = 0; pass < passes && state.maxDistance > share * this.size; pass++) {
      const next = this.stepped(state, 1e-6, false);
      if (!(next.maxDistance < state.maxDistance)) break;
      state = next;
    }
    return state;
  }

  stepped(
    { parametrisation, positions, feet }: State,
    damping: number,
    withAngles: boolean,
  ): State {
    const { stride } = this;
    const equations = new SparseLeastSquares(stride * feet.length);
    feet.forEach((at, point) => {
      this.knotRates = (withAngles && parametrisation.knots?.ratesAt(positions, at)) || [];
      const jet = parametrisation.stencilAt(point, at, this.stencil).jetOf(positions);
      this.wantPlace(equations, jet, point);
      if (withAngles) this.wantNormal(equations, jet, point, at);
    });
    const moves = equations.solve(damping / this.spacing ** 2, 60);
    return this.footed(
      parametrisation.knots?.shifted(feet.map((_, knot) => moves[stride * knot + 3])) ??
        parametrisation,
      positions.map((value, at) => value + moves[stride * Math.floor(at / 3) + (at % 3)]),
      feet,
    );
  }

  /** The unknowns for each control point: its move, and that of any knot. */
  private get stride(): number {
    return this.parametrisation.knots ? 4 : 3;
  }

  private normalAt(point: number): Point {
    return this.data.normals ? unit(pointAt(this.data.normals, point)) : [0, 0, 0];
  }

  private sineAt(jet: SurfaceJet, point: number): number {
    const normal = this.normalAt(point);
    return this.parametrisation.dimensions === 1
      ? Math.abs(dot(normal, unit(jet.du)))
      : length3(...cross(normal, normalOf(jet)));
  }

  private overslide(point: number, at: Vec, axis: number): number {
    const slide =
      (at[axis] - this.parametrisation.feet[point][axis]) /
      (this.parametrisation.spacingOf(point)[axis] || 1);
    return slide - clamp(slide, -FREE_SLIDE, FREE_SLIDE);
  }

  /** The miss must go in each direction that sliding cannot correct. */
  private wantPlace(equations: SparseLeastSquares, jet: SurfaceJet, point: number): void {
    const away = subtract(pointAt(this.data.positions, point), jet.point);
    for (const direction of directionsAcross(jet, this.parametrisation.spacingOf(point))) {
      const scaled = times(direction, DISTANCE_WEIGHT / this.spacing);
      this.want(equations, scaled, dot(scaled, away));
    }
  }

  /** A tangent turns as the control points move, and also because the foot slides to another place. */
  private wantNormal(equations: SparseLeastSquares, jet: SurfaceJet, point: number, at: Vec): void {
    const [normal, spacing] = [this.normalAt(point), this.parametrisation.spacingOf(point)];
    const duals = dualsOf(jet, spacing);
    for (let axis = 0; axis < this.parametrisation.dimensions; axis++) {
      const [tangent, ...bends] =
        axis === 0 ? [jet.du, jet.duu, jet.duv] : [jet.dv, jet.duv, jet.dvv];
      const sine = dot(normal, unit(tangent));
      const lever = times(along(normal, unit(tangent), -sine), 1 / (length3(...tangent) || 1));
      const sliding = along(
        times(duals[0], -dot(lever, bends[0])),
        duals[1],
        -dot(lever, bends[1]),
      );
      this.want(equations, sliding, -sine, lever, axis);
      const over = this.overslide(point, at, axis);
      if (over !== 0) this.want(equations, times(duals[axis], 1 / spacing[axis]), over);
    }
  }

  /** One equation: the foot's move along `onPlace`, and a tangent's change along `onTangent`, sum to a value. */
  private want(
    equations: SparseLeastSquares,
    onPlace: Point,
    value: number,
    onTangent: Point = [0, 0, 0],
    axis = 0,
  ): void {
    const { count, controls, weights } = this.stencil;
    for (let entry = 0; entry < count; entry++) {
      for (let part = 0; part < 3; part++) {
        const factor =
          weights[6 * entry] * onPlace[part] + weights[6 * entry + 1 + axis] * onTangent[part];
        equations.term(this.stride * controls[entry] + part, factor);
      }
    }
    for (const { knot, point, du } of this.knotRates)
      equations.term(4 * knot + 3, dot(point, onPlace) + dot(du, onTangent));
    equations.equals(value);
  }
}

/** How much each parameter that may slide changes, for a move in space. */
function dualsOf({ du, dv }: Tangents, spacing: Vec): [Point, Point] {
  const alone = (tangent: Point, slides: number): Point =>
    times(tangent, Math.sign(slides) / (dot(tangent, tangent) || 1));
  if (spacing[0] === 0 || spacing[1] === 0) return [alone(du, spacing[0]), alone(dv, spacing[1])];
  const across = alone(cross(du, dv), 1);
  return [cross(dv, across), cross(across, du)];
}

function directionsAcross(jet: Tangents, [alongU, alongV]: Vec): Point[] {
  if (alongU > 0 && alongV > 0) return [normalOf(jet)];
  const { x, y, normal } = frameThrough(
    [0, 0, 0],
    alongU > 0 ? jet.du : alongV > 0 ? jet.dv : [0, 0, 1],
  );
  return alongU + alongV > 0 ? [x, y] : [x, y, normal];
}
