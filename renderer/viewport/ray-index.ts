import { MeshBVH, type SerializedBVH } from 'three-mesh-bvh';
import type { Shading } from '../../kernel/display/shading.js';
import { geometryOf } from './shapes.js';

/** More triangles than this would hold up the window, so they are indexed on another thread. */
const MAX_AT_ONCE = 30_000;

const trees = new WeakMap<Shading, MeshBVH | undefined>();

/** The tree that finds where a ray meets a body, or nothing while it is still being built. */
export function rayIndexOf(shading: Shading): MeshBVH | undefined {
  if (trees.has(shading)) return trees.get(shading);
  const { positions, triangles } = shading;
  const geometry = geometryOf(positions, triangles);
  // An indirect tree leaves the triangles in the order of their faces.
  trees.set(
    shading,
    triangles.length > 3 * MAX_AT_ONCE ? undefined : new MeshBVH(geometry, { indirect: true }),
  );
  if (trees.get(shading)) return trees.get(shading);

  const worker = new Worker(new URL('./ray-index.worker.ts', import.meta.url), { type: 'module' });
  worker.onmessage = ({ data }: MessageEvent<SerializedBVH>) => {
    trees.set(shading, MeshBVH.deserialize(data, geometry, { setIndex: false }));
    worker.terminate();
  };
  // The worker gets copies, since an array that came in a message may be a view of all of that message.
  const copies = { positions: positions.slice(), triangles: triangles.slice() };
  worker.postMessage(copies, [copies.positions.buffer, copies.triangles.buffer]);
  return undefined;
}
