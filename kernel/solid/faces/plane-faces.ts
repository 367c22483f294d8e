import { halvesBeside, type Edges } from '../../geometry/mesh/edges.js';
import { areaVector, triangleCount, type Mesh } from '../../geometry/mesh/mesh.js';
import { length3 } from '../../geometry/scalar.js';
import { pointAt, type Point } from '../../geometry/vector.js';
import type { Face } from '../solid.js';

/** A plane face must hold this share of the mesh's area, and start from a triangle with a hundredth of that. */
const SMALLEST_SHARE = 1e-3;
const DOUBLE_DEVIATION = 1e-7;
const REST = 0;

/**
 * The large flat faces of a bare mesh, after one face for all the rest. Knowing them lets a boolean
 * see that two files meet flush on a tilted plane, though each has rounded it differently.
 */
export function findPlaneFaces(mesh: Mesh, edges: Edges): { faces: Face[]; faceOf: Uint32Array } {
  const { positions, triangles } = mesh;
  const deviation = roundingDeviationOf(positions);
  const normal = new Float64Array(3);
  const areas = new Float64Array(triangleCount(mesh)).map((_, triangle) => {
    areaVector(mesh, triangle, normal);
    return length3(normal[0], normal[1], normal[2]);
  });
  const smallest = SMALLEST_SHARE * areas.reduce((sum, area) => sum + area, 0);
  const seeds = [...areas.keys()]
    .filter((triangle) => areas[triangle] > smallest / 100)
    .sort((a, b) => areas[b] - areas[a]);
  const beside = halvesBeside(mesh, edges).map((half) => Math.floor(half / 3));

  const faces: Face[] = [{ name: 'mesh', surface: { type: 'freeform' }, guessed: true }];
  const faceOf = new Uint32Array(areas.length).fill(REST);
  const seen = new Uint8Array(areas.length);
  for (const seed of seeds) {
    if (seen[seed]) continue;
    areaVector(mesh, seed, normal);
    const point = pointAt(positions, triangles[3 * seed]);
    const axis: Point = [normal[0] / areas[seed], normal[1] / areas[seed], normal[2] / areas[seed]];
    const isOnPlane = (vertex: number): boolean =>
      Math.abs(
        axis.reduce((sum, part, at) => sum + part * (positions[3 * vertex + at] - point[at]), 0),
      ) <=
      4 * deviation;
    const members = [seed];
    seen[seed] = 1;
    for (const member of members) {
      for (const next of beside.subarray(3 * member, 3 * member + 3)) {
        if (next < 0 || seen[next] || !triangles.subarray(3 * next, 3 * next + 3).every(isOnPlane))
          continue;
        seen[next] = 1;
        members.push(next);
      }
    }
    if (members.reduce((sum, member) => sum + areas[member], 0) < smallest) continue;
    for (const member of members) faceOf[member] = faces.length;
    faces.push({
      name: `plane ${faces.length}`,
      surface: { type: 'plane', point, axis },
      deviation,
      guessed: true,
    });
  }
  return { faces, faceOf };
}

/** How far rounding may have moved a vertex: half the last bit, if the numbers are 32-bit floats. */
function roundingDeviationOf(positions: Float64Array): number {
  if (positions.some((value) => Math.fround(value) !== value)) return DOUBLE_DEVIATION;
  return Math.max(
    DOUBLE_DEVIATION,
    positions.reduce((maximum, value) => Math.max(maximum, Math.abs(value)), 0) * 2 ** -24,
  );
}
