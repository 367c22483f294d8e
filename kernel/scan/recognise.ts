import { type Frame, frameThrough } from '../geometry/frame.js';
import { pointOn, type Segment } from '../geometry/planar/curve.js';
import { DEGREE } from '../geometry/scalar.js';
import { minBy } from '../geometry/search.js';
import { along, cross, dot, type Point, times, unit } from '../geometry/vector.js';
import { extentOf, distance2d, type Vec } from '../geometry/vector2.js';
import { inHalfPlaneOf } from '../solid/faces/analytic-fit.js';
import type { Analytic, Surface } from '../solid/surface.js';
import { areParallel, Layout } from './layout.js';
import {
  AXIS_TRACE,
  type Stretch,
  outlineThrough,
  type Projection,
  projectionAbout,
  projectionAlong,
  stretchOf,
} from './profiles.js';

// What the regions of a part are for (JP 4568843, section D), and its holes.

interface Found<Type extends string> {
  readonly type: Type;
  /** The numbers of its regions. */
  readonly surfaces: readonly number[];
}

export interface FoundFillet extends Found<'fillet'> {
  readonly radius: number;
}

/** Its profile is in the frame, whose normal is its direction, and it runs on from there for its length. */
export interface FoundExtrusion extends Found<'extrusion'> {
  readonly direction: Point;
  readonly length: number;
  readonly frame: Frame;
  readonly profile: readonly Segment[];
}

/** Its profile is radius against height along the axis, from the point. */
export interface FoundRevolution extends Found<'revolution'> {
  readonly point: Point;
  readonly axis: Point;
  readonly profile: readonly Segment[];
}

/** A hole runs inwards from the middle of its mouth. Its diameter is its narrowest, and its surfaces are in order. */
export interface FoundHole extends Found<'hole'> {
  readonly point: Point;
  readonly axis: Point;
  readonly diameter: number;
  readonly depth: number;
  readonly through: boolean;
}

export type Recognised = FoundFillet | FoundExtrusion | FoundRevolution | FoundHole;

export function recognise(layout: Layout): Recognised[] {
  const holes = holesOf(layout);
  const inHoles = new Set(holes.flatMap(({ surfaces }) => surfaces));
  return [
    ...filletsOf(layout),
    ...extrusionsOf(layout, inHoles),
    ...revolutionsOf(layout, inHoles),
    ...holes,
  ];
}

export function ballRadiusOf(surface: Surface): number {
  return surface.type === 'torus'
    ? surface.tubeRadius
    : 'radius' in surface
      ? surface.radius
      : Infinity;
}

/** A ball's track: it runs on into two faces that are flatter than itself. Where three meet, it is a corner. */
function filletsOf(layout: Layout): FoundFillet[] {
  return layout.all.flatMap((region) => {
    const [surface, axis] = [layout.surfaceOf(region), layout.axisOf(region)];
    const radius = ballRadiusOf(surface);
    const tangents = layout.meetings[region]
      .filter(({ isTangent }) => isTangent)
      .map((meeting) => ballRadiusOf(layout.surfaceOf(meeting.region)));
    const isFillet =
      surface.type === 'sphere'
        ? tangents.filter((other) => Math.abs(other / radius - 1) < 0.1).length >= 3
        : radius < Infinity &&
          tangents.filter((other) => other > 1.1 * radius || surface.type === 'torus').length >= 2;
    const isSlotEnd =
      isFillet &&
      axis &&
      surface.type === 'cylinder' &&
      layout.sweepOf([region], axis) > 170 * DEGREE;
    return isFillet && !isSlotEnd ? [{ type: 'fillet' as const, surfaces: [region], radius }] : [];
  });
}

/** The axes of the larger cylinders, the normals of the larger planes, and the lines in which those meet. */
export function directionsOf(layout: Layout): Point[] {
  const axes = layout.all.slice(0, 60).flatMap((region) => {
    const surface = layout.surfaceOf(region);
    return surface.type === 'plane' || surface.type === 'cylinder' ? [surface.axis] : [];
  });
  const distinct = (all: Point[]): Point[] =>
    all.filter((one, at) => !all.slice(0, at).some((other) => areParallel(one, other)));
  const first = distinct(axes).slice(0, 12);
  const crossings = first.flatMap((one, at) =>
    first.slice(0, at).map((other) => unit(cross(one, other))),
  );
  return distinct([...first, ...crossings]).map((direction) =>
    times(direction, dot(direction, [0.01, 0.1, 1]) < 0 ? -1 : 1),
  );
}

/** Three or more walls in a row, the largest such first. No face is in two. */
function extrusionsOf(layout: Layout, inHoles: Set<number>): FoundExtrusion[] {
  const [taken, found] = [new Set(inHoles), [] as FoundExtrusion[]];
  const directions = directionsOf(layout);
  for (;;) {
    const rows = directions.flatMap((direction) => {
      const left = new Set(
        layout.all.filter((region) => !taken.has(region) && layout.isWall(region, direction)),
      );
      return [...left].flatMap((first) => {
        const surfaces = left.has(first) ? layout.reach(first, (region) => left.has(region)) : [];
        for (const region of surfaces) left.delete(region);
        return surfaces.length >= 3 ? [{ direction, surfaces }] : [];
      });
    });
    // Of a block's three directions, the likeliest has the most walls, and then the shortest.
    const best = minBy(
      rows,
      ({ surfaces }) => -surfaces.length - 1 / (1 + layout.areaOf(surfaces)),
    );
    if (!best) return found;
    const { direction, surfaces } = best;
    const [low, high] = layout.extentOf(surfaces, { point: [0, 0, 0], direction });
    const frame = frameThrough(times(direction, low), direction);
    found.push({
      type: 'extrusion',
      surfaces,
      direction,
      length: high - low,
      frame,
      profile: profileIn(layout, surfaces, projectionAlong(frame)),
    });
    for (const region of surfaces) taken.add(region);
  }
}

/** Two or more faces about one axis, which go at least halfway round it. */
function revolutionsOf(layout: Layout, inHoles: Set<number>): FoundRevolution[] {
  const taken = new Set<number>();
  return layout.all.flatMap((first) => {
    const axis = layout.axisOf(first);
    if (
      !axis ||
      taken.has(first) ||
      inHoles.has(first) ||
      layout.sweepOf([first], axis) < 1.1 * Math.PI
    )
      return [];
    // A flat belongs only if its outer edge is round too.
    const isRound = (region: number): boolean => {
      const radii = (one: number): number[] =>
        layout.pointsOf(one).map((place) => inHalfPlaneOf(axis, place)[0]);
      const rounds = layout
        .neighboursOf(region)
        .filter((other) => !layout.isLevel(other, axis.direction) && layout.isAbout(other, axis));
      return (
        Math.max(...radii(region)) <
        1.05 * Math.max(...rounds.flatMap(radii)) + 2 * layout.tolerance
      );
    };
    const surfaces = layout.reach(
      first,
      (region) =>
        layout.isAbout(region, axis) &&
        (!layout.isLevel(region, axis.direction) || isRound(region)),
    );
    for (const region of surfaces) taken.add(region);
    if (surfaces.length < 2) return [];
    const point = along(axis.point, axis.direction, layout.extentOf(surfaces, axis)[0]);
    return [
      {
        type: 'revolution' as const,
        surfaces,
        point,
        axis: axis.direction,
        profile: profileIn(layout, surfaces, projectionAbout({ ...axis, point })),
      },
    ];
  });
}

function profileIn(layout: Layout, regions: readonly number[], projection: Projection): Segment[] {
  return regions.map((region) =>
    stretchOf(
      projection.traceOf(layout.surfaceOf(region) as Analytic),
      layout.pointsOf(region).map(projection.seen),
    ),
  );
}

/** A hollow cylinder that goes right round, with the counterbores, countersinks and floor that belong to it. */
export function holesOf(layout: Layout): FoundHole[] {
  const taken = new Set<number>();
  return layout.all.flatMap((first) => {
    const [{ surface, facing }, line] = [layout.regions[first], layout.axisOf(first)];
    if (
      !line ||
      taken.has(first) ||
      surface.type !== 'cylinder' ||
      facing > 0 ||
      layout.sweepOf([first], line) < 300 * DEGREE
    )
      return [];
    const isLining = (region: number): boolean => {
      const { surface: own, facing: side } = layout.regions[region];
      return (
        own.type !== 'plane' && (side < 0 || own.type === 'torus') && layout.isAbout(region, line)
      );
    };
    const isFloor = (region: number): boolean =>
      layout.isLevel(region, line.direction) && layout.neighboursOf(region).every(isLining);
    const middleOf = (region: number): number =>
      layout.extentOf([region], line).reduce((low, high) => (low + high) / 2);
    const surfaces = layout
      .reach(first, (region) => isLining(region) || isFloor(region))
      .sort((a, b) => middleOf(a) - middleOf(b));
    for (const region of surfaces) taken.add(region);

    const [low, high] = layout.extentOf(surfaces, line);
    const radii = surfaces.map((region) =>
      extentOf(layout.pointsOf(region).map((place) => inHalfPlaneOf(line, place))).map(
        ([radius]) => radius,
      ),
    );
    const ends = [0, 1].map((end) => {
      const [at, inwards] = [end * (surfaces.length - 1), times(line.direction, 1 - 2 * end)];
      const isUnder = (region: number): boolean => {
        const own = layout.surfaceOf(region);
        return (
          own.type === 'plane' &&
          dot(own.axis, inwards) > 0.99 &&
          Math.abs(middleOf(region) - (end ? high : low)) < (high - low) / 3
        );
      };
      const isClosed =
        radii[at][0] < radii[at][1] / 4 ||
        [surfaces[at], ...layout.neighboursOf(surfaces[at])].some(isUnder);
      return isClosed
        ? 0
        : radii[at][1] + layout.tolerance * Math.sign(-dot(inwards, [0.01, 0.1, 1]));
    });
    // The mouth is the open end; of two, the wider, and then the upper.
    const isFromHigh = ends[1] > ends[0];
    const diameters = surfaces
      .map((region) => layout.surfaceOf(region))
      .map((own) => (own.type === 'cylinder' ? 2 * own.radius : Infinity));
    return [
      {
        type: 'hole' as const,
        surfaces: isFromHigh ? surfaces.reverse() : surfaces,
        point: along(line.point, line.direction, isFromHigh ? high : low),
        axis: times(line.direction, isFromHigh ? -1 : 1),
        diameter: Math.min(...diameters),
        depth: high - low,
        through: Math.min(...ends) > 0,
      },
    ];
  });
}

/** What a drill sweeps out, as radius against depth. It stands a little proud of each open end. */
export function outlineOfHole(layout: Layout, hole: FoundHole): Segment[] {
  const axis = { point: hole.point, direction: hole.axis };
  const projection = projectionAbout(axis);
  const proud = 3 * layout.tolerance;
  const level = (depth: number, radius: number): Stretch => ({
    trace: { type: 'plane', point: [0, depth, 0], axis: [0, 1, 0] },
    points: [[radius, depth]],
  });
  let last: Vec = [Infinity, 0];
  const legs = hole.surfaces.map((region): Stretch => {
    const trace = projection.traceOf(layout.surfaceOf(region) as Analytic);
    const stretch = stretchOf(trace, layout.pointsOf(region).map(projection.seen));
    const points = [0, 0.5, 1].map((share) => pointOn(stretch, share));
    const isBackwards =
      last[0] === Infinity
        ? points[0][1] > points[2][1]
        : distance2d(points[0], last) > distance2d(points[2], last);
    last = points[isBackwards ? 0 : 2];
    return { trace, points: isBackwards ? points.reverse() : points };
  });
  const endsOnAxis =
    last[0] < hole.diameter / 8 ||
    layout.isLevel(hole.surfaces[hole.surfaces.length - 1], hole.axis);
  const floor = endsOnAxis ? [] : [level(hole.depth + (hole.through ? proud : 0), last[0])];
  return outlineThrough(
    [level(-proud, 0), ...legs, ...floor, { trace: AXIS_TRACE, points: [[0, hole.depth]] }],
    layout.tolerance,
  );
}
