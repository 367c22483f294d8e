import {
  findEdges,
  halvesBeside,
  halvesOf,
  halvesOfAll,
  nextCorner,
  triangleOf,
} from '../geometry/mesh/edges.js';
import { polygonArea, triangulatePolygon } from '../geometry/mesh/polygon.js';
import { rimsOf, sidesOf } from '../geometry/mesh/rims.js';
import { range } from '../geometry/scalar.js';
import { pointAt } from '../geometry/vector.js';
import type { Boundary, Face, Solid } from '../solid/solid.js';
import { facingsOf } from './facings.js';

/** Lids stand this many nanometres apart. */
const LID_STEP = 1000;

/** A closed skin that may cross itself. It is wound once for each triangle that shades a place. */
export interface Shadow extends Boundary {
  /** The solid's own, and then `wall` and `lid`. */
  readonly faces: readonly Face[];
  /** Where the triangles that cast it end: loops of the solid's vertices. */
  readonly rims: readonly number[][];
}

/**
 * Sweeps the triangles that face one way along Z, to at least a level in nanometres. A wall that carries on
 * an upright face of the solid belongs to that face.
 */
export function shadowOf(
  solid: Solid,
  facing: 1 | -1,
  level: number,
  facings = facingsOf(solid),
): Shadow {
  const { triangles } = solid;
  const casting = range(facings.length).filter((triangle) => facings[triangle] === facing);
  const mates = halvesBeside(solid, findEdges(solid));
  const [wall, lid] = [solid.faces.length, solid.faces.length + 1];
  const wallFaces = new Map<string, number>();
  const edges = halvesOfAll(casting).flatMap((half): [number, number][] => {
    const other = triangleOf(mates[half]);
    if (facings[other] === facing) return [];
    const ends: [number, number] = [triangles[half], triangles[nextCorner(half)]];
    if (facings[other] === 0) wallFaces.set(ends.join(), solid.faceOf[other]);
    return [ends];
  });
  const rims = rimsOf(edges);

  const places = [...solid.positions];
  const corners = casting.flatMap((one) => [...triangles.subarray(3 * one, 3 * one + 3)]);
  const faceOf = casting.map((triangle) => solid.faceOf[triangle]);
  // Going towards its own side, the skin would be inside out.
  const isTurned = facing * (level - solid.positions[3 * corners[0] + 2]) > 0;
  // Each larger rim goes a little further, so that no lid lies on another or is pierced by a hole's wall.
  const sizes = new Map(rims.map((rim) => [rim, Math.abs(polygonArea(places, rim)[2])]));
  const bySize = [...sizes].sort((a, b) => a[1] - b[1]).map(([rim]) => rim);
  for (const [rank, rim] of bySize.entries()) {
    const hem = rim.map((vertex) => {
      const [x, y] = pointAt(places, vertex);
      return places.push(x, y, level + (isTurned ? facing : -facing) * LID_STEP * rank) / 3 - 1;
    });
    rim.forEach((from, at) => {
      const next = (at + 1) % rim.length;
      const face = wallFaces.get(`${from},${rim[next]}`) ?? wall;
      corners.push(rim[next], from, hem[at], rim[next], hem[at], hem[next]);
      faceOf.push(face, face);
    });
    for (const [a, b, c] of lidOver(places, hem.toReversed())) {
      corners.push(a, b, c);
      faceOf.push(lid);
    }
  }
  return {
    positions: Float64Array.from(places),
    triangles: Uint32Array.from(corners, (_, at) => corners[isTurned ? at + 2 - 2 * (at % 3) : at]),
    faceOf: Uint32Array.from(faceOf),
    faces: [
      ...solid.faces,
      { name: 'wall', surface: { type: 'freeform' } },
      { name: 'lid', surface: { type: 'freeform' } },
    ],
    rims,
  };
}

/** Triangles whose outline is just this loop, even if it crosses itself: what ear clipping leaves is filled by fans. */
function lidOver(places: readonly number[], loop: readonly number[]): number[][] {
  const ears = triangulatePolygon(places, loop);
  const filled = range(ears.length / 3).map((at) => halvesOf(at).map((corner) => ears[corner]));
  const slits = rimsOf([loop, ...filled.map((ear) => ear.toReversed())].flatMap(sidesOf));
  return [...filled, ...slits].flatMap(([first, ...rest]) =>
    rest.slice(1).map((last, at) => [first, rest[at], last]),
  );
}
