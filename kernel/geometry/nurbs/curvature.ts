import { length3 } from '../scalar.js';
import { add, along, cross, dot, type Point, unit } from '../vector.js';
import { normalOf, type SurfaceJet, type Tangents } from './surface.js';

/** Each is positive where the surface bulges to its front, as a sphere does to its outside. */
export interface Curvatures {
  readonly maximum: number;
  readonly minimum: number;
  /** These are the normal curvatures along the parameter lines. */
  readonly alongU: number;
  readonly alongV: number;
}

/** Finds the curvatures from the first and second fundamental forms. */
export function curvaturesOf(jet: SurfaceJet): Curvatures {
  const normal = normalOf(jet);
  const [e, f, g] = [dot(jet.du, jet.du), dot(jet.du, jet.dv), dot(jet.dv, jet.dv)];
  const [l, m, n] = [-dot(jet.duu, normal), -dot(jet.duv, normal), -dot(jet.dvv, normal)];
  const determinant = e * g - f * f || 1;
  const mean = (l * g - 2 * m * f + n * e) / (2 * determinant);
  const spread = Math.sqrt(Math.max(0, mean * mean - (l * n - m * m) / determinant));
  return {
    maximum: mean + spread,
    minimum: mean - spread,
    alongU: l / (e || 1),
    alongV: n / (g || 1),
  };
}

/** The same place on the parallel surface, at a distance to the front. */
export function offsetTangents(jet: SurfaceJet, by: number): Tangents {
  const across = cross(jet.du, jet.dv);
  const [normal, scale] = [unit(across), by / (length3(...across) || 1)];
  const turned = (tangent: Point, ofU: Point, ofV: Point): Point => {
    const change = add(cross(ofU, jet.dv), cross(jet.du, ofV));
    return along(tangent, along(change, normal, -dot(change, normal)), scale);
  };
  return {
    point: along(jet.point, normal, by),
    du: turned(jet.du, jet.duu, jet.duv),
    dv: turned(jet.dv, jet.duv, jet.dvv),
  };
}
