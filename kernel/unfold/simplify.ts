import { boundsOf, sizeOf } from '../geometry/box.js';
import { cornersIn, type Mesh, triangleCount } from '../geometry/mesh/mesh.js';
import { weld } from '../geometry/mesh/weld.js';
import { pointsIn } from '../geometry/point-set.js';
import { range } from '../geometry/scalar.js';
import { meanOf } from '../geometry/scatter.js';
import type { Point } from '../geometry/vector.js';
import { MeshTarget } from '../scan/mesh-target.js';

const TRIES = 8;

/**
 * Fewer triangles, within a share of the mesh's longest side. The library only estimates its error,
 * so that is measured: from every old vertex, and from the middle of every new triangle.
 */
export async function simplified(
  given: Mesh,
  share: number,
): Promise<{ mesh: Mesh; deviation: number }> {
  const mesh = weld(given);
  const { MeshoptSimplifier } = await import('meshoptimizer/simplifier');
  await MeshoptSimplifier.ready;
  const bounds = boundsOf(mesh.positions);
  const allowed = share * Math.max(...sizeOf(bounds));
  const positions = Float32Array.from(mesh.positions, (value, at) => value - bounds[0][at % 3]);
  const original = new MeshTarget(mesh);
  for (let [tries, asked] = [0, share / 2]; tries < TRIES; tries++, asked *= 0.7) {
    const [triangles] = MeshoptSimplifier.simplify(mesh.triangles, positions, 3, 0, asked);
    if (triangles.length === 0) continue;
    const coarse = weld({ positions: mesh.positions, triangles: withoutFins(triangles) });
    const middles = range(triangleCount(coarse)).map((triangle) =>
      meanOf(cornersIn(coarse, triangle)),
    );
    const deviation = Math.max(
      furthest(middles, original),
      furthest(pointsIn(mesh.positions), new MeshTarget(coarse)),
    );
    if (deviation <= allowed) return { mesh: coarse, deviation };
  }
  return { mesh, deviation: 0 };
}

function furthest(points: readonly Point[], target: MeshTarget): number {
  return points.reduce(
    (maximum, point) => Math.max(maximum, Math.abs(target.offsetOf(point).distance)),
    0,
  );
}

/** Where a thin part has collapsed, two triangles lie back to back. */
function withoutFins(triangles: Uint32Array): Uint32Array {
  const keys = range(triangles.length / 3).map((at) =>
    triangles
      .slice(3 * at, 3 * at + 3)
      .sort()
      .join(),
  );
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return triangles.filter((_, corner) => counts.get(keys[Math.floor(corner / 3)]) === 1);
}
