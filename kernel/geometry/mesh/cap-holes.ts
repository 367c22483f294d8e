import { length3 } from '../scalar.js';
import type { Point } from '../vector.js';
import { findEdges, findShells } from './edges.js';
import { areaVector, triangleCount, withTriangles, type Mesh } from './mesh.js';
import { polygonArea, triangulatePolygon } from './polygon.js';
import { unorientedRimsOf } from './rims.js';

/** A rim that takes this share of its shell's area, seen from above, is the border of a sheet. */
const BORDER_SHARE = 0.6;
const LONGEST_RIM = 20_000;
const FLAT_RIM = 0.01;

/**
 * Covers the holes left by missing triangles, so that no tool drops through them into the part.
 * The outer border of an open sheet, such as a relief, is left as it is.
 */
export function capHoles(mesh: Mesh): { mesh: Mesh; holes: number } {
  const edges = findEdges(mesh);
  const rims = unorientedRimsOf(mesh, edges);
  if (rims.length === 0) return { mesh, holes: 0 };

  const shells = findShells(mesh, edges);
  const areas = Array.from({ length: shells.count }, () => ({ whole: 0, plan: 0, upward: 0 }));
  const normal = new Float64Array(3);
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    areaVector(mesh, triangle, normal);
    const shell = areas[shells.ofTriangle[triangle]];
    shell.whole += length3(normal[0], normal[1], normal[2]) / 2;
    shell.plan += Math.abs(normal[2]) / 2;
    shell.upward += normal[2] / 2;
  }
  const holes = rims.filter(({ loop, triangle }) => {
    const area = polygonArea(mesh.positions, loop);
    const size = length3(...area);
    if (loop.length > LONGEST_RIM || size < 1e-9) return false;
    const { whole, plan, upward } = areas[shells.ofTriangle[triangle]];
    // A hollow shell that faces down, under a flat rim, is a solid that has lost its top.
    const lostTop = upward < 0 && whole > 1.01 * size && isFlat(mesh.positions, loop, area);
    return lostTop || Math.abs(area[2]) < BORDER_SHARE * plan;
  });
  const caps = holes.flatMap(({ loop }) => triangulatePolygon(mesh.positions, loop.toReversed()));
  return { mesh: withTriangles(mesh, caps), holes: holes.length };
}

function isFlat(positions: Float64Array, loop: readonly number[], normal: Point): boolean {
  const heights = loop.map((vertex) =>
    normal.reduce((sum, part, axis) => sum + part * positions[3 * vertex + axis], 0),
  );
  return Math.max(...heights) - Math.min(...heights) < FLAT_RIM * length3(...normal);
}
