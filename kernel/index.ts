// The public face of the kernel, as `kezuri/kernel`. Whatever is exported here stays for good.
export {
  readMesh,
  writeMesh,
  type MeshFile,
  type ReadOptions,
} from './formats/meshes/mesh-files.js';
export { InputError } from './errors/input-error.js';
export type { Fault, Mention, Message } from './errors/message.js';
export type { Point } from './geometry/vector.js';
export type { Box } from './geometry/box.js';
export type { Unit } from './geometry/units.js';
export { measureMesh, type MeshFacts } from './geometry/mesh/measure.js';
export type { Mesh } from './geometry/mesh/mesh.js';
