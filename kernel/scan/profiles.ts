import { type Axis, type Frame, heightIn, seenIn } from '../geometry/frame.js';
import { nextCorner } from '../geometry/mesh/edges.js';
import { arcBetween, line, type Segment } from '../geometry/planar/curve.js';
import { DEGREE, range } from '../geometry/scalar.js';
import { along, lerp, distance, dot, type Point, pointAt, unit } from '../geometry/vector.js';
import {
  angleOf,
  arcHolding,
  extentOf,
  distance2d,
  dot2d,
  leftOf,
  subtract2d,
  toward,
  TURN,
  type Vec,
  cross2d,
} from '../geometry/vector2.js';
import { inHalfPlaneOf } from '../solid/faces/analytic-fit.js';
import { type Analytic, offsetFrom } from '../solid/surface.js';
import { settledOn } from '../solid/topology/settle.js';
import { type SignedDistance, signedDistanceOf } from '../solid/topology/signed-distance.js';
import { endsOfHalf } from './growth.js';
import type { Segmentation } from './segment.js';

// A wall seen along its direction, or a round face seen in a plane through its axis, is a line or a circle.

/** Such a line or circle, as the plane or the cylinder that stands on it along Z. */
export type Trace = Extract<Analytic, { type: 'plane' | 'cylinder' }>;

/** A way of seeing a part in a plane. */
export interface Projection {
  seen(place: Point): Vec;
  traceOf(surface: Analytic): Trace;
}

const lineTrace = ([x, y]: Vec, [across, up]: Vec): Trace => ({
  type: 'plane',
  point: [x, y, 0],
  axis: unit([across, up, 0]),
});
const circleTrace = ([x, y]: Vec, radius: number): Trace => ({
  type: 'cylinder',
  point: [x, y, 0],
  axis: [0, 0, 1],
  radius,
});

/** The axis itself, in a projection about it. */
export const AXIS_TRACE = lineTrace([0, 0], [1, 0]);

export function projectionAlong(frame: Frame): Projection {
  const seen = (place: Point): Vec => seenIn(frame, place);
  return {
    seen,
    traceOf: (surface) =>
      surface.type === 'cylinder' || surface.type === 'sphere'
        ? circleTrace(seen(surface.point), surface.radius)
        : lineTrace(seen(surface.point), [dot(surface.axis, frame.x), dot(surface.axis, frame.y)]),
  };
}

/** Sees each place as its radius from an axis and its height along it. */
export function projectionAbout(axis: Axis): Projection {
  const seen = (place: Point): Vec => inHalfPlaneOf(axis, place);
  function traceOf(surface: Analytic): Trace {
    const [, up] = seen(surface.point);
    if (surface.type === 'plane') return lineTrace([0, up], [0, 1]);
    if (surface.type === 'cylinder') return lineTrace([surface.radius, 0], [1, 0]);
    if (surface.type === 'sphere') return circleTrace([0, up], surface.radius);
    if (surface.type === 'torus') return circleTrace([surface.radius, up], surface.tubeRadius);
    return lineTrace(
      [0, up],
      [1, -Math.sign(dot(surface.axis, axis.direction)) * Math.tan(surface.halfAngle * DEGREE)],
    );
  }
  return { seen, traceOf };
}

/** All of a trace that some points cover. */
export function stretchOf(trace: Trace, points: readonly Vec[]): Segment {
  const origin: Vec = [trace.point[0], trace.point[1]];
  if (trace.type === 'cylinder') {
    const [start, sweep] = arcHolding(points.map((point) => angleOf(subtract2d(point, origin))));
    return { kind: 'arc', centre: origin, radius: trace.radius, start, sweep };
  }
  const way = leftOf([trace.axis[0], trace.axis[1]]);
  const [[low], [high]] = extentOf(
    points.map((point) => [dot2d(subtract2d(point, origin), way), 0]),
  );
  return line(toward(origin, way, low), toward(origin, way, high));
}

/** A stretch of an outline that lies on one trace, with some of its points in order. */
export interface Stretch {
  readonly trace: Trace;
  readonly points: readonly Vec[];
}

/** Lines and arcs end to end, with each corner where its two traces truly meet. */
export function outlineThrough(stretches: readonly Stretch[], tolerance: number): Segment[] {
  if (stretches.length === 1)
    return [
      { ...stretchOf(stretches[0].trace, stretches[0].points), start: 0, sweep: TURN } as Segment,
    ];
  const corners = stretches.map((stretch, at) =>
    cornerOf((stretches.at(at - 1) as Stretch).trace, stretch.trace, stretch.points[0], tolerance),
  );
  return stretches.flatMap(({ trace, points }, at): Segment[] => {
    const [from, to] = [corners[at], corners[(at + 1) % stretches.length]];
    if (distance2d(from, to) < 1e-6) return [];
    if (trace.type === 'plane') return [line(from, to)];
    const spokes = [from, ...points, to].map((point) =>
      subtract2d(point, [trace.point[0], trace.point[1]]),
    );
    const sweep = spokes
      .slice(1)
      .reduce(
        (sum, spoke, step) =>
          sum + Math.atan2(cross2d(spokes[step], spoke), dot2d(spokes[step], spoke)),
        0,
      );
    return [arcBetween(from, to, sweep)];
  });
}

/** Traces that all but touch are taken to meet at a tangent, and the line of the two keeps its place. */
function cornerOf(one: Trace, other: Trace, [x, y]: Vec, tolerance: number): Vec {
  const signedDistancesOf = (...traces: Trace[]): SignedDistance[] =>
    traces.flatMap((trace) => signedDistanceOf(trace) ?? []);
  const [first, second] = one.type === 'plane' ? [one, other] : [other, one];
  if (second.type === 'cylinder') {
    const { direction } = offsetFrom(first, second.point);
    const touches = [1, -1].map((side) => along(second.point, direction, side * second.radius));
    const touch = touches.find(
      (place) =>
        Math.abs(offsetFrom(first, place).distance) < tolerance &&
        distance(place, [x, y, 0]) < second.radius,
    );
    if (touch)
      return pointAt(settledOn(signedDistancesOf(first), touch), 0).slice(0, 2) as unknown as Vec;
  }
  const [across, up] = settledOn(signedDistancesOf(first, second), [x, y, 0]);
  return [across, up];
}

/** Where a plane cuts a segmented mesh: loops with the part on their left, each step with its region. */
export function sectionThrough(
  { mesh, beside, regionOf }: Segmentation,
  plane: Frame,
): { region: number; at: Vec }[][] {
  const heights = Float64Array.from(range(mesh.positions.length / 3), (vertex) =>
    heightIn(plane, pointAt(mesh.positions, vertex)),
  );
  const falls = (half: number): boolean =>
    heights[mesh.triangles[half]] > 0 && heights[mesh.triangles[nextCorner(half)]] <= 0;
  const rises = (half: number): boolean =>
    heights[mesh.triangles[half]] <= 0 && heights[mesh.triangles[nextCorner(half)]] > 0;
  const halfOf = (triangle: number, passes: (half: number) => boolean): number =>
    [0, 1, 2].map((side) => 3 * triangle + side).find(passes) ?? -1;
  const left = new Set<number>();
  for (let half = 0; half < beside.length; half++) if (falls(half)) left.add(Math.floor(half / 3));
  const loops = [];
  for (const first of left) {
    const loop = [];
    for (let triangle = first; left.delete(triangle); triangle = beside[halfOf(triangle, rises)]) {
      const half = halfOf(triangle, falls);
      const [above, below] = [half, nextCorner(half)].map(
        (corner) => heights[mesh.triangles[corner]],
      );
      loop.push({
        region: regionOf[triangle],
        at: seenIn(plane, lerp(...endsOfHalf(mesh, half), above / (above - below))),
      });
    }
    loops.push(loop);
  }
  return loops;
}

/** A loop's steps, gathered by region. In a scan, a step or two of another region is only a ragged border. */
export function runsOf(
  loop: readonly { region: number; at: Vec }[],
  isExport: boolean,
): { region: number; points: Vec[] }[] {
  const runs: { region: number; points: Vec[] }[] = [];
  for (const { region, at } of loop) {
    if (runs.at(-1)?.region === region) runs[runs.length - 1].points.push(at);
    else runs.push({ region, points: [at] });
  }
  if (runs.length > 1 && runs[0].region === runs[runs.length - 1].region)
    runs[0].points.unshift(...(runs.pop()?.points ?? []));
  const sound = runs.filter(({ points }) => isExport || points.length > 3);
  return sound.length === runs.length
    ? runs
    : runsOf(
        sound.flatMap(({ region, points }) => points.map((at) => ({ region, at }))),
        true,
      );
}
