import { InputError } from '../../errors/input-error.js';
import { middlesWhere } from '../../geometry/nurbs/approximate.js';
import { byArcLength, type ArcLengthCurve, sharedJoints } from '../../geometry/nurbs/arc-length.js';
import { controlsFrom, withControlsMoved } from '../../geometry/nurbs/controls.js';
import {
  curveIn,
  curvePoint,
  endToEnd,
  isLoop,
  type NurbsCurve,
  reversedCurve,
} from '../../geometry/nurbs/curve.js';
import { basisThrough, solvedFor } from '../../geometry/nurbs/interpolate.js';
import {
  basisOver,
  bezierBasis,
  breaksOf,
  clampedBasis,
  domainOf,
  evenly,
  peaksOf,
} from '../../geometry/nurbs/knots.js';
import { curveProjector } from '../../geometry/nurbs/nearest.js';
import { type NurbsSurface, transposed } from '../../geometry/nurbs/surface.js';
import { clamp } from '../../geometry/scalar.js';
import { minBy } from '../../geometry/search.js';
import {
  add,
  along,
  distance,
  dot,
  type Point,
  subtract,
  times,
  unit,
} from '../../geometry/vector.js';

/**
 * Through curves in order, joining the points at equal shares of their lengths. Two curves give a
 * ruled surface, and more a smooth one.
 */
export function loftThrough(given: readonly NurbsCurve[], tolerance: number): NurbsSurface {
  const paths = aligned(given).map(byArcLength);
  const shares = evenly([0, 1], 8);
  const stops = [0];
  paths.slice(1).forEach((path, at) => {
    const mean =
      shares.reduce((sum, share) => sum + distance(path.at(share), paths[at].at(share)), 0) /
      shares.length;
    if (mean < 1e-6) throw new InputError(`curve ${at + 2} lies on the one before it. Remove it.`);
    stops.push(stops[at] + mean);
  });
  // The sections are fitted side by side, as the rows of one surface, so that they share their knots.
  const rows = sampledTogether(paths, tolerance);
  const [basis, across] = [rows[0], basisThrough(stops)];
  const controls = solvedFor(
    across,
    stops,
    Float64Array.from(rows.flatMap((row) => [...row.controls])),
  );
  return transposed({ bases: [across, { degree: basis.degree, knots: basis.knots }], controls });
}

/** Plain cubics with the same knots, each within a tolerance of its path. */
export function sampledTogether(paths: readonly ArcLengthCurve[], tolerance: number): NurbsCurve[] {
  for (let basis = bezierBasis(clampedBasis(3, sharedJoints(paths))), round = 0; ; round++) {
    const peaks = peaksOf(basis);
    const curves = paths.map((path) =>
      withTrueTangents(
        { ...basis, controls: solvedFor(basis, peaks, controlsFrom(peaks.map(path.at))) },
        path,
      ),
    );
    const more = middlesWhere(breaksOf(basis), (share) =>
      paths.some((path, at) => distance(path.at(share), curvePoint(curves[at], share)) > tolerance),
    );
    if (more.length === 0 || round === 16) return curves;
    basis = basisOver(basis, [0, 1], more);
  }
}

/** Each side of a joint is fitted apart, which would leave a slight crease there, or along a loop's seam. */
function withTrueTangents(curve: NurbsCurve, path: ArcLengthCurve): NurbsCurve {
  const { knots } = curve;
  const isJoint = (first: number): boolean => first >= 0 && knots[first] === knots[first + 2];
  return withControlsMoved(curve, (point, index) => {
    const side = isJoint(index + 1) ? 0 : isJoint(index) ? 1 : isJoint(index + 2) ? -1 : 0;
    const joint = knots[index + 2];
    if (side === 0) return point;
    return along(
      path.at(joint),
      path.velocityAt(clamp(joint + side * 1e-12, 0, 1)),
      (knots[index + 2 + side] - joint) / 3,
    );
  });
}

/** Each runs the way of the one before, and a loop starts beside it, so that the surface does not twist. */
function aligned(curves: readonly NurbsCurve[]): NurbsCurve[] {
  if (curves.some((curve) => isLoop(curve) !== isLoop(curves[0])))
    throw new InputError('some of its curves are closed and some open. Give all of one kind.');
  const result = [curves[0]];
  for (const curve of curves.slice(1)) {
    const before = byArcLength(result[result.length - 1]);
    const start = isLoop(curve) ? startedNear(curve, before) : curve;
    const twist = (one: NurbsCurve): number => {
      const path = byArcLength(one);
      return evenly([0, 1], 8).reduce(
        (sum, share) => sum + distance(path.at(share), before.at(share)) ** 2,
        0,
      );
    };
    result.push(minBy([start, reversedCurve(start)], twist) ?? start);
  }
  return result;
}

function startedNear(loop: NurbsCurve, other: ArcLengthCurve): NurbsCurve {
  const middleOf = (path: ArcLengthCurve): Point =>
    times(evenly([0, 1], 32).slice(1).map(path.at).reduce(add), 1 / 32);
  const path = byArcLength(loop);
  const centre = middleOf(path);
  const spoke = unit(subtract(other.at(0), middleOf(other)));
  // A corner goes with a corner. Otherwise it starts in the same direction from its middle.
  const shares =
    path.joints.length > 2 && other.joints.length > 2 ? path.joints : evenly([0, 1], 720);
  const best = minBy(shares, (share) => -dot(unit(subtract(path.at(share), centre)), spoke)) ?? 0;
  if (best % 1 === 0) return loop;
  const found = curveProjector(loop)(path.at(best));
  const [low, high] = domainOf(loop);
  const cut = breaksOf(loop).find((knot) => Math.abs(knot - found) < 1e-6 * (high - low)) ?? found;
  return endToEnd([
    curveIn(loop, basisOver(loop, [cut, high])),
    curveIn(loop, basisOver(loop, [low, cut])),
  ]);
}
