import { InputError } from '../../errors/input-error.js';
import { addTo } from '../../geometry/lists.js';
import { findEdges, halvesBeside, nextCorner, openHalves } from '../../geometry/mesh/edges.js';
import type { Mesh } from '../../geometry/mesh/mesh.js';
import { normalOf, regularJet, surfacePoint } from '../../geometry/nurbs/surface.js';
import { subsetOf } from '../../geometry/point-set.js';
import { PointTree } from '../../geometry/point-tree.js';
import { clamp, range } from '../../geometry/scalar.js';
import { distanceToSegment } from '../../geometry/segment.js';
import {
  lerp,
  distance,
  dot,
  type Point,
  pointAt,
  subtract,
  times,
} from '../../geometry/vector.js';
import { lerp2d, type Vec } from '../../geometry/vector2.js';
import type { FacedMesh } from '../faces/facets.js';
import type { Patch } from './patch.js';
import { tilingOf } from './tessellate.js';

/** Where a corner of a triangle lies on its own patch. */
export interface PatchCorner {
  readonly vertex: number;
  readonly at: Vec;
}

/** Patches as one mesh, with no crack where they meet. Its triangles all face one way. */
export interface SewnMesh extends FacedMesh {
  /** For each corner, the normal of its own patch there, on the side that the triangle faces. */
  readonly normals: readonly Point[];
  /** For each patch, 1 if its triangles face its front, and −1 if they were turned to agree with its neighbours. */
  readonly facings: readonly number[];
}

interface Tile {
  readonly patch: number;
  readonly corners: readonly PatchCorner[];
}

/** Borders within this many chords of one another are sewn together. */
const SEAM = 1.5;

export function sewnMeshOf(
  patches: readonly Patch[],
  chordTolerance: number,
  offsets?: readonly number[],
): SewnMesh {
  const points: Point[] = [];
  const loose = patches.flatMap((own, patch) => {
    const { places, triangles } = tilingOf(own, chordTolerance, offsets);
    const stitches = places.map((at) => ({
      at,
      vertex: points.push(surfacePoint(own.surface, at)) - 1,
    }));
    return range(triangles.length / 3).map((at): Tile => ({
      patch,
      corners: triangles.slice(3 * at, 3 * at + 3).map((one) => stitches[one]),
    }));
  });
  if (loose.length === 0) throw new InputError('nothing is left of it. Keep the other side.');
  const positions = Float64Array.from(points.flat());
  // A surface's own seams and poles close exactly. What is left is sewn to whatever runs beside it.
  const closed = welded(loose, positions, 1e-6);
  const sewn = splitAtJunctions(
    welded(closed, positions, SEAM * chordTolerance),
    positions,
    SEAM * chordTolerance,
  );
  const facings = facingsOf(sewn, positions, patches.length);
  const corners = sewn.flatMap(({ patch, corners: own }) =>
    (facings[patch] > 0 ? own : own.toReversed()).map((stitch) => ({ ...stitch, patch })),
  );
  const normals = new Map<Vec, Point>();
  for (const { at, patch } of corners)
    if (!normals.has(at))
      normals.set(at, times(normalOf(regularJet(patches[patch].surface, at)), facings[patch]));
  const used = [...new Set(corners.map(({ vertex }) => vertex))];
  const numbers = new Map(used.map((vertex, number) => [vertex, number]));
  return {
    positions: subsetOf({ positions }, used).positions,
    triangles: Uint32Array.from(corners, ({ vertex }) => numbers.get(vertex) as number),
    faceOf: Uint32Array.from(sewn, ({ patch }) => patch),
    faces: patches.map(({ name, surface }) => ({
      name,
      surface: { type: 'freeform', spline: surface },
    })),
    normals: corners.map(({ at }) => normals.get(at) as Point),
    facings,
  };
}

function meshOfTiles(tiles: readonly Tile[], positions: Float64Array): Mesh {
  return {
    positions,
    triangles: Uint32Array.from(
      tiles.flatMap(({ corners }) => corners.map(({ vertex }) => vertex)),
    ),
  };
}

/** The vertices on open edges, and a way to find those near a place. */
function bordersOf(mesh: Mesh): {
  halves: number[];
  vertices: number[];
  near(place: Point, reach: number): number[];
} {
  const halves = openHalves(mesh);
  const vertices = [
    ...new Set(halves.flatMap((half) => [mesh.triangles[half], mesh.triangles[nextCorner(half)]])),
  ];
  const tree = new PointTree(subsetOf({ positions: mesh.positions }, vertices).positions);
  return {
    halves,
    vertices,
    near: (place, reach) => tree.within(place, reach).map((found) => vertices[found]),
  };
}

/** Each border vertex takes in those within reach that no earlier one has. */
function welded(tiles: readonly Tile[], positions: Float64Array, reach: number): Tile[] {
  const { vertices, near } = bordersOf(meshOfTiles(tiles, positions));
  const keeperOf = new Map<number, number>();
  for (const vertex of vertices) {
    if (keeperOf.has(vertex)) continue;
    for (const other of near(pointAt(positions, vertex), reach))
      if (!keeperOf.has(other)) keeperOf.set(other, vertex);
  }
  return tiles
    .map(({ patch, corners }) => ({
      patch,
      corners: corners.map(({ at, vertex }) => ({ at, vertex: keeperOf.get(vertex) ?? vertex })),
    }))
    .filter(({ corners }) => new Set(corners.map(({ vertex }) => vertex)).size === 3);
}

/** Each border vertex is let into the nearest open edge of each other patch, so both sides end with the same vertices. */
function splitAtJunctions(tiles: readonly Tile[], positions: Float64Array, reach: number): Tile[] {
  const mesh = meshOfTiles(tiles, positions);
  const { halves, near } = bordersOf(mesh);
  const patchOf = (half: number): number => tiles[Math.floor(half / 3)].patch;
  const endsOfHalf = (half: number): number[] => [
    mesh.triangles[half],
    mesh.triangles[nextCorner(half)],
  ];
  const owned = new Set(
    halves.flatMap((half) => endsOfHalf(half).map((vertex) => `${patchOf(half)} ${vertex}`)),
  );
  const best = new Map<string, { half: number; vertex: number; share: number; miss: number }>();
  for (const half of halves) {
    const [from, to] = endsOfHalf(half).map((vertex) => pointAt(positions, vertex));
    const span = subtract(to, from);
    for (const vertex of near(lerp(from, to, 0.5), distance(from, to) / 2 + reach)) {
      const [key, place] = [`${patchOf(half)} ${vertex}`, pointAt(positions, vertex)];
      const miss = distanceToSegment(place, from, to);
      if (!owned.has(key) && miss < (best.get(key)?.miss ?? reach))
        best.set(key, {
          half,
          vertex,
          miss,
          share: dot(subtract(place, from), span) / dot(span, span),
        });
    }
  }
  const junctions = new Map<number, { vertex: number; share: number }[]>();
  for (const junction of best.values()) addTo(junctions, junction.half, junction);
  return tiles.flatMap(({ patch, corners }, tile) => {
    const sides = corners.map(({ at }, side) =>
      (junctions.get(3 * tile + side) ?? [])
        .sort((a, b) => a.share - b.share)
        .map(({ vertex, share }) => ({
          vertex,
          at: lerp2d(at, corners[(side + 1) % 3].at, clamp(share, 0, 1)),
        })),
    );
    return fanned(corners, sides).map((own) => ({ patch, corners: own }));
  });
}

/** A triangle with more points along its sides, as triangles. */
function fanned(
  corners: readonly PatchCorner[],
  sides: PatchCorner[][],
): (readonly PatchCorner[])[] {
  const side = sides.findIndex(({ length }) => length > 0);
  if (side < 0) return [corners];
  const [[from, to, apex], [own, next, last]] = [corners, sides].map((three) =>
    [0, 1, 2].map((step) => three[(side + step) % 3]),
  ) as [PatchCorner[], PatchCorner[][]];
  const middle = own.length >> 1;
  return [
    ...fanned([from, own[middle], apex], [own.slice(0, middle), [], last]),
    ...fanned([own[middle], to, apex], [own.slice(middle + 1), next, []]),
  ];
}

/** The first patch of each group keeps its front, and the rest follow it across their seams. */
function facingsOf(tiles: readonly Tile[], positions: Float64Array, count: number): number[] {
  const mesh = meshOfTiles(tiles, positions);
  const agreement = range(count).map(() => range(count).map(() => 0));
  halvesBeside(mesh, findEdges(mesh)).forEach((other, half) => {
    if (other >= 0)
      agreement[tiles[Math.floor(half / 3)].patch][tiles[Math.floor(other / 3)].patch] +=
        mesh.triangles[half] === mesh.triangles[other] ? -1 : 1;
  });
  const facings = range(count).map(() => 0);
  function face(patch: number, way: number): void {
    if (facings[patch] !== 0 || way === 0) return;
    facings[patch] = way;
    agreement[patch].forEach((votes, other) => face(other, way * Math.sign(votes)));
  }
  range(count).forEach((patch) => face(patch, 1));
  return facings;
}
