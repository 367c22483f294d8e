import { length3 } from '../../geometry/scalar.js';
import type { Boundary } from '../solid.js';

/**
 * Slides each loose vertex onto a neighbour, if its triangles sweep through nothing thicker than
 * `thickness` on the way. The boundary stays closed, and the solid changes only within those
 * slivers. Triangles are changed in place and marked in `changed`; some are left with no area.
 */
export function collapseSlivers(
  { positions, triangles }: Boundary,
  loose: Uint8Array,
  thickness: number,
  changed: Uint8Array,
): void {
  const fans = new Map<number, number[]>();
  for (let corner = 0; corner < triangles.length; corner++) {
    if (!loose[triangles[corner]]) continue;
    const fan = fans.get(triangles[corner]);
    if (fan) fan.push(corner);
    else fans.set(triangles[corner], [corner]);
  }
  const after = (corner: number, steps: number): number =>
    triangles[corner - (corner % 3) + ((corner + steps) % 3)];

  /** The nearest neighbour that a vertex may slide to. */
  function targetOf(vertex: number, fan: readonly number[]): number | undefined {
    let nearest: number | undefined;
    let minimum = Infinity;
    for (const corner of fan) {
      const target = after(corner, 1);
      const distance = distanceBetween(positions, vertex, target);
      if (distance >= minimum) continue;
      if (
        !fan.every((other) =>
          slidesThinly(positions, vertex, target, after(other, 1), after(other, 2), thickness),
        )
      )
        continue;
      nearest = target;
      minimum = distance;
    }
    return nearest;
  }

  const pending = new Set(fans.keys());
  for (const vertex of pending) {
    pending.delete(vertex);
    const fan = (fans.get(vertex) ?? []).filter(
      (corner) => new Set([vertex, after(corner, 1), after(corner, 2)]).size === 3,
    );
    const target = targetOf(vertex, fan);
    if (target === undefined) continue;
    for (const corner of fans.get(vertex) ?? []) {
      triangles[corner] = target;
      changed[Math.floor(corner / 3)] = 1;
    }
    fans.delete(vertex);
    fans.get(target)?.push(...fan);
    for (const corner of fan) if (fans.has(after(corner, 1))) pending.add(after(corner, 1));
  }
}

function distanceBetween(positions: Float64Array, a: number, b: number): number {
  return length3(
    positions[3 * a] - positions[3 * b],
    positions[3 * a + 1] - positions[3 * b + 1],
    positions[3 * a + 2] - positions[3 * b + 2],
  );
}

/** Whether triangle from, a, b can become to, a, b through a thin tetrahedron, and not turn over. */
function slidesThinly(
  positions: Float64Array,
  from: number,
  to: number,
  a: number,
  b: number,
  thickness: number,
): boolean {
  if (to === a || to === b) return true;
  const ux = positions[3 * b] - positions[3 * a];
  const uy = positions[3 * b + 1] - positions[3 * a + 1];
  const uz = positions[3 * b + 2] - positions[3 * a + 2];
  const vx = positions[3 * from] - positions[3 * a];
  const vy = positions[3 * from + 1] - positions[3 * a + 1];
  const vz = positions[3 * from + 2] - positions[3 * a + 2];
  const wx = positions[3 * to] - positions[3 * a];
  const wy = positions[3 * to + 1] - positions[3 * a + 1];
  const wz = positions[3 * to + 2] - positions[3 * a + 2];
  const [oldX, oldY, oldZ] = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
  const [newX, newY, newZ] = [uy * wz - uz * wy, uz * wx - ux * wz, ux * wy - uy * wx];
  const before = length3(oldX, oldY, oldZ);
  const after = length3(newX, newY, newZ);
  const beside = length3(vy * wz - vz * wy, vz * wx - vx * wz, vx * wy - vy * wx);
  // A tetrahedron is no thicker than its height over its largest face.
  if (Math.abs(oldX * wx + oldY * wy + oldZ * wz) > thickness * Math.max(before, after, beside))
    return false;
  // A sliver has no side to speak of, so it may turn; but none is made from a sound triangle.
  const sliver = thickness * Math.max(length3(ux, uy, uz), length3(vx, vy, vz));
  if (after <= thickness * Math.max(length3(ux, uy, uz), length3(wx, wy, wz)))
    return before <= sliver;
  return before <= sliver || oldX * newX + oldY * newY + oldZ * newZ > 0;
}
