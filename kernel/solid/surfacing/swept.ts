import {
  type Axis,
  directionIn,
  frameThrough,
  heightIn,
  placeIn,
  seenIn,
} from '../../geometry/frame.js';
import { exactArc, straight } from '../../geometry/nurbs/arcs.js';
import { controlPointsOf, controlsFrom, weightsOf } from '../../geometry/nurbs/controls.js';
import type { NurbsCurve } from '../../geometry/nurbs/curve.js';
import { basisOver, clampedBasis } from '../../geometry/nurbs/knots.js';
import { type NurbsSurface, transposed } from '../../geometry/nurbs/surface.js';
import { DEGREE, length2 } from '../../geometry/scalar.js';
import { add, along, cross, dot, type Point, subtract, times } from '../../geometry/vector.js';
import {
  angleOf,
  arcHolding,
  extentOf,
  subtract2d,
  polar,
  TURN,
  type Vec,
} from '../../geometry/vector2.js';
import type { Analytic } from '../surface.js';

// Surfaces that a curve sweeps out exactly.

export function extrusionOf(curve: NurbsCurve, from: Point, to: Point): NurbsSurface {
  const points = controlPointsOf(curve).flatMap((point) => [add(point, from), add(point, to)]);
  return {
    bases: [basisOver(curve), clampedBasis(1, [0, 1])],
    controls: controlsFrom(
      points,
      weightsOf(curve).flatMap((weight) => [weight, weight]),
    ),
  };
}

/** `u` goes round the axis, through an angle in radians. */
export function revolutionOf(
  curve: NurbsCurve,
  { point, direction }: Axis,
  sweep: number,
): NurbsSurface {
  const arcs = controlPointsOf(curve).map((control) => {
    const hub = along(point, direction, dot(subtract(control, point), direction));
    const spoke = subtract(control, hub);
    return exactArc(hub, spoke, cross(direction, spoke), sweep);
  });
  const weights = weightsOf(curve);
  const controls = Float64Array.from(
    arcs.flatMap((arc, at) => [...arc.controls].map((value) => value * weights[at])),
  );
  return transposed({ bases: [basisOver(curve), basisOver(arcs[0])], controls });
}

/** A true surface as a spline, over as much of it as holds some points. */
export function splineOver(surface: Analytic, points: readonly Point[]): NurbsSurface {
  const axis: Point = surface.type === 'sphere' ? [0, 0, 1] : surface.axis;
  const frame = { ...frameThrough(surface.point, axis), origin: surface.point };
  if (surface.type === 'plane') {
    const [low, high] = extentOf(points.map((point) => seenIn(frame, point)));
    const side = straight(placeIn(frame, low), placeIn(frame, [high[0], low[1]]));
    return extrusionOf(side, [0, 0, 0], times(frame.y, high[1] - low[1]));
  }
  const offAxis = points
    .map((point) => seenIn(frame, point))
    .filter((seen) => length2(...seen) > 1e-3);
  const [start, sweep] = arcHolding(offAxis.map(angleOf));
  const outward = directionIn(frame, polar([0, 0], 1, start));
  const profile = points.map((point): Vec => [
    length2(...seenIn(frame, point)),
    heightIn(frame, point),
  ]);
  const placeOf = ([out, up]: Vec): Point => along(along(surface.point, outward, out), axis, up);
  const turned = (curve: NurbsCurve): NurbsSurface =>
    revolutionOf(curve, { point: surface.point, direction: axis }, sweep);
  if (surface.type === 'cylinder' || surface.type === 'cone') {
    const [[, low], [, high]] = extentOf(profile);
    const at = (up: number): Point =>
      placeOf([
        surface.type === 'cone' ? up * Math.tan(surface.halfAngle * DEGREE) : surface.radius,
        up,
      ]);
    return turned(straight(at(low), at(high)));
  }
  const [hub, radius]: [Vec, number] =
    surface.type === 'torus' ? [[surface.radius, 0], surface.tubeRadius] : [[0, 0], surface.radius];
  const [from, turn] = arcHolding(profile.map((point) => angleOf(subtract2d(point, hub))));
  const [x, y] = [from, from + TURN / 4].map((angle) =>
    subtract(placeOf(polar(hub, radius, angle)), placeOf(hub)),
  );
  return turned(exactArc(placeOf(hub), x, y, turn));
}
