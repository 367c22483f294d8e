import { boundsOf, type Box } from '../geometry/box.js';
import type { Mesh } from '../geometry/mesh/mesh.js';
import { pointAt } from '../geometry/vector.js';
import type { Surface } from './surface.js';

export const NANOMETRES = 1e6;

export interface Face {
  readonly name: string;
  readonly surface: Surface;
  /** How well a surface found in a mesh is known, in millimetres. */
  readonly deviation?: number;
  /** Made up from a bare mesh, so its border may be no edge of the real part. */
  readonly guessed?: boolean;
  /** This names the region of a scan that the surface was fitted to. The scan's triangles remain the part. */
  readonly region?: string;
  /** What the feature that made the face means it for, where machining needs to know. */
  readonly purpose?: 'dowel';
}

/** Triangles on the grid, each labelled with its face. */
export interface Boundary {
  /** The positions are whole nanometres. */
  readonly positions: Float64Array;
  readonly triangles: Uint32Array;
  readonly faceOf: Uint32Array;
}

/**
 * A boundary that is closed and faces outwards, whose triangles all have area and meet only at the
 * vertices and edges that they share. More than two may share an edge, where the solid touches itself.
 */
export interface Solid extends Boundary {
  readonly faces: readonly Face[];
}

/** The bounds are in millimetres. */
export function boundsOfSolid({ positions }: Boundary): Box {
  const corners = boundsOf(positions)
    .flat()
    .map((value) => value / NANOMETRES);
  return [pointAt(corners, 0), pointAt(corners, 1)];
}

export function meshOf({ positions, triangles }: Solid): Mesh {
  return { positions: positions.map((value) => value / NANOMETRES), triangles };
}
