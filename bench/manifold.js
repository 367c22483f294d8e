import Module from 'manifold-3d';

/** The peer, and a way to hand it one of our meshes. */
export async function loadManifold() {
  const peer = await Module();
  peer.setup();
  const { Manifold, Mesh } = peer;
  const manifoldOf = ({ positions, triangles }) =>
    new Manifold(
      new Mesh({ numProp: 3, vertProperties: Float32Array.from(positions), triVerts: triangles }),
    );
  return { Manifold, manifoldOf };
}
