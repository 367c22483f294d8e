import type { Mesh } from '../../geometry/mesh/mesh.js';
import { type PointSet, pointsIn } from '../../geometry/point-set.js';
import { PointTree } from '../../geometry/point-tree.js';
import type { Unit } from '../../geometry/units.js';
import { add, type Point, pointAt, unit } from '../../geometry/vector.js';
import { readMesh } from '../meshes/mesh-files.js';
import { readPoints } from './point-files.js';

/** A mesh, with a normal for each vertex if it is an OBJ or a PLY file that gives them. */
export async function readCage(
  file: string,
  bytes: Uint8Array,
  unit?: Unit,
): Promise<{ mesh: Mesh; normals?: Float64Array }> {
  const { mesh, format } = await readMesh(file, bytes, { unit });
  return {
    mesh,
    normals: ['OBJ', 'PLY'].includes(format)
      ? normalsAt(mesh.positions, readPoints(file, bytes, unit))
      : undefined,
  };
}

/** A file may give a vertex once for each of its faces, and then its normal is their mean. */
function normalsAt(
  vertices: Float64Array,
  { positions, normals }: PointSet,
): Float64Array | undefined {
  if (!normals) return undefined;
  const tree = new PointTree(positions);
  return Float64Array.from(
    pointsIn(vertices).flatMap((vertex) =>
      tree
        .within(vertex, 1e-5)
        .reduce<Point>((sum, index) => add(sum, unit(pointAt(normals, index))), [0, 0, 0]),
    ),
  );
}
