import { boundsOf, type Box } from '../../geometry/box.js';
import { areaVector } from '../../geometry/mesh/mesh.js';
import { pointAt, type Point } from '../../geometry/vector.js';
import { NANOMETRES, type Solid } from '../solid.js';
import { offsetFrom, type Analytic } from '../surface.js';
import type { Operand } from './soup.js';

/** True surfaces this close, in millimetres, are one surface. */
const AGREEMENT = 2 / NANOMETRES;
/** More than rounding has moved two faces from their surface, in nanometres. */
const PUSH = 4;

/** 1 to push a later solid's face outwards, −1 inwards, when it faces with or against an earlier one. */
export type Push = (earlier: number, facesTheSameWay: boolean) => number;

interface FacePush {
  readonly surface: Analytic;
  /** The push is in nanometres, the way that the distance from the surface grows. */
  readonly distance: number;
}

/**
 * Faces on one tilted or curved surface are rounded differently, so an exact boolean would leave a
 * skin or a crack between them. The later face is pushed a few nanometres to whichever side gives
 * the result that flush faces would. Planes square to an axis are exact, and are left alone.
 */
export function settleFlushFaces(solids: readonly Solid[], push: Push): Operand[] {
  const candidates = solids.map(roundedFaces);
  const curved = solids.flatMap((_, index) => (candidates[index].size > 0 ? [index] : []));
  const bounds = new Map(
    curved.length > 1 ? curved.map((index) => [index, boundsOf(solids[index].positions)]) : [],
  );
  const operands: Operand[] = [...solids];
  for (const [later, laterBox] of bounds) {
    const pushes = new Map<number, FacePush>();
    for (const [earlier, earlierBox] of bounds) {
      if (earlier >= later) break;
      if (!areNear(earlierBox, laterBox)) continue;
      for (const [face, surface] of candidates[later]) {
        for (const [match, other] of candidates[earlier]) {
          if (pushes.has(face) || !mayAgree(other, surface)) continue;
          const deviation =
            (solids[later].faces[face].deviation ?? 0) +
            (solids[earlier].faces[match].deviation ?? 0);
          if (!agree(other, surface, boundsOfFace(solids[later], face), AGREEMENT + 4 * deviation))
            continue;
          const own = facingOf(solids[later], face, surface);
          const sign = own * push(earlier, own === facingOf(solids[earlier], match, surface));
          pushes.set(face, { surface, distance: sign * (PUSH + 10 * deviation * NANOMETRES) });
        }
      }
    }
    if (pushes.size > 0) operands[later] = pushed(solids[later], pushes);
  }
  return operands;
}

/** The faces, by number, whose vertices cannot lie exactly on their surface. */
function roundedFaces({ faces }: Solid): Map<number, Analytic> {
  const rounded = new Map<number, Analytic>();
  faces.forEach(({ surface }, face) => {
    const isExact =
      surface.type === 'plane' &&
      surface.axis.filter((part) => Math.abs(part) > 1e-15).length === 1;
    if (surface.type !== 'freeform' && !isExact) rounded.set(face, surface);
  });
  return rounded;
}

function areNear(a: Box, b: Box): boolean {
  return a[0].every(
    (_, axis) => a[0][axis] <= b[1][axis] + PUSH && b[0][axis] <= a[1][axis] + PUSH,
  );
}

/** A quick test that most pairs fail. */
function mayAgree(a: Analytic, b: Analytic): boolean {
  if (a.type !== b.type) return false;
  const cosine =
    'axis' in a && 'axis' in b
      ? a.axis[0] * b.axis[0] + a.axis[1] * b.axis[1] + a.axis[2] * b.axis[2]
      : 1;
  if (Math.abs(cosine) < 1 - 1e-9) return false;
  const gap = offsetFrom(a, b.point).distance - offsetFrom(b, b.point).distance;
  return Math.abs(gap) < 0.01;
}

function boundsOfFace({ positions, triangles, faceOf }: Solid, face: number): Box {
  const places: number[] = [];
  for (
    let triangle = faceOf.indexOf(face);
    triangle >= 0;
    triangle = faceOf.indexOf(face, triangle + 1)
  ) {
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++)
      places.push(...pointAt(positions, triangles[corner]));
  }
  return boundsOf(places);
}

/** Two surfaces of one type agree in a box if they are equally far from each of its corners. */
function agree(a: Analytic, b: Analytic, box: Box, within: number): boolean {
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
    if (Math.abs(first.distance - sign * second.distance) > within) return false;
  }
  return true;
}

/** 1 if a face looks the way that the distance from a surface grows, and −1 if not. */
function facingOf(solid: Solid, face: number, surface: Analytic): number {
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

function pushed(solid: Solid, pushes: ReadonlyMap<number, FacePush>): Operand {
  const { triangles, faceOf, faces } = solid;
  const positions = solid.positions.slice();
  const done = new Set<number>();
  const moved = new Uint8Array(positions.length / 3);
  triangles.forEach((vertex, corner) => {
    const face = faceOf[Math.floor(corner / 3)];
    const push = pushes.get(face);
    if (!push || done.has(vertex * faces.length + face)) return;
    done.add(vertex * faces.length + face);
    const { direction } = offsetFrom(push.surface, inMillimetres(pointAt(solid.positions, vertex)));
    for (let axis = 0; axis < 3; axis++)
      positions[3 * vertex + axis] += Math.round(push.distance * direction[axis]);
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
