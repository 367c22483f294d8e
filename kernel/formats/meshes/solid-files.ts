import type { Mesh } from '../../geometry/mesh/mesh.js';
import { singlePrecisionMeshOf } from '../../solid/shapes/rounding.js';
import { type Solid, meshOf } from '../../solid/solid.js';
import { extensionOf } from './mesh-files.js';

/** The mesh to write in a file of this name. */
export function exported(solid: Solid, file: string): Mesh {
  return extensionOf(file) === 'stl' ? singlePrecisionMeshOf(solid) : meshOf(solid);
}
