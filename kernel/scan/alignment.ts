import { InputError } from '../errors/input-error.js';
import {
  BASE_PLANES,
  type Frame,
  frameThrough,
  heightIn,
  placeIn,
  seenIn,
} from '../geometry/frame.js';
import { triangleCount } from '../geometry/mesh/mesh.js';
import { PointTree } from '../geometry/point-tree.js';
import { DEGREE, length3, range } from '../geometry/scalar.js';
import { meanOf, principalAxes, quantile, sampleOf } from '../geometry/scatter.js';
import { minBy } from '../geometry/search.js';
import { SmallLeastSquares } from '../geometry/solvers/small-least-squares.js';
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
} from '../geometry/vector.js';
import { surfaceSampleOf, type Facet } from '../solid/faces/analytic-fit.js';
import { rotation } from '../solid/shapes/placement.js';
import type { Analytic } from '../solid/surface.js';
import { normalAmong } from './cloud/neighbourhoods.js';
import { Layout } from './layout.js';
import { MeshTarget } from './mesh-target.js';

// A move is a frame: where the axes of what is moved are laid.

export function movedBy(move: Frame, [x, y, z]: Point): Point {
  return placeIn(move, [x, y], z);
}

/** The move that lays one frame on another. */
function moveBetween(from: Frame, to: Frame): Frame {
  const carried = (place: Point): Point => placeIn(to, seenIn(from, place), heightIn(from, place));
  const origin = carried([0, 0, 0]);
  const { x, y, normal } = BASE_PLANES.XY;
  const turned = (axis: Point): Point => subtract(carried(axis), origin);
  return { origin, x: turned(x), y: turned(y), normal: turned(normal) };
}

function frameOf(origin: Point, normal: Point, towardsX: Point): Frame {
  const y = unit(cross(normal, towardsX));
  return length3(...y) > 0
    ? { origin, x: cross(y, normal), y, normal }
    : { ...frameThrough(origin, normal), origin };
}

/**
 * Stands a part on its largest flat, with its largest upright flat to the front and its corner at the
 * origin. With no such flat, the axis of its largest upright round face goes through the origin.
 */
export function moveToFaces(layout: Layout): Frame {
  const [base] = layout.regions.flatMap(({ surface }) =>
    surface.type === 'plane' ? [surface] : [],
  );
  const up = base
    ? times(base.axis, -1)
    : layout.all.flatMap((region) => layout.axisOf(region) ?? [])[0]?.direction;
  if (!up)
    throw new InputError('it has no flat or round face to stand on. Align it to a model instead.');
  const upright = layout.all
    .filter((region) => layout.isWall(region, up))
    .map((region) => layout.surfaceOf(region) as Analytic);
  const [front] = upright.flatMap((surface) => (surface.type === 'plane' ? [surface] : []));
  const frame = frameOf([0, 0, 0], up, front ? cross(up, front.axis) : [1, 0, 0]);
  // A flat that bounds it is more exact than its furthest vertex.
  const lowestAlong = (direction: Point): number => {
    const [lowest] = layout.extentOf(layout.all, { point: [0, 0, 0], direction });
    const flats = layout.all
      .filter((region) => layout.isLevel(region, direction))
      .map((region) => dot((layout.surfaceOf(region) as Analytic).point, direction));
    return flats.find((level) => level < lowest + 2 * layout.tolerance) ?? lowest;
  };
  const corner =
    !front && upright.length > 0
      ? seenIn(frame, upright[0].point)
      : ([lowestAlong(frame.x), lowestAlong(frame.y)] as const);
  return moveBetween({ ...frame, origin: placeIn(frame, corner, lowestAlong(up)) }, BASE_PLANES.XY);
}

/** The move that brings points nearest to a mesh, from however they lie: iterated closest points, from many starts. */
export function moveToMesh(positions: Float64Array, target: MeshTarget): Frame {
  const points = sampleOf(range(positions.length / 3), 3000).map((index) =>
    pointAt(positions, index),
  );
  const tree = new PointTree(positions);
  const own = sampleOf(points, 400).map((middle) => ({
    middle,
    normal: normalAmong(positions, tree.nearest(middle, 16)),
    area: 1,
  }));
  const [ours, theirs] = [
    framesOf(own),
    framesOf(surfaceSampleOf(target.mesh, range(triangleCount(target.mesh)), 20_000).facets),
  ];
  let moves = [
    BASE_PLANES.XY,
    ...ours.flatMap((from, kind) =>
      quarterTurnsOf(theirs[kind]).map((to) => moveBetween(from, to)),
    ),
  ];
  // The field is thinned as the samples grow. A part that is symmetric stays as it lies.
  for (const [samples, steps, kept] of [
    [80, 6, 10],
    [400, 10, 1],
    [3000, 12, 1],
  ]) {
    const some = sampleOf(points, samples);
    const tried = moves.map((move) => settledFrom(move, some, target, steps));
    const minimum = Math.min(...tried.map(({ miss }) => miss));
    const rank = ({ miss }: { miss: number }): number => Math.max(miss, 1.05 * minimum);
    moves = tried
      .sort((a, b) => rank(a) - rank(b))
      .slice(0, kept)
      .map(({ move }) => move);
  }
  return moves[0];
}

/** Finds frames for a shape from its principal axes, and from the directions that most of it faces. */
function framesOf(facets: readonly Facet[]): Frame[] {
  const areas = facets.map(({ area }) => area);
  const centre = times(
    facets.reduce<Point>((sum, { middle, area }) => along(sum, middle, area), [0, 0, 0]),
    1 / areas.reduce((sum, area) => sum + area),
  );
  const { axes } = principalAxes(
    facets.map(({ middle }) => middle),
    centre,
    areas,
  );
  const normals = sampleOf(facets.toSorted((a, b) => b.area - a.area).slice(0, 400), 80).map(
    ({ normal }) => normal,
  );
  const support = (normal: Point): number =>
    facets.reduce(
      (sum, facet) => sum + (Math.abs(dot(facet.normal, normal)) > 0.99 ? facet.area : 0),
      0,
    );
  const first =
    minBy(
      normals.filter((normal) => length3(...normal) > 0),
      (normal) => -support(normal),
    ) ?? axes[0];
  const second =
    minBy(
      normals.filter((normal) => Math.abs(dot(normal, first)) < 0.15),
      (normal) => -support(normal),
    ) ?? axes[2];
  return [frameOf(centre, axes[0], axes[2]), frameOf(centre, first, second)];
}

function quarterTurnsOf({ origin, x, y, normal }: Frame): Frame[] {
  const axes = [normal, x, y].flatMap((axis) => [axis, times(axis, -1)]);
  return axes.flatMap((up) =>
    axes
      .filter((other) => Math.abs(dot(other, up)) < 0.5)
      .map((across) => frameOf(origin, up, across)),
  );
}

/** Each step slides the points onto the planes of their nearest triangles. The furthest count less, as a burr or a clamp should. */
function settledFrom(
  start: Frame,
  points: readonly Point[],
  target: MeshTarget,
  steps: number,
): { move: Frame; miss: number } {
  const squares = new SmallLeastSquares(6);
  for (let [step, move] = [0, start]; ; step++) {
    const places = points.map((point) => movedBy(move, point));
    const offsets = places.map((place) => target.offsetOf(place));
    const sizes = offsets.map((offset) => Math.abs(offset.distance));
    if (step === steps)
      return { move, miss: sizes.reduce((sum, size) => sum + size) / sizes.length };
    const [centre, usual] = [meanOf(places), 3 * quantile(sizes, 0.75) + 1e-9];
    squares.clear();
    offsets.forEach(({ distance: away, direction }, at) => {
      const weight = 1 / Math.hypot(1, (away / usual) ** 2);
      squares.add(
        [...direction, ...cross(subtract(places[at], centre), direction)].map(
          (part) => weight * part,
        ),
        -weight * away,
      );
    });
    const change = squares.solve(1e-4);
    const spin = pointAt(change, 1);
    const turn =
      length3(...spin) > 0
        ? rotation(spin, Math.min(0.3, length3(...spin)) / DEGREE)
        : (point: Point): Point => point;
    move = {
      origin: add(add(centre, pointAt(change, 0)), turn(subtract(move.origin, centre))),
      x: turn(move.x),
      y: turn(move.y),
      normal: turn(move.normal),
    };
  }
}
