import { controlsFrom } from '../../geometry/nurbs/controls.js';
import { curvePoint } from '../../geometry/nurbs/curve.js';
import { bezier, type Polyline } from '../../geometry/planar/curve.js';
import { distance2d, heading, toward, type Vec } from '../../geometry/vector2.js';

/** A rational B-spline as a function of its parameter. Missing weights are 1. */
export function nurbs(
  controls: readonly Vec[],
  weights: readonly number[],
  knots: readonly number[],
  degree: number,
): (parameter: number) => Vec {
  const curve = {
    degree,
    knots,
    controls: controlsFrom(
      controls.map(([x, y]) => [x, y, 0]),
      weights,
    ),
  };
  return (parameter) => {
    const [x, y] = curvePoint(curve, parameter);
    return [x, y];
  };
}

/** The cubic through points whose curvature never jumps, by chord length. An end with no tangent given has no curvature. */
export function interpolated(
  given: readonly Vec[],
  isClosed: boolean,
  tangents: readonly (Vec | undefined)[],
  chordTolerance: number,
): Polyline {
  const points = [...given, ...(isClosed ? [given[0]] : [])].filter(
    (point, at, all) => at === 0 || distance2d(point, all[at - 1]) > 0,
  );
  const spans = points
    .slice(1)
    .map((to, at) => ({ length: distance2d(points[at], to), direction: heading(points[at], to) }));
  const last = spans.length;
  const slopes = points.map((): Vec => [0, 0]);
  // Each slope leans on its neighbours by half at most, so sweeping over them soon settles.
  for (let sweep = 0; sweep < 50 && last > 0; sweep++) {
    for (let at = 0; at <= last; at++) {
      const [before, after] = [
        at > 0 ? at - 1 : isClosed ? last - 1 : undefined,
        at < last ? at : isClosed ? 0 : undefined,
      ];
      let [sum, weight]: [Vec, number] = [[0, 0], 0];
      for (const [span, far] of [
        [before, 0],
        [after, 1],
      ] as const) {
        if (span === undefined) continue;
        sum = toward(
          toward(sum, spans[span].direction, 3 / spans[span].length),
          slopes[span + far],
          -1 / spans[span].length,
        );
        weight += 2 / spans[span].length;
      }
      const fixed = isClosed
        ? undefined
        : at === 0
          ? tangents[0]
          : at === last
            ? tangents[1]
            : undefined;
      slopes[at] = fixed ?? toward([0, 0], sum, 1 / weight);
    }
  }
  const pieces = spans.map(({ length }, at) =>
    bezier(
      [
        points[at],
        toward(points[at], slopes[at], length / 3),
        toward(points[at + 1], slopes[at + 1], -length / 3),
        points[at + 1],
      ],
      chordTolerance,
    ),
  );
  return {
    kind: 'polyline',
    points: [points[0], ...pieces.flatMap((piece) => piece.points.slice(1))],
  };
}
