import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { boundsOf, type Box } from '../geometry/box.js';
import { HashGrid } from '../geometry/hash-grid.js';
import { sidesOf } from '../geometry/mesh/rims.js';
import { range } from '../geometry/scalar.js';
import { quantile } from '../geometry/scatter.js';
import { lerp, type Point, pointAt, times } from '../geometry/vector.js';
import { distance2d, heading, leftOf, lerp2d, toward, type Vec } from '../geometry/vector2.js';
import { Builder } from '../solid/shapes/builder.js';
import { NANOMETRES, type Solid } from '../solid/solid.js';
import type { Shadow } from './shadow.js';

// Everything here is in millimetres, with the pull along Z.

type Edge = readonly [from: Point, to: Point];

/** Heights this near are one level, and an edge is tried this far to its side. */
const LEVEL = 1e-4;
const BANDS = 512;
/** A curved parting surface comes to its flat border within this share of the margin round the part. */
export const RUN_OFF = 0.5;
const BORDER_STEPS = 16;
/** A step in the parting line becomes a ramp this long at most. */
const RAMP = 0.5;

/** The edges of a shadow's rims that bound the part as it is seen along the pull. */
export function silhouetteOf({ positions, rims }: Shadow): Edge[] {
  const placeOf = (vertex: number): Point => times(pointAt(positions, vertex), 1 / NANOMETRES);
  const edges = rims.flatMap(sidesOf).map(([from, to]): Edge => [placeOf(from), placeOf(to)]);
  const [low, high] = boundsOf(edges.flat(2));
  const bandAt = (y: number): number => Math.floor((BANDS * (y - low[1])) / (high[1] - low[1]));
  const bands = new HashGrid();
  edges.forEach((edge, index) => {
    const [first, last] = edge.map(([, y]) => bandAt(y)).sort((a, b) => a - b);
    for (let band = first; band <= last; band++) bands.add(index, 0, band);
  });
  const isClear = ([x, y]: Vec): boolean =>
    bands.itemsIn(0, bandAt(y)).reduce((winding, index) => {
      const [from, to] = edges[index];
      if (from[1] > y === to[1] > y) return winding;
      const crossing = lerp(from, to, (y - from[1]) / (to[1] - from[1]))[0];
      return crossing > x ? winding + Math.sign(to[1] - from[1]) : winding;
    }, 0) === 0;
  return edges.filter((edge) => {
    const [from, to] = edge.map(planOf);
    if (distance2d(from, to) < LEVEL) return false;
    const sides = [LEVEL, -LEVEL].map((side) =>
      isClear(toward(lerp2d(from, to, 0.5), leftOf(heading(from, to)), side)),
    );
    return sides[0] !== sides[1];
  });
}

const planOf = ([x, y]: Point): Vec => [x, y];
const heightsOf = (edges: readonly Edge[]): number[] => edges.flat().map(([, , z]) => z);

export interface Parting {
  /** This is the height of the plane, or of a curved surface's flat border. */
  readonly level: number;
  readonly isFlat: boolean;
  readonly line: readonly Edge[];
}

/** `lower` and `upper` are the feet and the heads of the silhouette, which differ where a wall is upright. */
export function partingOf(lower: readonly Edge[], upper: readonly Edge[], flat: boolean): Parting {
  const [feet, heads] = [quantile(heightsOf(lower), 1), quantile(heightsOf(upper), 0)];
  const level = feet <= heads + LEVEL ? feet : middleHeightOf(lower);
  if (feet > heads + LEVEL && !flat) return { level, isFlat: false, line: lower };
  const onPlane = ([x, y]: Point): Point => [x, y, level];
  return { level, isFlat: true, line: lower.map(([from, to]) => [onPlane(from), onPlane(to)]) };
}

/** Half of the line's length lies below it. */
function middleHeightOf(line: readonly Edge[]): number {
  const pieces = line
    .map(([from, to]) => [(from[2] + to[2]) / 2, distance2d(planOf(from), planOf(to))])
    .sort((a, b) => a[0] - b[0]);
  let left = pieces.reduce((sum, [, length]) => sum + length / 2, 0);
  return pieces.find(([, length]) => (left -= length) <= 0)?.[0] ?? 0;
}

/** All that lies under the parting surface, out past the block. Its top is named `parting` and `run-off`. */
export function belowParting(parting: Parting, [low, high]: Box, margin: number): Solid {
  const { level } = parting;
  const [x0, y0, x1, y1] = [low[0], low[1], high[0], high[1]].map(
    (side, at) => side + (at < 2 ? -1 : 1),
  );
  const bottom = low[2] - 1;
  const builder = new Builder();
  const { points, edges } = parting.isFlat ? { points: [], edges: [] } : pointsOn(parting.line);
  const lineCount = points.length;
  if (!parting.isFlat) {
    const inset = 1 + (1 - RUN_OFF) * margin;
    const border = cornersOf(x0 + inset, y0 + inset, x1 - inset, y1 - inset, level);
    const ring = border.flatMap((corner, at) =>
      range(BORDER_STEPS).map((step) => lerp(corner, border[(at + 1) % 4], step / BORDER_STEPS)),
    );
    edges.push(...sidesOf(ring.map((point) => points.push(point) - 1)));
  }
  const outline = cornersOf(x0, y0, x1, y1, level).map((corner) => points.push(corner) - 1);
  for (const point of points) builder.vertex(...point);
  const triangles = triangulated(points, edges);
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = triangles.subarray(at, at + 3);
    builder.startFace(
      Math.min(a, b, c) < lineCount
        ? { name: 'run-off', surface: { type: 'freeform' } }
        : { name: 'parting', surface: { type: 'plane', point: [0, 0, level], axis: [0, 0, 1] } },
    );
    builder.triangle(a, c, b);
  }
  builder.startFace({ name: 'beyond', surface: { type: 'freeform' } });
  const feet = cornersOf(x0, y0, x1, y1, bottom).map((corner) => builder.vertex(...corner));
  for (const [from, to] of sidesOf(range(4)))
    builder.quad(outline[to], outline[from], feet[from], feet[to]);
  builder.polygon(feet.toReversed());
  return builder.finish();
}

function cornersOf(x0: number, y0: number, x1: number, y1: number, z: number): Point[] {
  return [
    [x0, y0, z],
    [x1, y0, z],
    [x1, y1, z],
    [x0, y1, z],
  ];
}

/** One point for each place in plan. Where the line steps, its upper edge stops a little short. */
function pointsOn(line: readonly Edge[]): { points: Point[]; edges: [number, number][] } {
  const points: Point[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (point: Point): number => {
    const key = `${point[0]} ${point[1]}`;
    if (!numbers.has(key)) numbers.set(key, points.push(point) - 1);
    return numbers.get(key) as number;
  };
  for (const end of line.flat().sort((a, b) => a[2] - b[2])) numberOf(end);
  const edges = line.flatMap((edge) => {
    const share = Math.min(0.25, RAMP / distance2d(planOf(edge[0]), planOf(edge[1])));
    const [start, end] = edge.map((own, at) =>
      own[2] - points[numberOf(own)][2] > LEVEL
        ? [numberOf(own), numberOf(lerp(own, edge[1 - at], share))]
        : [numberOf(own)],
    );
    return sidesOf([...start, ...end.reverse()]).slice(0, -1);
  });
  return { points, edges };
}

/** Clockwise, as seen from above. */
function triangulated(points: readonly Point[], edges: [number, number][]): Uint32Array {
  const plan = Float64Array.from(points.flatMap(planOf), (value) => Math.round(value * NANOMETRES));
  const delaunay = new Delaunator(plan);
  const constrained = new Constrainautor(delaunay, []);
  for (const [from, to] of edges) {
    try {
      constrained.constrainOne(from, to);
    } catch {
      // The line crosses itself in plan here. Any surface parts the halves; this one just leaves a small step.
    }
  }
  return delaunay.triangles;
}
