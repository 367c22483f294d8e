import { BoxTree } from './box-tree.js';
import { inCommonSpace } from './common-space.js';
import type { Points } from './points.js';
import { addCrossing, compareAlong, heightOver, sideOf, turnOf, type Segment, type View } from './predicates.js';
import { cornersOf, viewOfTriangle, type Soup } from './soup.js';

type Corners = readonly number[];

/** For each triangle that another meets, where: as segments, which have no length for a point. */
export type Crossings = Map<number, Segment[]>;

export function findCrossings(soup: Soup): Crossings {
  const { points, corners } = soup;
  const crossings: Crossings = new Map();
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

  function record(triangle: number, [from, to]: Segment): void {
    const own = cornersOf(soup, triangle);
    if (own.includes(from) && own.includes(to)) return;
    const cuts = crossings.get(triangle);
    if (cuts) cuts.push([from, to]);
    else crossings.set(triangle, [[from, to]]);
  }

  new BoxTree(soup, inCommonSpace(soup)).forEachPair((first, second) => {
    if (!straddles(first, second, firstSides) || !straddles(second, first, secondSides)) return;
    const cuts = firstSides[0] === 0 && firstSides[1] === 0 && firstSides[2] === 0
      ? overlapCuts(soup, first, second)
      : crossingCuts(soup, first, firstSides, second, secondSides);
    for (const cut of cuts) {
      record(first, cut);
      record(second, cut);
    }
  });
  return crossings;
}

/** Triangles in different planes share a segment, each end of which is on the rim of one. */
function crossingCuts(soup: Soup, first: number, firstSides: Int8Array, second: number, secondSides: Int8Array): Segment[] {
  const ends: number[] = [];
  findRimPoints(soup, first, firstSides, second, ends);
  findRimPoints(soup, second, secondSides, first, ends);
  return ends.length === 0 ? [] : [[ends[0], ends[ends.length - 1]]];
}

/** Adds to `ends` the places where the rim of a triangle passes through, or touches, a target. */
function findRimPoints(soup: Soup, triangle: number, sides: Int8Array, target: number, ends: number[]): void {
  const { points, corners } = soup;
  const [a, b, c] = cornersOf(soup, target);
  for (let corner = 0; corner < 3 && ends.length < 2; corner++) {
    const from = corners[3 * triangle + corner];
    const to = corners[3 * triangle + ((corner + 1) % 3)];
    let point = -1;
    if (sides[corner] === 0) {
      if (holds(points, viewOfTriangle(soup, target), [a, b, c], from)) point = from;
    } else if (sides[corner] * sides[(corner + 1) % 3] < 0) {
      const outside = sides[corner];
      const misses = sideOf(points, from, to, a, b) === outside || sideOf(points, from, to, b, c) === outside || sideOf(points, from, to, c, a) === outside;
      if (misses) continue;
      const [start, end] = [points.exact(from), points.exact(to)];
      point = points.addZeroOf(start, heightOver(points, a, b, c, start), end, heightOver(points, a, b, c, end));
    }
    if (point >= 0 && point !== ends[0]) ends.push(point);
  }
}

function holds(points: Points, view: View, [a, b, c]: Corners, point: number): boolean {
  return turnOf(points, view, a, b, point) >= 0 && turnOf(points, view, b, c, point) >= 0 && turnOf(points, view, c, a, point) >= 0;
}

/** Triangles in one plane share a polygon, whose sides are the parts of each one's edges in the other. */
function overlapCuts(soup: Soup, first: number, second: number): Segment[] {
  const { points } = soup;
  const pairs = [[first, second], [second, first]].map(([triangle, window]) => ({
    rim: cornersOf(soup, triangle),
    window: cornersOf(soup, window),
    view: viewOfTriangle(soup, window),
  }));
  if (pairs.some(({ rim, window, view }) => liesBeyondAnEdge(points, view, window, rim))) return [];
  return pairs.flatMap(({ rim, window, view }) =>
    rim.flatMap((from, corner) => clipped(points, view, window, [from, rim[(corner + 1) % 3]])),
  );
}

/** Whether a triangle is wholly outside one edge of another, but for the corners that they share. */
function liesBeyondAnEdge(points: Points, view: View, window: Corners, rim: Corners): boolean {
  return window.some((from, corner) => {
    const to = window[(corner + 1) % 3];
    const beyond = rim.filter((point) => point !== from && point !== to);
    return beyond.every((point) => turnOf(points, view, from, to, point) < 0);
  });
}

function clipped(points: Points, view: View, window: Corners, edge: Segment): Segment[] {
  const ends = edge.filter((point) => holds(points, view, window, point));
  for (let corner = 0; corner < 3 && ends.length < 2; corner++) {
    const side: Segment = [window[corner], window[(corner + 1) % 3]];
    const [startTurn, endTurn] = side.map((point) => turnOf(points, view, ...edge, point));
    let point = -1;
    if (startTurn === 0) {
      const between = [view.u, view.v].every((axis) => compareAlong(points, axis, edge[0], side[0]) * compareAlong(points, axis, edge[1], side[0]) <= 0);
      if (between) point = side[0];
    } else if (startTurn * endTurn < 0 && turnOf(points, view, ...side, edge[0]) * turnOf(points, view, ...side, edge[1]) < 0) {
      point = addCrossing(points, view, edge, side);
    }
    if (point >= 0 && point !== ends[0]) ends.push(point);
  }
  return ends.length === 0 ? [] : [[ends[0], ends[ends.length - 1]]];
}
