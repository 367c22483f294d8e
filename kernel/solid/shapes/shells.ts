import { addTo } from '../../geometry/lists.js';
import { findEdges, findShells } from '../../geometry/mesh/edges.js';
import { withFaces } from '../boolean/combine.js';
import type { Solid } from '../solid.js';

/** The separate skins of a solid. */
export function shellsOf(solid: Solid): Solid[] {
  const members = new Map<number, number[]>();
  findShells(solid, findEdges(solid)).ofTriangle.forEach((shell, triangle) =>
    addTo(members, shell, triangle),
  );
  return [...members.values()].map((triangles) => {
    const numbers = new Map<number, number>();
    const corners = triangles.flatMap((triangle) => [
      ...solid.triangles.subarray(3 * triangle, 3 * triangle + 3),
    ]);
    for (const vertex of corners) if (!numbers.has(vertex)) numbers.set(vertex, numbers.size);
    const boundary = {
      positions: Float64Array.from(
        [...numbers.keys()].flatMap((vertex) => [
          ...solid.positions.subarray(3 * vertex, 3 * vertex + 3),
        ]),
      ),
      triangles: Uint32Array.from(corners, (vertex) => numbers.get(vertex) as number),
      faceOf: Uint32Array.from(triangles, (triangle) => solid.faceOf[triangle]),
    };
    return withFaces(boundary, solid.faces);
  });
}
