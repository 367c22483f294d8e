import { InputError } from '../../kernel/errors/input-error.js';
import { DisjointSets } from '../../kernel/geometry/disjoint-sets.js';
import { addTo } from '../../kernel/geometry/lists.js';
import { areaVector, type Mesh, triangleCount } from '../../kernel/geometry/mesh/mesh.js';
import {
  circle,
  flattened,
  line,
  nearestOn,
  type Arc,
} from '../../kernel/geometry/planar/curve.js';
import { Nodes } from '../../kernel/geometry/planar/nodes.js';
import { range, shortNumber } from '../../kernel/geometry/scalar.js';
import { minBy } from '../../kernel/geometry/search.js';
import { pointAt } from '../../kernel/geometry/vector.js';
import {
  angleOf,
  extentOf,
  distance2d,
  subtract2d,
  lerp2d,
  polar,
  TURN,
  type Vec,
} from '../../kernel/geometry/vector2.js';
import type { Part } from '../setup/part.js';
import type { Basis, Carving, OperationContext } from './operation.js';
import { carvingOf, needleOver, selectedLines } from './selection.js';

/** A ring of fewer sides than this is a polygon, and no hole. */
const MIN_SIDES = 12;
/** Diameters that differ by less than this are one size. */
const SAME_SIZE = 0.05;

/** An upright round hole that is open from above. A counterbore is one of its own. */
export interface Hole {
  readonly x: number;
  readonly y: number;
  readonly diameter: number;
  /** The most that fits between its facets. */
  readonly clear: number;
  readonly top: number;
  readonly bottom: number;
  readonly isThrough: boolean;
  /** Its centre and diameter are those of a true cylinder of the part. */
  readonly isTrue: boolean;
}

interface Facet {
  readonly ends: readonly [Vec, Vec];
  readonly heights: readonly number[];
}

const found = new WeakMap<Mesh, Hole[]>();

/** Seen from above, upright triangles are lines. A hole is a ring of them with air inside. The widest come first. */
export function holesIn(mesh: Part): Hole[] {
  if (!found.has(mesh))
    found.set(
      mesh,
      ringsOf(mesh)
        .flatMap((walls) => holeOf(walls, mesh) ?? [])
        .sort((a, b) => b.diameter - a.diameter),
    );
  return found.get(mesh) as Hole[];
}

function ringsOf(mesh: Mesh): Facet[][] {
  const normal = new Float64Array(3);
  const nodes = new Nodes(1e-4);
  const walls: (Facet & { nodes: number[] })[] = [];
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    areaVector(mesh, triangle, normal);
    if (!(Math.abs(normal[2]) < 1e-4 * Math.hypot(normal[0], normal[1]))) continue;
    const corners = [0, 1, 2].map((corner) =>
      pointAt(mesh.positions, mesh.triangles[3 * triangle + corner]),
    );
    const flat = corners
      .map(([x, y]): Vec => [x, y])
      .sort((a, b) => (a[0] - b[0]) * normal[1] - (a[1] - b[1]) * normal[0]);
    walls.push({
      ends: [flat[0], flat[2]],
      heights: corners.map(([, , z]) => z),
      nodes: flat.map((place) => nodes.of(place)),
    });
  }
  const sets = new DisjointSets(nodes.places.length);
  for (const wall of walls) for (const node of wall.nodes) sets.join(wall.nodes[0], node);
  const rings = new Map<number, Facet[]>();
  for (const wall of walls) addTo(rings, sets.find(wall.nodes[0]), wall);
  return [...rings.values()].filter(({ length }) => length >= MIN_SIDES);
}

function holeOf(walls: readonly Facet[], mesh: Part): Hole | undefined {
  const corners = walls.flatMap(({ ends }) => ends);
  const centre = centreOf(corners);
  const radius = corners.reduce(
    (maximum, corner) => Math.max(maximum, distance2d(corner, centre)),
    0,
  );
  const inner = walls.reduce(
    (minimum, { ends }) => Math.min(minimum, distance2d(centre, nearestOn(line(...ends), centre))),
    Infinity,
  );
  const angles = corners.map((corner) => angleOf(subtract2d(corner, centre))).sort((a, b) => a - b);
  const widest = angles.reduce(
    (maximum, angle, at) => Math.max(maximum, (angles[at + 1] ?? angles[0] + TURN) - angle),
    0,
  );
  // An oval strays from its circle by more than its own longest side can.
  if (
    widest > (1.01 * TURN) / MIN_SIDES ||
    radius - inner > 1.5 * radius * (1 - Math.cos(widest / 2)) + 2e-3
  )
    return undefined;

  const heights = walls.flatMap((wall) => wall.heights);
  const [foot, top] = [
    heights.reduce((a, b) => Math.min(a, b)),
    heights.reduce((a, b) => Math.max(a, b)),
  ];
  const heightAt = (place: Vec): number => needleOver(mesh).drop(...place, foot - 1e3);
  const floor = Math.max(
    heightAt(centre),
    ...range(8).map((at) => heightAt(polar(centre, 0.9 * inner, (TURN * at) / 8))),
  );
  if (floor > top - 0.01) return undefined;
  const wall = trueWallAt(mesh, centre, radius);
  const [x, y] = wall?.centre ?? centre;
  return {
    x,
    y,
    diameter: 2 * (wall?.radius ?? radius),
    isTrue: wall !== undefined,
    clear: 2 * inner,
    top,
    bottom: Math.max(foot, floor),
    isThrough: floor <= foot - 1e3,
  };
}

function trueWallAt({ walls = [] }: Part, centre: Vec, radius: number): Arc | undefined {
  const missOf = (arc: Arc): number =>
    distance2d(arc.centre, centre) + Math.abs(arc.radius - radius);
  const near = walls.flatMap(({ curve }) =>
    curve.kind === 'arc' && missOf(curve) < SAME_SIZE ? curve : [],
  );
  return minBy(near, missOf);
}

/** The centre of the circle that fits best, by Kåsa's least squares. */
function centreOf(points: readonly Vec[]): Vec {
  const middle = lerp2d(...extentOf(points), 0.5);
  const offsets = points.map((point) => subtract2d(point, middle));
  const mean = (of: (x: number, y: number) => number): number =>
    offsets.reduce((sum, [x, y]) => sum + of(x, y), 0) / offsets.length;
  const [meanX, meanY] = [mean((x) => x), mean((_, y) => y)];
  const [xx, xy, yy] = [
    mean((x) => (x - meanX) ** 2),
    mean((x, y) => (x - meanX) * (y - meanY)),
    mean((_, y) => (y - meanY) ** 2),
  ];
  const [u, v] = [
    mean((x, y) => (x - meanX) * (x * x + y * y)),
    mean((x, y) => (y - meanY) * (x * x + y * y)),
  ];
  const twice = 2 * (xx * yy - xy * xy) || 1;
  return [middle[0] + (u * yy - v * xy) / twice, middle[1] + (v * xx - u * xy) / twice];
}

export function rimOf(
  { x, y, diameter, top }: Pick<Hole, 'x' | 'y' | 'diameter' | 'top'>,
  chordTolerance: number,
): Float64Array {
  const corners = flattened(circle([x, y], diameter / 2), chordTolerance).slice(0, -1);
  return Float64Array.from([...corners, corners[0]].flatMap((corner) => [...corner, top]));
}

/** A sketch's circles that hold nothing else, as holes. A lone point gets one of `usual` diameter. */
export function holeCarving(
  basis: Basis,
  depth: number | undefined,
  usual: number,
): Carving | undefined {
  const { drawn } = basis.selection;
  if (!drawn) return undefined;
  const holds = ({ at, diameter = 0 }: (typeof drawn.marks)[number]): boolean =>
    drawn.paths.some((path) => Math.hypot(path[0] - at[0], path[1] - at[1]) < diameter / 2 - 0.05);
  const rims = drawn.marks
    .filter((mark) => !holds(mark))
    .map(({ at: [x, y, top], diameter = usual }) =>
      rimOf({ x, y, top, diameter }, basis.tolerance / 10),
    );
  if (rims.length === 0)
    throw new InputError('its drawing has no circle or lone point. Add one for each hole.');
  return carvingOf(basis, depth, 'inside', rims);
}

/** Those with a face or an edge that was picked; or all, or all of one diameter. */
export function chosenHoles({ part, selection, box }: Basis, diameter?: number): Hole[] {
  const lines = selectedLines(selection);
  const isPicked = (hole: Hole): boolean => {
    const isOnWall = (one: Float64Array): boolean =>
      Math.abs(Math.hypot(one[0] - hole.x, one[1] - hole.y) - hole.diameter / 2) < 0.1;
    return lines.some(
      (one) => one[2] > hole.bottom - 0.01 && one[2] < hole.top + 0.01 && isOnWall(one),
    );
  };
  return holesIn(part).filter(
    (hole) =>
      hole.top > box[0][2] &&
      (lines.length === 0 || isPicked(hole)) &&
      Math.abs(hole.diameter - (diameter ?? hole.diameter)) < SAME_SIZE,
  );
}

/** The widest tool that stays out of a hole's wall. Where the facets are known to stand for a true cylinder, that is its size. */
export function roomIn(
  { diameter, clear }: Hole,
  { holeDeviation, tolerance }: Pick<Basis, 'holeDeviation' | 'tolerance'>,
): number {
  return diameter - clear <= 2.02 * holeDeviation ? diameter + tolerance : clear + 1.5 * tolerance;
}

export function bySize(holes: readonly Hole[]): Hole[][] {
  const groups: Hole[][] = [];
  for (const hole of holes) {
    const group = groups.at(-1);
    if (group && group[0].diameter - hole.diameter < SAME_SIZE) group.push(hole);
    else groups.push([hole]);
  }
  return groups;
}

export function holesText(holes: readonly Hole[], { placeText }: OperationContext): string {
  const [{ diameter, x, y }] = holes;
  const size = shortNumber(diameter, 2);
  return holes.length === 1
    ? `the ${size} mm hole at ${placeText(x, y)}`
    : `${holes.length} holes of ${size} mm, the first at ${placeText(x, y)}`;
}
