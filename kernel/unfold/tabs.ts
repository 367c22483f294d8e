import { nextCorner, triangleOf } from '../geometry/mesh/edges.js';
import {
  encloses,
  distance2d,
  heading,
  dot2d,
  leftOf,
  subtract2d,
  toward,
  type Vec,
} from '../geometry/vector2.js';
import type { Flat } from './flat.js';
import { seamsOf } from './joins.js';
import { extentOfTriangles, overlap, reaches } from './overlap.js';

/** A stretch of seam that is straight enough for one number and one tab: its two sides, as half-edges in order. */
export type SeamSection = readonly [one: number[], other: number[]];

/** A stretch that bends is ended at this length, in widths of a tab. */
const LONGEST_BENT = 5;
const SHARES_OF_WIDTH = [1, 0.6, 0.35];
/** A cutter could not part a tab from a piece that is nearer than this, in millimetres. */
const CLEARANCE = 0.2;

export function pointsOf(flat: Flat, side: readonly number[]): Vec[] {
  return [...side, nextCorner(side[side.length - 1])].map((corner) => flat.at(corner));
}

/** How far each point lies outside the line through the ends. */
function bulgesOf(points: readonly Vec[]): number[] {
  const inwards = leftOf(heading(points[0], points[points.length - 1]));
  return points.map((point) => -dot2d(subtract2d(point, points[0]), inwards));
}

/** The sections come in the order of assembly: each piece's own darts, and then its seams with the pieces before it. */
export function seamSectionsOf(flat: Flat, width: number): SeamSection[] {
  const otherSide = (side: number[]): number[] =>
    side.map((half) => flat.mesh.mates[half]).reverse();
  const isStraight = (side: number[]): boolean => {
    const points = pointsOf(flat, side);
    const length = distance2d(points[0], points[side.length]);
    const allowed = length > LONGEST_BENT * width ? 1e-3 : Math.min(width / 3, length / 2.5);
    return bulgesOf(points).every((bulge) => Math.abs(bulge) <= allowed);
  };
  const sections = seamsOf(flat, () => true).flatMap((seam) => {
    const sides: number[][] = [[seam[0]]];
    for (const half of seam.slice(1)) {
      const longer = [...sides[sides.length - 1], half];
      if (isStraight(longer) && isStraight(otherSide(longer))) sides[sides.length - 1] = longer;
      else sides.push([half]);
    }
    return sides.map((side): SeamSection => [side, otherSide(side)]);
  });
  const stepOf = (section: SeamSection): number => {
    const [one, other] = section.map(([half]) => flat.pieceOf[triangleOf(half)]);
    return 2 * Math.max(one, other) + Number(one !== other);
  };
  return sections.sort((a, b) => stepOf(a) - stepOf(b));
}

export interface Tab {
  readonly side: readonly number[];
  /** Its two outer corners. */
  readonly corners: readonly Vec[];
}

/** A tab for each stitch, on whichever side has room for the wider. Where neither has, there is none. */
export function tabsOf(
  flat: Flat,
  pieces: readonly number[][],
  sections: readonly SeamSection[],
  width: number,
): Tab[] {
  const rims = pieces.map((triangles) => flat.rimOf(triangles));
  const taken = pieces.map((): number[][] => []);
  function tabOn(side: readonly number[], height: number, lean: number): Tab | undefined {
    const piece = flat.pieceOf[triangleOf(side[0])];
    const points = pointsOf(flat, side);
    const [start, end] = [points[0], points[side.length]];
    const ahead = heading(start, end);
    const base = Math.max(...bulgesOf(points));
    const top = base + Math.min(height, 0.8 * distance2d(start, end));
    const inset = Math.min(lean * top, 0.4 * distance2d(start, end));
    const across = (out: number, within: number): Vec[] =>
      [toward(start, ahead, within), toward(end, ahead, -within)].map((point) =>
        toward(point, leftOf(ahead), -out),
      );
    const corners = across(top, inset);
    const room = [start, ...across(top + CLEARANCE, Math.max(0, inset - CLEARANCE)), end];
    const shape = Float64Array.from([0, 1, 2, 0, 2, 3].flatMap((at) => room[at]));
    const meets = (places: ArrayLike<number>, triangle: number): boolean =>
      overlap(shape, 0, places, triangle) || overlap(shape, 1, places, triangle);
    const extent = extentOfTriangles(shape, [0, 1]);
    // Where the seam bulges, the tab starts within its own piece.
    const behind = new Set(side.slice(1).flatMap((half) => flat.fanOf(half).map(triangleOf)));
    const isBlocked =
      points
        .slice(1, -1)
        .some(
          (point, at) =>
            bulgesOf(points)[at + 1] > 1e-6 && !encloses([start, ...corners, end], point),
        ) ||
      rims[piece].some(
        (one) => reaches(flat.places, one, extent) && !behind.has(one) && meets(flat.places, one),
      ) ||
      taken[piece].some((other) => reaches(other, 0, extent) && meets(other, 0));
    if (isBlocked) return undefined;
    taken[piece].push([...shape.subarray(0, 6)], [...shape.subarray(6)]);
    return { side, corners };
  }
  return sections.flatMap((section) => {
    for (const share of SHARES_OF_WIDTH)
      for (const lean of [0.8, 3])
        for (const side of section) {
          const tab = tabOn(side, share * width, lean);
          if (tab) return [tab];
        }
    return [];
  });
}
