import Delaunator from 'delaunator';
import { InputError } from '../../errors/input-error.js';
import { boundsOf } from '../../geometry/box.js';
import { type Frame, frameThrough, heightIn, seenIn } from '../../geometry/frame.js';
import type { Mesh } from '../../geometry/mesh/mesh.js';
import { isCollinear, pointsIn, subsetOf } from '../../geometry/point-set.js';
import { PointTree } from '../../geometry/point-tree.js';
import { range } from '../../geometry/scalar.js';
import { meanOf, principalAxes, sampleOf } from '../../geometry/scatter.js';
import { minBy } from '../../geometry/search.js';
import { nearestOnTriangle } from '../../geometry/triangle.js';
import {
  cross,
  distance,
  dot,
  type Point,
  pointAt,
  subtract,
  unit,
} from '../../geometry/vector.js';
import { TURN } from '../../geometry/vector2.js';
import { Front } from './front.js';
import { GrowingMesh } from './growing-mesh.js';
import { fillHoles, openRims, unpinch } from './holes.js';

const MAX_MESHED_POINTS = 5_000_000;
/** A shell of fewer triangles than this, beside a far larger one, is only some strays. */
const SCRAP = 12;

export interface Meshing {
  /** Only the gaps in the weaving are filled, and not the holes in the scan. */
  readonly keepHoles?: boolean;
  readonly progress?: (stage: string, fraction: number) => void;
}

export interface Meshed {
  readonly mesh: Mesh;
  /** Holes in the scan that were filled. */
  readonly filled: number;
  /** Loops that are still open. */
  readonly holes: number;
  /** Points that are no vertex. */
  readonly unused: number;
}

/** An oriented manifold through points, none of which may repeat. It needs no normals and no radius. */
export function meshPoints(
  given: Float64Array,
  { keepHoles = false, progress }: Meshing = {},
): Meshed {
  checkCloud(given);
  progress?.('Sorting points', 0);
  const { positions } = subsetOf({ positions: given }, new PointTree(given).order);
  const mesh = new GrowingMesh(positions);
  const plane = planeOf(positions);
  let filled = 0;
  if (plane) {
    // In a plane the greatest angles give Delaunay's triangles, out to the hull, and exact arithmetic settles every tie.
    const { triangles } = Delaunator.from(pointsIn(positions).map((point) => seenIn(plane, point)));
    for (let at = 0; at < triangles.length; at += 3)
      mesh.add(triangles[at], triangles[at + 2], triangles[at + 1]);
  } else {
    const tree = new PointTree(positions);
    const front = new Front(mesh, tree, (fraction) => progress?.('Meshing', fraction));
    front.weave();
    progress?.('Filling holes', 0);
    dropScraps(mesh);
    filled = fillHoles(mesh, keepHoles);
    if (unpinch(mesh)) filled += fillHoles(mesh, keepHoles);
    takeInStrays(mesh, tree, front.spacings);
  }
  faceOutwards(mesh);
  const used = range(positions.length / 3).filter((vertex) => mesh.isUsed(vertex));
  if (used.length === 0)
    throw new InputError('its points are too scattered to be a surface. Give more of them.');
  const numbers = new Uint32Array(positions.length / 3);
  used.forEach((vertex, number) => (numbers[vertex] = number));
  const triangles = Uint32Array.from(mesh.corners.filter((vertex) => vertex >= 0)).map(
    (vertex) => numbers[vertex],
  );
  const meshed = { positions: subsetOf({ positions }, used).positions, triangles };
  return {
    mesh: meshed,
    filled,
    holes: openRims(mesh).length,
    unused: numbers.length - used.length,
  };
}

function checkCloud(positions: Float64Array): void {
  const count = positions.length / 3;
  if (count < 3)
    throw new InputError(`there are too few different points: ${count}. A mesh needs at least 3.`);
  if (count > MAX_MESHED_POINTS)
    throw new InputError(
      `there are over ${MAX_MESHED_POINTS.toLocaleString('en')} points. Thin them first.`,
    );
  if (isCollinear(positions))
    throw new InputError(
      'the points are all on one line, and make no surface. Give some to the side of it.',
    );
}

/** The plane that all the points lie in, but for rounding. */
function planeOf(positions: Float64Array): Frame | undefined {
  const sample = sampleOf(range(positions.length / 3), 2000).map((index) =>
    pointAt(positions, index),
  );
  const { axes, spreads } = principalAxes(sample);
  const plane = { ...frameThrough([0, 0, 0], axes[0]), origin: meanOf(sample) };
  for (let index = 0; index < positions.length / 3; index++)
    if (Math.abs(heightIn(plane, pointAt(positions, index))) > 5e-5 * spreads[1]) return undefined;
  return plane;
}

function dropScraps(mesh: GrowingMesh): void {
  const shells = mesh.shells();
  const largest = shells.reduce((maximum, { length }) => Math.max(maximum, length), 0);
  for (const shell of shells)
    if (shell.length < Math.min(SCRAP, largest / 10))
      shell.forEach((triangle) => mesh.remove(triangle));
}

/** A point that the front passed over splits the triangle that it is nearest to. */
function takeInStrays(mesh: GrowingMesh, tree: PointTree, spacings: Float32Array): void {
  const isStray = Uint8Array.from(spacings, (_, vertex) => Number(!mesh.isUsed(vertex)));
  isStray.forEach((strays, stray) => {
    if (!strays) return;
    const place = mesh.place(stray);
    const near = tree.nearest(place, 6, 2 * spacings[stray], isStray);
    if (near.length === 0 || distance(place, mesh.place(near[0])) > 1.5 * spacings[near[0]]) return;
    const cornersOf = (triangle: number): Point[] =>
      mesh.verticesOf(triangle).map((vertex) => mesh.place(vertex));
    const triangle = minBy(
      near.flatMap((vertex) => mesh.cornersAt(vertex).map((corner) => Math.floor(corner / 3))),
      (one) => distance(place, nearestOnTriangle(place, cornersOf(one))),
    ) as number;
    const vertices = mesh.verticesOf(triangle);
    const sides = vertices.map((from, at): [number, number] => [from, vertices[(at + 1) % 3]]);
    const normal = mesh.areaOf(triangle);
    // Beyond a border, it is joined on instead.
    const border = sides.find(
      ([from, to]) =>
        mesh.half(to, from) < 0 &&
        dot(
          cross(subtract(mesh.place(to), mesh.place(from)), subtract(place, mesh.place(from))),
          normal,
        ) < 0,
    );
    if (border) mesh.add(border[1], border[0], stray);
    else {
      mesh.remove(triangle);
      for (const [from, to] of sides) mesh.add(from, to, stray);
      mesh.improve(sides);
    }
    isStray[stray] = 0;
  });
}

/** A shell faces away from its middle, unless it lines a hollow in another. A flat one faces up. */
function faceOutwards(mesh: GrowingMesh): void {
  const shells = mesh.shells();
  const samples = shells.map((shell) =>
    sampleOf(shell, 2000).map((triangle) => mesh.place(mesh.corners[3 * triangle])),
  );
  const boxes = samples.map((points) => boundsOf(points.flat()));
  shells.forEach((shell, number) => {
    const middle = meanOf(samples[number]);
    let [volume, upwards] = [0, 0];
    for (const triangle of shell) {
      const area = mesh.areaOf(triangle);
      volume += dot(area, subtract(mesh.place(mesh.corners[3 * triangle]), middle));
      upwards += dot(area, [1e-6, 1e-3, 1]);
    }
    const holds = (other: number): boolean =>
      [0, 1, 2].every(
        (axis) =>
          boxes[other][0][axis] < boxes[number][0][axis] &&
          boxes[other][1][axis] > boxes[number][1][axis],
      ) && Math.abs(windingAbout(mesh, shells[other], samples[number][0])) > 0.9;
    const isLining = range(shells.length).filter(holds).length % 2 === 1;
    if (volume + upwards * distance(...boxes[number]) < 0 !== isLining) mesh.flip(shell);
  });
}

/** The share of all directions in which a shell is seen from a place: 1 from inside a closed one. */
function windingAbout(mesh: GrowingMesh, shell: number[], place: Point): number {
  const angles = shell.reduce((sum, triangle) => {
    const [a, b, c] = mesh
      .verticesOf(triangle)
      .map((vertex) => unit(subtract(mesh.place(vertex), place)));
    return sum + Math.atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
  }, 0);
  return angles / TURN;
}
