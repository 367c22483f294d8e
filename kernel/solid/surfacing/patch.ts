import { InputError } from '../../errors/input-error.js';
import type { Pair } from '../../geometry/intersection/crossing.js';
import { intersectSurfaces } from '../../geometry/intersection/intersect.js';
import { chordStops, curveJet, curvePoint, type NurbsCurve } from '../../geometry/nurbs/curve.js';
import { countOf, type Interval } from '../../geometry/nurbs/knots.js';
import { Projector } from '../../geometry/nurbs/nearest.js';
import {
  normalOf,
  type NurbsSurface,
  periodsOf,
  regularJet,
  type SurfaceJet,
  transposed,
  unwound,
} from '../../geometry/nurbs/surface.js';
import { distanceToSegment } from '../../geometry/segment.js';
import { cross, dot, type Point, times } from '../../geometry/vector.js';
import { subtract2d, lerp2d, toward, type Vec } from '../../geometry/vector2.js';

/** The segments that trim a surface, in its parameters. What lies to their left is kept. */
export type Trim = readonly Pair<Vec>[];

/** A surface, less what has been trimmed from it. It becomes the face of its name. */
export interface Patch {
  readonly name: string;
  readonly surface: NurbsSurface;
  readonly trims: readonly Trim[];
}

export function wholePatch(name: string, surface: NurbsSurface): Patch {
  return { name, surface, trims: [] };
}

/** A curve on a surface as part of a trim. `keep` gives, at a parameter of the curve, the way to what stays. */
export function trimAlong(
  surface: NurbsSurface,
  curve: NurbsCurve,
  keep: (parameter: number) => Point,
  chordTolerance: number,
): Trim {
  const [projector, periods] = [Projector.of(surface), periodsOf(surface)];
  const stops = chordStops(curve, chordTolerance / 3);
  const segments: Pair<Vec>[] = [];
  const jetAt = (at: Vec): SurfaceJet => regularJet(surface, unwound(surface, periods, at));
  /** It counts on past a seam. */
  function footNear(near: Vec, parameter: number): Vec {
    const { at } = projector.footFrom(
      curvePoint(curve, parameter),
      unwound(surface, periods, near),
    );
    const lap = (axis: number): number =>
      periods[axis] && periods[axis] * Math.round((near[axis] - at[axis]) / periods[axis]);
    return [at[0] + lap(0), at[1] + lap(1)];
  }
  function follow(from: Vec, to: Vec, [low, high]: Interval, depth: number): void {
    const [middle, halfway] = [(low + high) / 2, jetAt(lerp2d(from, to, 0.5))];
    if (
      depth < 8 &&
      distanceToSegment(halfway.point, curvePoint(curve, low), curvePoint(curve, high)) >
        chordTolerance / 2
    ) {
      const between = footNear(lerp2d(from, to, 0.5), middle);
      follow(from, between, [low, middle], depth + 1);
      return follow(between, to, [middle, high], depth + 1);
    }
    const left = cross(normalOf(halfway), curveJet(curve, middle).velocity);
    segments.push(dot(left, keep(middle)) > 0 ? [from, to] : [to, from]);
  }
  let at = projector.footOf(curvePoint(curve, stops[0])).at;
  stops.slice(1).forEach((stop, index) => {
    const next = footNear(at, stop);
    follow(at, next, [stops[index], stop], 0);
    at = next;
  });
  return segments.flatMap((segment) => withinDomain(segment, surface, periods));
}

/** A segment is moved back by whole laps, and parted where it crosses a seam. */
function withinDomain(
  [from, to]: Pair<Vec>,
  surface: NurbsSurface,
  periods: number[],
): Pair<Vec>[] {
  const seams = periods.flatMap((period, axis) => {
    const [start, end] = [from, to].map((at) => (at[axis] - surface.bases[axis].knots[0]) / period);
    const share = (Math.floor(Math.max(start, end)) - start) / (end - start);
    return period > 0 && share > 1e-9 && share < 1 - 1e-9 ? [share] : [];
  });
  const shares = [0, ...seams.sort((a, b) => a - b), 1];
  return shares.slice(1).map((high, at) => {
    const middle = lerp2d(from, to, (shares[at] + high) / 2);
    const back = subtract2d(unwound(surface, periods, middle), middle);
    return [toward(lerp2d(from, to, shares[at]), back), toward(lerp2d(from, to, high), back)];
  });
}

/** The curve along which `v` is at one end of its domain. */
export function railOf(surface: NurbsSurface, end: number): NurbsCurve {
  const { bases, controls } = transposed(surface);
  const length = 4 * countOf(bases[1]);
  return { ...bases[1], controls: end === 0 ? controls.slice(0, length) : controls.slice(-length) };
}

/** Patches with what lies behind some others taken away; or with `side` −1, what lies in front. */
export function trimmedBy(
  patches: readonly Patch[],
  cutters: readonly Patch[],
  side: number,
  chordTolerance: number,
): Patch[] {
  const result = patches.map((patch) => {
    const trim = cutters.flatMap(({ surface: cutter }) =>
      intersectSurfaces(patch.surface, cutter).flatMap(({ curve }) => {
        const keep = (parameter: number): Point =>
          times(normalOf(Projector.of(cutter).footOf(curvePoint(curve, parameter)).jet), side);
        return trimAlong(patch.surface, curve, keep, chordTolerance);
      }),
    );
    return trim.length > 0 ? { ...patch, trims: [...patch.trims, trim] } : patch;
  });
  if (result.every((patch, at) => patch === patches[at])) throw notCrossing();
  return result;
}

export function notCrossing(): InputError {
  return new InputError('the surfaces do not cross. Move one, or make it larger.');
}
