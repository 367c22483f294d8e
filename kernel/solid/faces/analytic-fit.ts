import {
  type Axis,
  type Frame,
  frameThrough,
  heightIn,
  placeIn,
  seenIn,
} from '../../geometry/frame.js';
import { cornersIn, type Mesh } from '../../geometry/mesh/mesh.js';
import { DEGREE, length2, length3 } from '../../geometry/scalar.js';
import { meanOf, principalAxes, sampleOf } from '../../geometry/scatter.js';
import { levenbergMarquardt, type Schedule } from '../../geometry/solvers/levenberg-marquardt.js';
import { SmallLeastSquares } from '../../geometry/solvers/small-least-squares.js';
import {
  add,
  along,
  cross,
  dot,
  type Point,
  pointAt,
  subtract,
  times,
  unit,
} from '../../geometry/vector.js';
import type { Vec } from '../../geometry/vector2.js';
import { type Analytic, offsetFrom } from '../surface.js';

// Planes, spheres, cylinders, cones and tori through points: a linear guess from the normals, as in
// JP 4568843, and then least squares on the true distances.

/** The types are in ascending order of their degrees of freedom. */
export const ANALYTIC_TYPES = ['plane', 'sphere', 'cylinder', 'cone', 'torus'] as const;
export type AnalyticType = Analytic['type'];

export interface Facet {
  readonly middle: Point;
  readonly normal: Point;
  readonly area: number;
}

/** Some points on a surface, and some of its triangles. */
export interface SurfaceSample {
  readonly points: readonly Point[];
  readonly facets: readonly Facet[];
}

export interface AnalyticFit {
  readonly surface: Analytic;
  /** The root mean square of the distances. */
  readonly miss: number;
}

const SCHEDULE: Schedule = {
  damping: 1e-9,
  afterSuccess: (damping) => damping / 10,
  afterFailure: (damping) => Math.max(1e-8, damping * 40),
  maxRounds: 30,
  stepsPerRound: 6,
  stallRatio: 0.995,
  maxStalls: 1,
};

export function fitAnalytic(type: AnalyticType, sample: SurfaceSample): AnalyticFit {
  const guess = GUESSES[type](sample);
  return type === 'plane'
    ? { surface: guess, miss: missOf(guess, sample.points) }
    : refit(guess, sample.points);
}

export function missOf(surface: Analytic, points: readonly Point[]): number {
  const sum = points.reduce((total, point) => total + offsetFrom(surface, point).distance ** 2, 0);
  return Number.isFinite(sum) ? Math.sqrt(sum / points.length) : Infinity;
}

/** The direction in which the normals differ least from a centre; by default, from their mean. */
function steadiestDirection(facets: readonly Facet[], centre?: Point): Point {
  const [normals, areas] = [facets.map(({ normal }) => normal), facets.map(({ area }) => area)];
  const mean = times(
    normals.reduce((sum, normal, at) => along(sum, normal, areas[at]), [0, 0, 0]),
    1 / areas.reduce((sum, area) => sum + area),
  );
  return principalAxes(normals, centre ?? mean, areas).axes[0];
}

function linearFit(rows: readonly (readonly number[])[], values: readonly number[]): number[] {
  const squares = new SmallLeastSquares(rows[0].length);
  rows.forEach((row, at) => squares.add(row, values[at]));
  return squares.solve();
}

/** The circle or the sphere that is algebraically nearest to some points, as its centre and then its radius. */
function ballThrough(points: readonly (readonly number[])[]): number[] {
  const mean = points[0].map(
    (_, axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length,
  );
  const offsets = points.map((point) => point.map((value, axis) => value - mean[axis]));
  const [constant, ...twice] = linearFit(
    offsets.map((offset) => [1, ...offset]),
    offsets.map((offset) => Math.hypot(...offset) ** 2),
  );
  return [
    ...twice.map((value, axis) => mean[axis] + value / 2),
    Math.sqrt(constant + Math.hypot(...twice) ** 2 / 4),
  ];
}

function frameAbout(points: readonly Point[], axis: Point): Frame {
  return { ...frameThrough([0, 0, 0], axis), origin: meanOf(points) };
}

const GUESSES: Record<AnalyticType, (sample: SurfaceSample) => Analytic> = {
  plane({ points, facets }) {
    const [axis] = principalAxes(points).axes;
    const facing = facets.reduce((sum, { normal, area }) => sum + area * dot(normal, axis), 0);
    return { type: 'plane', point: meanOf(points), axis: times(axis, facing < 0 ? -1 : 1) };
  },

  sphere({ points }) {
    const [x, y, z, radius] = ballThrough(points);
    return { type: 'sphere', point: [x, y, z], radius };
  },

  /** Its normals are all square to its axis. */
  cylinder({ points, facets }) {
    const frame = frameAbout(points, steadiestDirection(facets, [0, 0, 0]));
    const [x, y, radius] = ballThrough(points.map((point) => seenIn(frame, point)));
    return { type: 'cylinder', point: placeIn(frame, [x, y]), axis: frame.normal, radius };
  },

  /** Its normals all lean alike from its axis, and the square of its radius is a quadratic in the height. */
  cone({ points, facets }) {
    const frame = frameAbout(points, steadiestDirection(facets));
    const local = points.map((point) => [...seenIn(frame, point), heightIn(frame, point)]);
    const [x, y] = linearFit(
      local.map(([a, b, up]) => [2 * a, 2 * b, 1, up, up * up]),
      local.map(([a, b]) => a * a + b * b),
    );
    const [radius, slope] = linearFit(
      local.map(([, , up]) => [1, up]),
      local.map(([a, b]) => length2(a - x, b - y)),
    );
    const axis = times(frame.normal, Math.sign(slope));
    return {
      type: 'cone',
      point: placeIn(frame, [x, y], -radius / slope),
      axis,
      halfAngle: Math.atan(Math.abs(slope)) / DEGREE,
    };
  },

  /** Its normals all meet its axis: in Plücker's coordinates, an eigenvalue problem. */
  torus({ points, facets }) {
    const centre = meanOf(points);
    const normals = facets.map(({ normal }) => normal);
    const moments = facets.map(({ middle, normal }) => cross(subtract(middle, centre), normal));
    const rows = [0, 1, 2].map((axis) =>
      pointAt(
        linearFit(
          normals,
          moments.map((moment) => moment[axis]),
        ),
        0,
      ),
    );
    const left = moments.map((moment, at) =>
      subtract(
        moment,
        pointAt(
          rows.map((row) => dot(row, normals[at])),
          0,
        ),
      ),
    );
    const [axis] = principalAxes(left, [0, 0, 0]).axes;
    const moment = rows.reduce<Point>((sum, row, at) => along(sum, row, -axis[at]), [0, 0, 0]);
    const line = { point: add(centre, cross(axis, moment)), direction: axis };
    const [radius, up, tubeRadius] = ballThrough(points.map((point) => inHalfPlaneOf(line, point)));
    return { type: 'torus', point: along(line.point, axis, up), axis, radius, tubeRadius };
  },
};

/** A place as its distance from an axis, and its height along it. */
export function inHalfPlaneOf({ point, direction }: Axis, place: Point): Vec {
  const offset = subtract(place, point);
  return [length3(...cross(offset, direction)), dot(offset, direction)];
}

/** What a fit may not change. */
export interface Held {
  readonly direction?: boolean;
  /** It may still slide along its axis. */
  readonly line?: boolean;
}

/** Moves a surface to where it best fits some points. The unknowns are a shift, a turn and up to two sizes. */
export function refit(start: Analytic, points: readonly Point[], held: Held = {}): AnalyticFit {
  const fitOf = (surface: Analytic): AnalyticFit => ({ surface, miss: missOf(surface, points) });
  const squares = new SmallLeastSquares(7);

  function linearise({ surface }: AnalyticFit): (damping: number) => AnalyticFit {
    const frame = frameThrough([0, 0, 0], surface.type === 'sphere' ? [0, 0, 1] : surface.axis);
    const shifts = [!held.line && surface.type !== 'plane', surface.type !== 'cylinder'].map(
      Number,
    );
    const turns = Number(!held.direction && !held.line && surface.type !== 'sphere');
    squares.clear();
    for (const point of points) {
      const { distance: away, direction } = offsetFrom(surface, point);
      const offset = subtract(point, surface.point);
      const [x, y, z] = [
        dot(direction, frame.x),
        dot(direction, frame.y),
        dot(direction, frame.normal),
      ];
      const lever = cross(offset, direction);
      const [first, second] = sizeRates(surface, offset, direction);
      squares.add(
        [
          shifts[0] * x,
          shifts[0] * y,
          shifts[1] * z,
          turns * dot(lever, frame.x),
          turns * dot(lever, frame.y),
          first,
          second,
        ],
        away,
      );
    }
    return (damping) => fitOf(changed(surface, frame, squares.solve(damping)));
  }

  const isDone = ({ miss }: AnalyticFit): boolean => !(miss > 1e-11 && miss < Infinity);
  return levenbergMarquardt(
    fitOf(start),
    { costOf: ({ miss }) => miss, linearise, isDone },
    SCHEDULE,
  );
}

/** How fast the distance falls as each size grows. */
function sizeRates(surface: Analytic, offset: Point, direction: Point): Vec {
  if (surface.type === 'plane') return [0, 0];
  if (surface.type === 'cone') return [length3(...cross(offset, direction)) * DEGREE, 0];
  if (surface.type !== 'torus') return [1, 0];
  return [dot(direction, unit(along(offset, surface.axis, -dot(offset, surface.axis)))), 1];
}

function changed(
  surface: Analytic,
  frame: Frame,
  [x, y, z, aboutX, aboutY, first, second]: number[],
): Analytic {
  const point = add(surface.point, placeIn(frame, [x, y], z));
  const axis = unit(placeIn(frame, [aboutY, -aboutX], 1));
  if (surface.type === 'plane') return { ...surface, point, axis };
  if (surface.type === 'cone')
    return { ...surface, point, axis, halfAngle: surface.halfAngle + first };
  const radius = surface.radius + first;
  if (surface.type === 'sphere') return { ...surface, point, radius };
  return surface.type === 'torus'
    ? { ...surface, point, axis, radius, tubeRadius: surface.tubeRadius + second }
    : { ...surface, point, axis, radius };
}

/** Samples some triangles of a mesh: no more than `maximum` of them, and of their vertices. */
export function surfaceSampleOf(
  mesh: Mesh,
  triangles: ArrayLike<number>,
  maximum: number,
  normals?: ArrayLike<number>,
): SurfaceSample {
  const some = sampleOf(triangles, maximum);
  const vertices = new Set(some.flatMap((triangle) => pointAt(mesh.triangles, triangle)));
  const facets = some.map((triangle) => {
    const [a, b, c] = cornersIn(mesh, triangle);
    const area = cross(subtract(b, a), subtract(c, a));
    return {
      middle: meanOf([a, b, c]),
      normal: normals ? pointAt(normals, triangle) : unit(area),
      area: length3(...area) / 2,
    };
  });
  return {
    points: sampleOf([...vertices], maximum).map((vertex) => pointAt(mesh.positions, vertex)),
    facets,
  };
}

/** 1 if some facets face the way that the distance from a surface grows, and −1 if not. */
export function facingAmong(surface: Analytic, facets: readonly Facet[]): number {
  const agreement = facets.reduce(
    (sum, { middle, normal, area }) =>
      sum + area * dot(normal, offsetFrom(surface, middle).direction),
    0,
  );
  return agreement < 0 ? -1 : 1;
}
