import { findEdges, halvesBeside } from '../../geometry/mesh/edges.js';
import { areaVector, triangleCount, type Mesh } from '../../geometry/mesh/mesh.js';
import { DEGREE, length3 } from '../../geometry/scalar.js';
import type { Face } from '../solid.js';

/** Where nothing else is known, a fold sharper than this is an edge. A round of twelve sides is not. */
export const CREASE_COSINE = Math.cos(31 * DEGREE);

export interface FacedMesh extends Mesh {
  readonly faceOf: Uint32Array;
  readonly faces: readonly Face[];
}

/** A mesh with what shading and outlining both need to know of its triangles. */
export interface Facets extends FacedMesh {
  readonly normals: Float32Array;
  readonly areas: Float64Array;
  /** For each half-edge, the one other on its edge; otherwise −1. */
  readonly beside: Int32Array;
  /** For each half-edge, 1 if it lies on an edge of the real part. */
  readonly sharp: Uint8Array;
}

export function facetsOf(mesh: FacedMesh): Facets {
  const { faces, faceOf } = mesh;
  const normals = new Float32Array(mesh.triangles.length);
  const areas = new Float64Array(triangleCount(mesh));
  const vector = new Float64Array(3);
  for (let triangle = 0; triangle < areas.length; triangle++) {
    areaVector(mesh, triangle, vector);
    const twice = length3(vector[0], vector[1], vector[2]);
    areas[triangle] = twice / 2;
    for (let axis = 0; axis < 3; axis++) normals[3 * triangle + axis] = vector[axis] / (twice || 1);
  }

  function isSharp(one: number, other: number): boolean {
    const face = faces[faceOf[one]];
    const next = faces[faceOf[other]];
    if (face !== next && !(face.guessed && next.guessed)) return true;
    if (face === next && face.surface.type !== 'freeform') return false;
    let cosine = 0;
    for (let axis = 0; axis < 3; axis++)
      cosine += normals[3 * one + axis] * normals[3 * other + axis];
    return cosine < CREASE_COSINE;
  }

  const beside = halvesBeside(mesh, findEdges(mesh));
  const sharp = new Uint8Array(beside.length);
  for (let half = 0; half < beside.length; half++) {
    const other = beside[half];
    if (other < 0 || isSharp(Math.floor(half / 3), Math.floor(other / 3))) sharp[half] = 1;
  }
  return { ...mesh, normals, areas, beside, sharp };
}
