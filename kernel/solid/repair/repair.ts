import { InputError } from '../../errors/input-error.js';
import { findEdges, nextCorner } from '../../geometry/mesh/edges.js';
import { closure, measureMesh, signedVolume } from '../../geometry/mesh/measure.js';
import { triangleCount, withTriangles, type Mesh } from '../../geometry/mesh/mesh.js';
import { polygonArea, triangulatePolygon } from '../../geometry/mesh/polygon.js';
import { rimsOf } from '../../geometry/mesh/rims.js';
import { closeTJunctions, orient, weldCracks } from '../../geometry/mesh/stitch.js';
import { length3 } from '../../geometry/scalar.js';
import { enclosedBy, withFaces } from '../boolean/combine.js';
import type { Repairs } from '../boolean/resolve.js';
import { fitFaces } from '../faces/fit-surface.js';
import { findPlaneFaces } from '../faces/plane-faces.js';
import { NANOMETRES, type Face, type Solid } from '../solid.js';
import { withSkirts } from './skirts.js';

/** Open edges this close, in millimetres, were meant to meet. */
const WIDEST_CRACK = 0.001;
/** Holes with this share of a mesh's own area make it a sheet: half a sphere has a half. */
const SHEET_SHARE = 0.4;
/** A rim with this share of a sheet's missing area is its border, and not a hole in it. */
const BORDER_SHARE = 0.05;

export interface MeshRepairs extends Repairs {
  /** Triangles that repeated another. */
  duplicates: number;
  /** Vertices joined across a crack. */
  welded: number;
  tJunctions: number;
  /** This many triangles were turned over. */
  flipped: number;
  holes: number;
  /** Open sheets given a base. */
  bases: number;
}

const LIDS: Face = { name: 'lids', surface: { type: 'freeform' } };

/**
 * The solid that a mesh bounds, however it is damaged. Shells that overlap count as their union.
 * `cadFaceOf` gives the faces of a CAD file. Whatever fills holes is one more face.
 * An open sheet bounds nothing, unless `base` says how far below it to close it.
 */
export function solidFrom(
  given: Mesh,
  cadFaceOf?: Uint32Array,
  base?: number,
): { solid: Solid; repairs: MeshRepairs } {
  const edges = findEdges(given);
  const { mesh, sourceOf, ...repairs } = closure(given, edges).oriented
    ? {
        mesh: given,
        sourceOf: undefined,
        duplicates: 0,
        welded: 0,
        tJunctions: 0,
        flipped: 0,
        holes: 0,
        bases: 0,
      }
    : closed(given, base);
  const { faces, faceOf } = cadFaceOf
    ? { faces: fitFaces(given, cadFaceOf).map(({ face }) => face), faceOf: cadFaceOf }
    : findPlaneFaces(given, edges);
  const lids = faces.push(LIDS) - 1;
  const labels = new Uint32Array(triangleCount(mesh)).map((_, triangle) => {
    const source = sourceOf ? sourceOf[triangle] : triangle;
    return source === undefined ? lids : faceOf[source];
  });
  const positions = mesh.positions.map((value) => Math.round(value * NANOMETRES) + 0);
  const boundary = {
    positions,
    triangles: mesh.triangles,
    faceOf: labels,
  };
  // Any winding counts, so that a shell turned inside out is still a shell, and a void a void.
  const enclosed = enclosedBy(boundary, (windings) => (windings.get(0) ?? 0) !== 0);
  const flipped = signedVolume(mesh) < 0 ? triangleCount(mesh) - repairs.flipped : repairs.flipped;
  return {
    solid: withFaces(enclosed, faces),
    repairs: { ...repairs, flipped, ...enclosed.repairs },
  };
}

/** `sourceOf` numbers the given triangle behind each of the first; the rest were added. */
function closed(
  given: Mesh,
  base?: number,
): { mesh: Mesh; sourceOf: number[] } & Omit<MeshRepairs, keyof Repairs> {
  const { mesh: joined, welded } = weldCracks(given, WIDEST_CRACK);
  const sourceOf = unrepeated(joined);
  const triangles = Uint32Array.from(
    sourceOf.flatMap((triangle) => [...joined.triangles.subarray(3 * triangle, 3 * triangle + 3)]),
  );
  const single = { ...joined, triangles };
  const { mesh: stitched, junctions } = closeTJunctions(single, WIDEST_CRACK);
  const { mesh: oriented, flipped } = orient(stitched);
  const rims = rimsOf(edgesOf(oriented));
  const areas = rims.map((rim) => length3(...polygonArea(given.positions, rim)));
  const missing = areas.reduce((sum, area) => sum + area, 0);
  const isSheet = missing > SHEET_SHARE * measureMesh(single).area;
  if (isSheet && base === undefined) {
    throw new InputError(
      'it is an open sheet, which bounds no volume. Thicken it or give it a base first; it can be machined as it is.',
    );
  }
  const isBorder = (index: number): boolean => isSheet && areas[index] > BORDER_SHARE * missing;
  const holes = rims.filter((_, index) => !isBorder(index));
  const borders = rims.filter((_, index) => isBorder(index));
  const skirted = withSkirts(oriented, borders, base ?? 0);
  const mesh = withTriangles(
    skirted.mesh,
    [...holes, ...skirted.hems].flatMap((rim) => lidFor(skirted.mesh.positions, rim.reverse())),
  );
  return {
    mesh,
    sourceOf,
    welded,
    flipped,
    duplicates: triangleCount(joined) - triangleCount(single),
    tJunctions: junctions,
    holes: holes.length,
    bases: Number(isSheet),
  };
}

/** All but the triangles that lost a corner, and repeats that face the same way; opposite ones cancel later. */
function unrepeated(mesh: Mesh): number[] {
  const seen = new Set<string>();
  const kept: number[] = [];
  for (let at = 0; at < mesh.triangles.length; at += 3) {
    const corners = [...mesh.triangles.subarray(at, at + 3)];
    const first = corners.indexOf(Math.min(...corners));
    const key = [0, 1, 2].map((step) => corners[(first + step) % 3]).join();
    if (!seen.has(key) && new Set(corners).size === 3) kept.push(at / 3);
    seen.add(key);
  }
  return kept;
}

function* edgesOf({ triangles }: Mesh): Generator<[number, number]> {
  for (let half = 0; half < triangles.length; half++)
    yield [triangles[half], triangles[nextCorner(half)]];
}

/** Ear clipping may skip corners of a twisted rim, so whatever it leaves open is closed by fans. */
function lidFor(positions: Float64Array, rim: readonly number[]): number[] {
  const lid = triangulatePolygon(positions, rim);
  const sides = rim.map((vertex, at): [number, number] => [vertex, rim[(at + 1) % rim.length]]);
  const covered = [...edgesOf({ positions, triangles: Uint32Array.from(lid).reverse() })];
  const gaps = rimsOf([...sides, ...covered]);
  return [
    ...lid,
    ...gaps.flatMap((gap) => gap.slice(2).flatMap((vertex, at) => [gap[0], gap[at + 1], vertex])),
  ];
}
