import { boundsOf, sizeOf } from '../../geometry/box.js';
import { length3 } from '../../geometry/scalar.js';
import type { Point } from '../../geometry/vector.js';
import { combine } from '../boolean/combine.js';
import { NANOMETRES, type Face, type Solid } from '../solid.js';
import { outlineOf, type Outline } from '../topology/outline.js';

/** A plane's point is in millimetres, and its normal need not have unit length. */
export interface Plane {
  readonly point: Point;
  readonly normal: Point;
}

/** The parts behind the plane and in front of it. Their new face is named `cut`. */
export function splitByPlane(solid: Solid, plane: Plane): [behind: Solid, inFront: Solid] {
  const knife = halfSpace(solid, plane);
  return [combine('intersect', [solid, knife]), combine('subtract', [solid, knife])];
}

/** The polygons of the solid just behind the plane. */
export function sectionOf(solid: Solid, plane: Plane): Outline {
  const knife = halfSpace(solid, plane);
  // The knife goes first, so that its face stands for any of the solid's in the same plane.
  const behind = combine('intersect', [knife, solid]);
  const face = behind.faces.indexOf(knife.faces[0]);
  return face < 0 ? { outer: [], holes: [] } : outlineOf(behind, face);
}

/** A tetrahedron that holds all of a solid behind a plane. One triangle is flat however it is rounded. */
export function halfSpace(solid: Solid, { point, normal }: Plane): Solid {
  const length = length3(...normal);
  const axis: Point = [normal[0] / length, normal[1] / length, normal[2] / length];
  const bounds = boundsOf(solid.faceOf.length > 0 ? solid.positions : [0, 0, 0]);
  const radius = length3(...sizeOf(bounds)) / 2 + NANOMETRES;
  const centre = axis.map((_, at) => (bounds[0][at] + bounds[1][at]) / 2);
  const toPlane = axis.reduce(
    (sum, part, at) => sum + part * (point[at] * NANOMETRES - centre[at]),
    0,
  );
  const level = Math.max(-2 * radius, Math.min(2 * radius, toPlane));

  const minimum = axis.map(Math.abs).indexOf(Math.min(...axis.map(Math.abs)));
  const crossed = (a: readonly number[], b: readonly number[]): number[] =>
    [0, 1, 2].map((at) => a[(at + 1) % 3] * b[(at + 2) % 3] - a[(at + 2) % 3] * b[(at + 1) % 3]);
  const u = crossed(
    axis,
    [0, 1, 2].map((at) => Number(at === minimum)),
  );
  const v = crossed(axis, u);
  const places = [
    [-4, -4, 0],
    [10, -4, 0],
    [-4, 10, 0],
    [0, 0, -8],
  ].flatMap(([along, across, up]) =>
    centre.map(
      (value, at) =>
        Math.round(
          value + radius * (along * u[at] + across * v[at]) + (level + radius * up) * axis[at],
        ) + 0,
    ),
  );
  const faces: Face[] = [
    { name: 'cut', surface: { type: 'plane', point, axis } },
    { name: 'beyond', surface: { type: 'freeform' } },
  ];
  return {
    positions: Float64Array.from(places),
    triangles: Uint32Array.of(0, 1, 2, 1, 0, 3, 2, 1, 3, 0, 2, 3),
    faceOf: Uint32Array.of(0, 1, 1, 1),
    faces,
  };
}
