// The public face of the kernel, as `kezuri/kernel`. Whatever is exported here stays for good.
export { readMesh, writeMesh, type MeshFile, type ReadOptions } from './formats/mesh-files.js';
export { InputError } from './input-error.js';
export type { Box, Point } from './math/box.js';
export type { Unit } from './math/units.js';
export { measureMesh, type MeshFacts } from './mesh/measure.js';
export type { Mesh } from './mesh/mesh.js';
