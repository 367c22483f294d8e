import { InputError } from '../../errors/input-error.js';
import type { Mesh } from '../mesh/mesh.js';
import { loopStencil } from './loop-stencil.js';
import { ringsOf } from './loop.js';
import { type Parametrisation, fitNormals, type Misses } from './normals.js';

const MAX_VERTICES = 20_000;

export interface SubdivisionFit extends Misses {
  /** The same triangles, with the vertices where the subdivision surface needs them. */
  readonly controls: Mesh;
}

/** The Loop surface through the vertices of a closed mesh, square to their normals. */
export function fitSubdivision(mesh: Mesh, normals?: Float64Array): SubdivisionFit {
  if (mesh.positions.length > 3 * MAX_VERTICES)
    throw new InputError(
      `it has over ${MAX_VERTICES.toLocaleString('en')} vertices. Give a coarser mesh.`,
    );
  const rings = ringsOf(mesh);
  const parametrisation: Parametrisation = {
    dimensions: 2,
    feet: rings.map(() => [0, 0]),
    spacingOf: () => [1, 1],
    stencilAt: (vertex, at, into) => loopStencil(rings, vertex, at, into),
  };
  const data = { positions: mesh.positions, normals };
  const { positions, maxDistance, maxAngle } = fitNormals(parametrisation, data, mesh.positions);
  return { controls: { ...mesh, positions }, maxDistance, maxAngle };
}
