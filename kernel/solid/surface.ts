import type { NurbsSurface } from '../geometry/nurbs/surface.js';
import { DEGREE, length2, length3 } from '../geometry/scalar.js';
import { along, dot, type Point, subtract, times } from '../geometry/vector.js';

/** The true shape of a face, in millimetres and degrees. Axes have unit length. */
export type Surface = Analytic | Freeform;

export interface Freeform {
  readonly type: 'freeform';
  /** Without one, the triangles are all that is known of it. */
  readonly spline?: NurbsSurface;
  /** The face lies this far in front of the spline. */
  readonly offset?: number;
}

/** A plane's axis is its normal. A cone's point is its apex, and it widens along its axis. */
export type Analytic =
  | { readonly type: 'plane'; readonly point: Point; readonly axis: Point }
  | {
      readonly type: 'cylinder';
      readonly point: Point;
      readonly axis: Point;
      readonly radius: number;
    }
  | {
      readonly type: 'cone';
      readonly point: Point;
      readonly axis: Point;
      readonly halfAngle: number;
    }
  | { readonly type: 'sphere'; readonly point: Point; readonly radius: number }
  | {
      readonly type: 'torus';
      readonly point: Point;
      readonly axis: Point;
      readonly radius: number;
      readonly tubeRadius: number;
    };

/** The signed distance of a place from a surface, and the unit direction in which it grows. */
export function offsetFrom(
  surface: Analytic,
  place: Point,
): { distance: number; direction: Point } {
  const offset = subtract(place, surface.point);
  const axis = surface.type === 'sphere' ? NO_AXIS : surface.axis;
  const up = dot(offset, axis);
  if (surface.type === 'plane') return { distance: up, direction: axis };
  const radial = along(offset, axis, -up);
  const out = length3(radial[0], radial[1], radial[2]);
  const seen = inHalfPlane(surface, out, up);
  return {
    distance: seen[0],
    direction: along(times(axis, seen[2]), radial, seen[1] / (out || 1)),
  };
}

const NO_AXIS: Point = [0, 0, 0];

/** Each is a line or a circle turned about its axis: the distance from that, and its gradient. */
function inHalfPlane(
  surface: Exclude<Analytic, { type: 'plane' }>,
  out: number,
  along: number,
): [number, number, number] {
  if (surface.type === 'cone') {
    const cos = Math.cos(surface.halfAngle * DEGREE);
    const sin = Math.sin(surface.halfAngle * DEGREE);
    return [out * cos - along * sin, cos, -sin];
  }
  if (surface.type !== 'torus') return [out - surface.radius, 1, 0];
  const reach = length2(out - surface.radius, along) || 1;
  return [reach - surface.tubeRadius, (out - surface.radius) / reach, along / reach];
}
