import { range } from '../scalar.js';
import { along, lerp, distance, type Point } from '../vector.js';
import { TURN } from '../vector2.js';
import { controlsFrom } from './controls.js';
import type { NurbsCurve } from './curve.js';
import { bezierBasis, clampedBasis, evenly } from './knots.js';

export function straight(from: Point, to: Point): NurbsCurve {
  return { ...clampedBasis(1, [0, 1]), controls: controlsFrom([from, to]) };
}

/**
 * From `centre + x`, turning towards `centre + y`, by an angle in radians. It is exact: each piece
 * is a conic whose middle weight is the cosine of half its turn.
 */
export function exactArc(centre: Point, x: Point, y: Point, sweep: number): NurbsCurve {
  const pieces = Math.max(1, Math.ceil(Math.abs(sweep) / (TURN / 4) - 1e-9));
  const half = sweep / pieces / 2;
  const weights = range(2 * pieces + 1).map((at) => (at % 2 ? Math.cos(half) : 1));
  const points = weights.map((weight, at) =>
    along(along(centre, x, Math.cos(at * half) / weight), y, Math.sin(at * half) / weight),
  );
  return {
    ...bezierBasis(clampedBasis(2, evenly([0, 1], pieces))),
    controls: controlsFrom(points, weights),
  };
}

/** The same arc as one plain cubic, true at its ends and its middle: its handles are 4/3·tan(θ/4) long. */
export function cubicArc(centre: Point, x: Point, y: Point, sweep: number): NurbsCurve {
  const handle = (4 / 3) * Math.tan(sweep / 4);
  const [cos, sin] = [Math.cos(sweep), Math.sin(sweep)];
  const points = [
    [1, 0],
    [1, handle],
    [cos + handle * sin, sin - handle * cos],
    [cos, sin],
  ].map(([across, up]) => along(along(centre, x, across), y, up));
  return { ...clampedBasis(3, [0, 1]), controls: controlsFrom(points) };
}

/** The three control points of the exact arc between two points, of less than half a turn. */
export function arcControls(centre: Point, from: Point, to: Point): Float64Array {
  const middle = lerp(from, to, 0.5);
  const cosine = distance(centre, middle) / distance(centre, from);
  return controlsFrom([from, lerp(centre, middle, 1 / cosine ** 2), to], [1, cosine, 1]);
}
