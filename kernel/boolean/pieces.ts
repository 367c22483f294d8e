import { findEdges, nextCorner, type Edges } from '../mesh/edges.js';
import type { Crossings } from './crossings.js';
import { cornersOf, viewOfTriangle, type Soup } from './soup.js';
import { splitTriangle } from './triangulate.js';

/** Triangles on a soup's points, each of which lies in one of the soup's own. */
export interface Pieces {
  readonly corners: Uint32Array;
  readonly sourceOf: Uint32Array;
  /** Marks those near a contact: only there can unifying find anything new to do. */
  readonly touched: Uint8Array;
}

export function splitAlong(soup: Soup, crossings: Crossings): Pieces {
  const split = new Map<number, number[]>();
  const isCut = new Uint8Array(soup.count);
  let count = soup.count;
  for (const [triangle, cuts] of crossings) {
    const corners = splitTriangle(soup.points, viewOfTriangle(soup, triangle), cornersOf(soup, triangle), cuts);
    split.set(triangle, corners);
    isCut[triangle] = 1;
    count += corners.length / 3 - 1;
  }
  const pieces = emptyPieces(count);
  for (let triangle = 0, at = 0; triangle < soup.count; triangle++) {
    const corners = isCut[triangle] ? split.get(triangle) : undefined;
    if (corners) {
      pieces.corners.set(corners, 3 * at);
      pieces.sourceOf.fill(triangle, at, at + corners.length / 3);
      pieces.touched.fill(1, at, at + corners.length / 3);
      at += corners.length / 3;
    } else {
      for (let corner = 0; corner < 3; corner++) pieces.corners[3 * at + corner] = soup.corners[3 * triangle + corner];
      pieces.sourceOf[at++] = triangle;
    }
  }
  return pieces;
}

export function emptyPieces(count: number): Pieces {
  return { corners: new Uint32Array(3 * count), sourceOf: new Uint32Array(count), touched: new Uint8Array(count) };
}

export function firstPieces({ corners, sourceOf, touched }: Pieces, count: number): Pieces {
  return { corners: corners.subarray(0, 3 * count), sourceOf: sourceOf.subarray(0, count), touched: touched.subarray(0, count) };
}

export const NO_MATE = -1;

/** For each half-edge the one that runs against it, where those two alone share the edge. */
export function matesOf({ points }: Soup, { corners }: Pieces): Int32Array {
  const { count, starts, halves }: Edges = findEdges({ positions: points.xyz.subarray(0, 3 * points.count), triangles: corners });
  const mates = new Int32Array(corners.length).fill(NO_MATE);
  for (let edge = 0; edge < count; edge++) {
    const first = halves[starts[edge]];
    const second = halves[starts[edge] + 1];
    if (starts[edge + 1] - starts[edge] !== 2 || corners[first] !== corners[nextCorner(second)]) continue;
    mates[first] = second;
    mates[second] = first;
  }
  return mates;
}
