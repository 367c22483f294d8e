import { findEdges, nextCorner } from '../../geometry/mesh/edges.js';
import type { Crossings } from './crossings.js';
import { areCoplanar } from './predicates.js';
import { cornersOf, SUSPECT, viewOfTriangle, type Soup } from './soup.js';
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
    const corners = splitTriangle(
      soup.points,
      viewOfTriangle(soup, triangle),
      cornersOf(soup, triangle),
      cuts,
    );
    split.set(triangle, corners);
    isCut[triangle] = 1;
    count += corners.length / 3 - 1;
  }
  const pieces = emptyPieces(count);
  for (let triangle = 0, at = 0; triangle < soup.count; triangle++) {
    const corners = isCut[triangle] ? split.get(triangle) : undefined;
    if (corners) {
      for (let corner = 0; corner < corners.length; corner++)
        pieces.corners[3 * at + corner] = corners[corner];
      for (let left = corners.length; left > 0; left -= 3) {
        pieces.touched[at] = 1;
        pieces.sourceOf[at++] = triangle;
      }
    } else {
      for (let corner = 0; corner < 3; corner++)
        pieces.corners[3 * at + corner] = soup.corners[3 * triangle + corner];
      pieces.sourceOf[at++] = triangle;
    }
  }
  return pieces;
}

export function emptyPieces(count: number): Pieces {
  return {
    corners: new Uint32Array(3 * count),
    sourceOf: new Uint32Array(count),
    touched: new Uint8Array(count),
  };
}

export function firstPieces({ corners, sourceOf, touched }: Pieces, count: number): Pieces {
  return {
    corners: corners.subarray(0, 3 * count),
    sourceOf: sourceOf.subarray(0, count),
    touched: touched.subarray(0, count),
  };
}

export const NO_MATE = -1;

/**
 * For each half-edge the one that runs against it, where the surface simply goes on: those two
 * alone share the edge, or they share it only with other solids' triangles in their own plane.
 */
export function matesOf(soup: Soup, { corners, sourceOf }: Pieces): Int32Array {
  const { points, groupOf } = soup;
  const { count, starts, halves } = findEdges({
    positions: points.xyz.subarray(0, 3 * points.count),
    triangles: corners,
  });
  const mates = new Int32Array(corners.length).fill(NO_MATE);
  const sourceAt = (at: number): number => sourceOf[Math.floor(halves[at] / 3)];

  function isFlatOverlap(start: number, end: number): boolean {
    for (let at = start; at < end; at++) {
      if (
        groupOf[sourceAt(at)] === SUSPECT ||
        !areCoplanar(points, soup.corners, 3 * sourceAt(start), 3 * sourceAt(at))
      )
        return false;
    }
    return true;
  }

  for (let edge = 0; edge < count; edge++) {
    const end = starts[edge + 1];
    if (end - starts[edge] > 2 && !isFlatOverlap(starts[edge], end)) continue;
    // Half-edges come in the order of their operands, so each solid's two are side by side.
    for (let at = starts[edge]; at + 1 < end; at += 2) {
      if (corners[halves[at]] !== corners[nextCorner(halves[at + 1])]) continue;
      mates[halves[at]] = halves[at + 1];
      mates[halves[at + 1]] = halves[at];
    }
  }
  return mates;
}
