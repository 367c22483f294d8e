// Brings triangles nearer to the true surfaces of their faces, by halving the sides that sag.

import { nextCorner } from '../../geometry/mesh/edges.js';
import { cornersIn, type Mesh } from '../../geometry/mesh/mesh.js';
import { add, lerp, type Point, pointAt } from '../../geometry/vector.js';
import { type Analytic, offsetFrom } from '../surface.js';
import { moveFor } from './settle.js';

export interface FacedMesh extends Mesh {
  /** The face of each triangle. Triangles past its end belong to none. */
  readonly faceOf: Uint32Array;
}

/** The true surface of each face. A face with none stays as its triangles have it. */
export type TrueSurfaces = readonly (Analytic | undefined)[];

/** A round quarters the sag, and at most quadruples the triangles. */
const MAX_ROUNDS = 3;
const MAX_TRIANGLES = 250_000;
/** The middle of an equilateral triangle sags by 4/3 of what the middles of its sides do. */
const SIDE_SHARE = 0.75;
/** Faces that meet at under about 6° are taken as tangent, so that no point slides far along them. */
const DAMPING = 0.01;

/** How far the triangles stray from the curved surfaces. One is furthest near its middle, or the middle of a side. */
export function deviationOf(mesh: FacedMesh, surfaces: TrueSurfaces): number {
  let deviation = 0;
  mesh.faceOf.forEach((face, triangle) => {
    const surface = surfaces[face];
    if (!surface || surface.type === 'plane') return;
    const [a, b, c] = cornersIn(mesh, triangle);
    const side = lerp(a, b, 0.5);
    for (const place of [side, lerp(b, c, 0.5), lerp(c, a, 0.5), lerp(side, c, 1 / 3)])
      deviation = Math.max(deviation, Math.abs(offsetFrom(surface, place).distance));
  });
  return deviation;
}

/** It stops short of the chord tolerance sooner than grow without bound, so measure what it gives. */
export function refined(mesh: FacedMesh, surfaces: TrueSurfaces, chord: number): FacedMesh {
  let finer = withSettledVertices(mesh, surfaces);
  for (let round = 0; round < MAX_ROUNDS && finer.faceOf.length <= MAX_TRIANGLES; round++) {
    const next = halved(finer, surfaces, SIDE_SHARE * chord);
    if (next === finer) break;
    finer = next;
  }
  return finer;
}

/** Where faces were cut by one another, the vertices lie on chords and not on the surfaces. */
function withSettledVertices(mesh: FacedMesh, surfaces: TrueSurfaces): FacedMesh {
  const around = new Map<number, Set<Analytic>>();
  mesh.triangles.forEach((vertex, corner) => {
    const surface = surfaces[mesh.faceOf[Math.floor(corner / 3)]];
    if (surface) around.set(vertex, (around.get(vertex) ?? new Set<Analytic>()).add(surface));
  });
  const positions = Float64Array.from(mesh.positions);
  for (const [vertex, own] of around)
    positions.set(settled(pointAt(positions, vertex), [...own]), 3 * vertex);
  return { positions, triangles: mesh.triangles, faceOf: mesh.faceOf };
}

function settled(near: Point, surfaces: readonly Analytic[]): Point {
  const step = (place: Point): Point => {
    const offsets = surfaces.map((surface) => offsetFrom(surface, place));
    if (offsets.every(({ distance }) => Math.abs(distance) < 1e-9)) return place;
    const constraints = offsets.map(({ distance, direction }) => ({
      direction,
      amount: -distance,
    }));
    return add(place, moveFor(constraints, DAMPING));
  };
  return step(step(near));
}

/** A side is halved in both of its triangles, so no crack opens. */
function halved(mesh: FacedMesh, surfaces: TrueSurfaces, sag: number): FacedMesh {
  const { positions, triangles, faceOf } = mesh;
  const count = positions.length / 3;
  const surfaceAt = (corner: number): Analytic | undefined =>
    surfaces[faceOf[Math.floor(corner / 3)]];
  const sideAt = (corner: number): number => {
    const [from, to] = [triangles[corner], triangles[nextCorner(corner)]];
    return Math.min(from, to) * count + Math.max(from, to);
  };

  const middles = new Map<number, { vertex: number; place: Point; on: Analytic[] }>();
  triangles.forEach((from, corner) => {
    const surface = surfaceAt(corner);
    if (!surface || surface.type === 'plane' || middles.has(sideAt(corner))) return;
    const to = triangles[nextCorner(corner)];
    const place = lerp(pointAt(positions, from), pointAt(positions, to), 0.5);
    if (Math.abs(offsetFrom(surface, place).distance) > sag)
      middles.set(sideAt(corner), { vertex: count + middles.size, place, on: [] });
  });
  if (middles.size === 0) return mesh;

  const [pieces, faces]: number[][] = [[], []];
  for (let first = 0; first < triangles.length; first += 3) {
    const surface = surfaceAt(first);
    const own = [0, 1, 2].map((side) => middles.get(sideAt(first + side)));
    if (surface) own.forEach((middle) => middle?.on.push(surface));
    for (const piece of piecesOf(
      [...triangles.subarray(first, first + 3)],
      own.map((middle) => middle?.vertex),
    )) {
      pieces.push(...piece);
      if (first / 3 < faceOf.length) faces.push(faceOf[first / 3]);
    }
  }
  const grown = new Float64Array(3 * (count + middles.size));
  grown.set(positions);
  for (const { vertex, place, on } of middles.values()) grown.set(settled(place, on), 3 * vertex);
  return { positions: grown, triangles: Uint32Array.from(pieces), faceOf: Uint32Array.from(faces) };
}

/** `middles` has the vertex, if any, that halves the side which starts at each corner. */
function piecesOf(
  corners: readonly number[],
  middles: readonly (number | undefined)[],
): (readonly number[])[] {
  // It is turned until its first side is halved and its last is not, if it can be.
  const turn = Math.max(
    0,
    middles.findIndex((middle, at) => middle !== undefined && middles.at(at - 1) === undefined),
  );
  const [a, b, c] = [0, 1, 2].map((at) => corners[(at + turn) % 3]);
  const [ab, bc, ca] = [0, 1, 2].map((at) => middles[(at + turn) % 3]);
  if (ab === undefined) return [corners];
  if (bc === undefined)
    return [
      [a, ab, c],
      [ab, b, c],
    ];
  if (ca === undefined)
    return [
      [a, ab, c],
      [ab, bc, c],
      [ab, b, bc],
    ];
  return [
    [a, ab, ca],
    [ab, b, bc],
    [ca, bc, c],
    [ab, bc, ca],
  ];
}
