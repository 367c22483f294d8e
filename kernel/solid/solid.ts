import type { Point } from '../math/box.js';

export const NANOMETRES = 1e6;

/** The true shape of a face, in millimetres. Axes and normals have unit length. */
export type Surface =
  | { readonly type: 'plane'; readonly point: Point; readonly axis: Point }
  | {
      readonly type: 'cylinder';
      readonly point: Point;
      readonly axis: Point;
      readonly radius: number;
    }
  | {
      readonly type: 'cone';
      readonly point: Point;
      readonly axis: Point;
      readonly halfAngle: number;
    }
  | { readonly type: 'sphere'; readonly point: Point; readonly radius: number }
  | {
      readonly type: 'torus';
      readonly point: Point;
      readonly axis: Point;
      readonly radius: number;
      readonly tubeRadius: number;
    }
  | { readonly type: 'freeform' };

export interface Face {
  readonly name: string;
  readonly surface: Surface;
}

/** Triangles on the grid, each labelled with its face. */
export interface Boundary {
  /** Whole nanometres. */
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
