import { boundsOf, pointAt, subtract, type Box, type Point } from '../math/box.js';
import { length3 } from '../math/scalar.js';
import { areaVector } from '../mesh/mesh.js';
import { NANOMETRES, type Solid, type Surface } from '../solid/solid.js';
import type { Operand } from './soup.js';

/** True surfaces this close, in millimetres, are one surface. */
const AGREEMENT = 2 / NANOMETRES;
/** More than rounding has moved two faces from their surface, in nanometres. */
const PUSH = 4;

/** 1 to push a later solid's face outwards, −1 inwards, when it faces with or against an earlier one. */
export type Push = (earlier: number, facesTheSameWay: boolean) => number;

/**
 * Faces on one tilted or curved surface are rounded differently, so an exact boolean would leave a
 * skin or a crack between them. The later face is pushed a few nanometres to whichever side gives
 * the result that flush faces would. Planes square to an axis are exact, and are left alone.
 */
export function settleFlushFaces(solids: readonly Solid[], push: Push): Operand[] {
  const candidates = solids.map(({ faces }) =>
    faces.flatMap(({ surface }, face) => (isRounded(surface) ? [face] : [])),
  );
  const curved = solids.flatMap((_, index) => (candidates[index].length > 0 ? [index] : []));
  const bounds = new Map(
    curved.length > 1 ? curved.map((index) => [index, boundsOf(solids[index].positions)]) : [],
  );
  const operands: Operand[] = [...solids];
  for (const [later, laterBox] of bounds) {
    const pushes = new Map<number, number>();
    for (const [earlier, earlierBox] of bounds) {
      if (earlier >= later) break;
      if (!areNear(earlierBox, laterBox)) continue;
      for (const face of candidates[later].filter((index) => !pushes.has(index))) {
        const { surface } = solids[later].faces[face];
        const match = candidates[earlier].find((index) =>
          agree(solids[earlier].faces[index].surface, surface, laterBox),
        );
        if (match === undefined) continue;
        const own = facingOf(solids[later], face, surface);
        pushes.set(face, own * push(earlier, own === facingOf(solids[earlier], match, surface)));
      }
    }
    if (pushes.size > 0) operands[later] = pushed(solids[later], pushes);
  }
  return operands;
}

function isRounded(surface: Surface): boolean {
  if (surface.type === 'plane')
    return (
      surface.axis.every((part) => Math.abs(part) !== 1) ||
      surface.axis.filter((part) => Math.abs(part) > 1e-15).length > 1
    );
  return surface.type === 'cylinder' || surface.type === 'sphere';
}

function areNear(a: Box, b: Box): boolean {
  return a[0].every(
    (_, axis) => a[0][axis] <= b[1][axis] + PUSH && b[0][axis] <= a[1][axis] + PUSH,
  );
}

/** The signed distance from a surface, and the unit direction in which it grows. */
function offsetFrom(surface: Surface, place: Point): { distance: number; direction: Point } {
  if (surface.type !== 'plane' && surface.type !== 'cylinder' && surface.type !== 'sphere') {
    throw new Error(`a ${surface.type} has no offset`);
  }
  const [x, y, z] = subtract(place, surface.point);
  const axis = surface.type === 'sphere' ? [0, 0, 0] : surface.axis;
  const along = x * axis[0] + y * axis[1] + z * axis[2];
  if (surface.type === 'plane') return { distance: along, direction: surface.axis };
  const out: Point = [x - along * axis[0], y - along * axis[1], z - along * axis[2]];
  const length = length3(...out) || 1;
  return {
    distance: length - surface.radius,
    direction: [out[0] / length, out[1] / length, out[2] / length],
  };
}

/** Two surfaces of one type agree in a box if they are equally far from each of its corners. */
function agree(a: Surface, b: Surface, box: Box): boolean {
  if (a.type !== b.type) return false;
  for (let corner = 0; corner < 8; corner++) {
    const place = inMillimetres([
      box[corner & 1][0],
      box[(corner >> 1) & 1][1],
      box[corner >> 2][2],
    ]);
    const [first, second] = [offsetFrom(a, place), offsetFrom(b, place)];
    const sign = Math.sign(
      first.direction.reduce((sum, part, axis) => sum + part * second.direction[axis], 0),
    );
    if (Math.abs(first.distance - sign * second.distance) > AGREEMENT) return false;
  }
  return true;
}

/** 1 if a face looks the way that the distance from a surface grows, and −1 if not. */
function facingOf(solid: Solid, face: number, surface: Surface): number {
  const normal = new Float64Array(3);
  let agreement = 0;
  for (
    let triangle = solid.faceOf.indexOf(face);
    triangle >= 0;
    triangle = solid.faceOf.indexOf(face, triangle + 1)
  ) {
    areaVector(solid, triangle, normal);
    const { direction } = offsetFrom(
      surface,
      inMillimetres(pointAt(solid.positions, solid.triangles[3 * triangle])),
    );
    agreement += normal[0] * direction[0] + normal[1] * direction[1] + normal[2] * direction[2];
  }
  return Math.sign(agreement);
}

function pushed(solid: Solid, pushes: ReadonlyMap<number, number>): Operand {
  const { triangles, faceOf, faces } = solid;
  const positions = solid.positions.slice();
  const done = new Set<number>();
  const moved = new Uint8Array(positions.length / 3);
  triangles.forEach((vertex, corner) => {
    const face = faceOf[Math.floor(corner / 3)];
    const sign = pushes.get(face);
    if (!sign || done.has(vertex * faces.length + face)) return;
    done.add(vertex * faces.length + face);
    const { direction } = offsetFrom(
      faces[face].surface,
      inMillimetres(pointAt(solid.positions, vertex)),
    );
    for (let axis = 0; axis < 3; axis++)
      positions[3 * vertex + axis] += Math.round(sign * PUSH * direction[axis]);
    moved[vertex] = 1;
  });
  const suspect = Uint8Array.from(
    faceOf,
    (_, at) =>
      moved[triangles[3 * at]] | moved[triangles[3 * at + 1]] | moved[triangles[3 * at + 2]],
  );
  return { positions, triangles, faceOf, suspect };
}

function inMillimetres([x, y, z]: Point): Point {
  return [x / NANOMETRES, y / NANOMETRES, z / NANOMETRES];
}
