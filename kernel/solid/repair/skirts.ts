import { boundsOf } from '../../geometry/box.js';
import { withTriangles, type Mesh } from '../../geometry/mesh/mesh.js';

/** Hangs a wall from each rim, down to a level `drop` below the whole mesh. The hems are the new rims. */
export function withSkirts(
  mesh: Mesh,
  rims: readonly (readonly number[])[],
  drop: number,
): { mesh: Mesh; hems: number[][] } {
  if (rims.length === 0) return { mesh, hems: [] };
  const level = boundsOf(mesh.positions)[0][2] - drop;
  const positions = new Float64Array(mesh.positions.length + 3 * rims.flat().length);
  positions.set(mesh.positions);
  let next = mesh.positions.length / 3;
  const below = (vertex: number): number => {
    positions.set([positions[3 * vertex], positions[3 * vertex + 1], level], 3 * next);
    return next++;
  };
  const hems = rims.map((rim) => rim.map(below));
  const walls = rims.flatMap((rim, index) =>
    rim.flatMap((from, at) => {
      const [hem, after] = [hems[index], (at + 1) % rim.length];
      return [rim[after], from, hem[at], rim[after], hem[at], hem[after]];
    }),
  );
  return { mesh: withTriangles({ ...mesh, positions }, walls), hems };
}
