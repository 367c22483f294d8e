import { BufferAttribute, BufferGeometry } from 'three';
import { MeshBVH } from 'three-mesh-bvh';

self.onmessage = ({
  data: { positions, triangles },
}: MessageEvent<{ positions: Float32Array; triangles: Uint32Array }>) => {
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
  const tree = new MeshBVH(geometry.setIndex(new BufferAttribute(triangles, 1)), {
    indirect: true,
  });
  self.postMessage(MeshBVH.serialize(tree, { cloneBuffers: false }));
};
