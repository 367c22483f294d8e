import { type MeshFile, readMesh } from '../../kernel/formats/meshes/mesh-files.js';
import { merged, type Mesh, moved } from '../../kernel/geometry/mesh/mesh.js';
import type { Unit } from '../../kernel/geometry/units.js';
import { add, type Point, pointAt } from '../../kernel/geometry/vector.js';
import { fitFaces } from '../../kernel/solid/faces/fit-surface.js';
import { deviationOf, refined, type TrueSurfaces } from '../../kernel/solid/topology/refine.js';
import { movedFace } from '../../kernel/solid/shapes/placement.js';
import { type Face, meshOf, type Solid } from '../../kernel/solid/solid.js';
import { type Side, turned, turnedPoints } from './placement.js';
import { chordToleranceFor } from './tolerance.js';
import { movedCurve, type Wall, wallsOf } from './walls.js';

/** What is to be made. A bare mesh is a part too: its triangles are all that is known of it. */
export interface Part extends Mesh {
  /** Its named faces, each with its true surface. */
  readonly faces?: readonly Face[];
  /** The face of each triangle. Triangles past its end belong to none. */
  readonly faceOf?: Uint32Array;
  /** How far the triangles stray from the true surfaces, in millimetres. */
  readonly deviation?: number;
  /** How far those of its freeform faces may stray. They cannot be brought nearer. */
  readonly freeformDeviation?: number;
  readonly walls?: readonly Wall[];
}

/** `chordTolerance` is the one that the solid was built to. */
export function partOfSolid(solid: Solid, chordTolerance: number, up: Side = '+z'): Part {
  const turn = (point: Point): Point => pointAt(turnedPoints(Float64Array.from(point), up), 0);
  const faces = up === '+z' ? solid.faces : solid.faces.map((face) => movedFace(face, turn, turn));
  return withFaces(turned(meshOf(solid), up), faces, solid.faceOf, chordTolerance);
}

/** Reads a part, with triangles as fine as a machining tolerance needs. A STEP or IGES file keeps its faces. */
export async function readPart(
  fileName: string,
  bytes: Uint8Array,
  { unit, tolerance }: { readonly unit?: Unit; readonly tolerance?: number } = {},
): Promise<MeshFile & { readonly part: Part }> {
  const chord = chordToleranceFor(tolerance);
  const file = await readMesh(fileName, bytes, { unit, chord });
  const { mesh, faceOf } = file;
  if (!faceOf) return { ...file, part: mesh };
  const faces = fitFaces(mesh, faceOf).map(({ face }) => face);
  return { ...file, part: withFaces(mesh, faces, faceOf, chord) };
}

function withFaces(
  mesh: Mesh,
  faces: readonly Face[],
  faceOf: Uint32Array,
  chordTolerance: number,
): Part {
  // A freeform face is taken at its word, since finding the nearest point of a spline is slow.
  const hasFreeform = faceOf.some(
    (face) => isTrue(faces[face]) && faces[face].surface.type === 'freeform',
  );
  const freeformDeviation = hasFreeform ? chordTolerance : 0;
  const deviation = Math.max(
    freeformDeviation,
    deviationOf({ ...mesh, faceOf }, trueSurfacesOf(faces)),
  );
  const walls = wallsOf(mesh, faces, faceOf);
  const part = { ...mesh, faces, faceOf, deviation, freeformDeviation, walls };
  // A face that curves both ways may stray by the chord tolerance in each.
  return deviation > 2 * chordTolerance ? finerPart(part, 2 * chordTolerance) : part;
}

function isTrue({ guessed, region }: Face): boolean {
  return !guessed && region === undefined;
}

function trueSurfacesOf(faces: readonly Face[]): TrueSurfaces {
  return faces.map((face) =>
    isTrue(face) && face.surface.type !== 'freeform' ? face.surface : undefined,
  );
}

/** The same part, with triangles nearer to its cylinders, cones, spheres and tori if they can be had. */
export function finerPart(part: Part, chordTolerance: number): Part {
  const { faces, faceOf, freeformDeviation = 0 } = part;
  if (!faces || !faceOf) return part;
  const surfaces = trueSurfacesOf(faces);
  const mesh = refined({ ...part, faceOf }, surfaces, Math.max(chordTolerance, freeformDeviation));
  const deviation = Math.max(freeformDeviation, deviationOf(mesh, surfaces));
  return deviation < (part.deviation ?? 0) ? { ...part, ...mesh, deviation } : part;
}

export function movedPart(part: Part, by: Point): Part {
  const move = (point: Point): Point => add(point, by);
  return {
    ...moved(part, by),
    faces: part.faces?.map((face) => movedFace(face, move, (axis) => axis)),
    walls: part.walls?.map(({ curve, top }) => ({
      curve: movedCurve(curve, by),
      top: top + by[2],
    })),
  };
}

const BARE: Face = { name: 'mesh', surface: { type: 'freeform' }, guessed: true };

export function mergedParts(parts: readonly Part[]): Part {
  if (parts.length === 1 || parts.every(({ faces }) => !faces)) return merged(parts);
  const mesh = merged(parts);
  const faces = parts.flatMap(({ faces: own = [BARE] }) => own);
  const faceOf = new Uint32Array(mesh.triangles.length / 3);
  let [firstFace, firstTriangle] = [0, 0];
  for (const part of parts) {
    const count = part.triangles.length / 3;
    for (let at = 0; at < count; at++)
      faceOf[firstTriangle + at] = firstFace + (part.faceOf?.[at] ?? 0);
    firstFace += part.faces?.length ?? 1;
    firstTriangle += count;
  }
  const deviation = Math.max(...parts.map((part) => part.deviation ?? 0));
  const freeformDeviation = Math.max(...parts.map((part) => part.freeformDeviation ?? 0));
  const walls = parts.flatMap((part) => part.walls ?? []);
  return { ...mesh, faces, faceOf, deviation, freeformDeviation, walls };
}
