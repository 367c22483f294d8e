import { hilbertIndex, sortedOrder } from '../../geometry/hilbert-order.js';
import { splitByChords } from './chords.js';
import type { Points } from './points.js';
import { isSurelyInCircle, turnOf, type IndexedSegment, type View } from './predicates.js';
import { Triangulation } from './triangulation.js';

const FEW = 48;

/** The pieces of a triangle that is cut at points, given as segments of no length, and segments. */
export function splitTriangle(
  points: Points,
  view: View,
  corners: readonly number[],
  cuts: readonly IndexedSegment[],
): number[] {
  return (
    splitByChords(points, view, corners, cuts) ??
    triangulated(points, view, corners, cuts).triangles()
  );
}

/** The fewest triangles that fill the area left of `border`, with a vertex at each of `kept`. */
export function fillRegion(
  points: Points,
  view: View,
  border: readonly IndexedSegment[],
  kept: readonly number[],
): number[] {
  if (border.length <= 4 && kept.length === border.length) return fillSmall(points, view, border);
  const [minU, minV, size] = extentOf(points, view, kept);
  const [u, v, reach] = [
    Math.floor(minU - size) - 2,
    Math.floor(minV - size) - 2,
    Math.ceil(6 * size) + 12,
  ];
  const frame = [
    [u, v],
    [u + reach, v],
    [u, v + reach],
  ].map((corner) => {
    const place: [number, number, number] = [0, 0, 0];
    [place[view.u], place[view.v]] = corner;
    return points.addLoose(...place);
  });
  const cuts = [...kept.map((point): IndexedSegment => [point, point]), ...border];
  return triangulated(points, view, frame, cuts).takeLeftOf(border);
}

/** A triangle as it is, or a quadrilateral cut along the diagonal that gives the fatter halves. */
function fillSmall(points: Points, view: View, border: readonly IndexedSegment[]): number[] {
  const after = (point: number): number =>
    (border.find((edge) => edge[0] === point) as IndexedSegment)[1];
  const [a, b] = border[0];
  const c = after(b);
  if (border.length === 3) return [a, b, c];
  const d = after(c);
  const fits = (p: number, q: number, r: number, s: number): boolean =>
    turnOf(points, view, p, q, r) > 0 && turnOf(points, view, r, s, p) > 0;
  const acrossFirst =
    !fits(b, c, d, a) || (fits(a, b, c, d) && !isSurelyInCircle(points, view, a, b, c, d));
  return acrossFirst ? [a, b, c, a, c, d] : [b, c, d, b, d, a];
}

function triangulated(
  points: Points,
  view: View,
  corners: readonly number[],
  cuts: readonly IndexedSegment[],
): Triangulation {
  const ends = new Set<number>();
  for (const cut of cuts) ends.add(cut[0]).add(cut[1]);
  const triangulation = new Triangulation(points, view, corners, ends.size);
  for (const point of ends.size < FEW ? ends : insertionOrder(points, view, [...ends]))
    triangulation.addPoint(point);
  for (const cut of cuts) if (cut[0] !== cut[1]) triangulation.addSegment(cut);
  return triangulation;
}

/** Coarse to fine, so that few edges flip, and along a Hilbert curve, so that walks are short. */
function insertionOrder(points: Points, view: View, members: readonly number[]): number[] {
  const bits = 13;
  const [minU, minV, size] = extentOf(points, view, members);
  const scale = (2 ** bits - 1) / (size || 1);
  const keys = Uint32Array.from(members, (point, index) => {
    const round = Math.clz32(Math.imul(index + 1, 0x9e3779b1)) >> 1;
    const u = (points.xyz[3 * point + view.u] - minU) * scale;
    const v = (points.xyz[3 * point + view.v] - minV) * scale;
    return ((16 - round) << (2 * bits)) | hilbertIndex(u | 0, v | 0, bits);
  });
  return Array.from(sortedOrder(keys), (index) => members[index]);
}

function extentOf(
  { xyz }: Points,
  { u, v }: View,
  members: readonly number[],
): [minU: number, minV: number, size: number] {
  let [minU, minV, maxU, maxV] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of members) {
    minU = Math.min(minU, xyz[3 * point + u]);
    minV = Math.min(minV, xyz[3 * point + v]);
    maxU = Math.max(maxU, xyz[3 * point + u]);
    maxV = Math.max(maxV, xyz[3 * point + v]);
  }
  return [minU, minV, Math.max(maxU - minU, maxV - minV)];
}
