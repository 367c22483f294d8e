import type { Mesh } from '../../geometry/mesh/mesh.js';
import { enclosedBy, withFaces } from '../boolean/combine.js';
import type { Repairs } from '../boolean/resolve.js';
import { type Solid, meshOf } from '../solid.js';

/** Finer than this, in millimetres, two vertices could be joined when the file is read. */
const FINEST_SINGLE_STEP = 2 ** -18;

/** The solid with every coordinate a multiple of `step` nanometres, and what that cost. */
export function roundedTo(solid: Solid, step: number): { solid: Solid; repairs: Repairs } {
  const coarse = enclosedBy({
    ...solid,
    positions: solid.positions.map((value) => Math.round(value / step) + 0),
  });
  return {
    solid: withFaces(
      { ...coarse, positions: coarse.positions.map((value) => value * step) },
      solid.faces,
    ),
    repairs: coarse.repairs,
  };
}

/** A mesh that is still a valid solid once its numbers are 32-bit floats, as in an STL file. */
export function singlePrecisionMeshOf(solid: Solid): Mesh {
  const mesh = meshOf(solid);
  if (mesh.positions.every((value) => Math.fround(value) === value)) return mesh;
  // Singles hold every multiple of this step up to the furthest coordinate.
  const furthest = mesh.positions.reduce((maximum, value) => Math.max(maximum, Math.abs(value)), 0);
  const step = Math.max(FINEST_SINGLE_STEP, 2 ** (Math.ceil(Math.log2(furthest * 1.001)) - 24));
  const { positions, triangles } = enclosedBy({
    ...solid,
    positions: mesh.positions.map((value) => Math.round(value / step) + 0),
  });
  return { positions: positions.map((value) => value * step), triangles };
}
