import { PointTree } from '../point-tree.js';
import { clamp } from '../scalar.js';
import { minBy } from '../search.js';
import { distance, dot, type Point, subtract } from '../vector.js';
import { toward, type Vec } from '../vector2.js';
import { curveJet, curvePoint, isLoop, type NurbsCurve } from './curve.js';
import { breaksOf, divided, domainOf, type KnotVector } from './knots.js';
import {
  type NurbsSurface,
  parameterStep,
  periodsOf,
  regularJet,
  type SurfaceJet,
  surfacePoint,
  unwound,
} from './surface.js';

// Nearest points: Newton's method, from the nearest of some samples.

/** Samples to start from. More than one, because another sheet of the shape may pass close by. */
const STARTS = 3;
const MAX_STEPS = 30;

function sampleStops(basis: KnotVector): number[] {
  const breaks = breaksOf(basis);
  return divided(breaks, Math.max(2, Math.ceil(32 / breaks.length)));
}

/** Gives the parameter of the nearest point of a curve. */
export function curveProjector(curve: NurbsCurve): (place: Point) => number {
  const stops = sampleStops(curve);
  const tree = new PointTree(Float64Array.from(stops.flatMap((stop) => curvePoint(curve, stop))));
  const [low, high] = domainOf(curve);
  const period = isLoop(curve) ? high - low : 0;
  const held = (parameter: number): number =>
    clamp(
      parameter < low ? parameter + period : parameter > high ? parameter - period : parameter,
      low,
      high,
    );
  function descend(place: Point, parameter: number): number {
    for (let step = 0, reach = 1; step < MAX_STEPS && reach > 1e-3; step++) {
      const { point, velocity, acceleration } = curveJet(curve, parameter);
      const [away, speedSquared] = [subtract(place, point), dot(velocity, velocity)];
      const stiffness = Math.max(speedSquared - dot(away, acceleration), speedSquared / 4) || 1;
      const next = held(parameter + (reach * dot(away, velocity)) / stiffness);
      if ((next - parameter) ** 2 * speedSquared < 1e-22) return next;
      if (distance(curvePoint(curve, next), place) > distance(point, place) + 1e-12) reach /= 4;
      else [parameter, reach] = [next, 1];
    }
    return parameter;
  }
  return (place) => {
    const found = tree.nearest(place, 2 * STARTS).map((sample) => descend(place, stops[sample]));
    return minBy(found, (parameter) => distance(curvePoint(curve, parameter), place)) ?? low;
  };
}

export interface Foot {
  readonly at: Vec;
  readonly jet: SurfaceJet;
}

/** Finds the nearest points of one surface. */
export class Projector {
  private static readonly made = new WeakMap<NurbsSurface, Projector>();
  private readonly stops: Vec[];
  private readonly tree: PointTree;
  private readonly periods: number[];

  private constructor(private readonly surface: NurbsSurface) {
    const [us, vs] = surface.bases.map(sampleStops);
    this.stops = us.flatMap((u) => vs.map((v): Vec => [u, v]));
    this.tree = new PointTree(
      Float64Array.from(this.stops.flatMap((at) => surfacePoint(surface, at))),
    );
    this.periods = periodsOf(surface);
  }

  static of(surface: NurbsSurface): Projector {
    if (!this.made.has(surface)) this.made.set(surface, new Projector(surface));
    return this.made.get(surface) as Projector;
  }

  footOf(place: Point): Foot {
    const feet = this.tree
      .nearest(place, STARTS)
      .map((sample) => this.footFrom(place, this.stops[sample]));
    return minBy(feet, ({ jet }) => distance(jet.point, place)) ?? feet[0];
  }

  /** The foot that is reached by going downhill from some parameters. */
  footFrom(place: Point, start: Vec): Foot {
    let foot = { at: start, jet: regularJet(this.surface, start) };
    for (let step = 0, reach = 1; step < MAX_STEPS && reach > 1e-3; step++) {
      const at = this.held(toward(foot.at, this.stepFrom(foot, place), reach));
      const jet = regularJet(this.surface, at);
      if (distance(jet.point, foot.jet.point) < 1e-11) break;
      if (distance(jet.point, place) > distance(foot.jet.point, place) + 1e-12) reach /= 4;
      else [foot, reach] = [{ at, jet }, 1];
    }
    return foot;
  }

  private held(at: Vec): Vec {
    const [u, v] = unwound(this.surface, this.periods, at);
    return [
      clamp(u, ...domainOf(this.surface.bases[0])),
      clamp(v, ...domainOf(this.surface.bases[1])),
    ];
  }

  private stepFrom({ at, jet }: Foot, place: Point): Vec {
    const { du, dv } = jet;
    const away = subtract(place, jet.point);
    const pull = [dot(away, du), dot(away, dv)];
    const e = dot(du, du) - dot(away, jet.duu);
    const f = dot(du, dv) - dot(away, jet.duv);
    const g = dot(dv, dv) - dot(away, jet.dvv);
    const determinant = e * g - f * f;
    const step: Vec =
      e > 0 && determinant > 0.05 * dot(du, du) * dot(dv, dv)
        ? [(g * pull[0] - f * pull[1]) / determinant, (e * pull[1] - f * pull[0]) / determinant]
        : parameterStep(jet, away);
    // Against a border, it slides along that alone.
    const [stopsU, stopsV] = this.surface.bases.map(
      (basis, axis) =>
        this.periods[axis] === 0 && at[axis] === domainOf(basis)[Number(step[axis] > 0)],
    );
    if (stopsU) return [0, pull[1] / Math.max(g, dot(dv, dv) / 4)];
    return stopsV ? [pull[0] / Math.max(e, dot(du, du) / 4), 0] : step;
  }
}
