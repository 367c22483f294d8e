import { InputError } from '../../errors/input-error.js';
import { jointsAcross } from '../../geometry/nurbs/approximate.js';
import { curvaturesOf } from '../../geometry/nurbs/curvature.js';
import { breaksOf, divided, evenly } from '../../geometry/nurbs/knots.js';
import {
  normalOf,
  type NurbsSurface,
  parametersAt,
  regularJet,
  surfaceJet,
} from '../../geometry/nurbs/surface.js';
import { length3 } from '../../geometry/scalar.js';
import { firstAtLeast } from '../../geometry/search.js';
import { cross, dot, type Point, unit } from '../../geometry/vector.js';

const MAX_CELLS = 1_000_000;

/**
 * Values of `u` and of `v` that cut a surface into cells whose triangles keep within `chord` of it,
 * and of its parallel at each of some offsets.
 */
export function gridLines(
  surface: NurbsSurface,
  chordTolerance: number,
  offsets: readonly number[] = [0],
): number[][] {
  // Bends are gathered over fine steps, and lines are then spread so that each cell has the same share.
  const fine = surface.bases.map((basis) => {
    const breaks = breaksOf(basis);
    return divided(breaks, Math.max(2, Math.ceil(48 / breaks.length)));
  });
  const [us, vs] = fine.map((stops) => stops.slice(1).map((high, at) => (stops[at] + high) / 2));
  const densities = [us.map(() => 0), vs.map(() => 0)];
  const aspect = aspectOf(surface);
  us.forEach((u, row) =>
    vs.forEach((v, column) => {
      const jet = regularJet(surface, [u, v]);
      const [normal, { maximum, minimum }] = [normalOf(jet), curvaturesOf(jet)];
      const swell = Math.max(
        ...offsets.flatMap((by) =>
          [maximum, minimum].map((curvature) => Math.min(4, Math.abs(1 + by * curvature))),
        ),
      );
      const [uu, uv, vv] = [jet.duu, jet.duv, jet.dvv].map(
        (bend) => swell * Math.abs(dot(bend, normal)),
      );
      // A triangle sags by at most (uu·du² + 2·uv·du·dv + vv·dv²) / 8, and each way may take half.
      densities[0][row] = Math.max(
        densities[0][row],
        uu + uv * aspect,
        swell * sideways(jet.du, jet.duu),
      );
      densities[1][column] = Math.max(
        densities[1][column],
        vv + uv / aspect,
        swell * sideways(jet.dv, jet.dvv),
      );
    }),
  );
  const joints = jointsAcross(surface);
  const lines = fine.map((stops, axis) =>
    spread(
      stops,
      densities[axis].map((bend) => Math.sqrt(bend / (3.6 * chordTolerance))),
      joints[axis],
    ),
  );
  if (!(lines[0].length * lines[1].length < MAX_CELLS))
    throw new InputError(
      `it needs over ${(2 * MAX_CELLS).toLocaleString('en')} triangles at this tolerance. Give a coarser chord.`,
    );
  return lines;
}

/** A border must keep to its curve where that bends within the surface too. It has all the chord to itself. */
function sideways(tangent: Point, bend: Point): number {
  return length3(...cross(unit(tangent), bend)) / 2;
}

/** How far `u` goes for each unit of `v`, over the same length. */
function aspectOf(surface: NurbsSurface): number {
  const jets = [0.25, 0.75].flatMap((u) =>
    [0.25, 0.75].map((v) => surfaceJet(surface, parametersAt(surface, [u, v]))),
  );
  const speed = (key: 'du' | 'dv'): number =>
    jets.reduce((sum, jet) => sum + length3(...jet[key]), 0);
  return speed('du') / speed('dv') || 1;
}

/** Values with no more than one unit of a density's integral between them, and one at each joint. */
export function spread(stops: number[], densities: number[], joints: readonly number[]): number[] {
  const sums = [0];
  densities.forEach((density, at) => {
    const near = Math.max(density, 0.9 * (densities[at - 1] ?? 0), 0.9 * (densities[at + 1] ?? 0));
    sums.push(sums[at] + near * (stops[at + 1] - stops[at]) + 1e-9);
  });
  const valueAt = (sum: number): number => {
    const to = firstAtLeast(sums, sum);
    return stops[to] - ((stops[to] - stops[to - 1]) * (sums[to] - sum)) / (sums[to] - sums[to - 1]);
  };
  const rest = joints.slice(1).flatMap((joint, at) => {
    const [from, to] = [joints[at], joint].map((value) => sums[firstAtLeast(stops, value)]);
    return [
      ...evenly([from, to], Math.min(MAX_CELLS, Math.ceil(to - from)))
        .slice(1, -1)
        .map(valueAt),
      joint,
    ];
  });
  return [joints[0], ...rest];
}
