import { InputError } from '../../errors/input-error.js';
import { spreadOf } from '../nurbs/controls.js';
import { curvePoint, type NurbsCurve } from '../nurbs/curve.js';
import { hermiteCurve, hermitePoint } from '../nurbs/interpolate.js';
import { curveProjector } from '../nurbs/nearest.js';
import { type NurbsSurface, parameterStep } from '../nurbs/surface.js';
import { placeText } from '../point-set.js';
import { clamp, length3 } from '../scalar.js';
import { along, distance, dot, type Point, subtract, times, unit } from '../vector.js';
import { toward, type Vec } from '../vector2.js';
import { Crossing, partWay, type Station } from './crossing.js';
import { startsFor } from './quadtree.js';

/** How far a spline may stray from the true curve, in millimetres. */
const INTERSECTION_TOLERANCE = 1e-6;
/** Below this sine the surfaces touch, and do not say which way the curve goes. */
const TOUCHING_SINE = 1e-5;
/** The curve turns by at most this in one step, in radians. */
const MAX_TURN = 0.2;
const MAX_STATIONS = 50_000;

export interface Branch {
  /** Its parameter is very nearly its length. */
  readonly curve: NurbsCurve;
  /** One for each break of the curve. */
  readonly stations: readonly Station[];
  readonly isClosed: boolean;
}

/** Every curve in which two surfaces cross. A place where they only touch gives none. */
export function intersectSurfaces(
  first: NurbsSurface,
  second: NurbsSurface,
  tolerance = INTERSECTION_TOLERANCE,
): Branch[] {
  const crossing = new Crossing([first, second]);
  const sineOf = ({ crease }: Station): number => length3(...crease);
  const seeds = startsFor(first, second)
    .flatMap((start) => crossing.within(crossing.settle(start)) ?? [])
    .filter((seed) => sineOf(seed) > 10 * TOUCHING_SINE)
    .sort((a, b) => sineOf(b) - sineOf(a));
  const marcher = new Marcher(crossing, tolerance);
  const branches: Branch[] = [];
  for (let left = seeds; left.length > 0;) {
    const branch = marcher.branchThrough(left[0]);
    left = left.slice(1);
    if (!branch) continue;
    branches.push(branch);
    const nearest = curveProjector(branch.curve);
    left = left.filter(
      ({ point }) => distance(curvePoint(branch.curve, nearest(point)), point) > 10 * tolerance,
    );
  }
  return branches;
}

interface Step extends Station {
  /** The way that the march is going. */
  readonly heading: Point;
}

class Marcher {
  private readonly longest: number;

  constructor(
    private readonly crossing: Crossing,
    private readonly tolerance: number,
  ) {
    this.longest = Math.min(...crossing.surfaces.map(spreadOf)) / 20;
  }

  branchThrough(seed: Station): Branch | undefined {
    const { steps: ahead, isClosed } = this.march({ ...seed, heading: unit(seed.crease) });
    const behind = isClosed
      ? []
      : this.march({ ...seed, heading: unit(times(seed.crease, -1)) }).steps.slice(1);
    const steps = [
      ...behind.reverse().map((step) => ({ ...step, heading: times(step.heading, -1) })),
      ...ahead,
    ];
    if (steps.length < 2) return undefined;
    const stops = [0];
    steps.slice(1).forEach((to, at) => stops.push(stops[at] + lengthBetween(steps[at], to)));
    const curve = hermiteCurve(
      steps.map(({ point }) => point),
      steps.map(({ heading }) => heading),
      stops,
    );
    return { curve, stations: steps, isClosed };
  }

  /** Until it comes round, reaches a border, or finds no way on. */
  private march(start: Step): { steps: Step[]; isClosed: boolean } {
    const steps = [start];
    for (let stride = this.longest / 4; stride > this.tolerance;) {
      if (steps.length > MAX_STATIONS)
        throw new InputError(
          `the curve through ${placeText(start.point)} does not end. Move one surface a little.`,
        );
      const from = steps[steps.length - 1];
      const home = subtract(start.point, from.point);
      const isHoming =
        steps.length > 2 && dot(unit(home), from.heading) > 0.97 && length3(...home) < 1.2 * stride;
      const free = this.stationAhead(from, isHoming ? dot(home, from.heading) : stride);
      const station = this.crossing.within(free);
      if (
        station &&
        station !== free &&
        dot(subtract(station.point, from.point), from.heading) < this.tolerance
      ) {
        if (distance(station.point, from.point) < 10 * this.tolerance) break;
        stride *= 0.4;
        continue;
      }
      const next = station && stepTo(from, station);
      const error = next ? this.errorOf(from, next) : Infinity;
      // A cubic's error goes as the fourth power of its length.
      stride = Math.min(
        this.longest,
        stride * clamp(0.85 * (this.tolerance / 2 / error) ** 0.25, 0.37, 2),
      );
      if (!next || error > this.tolerance / 2) continue;
      if (
        isHoming &&
        distance(next.point, start.point) < this.tolerance &&
        dot(next.heading, start.heading) > 0.99
      )
        return {
          steps: [...steps, { ...next, point: start.point, heading: start.heading }],
          isClosed: true,
        };
      steps.push(next);
      if (station !== free) break;
    }
    return { steps, isClosed: false };
  }

  /** It never stops where two branches cross, but steps over the place. */
  private stationAhead({ at, jets, point, heading }: Step, stride: number): Station | undefined {
    const guess = (side: number): Vec =>
      toward(at[side], parameterStep(jets[side], heading), stride);
    const station = this.crossing.settle([guess(0), guess(1)], {
      through: along(point, heading, stride),
      normal: heading,
    });
    return station && length3(...station.crease) > TOUCHING_SINE ? station : undefined;
  }

  /** How far the cubic between two steps is from the true curve. */
  private errorOf(from: Step, to: Step): number {
    if (distance(from.heading, to.heading) > MAX_TURN) return Infinity;
    const length = lengthBetween(from, to);
    const normal = unit(subtract(to.point, from.point));
    const misses = [0.3, 0.7].map((share) => {
      const through = hermitePoint(
        from.point,
        times(from.heading, length),
        to.point,
        times(to.heading, length),
        share,
      );
      const station = this.crossing.settle(partWay(from.at, to.at, share), { through, normal });
      return station ? distance(station.point, through) : Infinity;
    });
    return Math.max(...misses);
  }
}

function stepTo(from: Step, station: Station): Step {
  const chord = unit(subtract(station.point, from.point));
  // On a border where the surfaces touch, the curve is taken to go on as an arc.
  const isTouching = length3(...station.crease) < TOUCHING_SINE;
  const heading = isTouching
    ? along(from.heading, chord, -2 * dot(chord, from.heading))
    : unit(station.crease);
  return { ...station, heading: times(heading, Math.sign(dot(heading, chord))) };
}

/** The speed with which a cubic follows an arc best. */
function lengthBetween(from: Step, to: Step): number {
  return distance(from.point, to.point) * (1 + distance(from.heading, to.heading) ** 2 / 16);
}
