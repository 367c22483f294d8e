import { hullOf } from '../geometry/planar/hull.js';
import { range } from '../geometry/scalar.js';
import { minBy } from '../geometry/search.js';
import { angleOf, extentOf, distance2d, subtract2d, type Vec } from '../geometry/vector2.js';

/** Pieces lie this many millimetres apart, which leaves room for a small cutter. */
export const SPACING = 8;
/** Tiles share a strip this wide, in millimetres, with the registration marks along its middle. */
export const OVERLAP = 10;
const TURNS = 60;

export interface SheetPlacement {
  /** From the piece's own plane to its sheet, whose usable corner is the origin. */
  readonly move: (point: Vec) => Vec;
  readonly sheet: number;
}

interface Space {
  readonly sheet: number;
  readonly corner: Vec;
  readonly size: Vec;
}

const turnedBy =
  (angle: number) =>
  ([x, y]: Vec): Vec => [
    x * Math.cos(angle) - y * Math.sin(angle),
    x * Math.sin(angle) + y * Math.cos(angle),
  ];
const fits = (size: Vec, room: Vec): boolean => size[0] <= room[0] && size[1] <= room[1];

/** The columns and rows of pages that cover a size. */
export function tilesFor(size: Vec, room: Vec): Vec {
  const along = (axis: number): number =>
    Math.max(1, Math.ceil((size[axis] - OVERLAP) / (room[axis] - OVERLAP) - 1e-9));
  return [along(0), along(1)];
}

export function fitsOnPage(hull: readonly Vec[], room: Vec): boolean {
  return fits(posesOf(hull, room)[0].size, room);
}

/**
 * Packs pieces by their rectangles, largest first, each into the smallest space left that holds it.
 * One that is too large gets a sheet of several pages, which others may share.
 */
export function packed(
  outlines: readonly Vec[][],
  room: Vec,
): { placings: SheetPlacement[]; sizes: Vec[] } {
  const choices = outlines.map((outline) => posesOf(hullOf(outline), room));
  const areaOf = ({ size }: { size: Vec }): number => size[0] * size[1];
  const placings: SheetPlacement[] = [];
  const sizes: Vec[] = [];
  const spaces = new Set<Space>();
  for (const piece of range(outlines.length).sort(
    (a, b) => areaOf(choices[b][0]) - areaOf(choices[a][0]),
  )) {
    const poses = choices[piece];
    let space = minBy(
      [...spaces].filter(({ size }) => poses.some((pose) => fits(pose.size, size))),
      areaOf,
    );
    if (!space) {
      const tiles = tilesFor(poses[0].size, room);
      const spanned = (axis: number): number =>
        Math.max(poses[0].size[axis], room[axis] + (tiles[axis] - 1) * (room[axis] - OVERLAP));
      const size: Vec = [spanned(0), spanned(1)];
      space = { sheet: sizes.push(size) - 1, corner: [0, 0], size };
    }
    const { sheet, corner, size: free } = space;
    const { angle, low, size } = poses.find((pose) => fits(pose.size, free)) as Pose;
    const origin = subtract2d(low, corner);
    placings[piece] = { sheet, move: (point) => subtract2d(turnedBy(angle)(point), origin) };
    spaces.delete(space);
    const [right, up] = [size[0] + SPACING, size[1] + SPACING];
    const isWide = free[0] - right > free[1] - up;
    for (const rest of [
      {
        sheet,
        corner: [corner[0] + right, corner[1]],
        size: [free[0] - right, isWide ? free[1] : size[1]],
      },
      {
        sheet,
        corner: [corner[0], corner[1] + up],
        size: [isWide ? size[0] : free[0], free[1] - up],
      },
    ] satisfies Space[])
      if (Math.min(...rest.size) > 0) spaces.add(rest);
  }
  return { placings, sizes };
}

interface Pose {
  readonly angle: number;
  readonly low: Vec;
  readonly size: Vec;
}

/** The turn that needs the fewest pages and then the least area, and the same a quarter turn on. */
function posesOf(outline: readonly Vec[], room: Vec): Pose[] {
  const poseAt = (angle: number): Pose => {
    const [low, high] = extentOf(outline.map(turnedBy(angle)));
    return { angle, low, size: subtract2d(high, low) };
  };
  const longest = minBy(
    range(outline.length - 1),
    (at) => -distance2d(outline[at], outline[at + 1]),
  ) as number;
  const first = -angleOf(subtract2d(outline[longest + 1], outline[longest]));
  const best = minBy(
    range(TURNS).map((turn) => poseAt(first + (Math.PI * turn) / TURNS)),
    ({ size }) => {
      const [columns, rows] = tilesFor(size, room);
      return 2 * columns * rows * room[0] * room[1] + size[0] * size[1];
    },
  ) as Pose;
  return [best, poseAt(best.angle + Math.PI / 2)];
}
