import { findEdges, halvesBeside, nextCorner, previousCorner } from '../../geometry/mesh/edges.js';
import type { Mesh } from '../../geometry/mesh/mesh.js';
import { Projector } from '../../geometry/nurbs/nearest.js';
import { normalOf, type NurbsSurface } from '../../geometry/nurbs/surface.js';
import { PointTree } from '../../geometry/point-tree.js';
import { length3 } from '../../geometry/scalar.js';
import {
  add,
  along,
  cross,
  distance,
  dot,
  type Point,
  pointAt,
  subtract,
  times,
  unit,
} from '../../geometry/vector.js';
import type { Vec } from '../../geometry/vector2.js';
import { meshOf, type Solid } from '../solid.js';
import { offsetFrom, type Surface } from '../surface.js';

/** The signed distance of a place from a surface, and the unit direction in which it grows. */
export type SignedDistance = (place: Point) => { distance: number; direction: Point };

/** A face that has only its triangles has no signed distance. */
export function signedDistanceOf(surface: Surface): SignedDistance | undefined {
  if (surface.type !== 'freeform') return (place) => offsetFrom(surface, place);
  return surface.spline && signedDistanceOfSpline(surface.spline, surface.offset ?? 0);
}

/** A place this near the last, or this near the surface from there, needs no search. It is in millimetres. */
const NEAR = 0.05;

/** Beyond its border, a spline goes on as its tangent planes do. */
function signedDistanceOfSpline(spline: NurbsSurface, offset: number): SignedDistance {
  const projector = Projector.of(spline);
  let last: { place: Point; at: Vec } | undefined;
  return (place) => {
    let foot = last && projector.footFrom(place, last.at);
    const isOn = foot && distance(along(foot.jet.point, normalOf(foot.jet), offset), place) < NEAR;
    if (!foot || !last || !(isOn || distance(place, last.place) < NEAR))
      foot = projector.footOf(place);
    last = { place, at: foot.at };
    const direction = normalOf(foot.jet);
    return { distance: dot(subtract(place, foot.jet.point), direction) - offset, direction };
  };
}

/**
 * The smooth surface that some triangles of a solid suggest, facing as they do. A place is carried
 * along the blended normals of the corners, and the surface bulges as their tangent planes say.
 */
export function signedDistanceOfTriangles(
  solid: Solid,
  members: readonly number[],
): SignedDistance {
  const triangles = Uint32Array.from(
    members.flatMap((triangle) => [...solid.triangles.subarray(3 * triangle, 3 * triangle + 3)]),
  );
  const mesh = { positions: meshOf(solid).positions, triangles };
  const beside = halvesBeside(mesh, findEdges(mesh));
  const cornersOf = (triangle: number): Point[] =>
    [0, 1, 2].map((corner) => pointAt(mesh.positions, triangles[3 * triangle + corner]));
  const normals = vertexNormals(mesh);
  const middles = new PointTree(
    Float64Array.from(
      members.flatMap((_, triangle) => times(cornersOf(triangle).reduce(add), 1 / 3)),
    ),
  );

  function project(
    triangle: number,
    place: Point,
  ): ReturnType<SignedDistance> & { shares: number[] } {
    const corners = cornersOf(triangle);
    const own = [0, 1, 2].map((corner) => unit(pointAt(normals, triangles[3 * triangle + corner])));
    const blended = (values: Point[], shares: number[]): Point =>
      values.map((value, at) => times(value, shares[at])).reduce(add);
    let [shares, direction] = [[1 / 3, 1 / 3, 1 / 3], unit(own.reduce(add))];
    for (let step = 0; step < 12; step++) {
      const [a, b, c] = corners.map((corner) => subtract(corner, place));
      const volumes = [cross(b, c), cross(c, a), cross(a, b)].map((area) => dot(area, direction));
      shares = volumes.map((volume) => volume / (volumes[0] + volumes[1] + volumes[2]));
      direction = unit(
        blended(
          own,
          shares.map((share) => Math.max(0, share)),
        ),
      );
    }
    const foot = blended(corners, shares);
    const bulge = corners.reduce(
      (sum, corner, at) =>
        sum + (Math.max(0, shares[at]) * dot(own[at], subtract(corner, foot))) / 2,
      0,
    );
    return { shares, direction, distance: dot(subtract(place, foot), direction) - bulge };
  }

  return (place) => {
    // It walks towards the place, from the triangle whose middle is nearest.
    const seen = new Set(middles.nearest(place));
    let best = project([...seen][0], place);
    for (const triangle of seen) {
      const found = project(triangle, place);
      if (Math.min(...found.shares) > Math.min(...best.shares)) best = found;
      if (Math.min(...found.shares) >= 0) break;
      found.shares.forEach((share, corner) => {
        const other = beside[3 * triangle + ((corner + 1) % 3)];
        if (share < 0 && other >= 0 && seen.size < 200) seen.add(Math.floor(other / 3));
      });
    }
    return best;
  };
}

/** Each triangle counts by its angle at the vertex. They are not of unit length. */
function vertexNormals(mesh: Mesh): Float64Array {
  const { positions, triangles } = mesh;
  const normals = new Float64Array(positions.length);
  triangles.forEach((vertex, corner) => {
    const [next, previous] = [nextCorner(corner), previousCorner(corner)].map((other) =>
      subtract(pointAt(positions, triangles[other]), pointAt(positions, vertex)),
    );
    const area = cross(next, previous);
    normals.set(
      along(
        pointAt(normals, vertex),
        unit(area),
        Math.atan2(length3(...area), dot(next, previous)),
      ),
      3 * vertex,
    );
  });
  return normals;
}
