import type { Points } from './points.js';
import { compareAlong, turnOf, type IndexedSegment, type View } from './predicates.js';

const MAX_CUTS = 8;

/** A point on a triangle's rim, with a bit for each side that it is on. */
interface Stop {
  readonly point: number;
  readonly sides: number;
}

/**
 * Most triangles are cut only from rim to rim, by chords that do not cross. Those leave convex
 * polygons, which need no search to fill. Gives nothing if the cuts are not of that kind.
 */
export function splitByChords(
  points: Points,
  view: View,
  corners: readonly number[],
  cuts: readonly IndexedSegment[],
): number[] | undefined {
  const rim = cuts.length <= MAX_CUTS && rimThrough(points, view, corners, cuts);
  if (!rim) return undefined;
  const polygons = [rim];
  for (const cut of cuts) if (!divide(polygons, cut[0], cut[1])) return undefined;
  const pieces: number[] = [];
  for (const polygon of polygons) fillConvex(polygon, pieces);
  return pieces;
}

function rimThrough(
  points: Points,
  view: View,
  corners: readonly number[],
  cuts: readonly IndexedSegment[],
): Stop[] | undefined {
  const rim: Stop[] = [
    { point: corners[0], sides: 0b101 },
    { point: corners[1], sides: 0b011 },
    { point: corners[2], sides: 0b110 },
  ];
  for (let end = 0; end < 2 * cuts.length; end++) {
    const point = cuts[end >> 1][end & 1];
    if (indexIn(rim, point) >= 0) continue;
    let side = 0;
    while (side < 3 && !points.isKnownOn(point, corners[side], corners[(side + 1) % 3])) side++;
    if (side === 3)
      for (
        side = 0;
        side < 3 && turnOf(points, view, corners[side], corners[(side + 1) % 3], point) !== 0;
      )
        side++;
    if (side === 3) return undefined;

    const [from, to] = [corners[side], corners[(side + 1) % 3]];
    const axis = compareAlong(points, view.u, to, from) !== 0 ? view.u : view.v;
    const onward = compareAlong(points, axis, to, from);
    let at = indexIn(rim, from) + 1;
    while (
      at < rim.length &&
      rim[at].point !== to &&
      compareAlong(points, axis, point, rim[at].point) === onward
    )
      at++;
    rim.splice(at, 0, { point, sides: 1 << side });
  }
  return rim;
}

function indexIn(polygon: readonly Stop[], point: number): number {
  for (let at = 0; at < polygon.length; at++) if (polygon[at].point === point) return at;
  return -1;
}

/** False if no polygon has both ends, so that the chord would cross another. */
function divide(polygons: Stop[][], from: number, to: number): boolean {
  for (const polygon of polygons) {
    const a = indexIn(polygon, from);
    const b = indexIn(polygon, to);
    if (a < 0 || b < 0) continue;
    const [first, last] = a < b ? [a, b] : [b, a];
    const isEdge =
      (polygon[a].sides & polygon[b].sides) !== 0 ||
      last - first === 1 ||
      last - first === polygon.length - 1;
    if (isEdge) return true;
    polygons.push(polygon.slice(first, last + 1));
    polygon.splice(first + 1, last - first - 1);
    return true;
  }
  return false;
}

/** Clips corners whose neighbours are not on one side, since that chord would run along the rim. */
function fillConvex(polygon: Stop[], pieces: number[]): void {
  for (let at = 0; polygon.length > 2; at++) {
    const count = polygon.length;
    const before = polygon[(at + count - 1) % count];
    const after = polygon[(at + 1) % count];
    if (count > 3 && before.sides & after.sides) continue;
    pieces.push(before.point, polygon[at % count].point, after.point);
    polygon.splice(at % count, 1);
  }
}
