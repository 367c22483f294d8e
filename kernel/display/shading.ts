import { DisjointSets } from '../geometry/disjoint-sets.js';
import { nextCorner, previousCorner } from '../geometry/mesh/edges.js';
import { length3 } from '../geometry/scalar.js';
import { dot, pointAt } from '../geometry/vector.js';
import type { Facets } from '../solid/faces/facets.js';
import { signedDistanceOf } from '../solid/topology/signed-distance.js';

/** Triangles ready to draw. A vertex is repeated on each side of an edge. */
export interface Shading {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  /** The triangles come face by face. */
  readonly triangles: Uint32Array;
  /** The first triangle of each face, and then their count. */
  readonly faceStarts: Uint32Array;
}

export function shade(facets: Facets): Shading {
  const { count, setOf: vertexOf } = smoothFans(facets);
  const positions = new Float32Array(3 * count);
  const normals = new Float32Array(3 * count);
  const isTrue = new Uint8Array(count);
  const signedDistances = facets.faces.map(({ surface, guessed }) =>
    guessed ? undefined : signedDistanceOf(surface),
  );
  for (let corner = 0; corner < vertexOf.length; corner++) {
    const vertex = vertexOf[corner];
    if (isTrue[vertex]) continue;
    const triangle = Math.floor(corner / 3);
    const source = facets.triangles[corner];
    for (let axis = 0; axis < 3; axis++)
      positions[3 * vertex + axis] = facets.positions[3 * source + axis];

    const signedDistance = signedDistances[facets.faceOf[triangle]];
    if (signedDistance) {
      const { direction } = signedDistance(pointAt(facets.positions, source));
      const side = Math.sign(dot(direction, pointAt(facets.normals, triangle)));
      normals.set(
        direction.map((part) => side * part),
        3 * vertex,
      );
      isTrue[vertex] = Math.abs(side);
      continue;
    }
    // Area keeps a large flat flat beside its fillet, and angle undoes how a facet happened to be split.
    const weight = facets.areas[triangle] * angleAt(facets, corner);
    for (let axis = 0; axis < 3; axis++)
      normals[3 * vertex + axis] += weight * facets.normals[3 * triangle + axis];
  }
  for (let at = 0; at < normals.length; at += 3) {
    const length = length3(normals[at], normals[at + 1], normals[at + 2]) || 1;
    for (let axis = 0; axis < 3; axis++) normals[at + axis] /= length;
  }
  return { positions, normals, ...byFace(facets, vertexOf) };
}

/** Groups the corners that meet at a vertex with no edge between them. */
function smoothFans({ triangles, beside, sharp }: Facets): ReturnType<DisjointSets['numbered']> {
  const fans = new DisjointSets(triangles.length);
  for (let half = 0; half < triangles.length; half++) {
    if (sharp[half]) continue;
    const other = beside[half];
    fans.join(half, triangles[other] === triangles[half] ? other : nextCorner(other));
  }
  return fans.numbered();
}

function angleAt({ positions, triangles, areas }: Facets, corner: number): number {
  const at = 3 * triangles[corner];
  const next = 3 * triangles[nextCorner(corner)];
  const previous = 3 * triangles[previousCorner(corner)];
  let along = 0;
  for (let axis = 0; axis < 3; axis++) {
    const start = positions[at + axis];
    along += (positions[next + axis] - start) * (positions[previous + axis] - start);
  }
  return Math.atan2(2 * areas[Math.floor(corner / 3)], along);
}

function byFace(
  { faces, faceOf }: Facets,
  vertexOf: Uint32Array,
): Pick<Shading, 'triangles' | 'faceStarts'> {
  const faceStarts = new Uint32Array(faces.length + 1);
  for (const face of faceOf) faceStarts[face + 1]++;
  for (let face = 0; face < faces.length; face++) faceStarts[face + 1] += faceStarts[face];
  const filled = faceStarts.slice();
  const triangles = new Uint32Array(vertexOf.length);
  for (let triangle = 0; triangle < faceOf.length; triangle++) {
    const place = 3 * filled[faceOf[triangle]]++;
    for (let corner = 0; corner < 3; corner++)
      triangles[place + corner] = vertexOf[3 * triangle + corner];
  }
  return { triangles, faceStarts };
}
