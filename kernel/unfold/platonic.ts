import { DEGREE, range } from '../geometry/scalar.js';
import { minBy } from '../geometry/search.js';
import { along, cross, dot, type Point, pointAt, times, unit } from '../geometry/vector.js';
import type { HalfEdgeMesh } from './half-edge-mesh.js';

// Each triangle goes to the nearest face normal of a Platonic solid, turned to suit the shape.

const GOLDEN = (1 + Math.sqrt(5)) / 2;
const NEAR = Math.cos(10 * DEGREE);
const SAMPLES = 600;
const TURNS = 40;
/** Those that leave the least area far from every normal are then judged by their islands. */
const FINALISTS = 3;

const SIGNS = [1, -1];
const CORNERS = SIGNS.flatMap((x) => SIGNS.flatMap((y) => SIGNS.map((z): Point => [x, y, z])));
const cycled = ([x, y, z]: Point): Point[] => [
  [x, y, z],
  [y, z, x],
  [z, x, y],
];
const rectangles = (a: number, b: number): Point[] =>
  SIGNS.flatMap((one) => SIGNS.flatMap((other) => cycled([0, one * a, other * b])));

/** The face normals of the solids of 4, 6, 8, 12 and 20 faces. */
const PLATONIC_NORMALS: readonly Point[][] = [
  CORNERS.filter(([x, y, z]) => x * y * z > 0),
  SIGNS.flatMap((sign) => cycled([sign, 0, 0])),
  CORNERS,
  rectangles(1, GOLDEN),
  [...CORNERS, ...rectangles(1 / GOLDEN, GOLDEN)],
].map((normals) => normals.map(unit));

export function platonicLabels(mesh: HalfEdgeMesh): Int32Array {
  const sample = sampledNormals(mesh);
  const misses = (normals: Point[]): number =>
    sample.filter((own) => normals.every((normal) => dot(own, normal) < NEAR)).length;
  const candidates = PLATONIC_NORMALS.flatMap((solid) =>
    range(TURNS).flatMap((turn) => {
      const [first, second] = [(turn * SAMPLES) / TURNS, (turn * 233 + 300) % SAMPLES];
      const normals = turned(solid, sample[first], sample[second]);
      return normals ? [{ normals, missed: misses(normals) }] : [];
    }),
  ).sort((a, b) => a.missed - b.missed);
  const minimum = candidates.at(0)?.missed ?? 0;
  const labellings = candidates
    .slice(0, FINALISTS)
    .filter(({ missed }) => missed <= minimum + SAMPLES / 100)
    .map(({ normals }) => nearestLabels(mesh, normals));
  const islands = (labels: Int32Array): number =>
    mesh.groupsOf(
      range(mesh.count),
      (half) => labels[Math.floor(half / 3)] === labels[Math.floor(mesh.mates[half] / 3)],
    ).length;
  return minBy(labellings, islands) ?? nearestLabels(mesh, PLATONIC_NORMALS[1]);
}

/** Spread evenly over the area. */
export function sampledNormals(mesh: HalfEdgeMesh): Point[] {
  const step = mesh.areaOf(range(mesh.count)) / SAMPLES;
  let [triangle, passed] = [0, mesh.areas[0]];
  return range(SAMPLES).map((at) => {
    while (passed < (at + 0.5) * step) passed += mesh.areas[++triangle];
    return pointAt(mesh.normals, triangle);
  });
}

export function nearestLabels(mesh: HalfEdgeMesh, directions: readonly Point[]): Int32Array {
  return new Int32Array(mesh.count).map((_, triangle) => {
    const own = pointAt(mesh.normals, triangle);
    return directions.indexOf(minBy(directions, (one) => -dot(one, own)) as Point);
  });
}

/** Turns a solid so that its first normal lies along `first`, and a neighbour of that towards `second`. */
function turned(solid: Point[], first: Point, second: Point): Point[] | undefined {
  if (Math.abs(dot(first, second)) > 0.99) return undefined;
  const frameOf = (a: Point, b: Point): Point[] => {
    const across = unit(cross(a, b));
    return [a, across, cross(a, across)];
  };
  const neighbour = minBy(solid.slice(1), (one) => -dot(one, solid[0])) as Point;
  const [from, to] = [frameOf(solid[0], neighbour), frameOf(first, second)];
  return solid.map((normal) =>
    to.reduce((sum, axis, at) => along(sum, axis, dot(normal, from[at])), times(normal, 0)),
  );
}
