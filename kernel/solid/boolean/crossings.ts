import { BoxTree } from '../../geometry/box-tree.js';
import { inCommonSpace } from './common-space.js';
import type { Points } from './points.js';
import {
  addCrossing,
  addPiercing,
  sideOf,
  turnOf,
  type IndexedSegment,
  type View,
} from './predicates.js';
import { cornersOf, viewOfTriangle, type Soup } from './soup.js';

type Corners = readonly number[];

/** For each triangle that another meets, where: as segments, which have no length for a point. */
export type Crossings = Map<number, IndexedSegment[]>;

/** The latest edges to pierce a triangle: their two ends, the triangle, and the point. */
const recent = new Uint32Array(4 * 2 ** 12);

export function findCrossings(soup: Soup): Crossings {
  const { points, corners } = soup;
  const crossings: Crossings = new Map();
  recent.fill(0);
  const firstSides = new Int8Array(3);
  const secondSides = new Int8Array(3);

  /** Fills in which side of one triangle's plane each corner of another is on; false if all on one. */
  function straddles(triangle: number, plane: number, sides: Int8Array): boolean {
    const a = corners[3 * plane];
    const b = corners[3 * plane + 1];
    const c = corners[3 * plane + 2];
    let shared = 0;
    for (let corner = 0; corner < 3; corner++) {
      const point = corners[3 * triangle + corner];
      if (point === a || point === b || point === c) shared++;
      sides[corner] = sideOf(points, a, b, c, point);
    }
    // Neighbours that reach the plane only at the corners they share meet only there.
    return shared === 3 || Math.abs(sides[0] + sides[1] + sides[2]) < 3 - shared;
  }

  function isCorner(triangle: number, point: number): boolean {
    return (
      corners[3 * triangle] === point ||
      corners[3 * triangle + 1] === point ||
      corners[3 * triangle + 2] === point
    );
  }

  function record(triangle: number, cut: IndexedSegment): void {
    if (isCorner(triangle, cut[0]) && isCorner(triangle, cut[1])) return;
    const cuts = crossings.get(triangle);
    if (cuts) cuts.push(cut);
    else crossings.set(triangle, [cut]);
  }

  function cross(first: number, second: number): void {
    if (!straddles(first, second, firstSides) || !straddles(second, first, secondSides)) return;
    const cuts =
      firstSides[0] === 0 && firstSides[1] === 0 && firstSides[2] === 0
        ? overlapCuts(soup, first, second)
        : crossingCuts(soup, first, firstSides, second, secondSides);
    for (const cut of cuts) {
      record(first, cut);
      record(second, cut);
    }
  }

  new BoxTree(soup.boxes, { members: inCommonSpace(soup) }).forEachPair(cross, soup.groupOf);
  return crossings;
}

/** Triangles in different planes share a segment, each end of which is on the rim of one. */
function crossingCuts(
  soup: Soup,
  first: number,
  firstSides: Int8Array,
  second: number,
  secondSides: Int8Array,
): IndexedSegment[] {
  const ends: number[] = [];
  findRimPoints(soup, first, firstSides, second, ends);
  findRimPoints(soup, second, secondSides, first, ends);
  return ends.length === 0 ? [] : [[ends[0], ends[ends.length - 1]]];
}

/** Adds to `ends` the places where the rim of a triangle passes through, or touches, a target. */
function findRimPoints(
  soup: Soup,
  triangle: number,
  sides: Int8Array,
  target: number,
  ends: number[],
): void {
  const { points, corners } = soup;
  const a = corners[3 * target];
  const b = corners[3 * target + 1];
  const c = corners[3 * target + 2];
  for (let corner = 0; corner < 3 && ends.length < 2; corner++) {
    const from = corners[3 * triangle + corner];
    const to = corners[3 * triangle + ((corner + 1) % 3)];
    let point = -1;
    if (sides[corner] === 0) {
      if (holds(points, viewOfTriangle(soup, target), [a, b, c], from)) point = from;
    } else if (sides[corner] * sides[(corner + 1) % 3] < 0) {
      const outside = sides[corner];
      const misses =
        sideOf(points, from, to, a, b) === outside ||
        sideOf(points, from, to, b, c) === outside ||
        sideOf(points, from, to, c, a) === outside;
      if (misses) continue;
      // The triangle across this edge has met the same target, or will.
      const [low, high] = from < to ? [from, to] : [to, from];
      const slot = 4 * ((Math.imul(low + target, 0x9e3779b1) ^ Math.imul(high, 0x85ebca6b)) >>> 20);
      if (recent[slot] !== low || recent[slot + 1] !== high || recent[slot + 2] !== target) {
        recent[slot] = low;
        recent[slot + 1] = high;
        recent[slot + 2] = target;
        recent[slot + 3] = points.madeOn(addPiercing(points, from, to, a, b, c), from, to);
      }
      point = recent[slot + 3];
    }
    if (point >= 0 && point !== ends[0]) ends.push(point);
  }
}

function holds(points: Points, view: View, corners: Corners, point: number): boolean {
  for (let corner = 0; corner < 3; corner++) {
    if (turnOf(points, view, corners[corner], corners[(corner + 1) % 3], point) < 0) return false;
  }
  return true;
}

/** For each edge of one triangle, the turn to each corner of another: 1 inside, −1 outside. */
const turnsFromFirst = new Int8Array(9);
const turnsFromSecond = new Int8Array(9);

/** Triangles in one plane share a polygon, whose sides are the parts of each one's edges in the other. */
function overlapCuts(soup: Soup, first: number, second: number): IndexedSegment[] {
  const { points } = soup;
  const view = viewOfTriangle(soup, first);
  const own = cornersOf(soup, first);
  const other = cornersOf(soup, second);
  if (turnOf(points, view, other[0], other[1], other[2]) < 0) other.reverse();
  if (
    !findTurns(points, view, own, other, turnsFromFirst) ||
    !findTurns(points, view, other, own, turnsFromSecond)
  )
    return [];

  const ownEnds: number[][] = [[], [], []];
  const otherEnds: number[][] = [[], [], []];
  findCornersWithin(own, turnsFromSecond, ownEnds, otherEnds);
  findCornersWithin(other, turnsFromFirst, otherEnds, ownEnds);
  for (let a = 0; a < 3; a++) {
    for (let b = 0; b < 3; b++) {
      const [nextA, nextB] = [(a + 1) % 3, (b + 1) % 3];
      if (turnsFromFirst[3 * a + b] * turnsFromFirst[3 * a + nextB] >= 0) continue;
      if (turnsFromSecond[3 * b + a] * turnsFromSecond[3 * b + nextA] >= 0) continue;
      const point = addCrossing(points, view, [own[a], own[nextA]], [other[b], other[nextB]]);
      ownEnds[a].push(point);
      otherEnds[b].push(point);
    }
  }
  const cuts: IndexedSegment[] = [];
  for (const ends of [...ownEnds, ...otherEnds]) {
    if (ends.length > 0) cuts.push([ends[0], ends.find((point) => point !== ends[0]) ?? ends[0]]);
  }
  return cuts;
}

/** Returns false if the rim is wholly outside one edge of the window, but for corners that they share. */
function findTurns(
  points: Points,
  view: View,
  window: Corners,
  rim: Corners,
  turns: Int8Array,
): boolean {
  for (let edge = 0; edge < 3; edge++) {
    const from = window[edge];
    const to = window[(edge + 1) % 3];
    let reaches = false;
    for (let corner = 0; corner < 3; corner++) {
      const turn = (turns[3 * edge + corner] = turnOf(points, view, from, to, rim[corner]));
      reaches ||= turn >= 0 && rim[corner] !== from && rim[corner] !== to;
    }
    if (!reaches) return false;
  }
  return true;
}

/** A corner within a window ends a stretch of its own two edges, and of any of the window's that it is on. */
function findCornersWithin(
  rim: Corners,
  turns: Int8Array,
  rimEnds: number[][],
  windowEnds: number[][],
): void {
  for (let corner = 0; corner < 3; corner++) {
    if (turns[corner] < 0 || turns[3 + corner] < 0 || turns[6 + corner] < 0) continue;
    rimEnds[corner].push(rim[corner]);
    rimEnds[(corner + 2) % 3].push(rim[corner]);
    for (let edge = 0; edge < 3; edge++)
      if (turns[3 * edge + corner] === 0) windowEnds[edge].push(rim[corner]);
  }
}
