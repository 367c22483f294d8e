import { InputError } from '../../errors/input-error.js';
import type { Pair } from '../../geometry/intersection/crossing.js';
import { controlPointsOf, controlsFrom, weightsOf } from '../../geometry/nurbs/controls.js';
import type { NurbsCurve } from '../../geometry/nurbs/curve.js';
import { basisOver } from '../../geometry/nurbs/knots.js';
import {
  normalOf,
  type NurbsSurface,
  parametersAt,
  regularJet,
  transposed,
} from '../../geometry/nurbs/surface.js';
import type { Point } from '../../geometry/vector.js';
import { distance2d, subtract2d, lerp2d, type Vec, cross2d } from '../../geometry/vector2.js';

/**
 * A surface with the character of two outlines that cross when seen from above (Shiotani, 2.5). In
 * plan, one slides along the other. Each control point's height is a mean of the two that it came
 * from, by their weights and their nearness.
 */
export function fromTwoOutlines(
  first: NurbsCurve,
  second: NurbsCurve,
  weights: Pair<number>,
): NurbsSurface {
  const [us, vs] = [first, second].map(controlPointsOf);
  const origin = crossingInPlan(us, vs);
  const points = us.flatMap(([ux, uy, uz]) =>
    vs.map(([vx, vy, vz]): Point => {
      const pulls = [
        weights[0] * distance2d([ux, uy], origin),
        weights[1] * distance2d([vx, vy], origin),
      ];
      const [ofFirst, ofSecond] =
        pulls[0] + pulls[1] > 1e-9 * (weights[0] + weights[1]) ? pulls : weights;
      return [
        ux + vx - origin[0],
        uy + vy - origin[1],
        (ofFirst * uz + ofSecond * vz) / (ofFirst + ofSecond),
      ];
    }),
  );
  const products = weightsOf(first).flatMap((weight) =>
    weightsOf(second).map((other) => weight * other),
  );
  const surface: NurbsSurface = {
    bases: [basisOver(first), basisOver(second)],
    controls: controlsFrom(points, products),
  };
  return normalOf(regularJet(surface, parametersAt(surface, [0.5, 0.5])))[2] < 0
    ? transposed(surface)
    : surface;
}

/** Where two control polygons cross, or would if their ends ran on a little. */
function crossingInPlan(first: Point[], second: Point[]): Vec {
  const sidesOf = (points: Point[]): Pair<Vec>[] =>
    points.slice(1).map(([x, y], at) => [
      [points[at][0], points[at][1]],
      [x, y],
    ]);
  for (const [a, b] of sidesOf(first)) {
    for (const [c, d] of sidesOf(second)) {
      const across = cross2d(subtract2d(b, a), subtract2d(d, c));
      const shares = [
        cross2d(subtract2d(c, a), subtract2d(d, c)) / across,
        cross2d(subtract2d(c, a), subtract2d(b, a)) / across,
      ];
      if (
        shares.every((share) => Math.abs(share - 0.5) < 0.5 + 1e-6) &&
        Math.abs(across) > 1e-6 * distance2d(a, b) * distance2d(c, d)
      )
        return lerp2d(a, b, shares[0]);
    }
  }
  throw new InputError(
    'seen from above, the outlines do not cross. Move one, so that they cross or meet.',
  );
}
