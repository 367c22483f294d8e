import { EigenvalueDecomposition, Matrix, SingularValueDecomposition } from 'ml-matrix';
import { dot, between, pointAt, subtract, type Point } from '../math/box.js';
import { DEGREE, length3 } from '../math/scalar.js';
import { areaVector, triangleCount, type Mesh } from '../mesh/mesh.js';
import type { Face } from './solid.js';
import { offsetFrom, type Analytic, type Surface } from './surface.js';

/** The vertices of a tessellated face lie on its true surface; CAD files hold that this well. */
const ON_SURFACE = 1e-3;
const EXACTLY_ON_SURFACE = 1e-5;
const MOST_SAMPLES = 120;
const MOST_STEPS = 25;

interface Facet {
  readonly corners: readonly Point[];
  readonly normal: Point;
  readonly area: number;
}

/** The faces of a tessellated CAD file, each with the simplest surface that all its vertices lie on. */
export function fitFaces(mesh: Mesh, faceOf: Uint32Array): { face: Face; area: number }[] {
  const count = faceOf.reduce((most, face) => Math.max(most, face + 1), 0);
  const groups = Array.from({ length: count }, (): Facet[] => []);
  const normal = new Float64Array(3);
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    areaVector(mesh, triangle, normal);
    const area = length3(normal[0], normal[1], normal[2]) / 2;
    const corners = [0, 1, 2].map((corner) =>
      pointAt(mesh.positions, mesh.triangles[3 * triangle + corner]),
    );
    if (area > 0) groups[faceOf[triangle]].push({ corners, normal: unit([...normal]), area });
  }
  return groups.map((facets, index) => ({
    face: { name: `face ${index + 1}`, surface: fitSurface(facets) },
    area: facets.reduce((sum, { area }) => sum + area, 0),
  }));
}

/** Two rings lie on a cone and on a sphere alike, so the order of the guesses matters. */
function fitSurface(facets: readonly Facet[]): Surface {
  if (facets.length === 0) return { type: 'freeform' };
  const places = facets.flatMap(({ corners }) => corners);
  const sample = spread(places);
  let nearest: Surface = { type: 'freeform' };
  let least = ON_SURFACE;
  for (const guess of [guessPlane, guessCylinder, guessCone, guessSphere]) {
    const first = guess(facets, sample);
    const surface = first.type === 'plane' ? first : refined(first, sample);
    const miss = places.reduce(
      (most, place) => Math.max(most, Math.abs(offsetFrom(surface, place).distance)),
      0,
    );
    if (miss <= EXACTLY_ON_SURFACE) return surface;
    // A surface with more freedom always fits a little better, so it must fit far better.
    if (miss <= least) [nearest, least] = [surface, miss / 10];
  }
  return nearest;
}

/** A prime stride does not fall in step with rings of vertices. */
function spread<T>(items: readonly T[]): readonly T[] {
  if (items.length <= MOST_SAMPLES) return items;
  return Array.from({ length: MOST_SAMPLES }, (_, at) => items[(at * 104_729) % items.length]);
}

function guessPlane(facets: readonly Facet[], places: readonly Point[]): Analytic {
  return { type: 'plane', point: places[0], axis: unit(meanNormal(facets)) };
}

/** A cylinder's normals are all square to its axis. */
function guessCylinder(facets: readonly Facet[], places: readonly Point[]): Analytic {
  const axis = steadiestDirection(facets, [0, 0, 0]);
  const level = dot(places[0], axis);
  const flattened = places.map((place) =>
    subtract(place, between([0, 0, 0], axis, dot(place, axis) - level)),
  );
  return { type: 'cylinder', axis, ...ballThrough(flattened) };
}

/** A cone's normals all lean alike from its axis, and its tangent planes all hold its apex. */
function guessCone(facets: readonly Facet[], places: readonly Point[]): Analytic {
  const some = spread(facets);
  const [x, y, z] = leastSquares(
    some.map(({ normal }) => [...normal]),
    some.map(({ normal, corners }) => dot(normal, corners[0])),
  );
  const point: Point = [x, y, z];
  const [furthest] = places
    .map((place) => subtract(place, point))
    .sort((a, b) => length3(...b) - length3(...a));
  const steady = steadiestDirection(facets, meanNormal(facets));
  const cosine = dot(unit(furthest), steady);
  return {
    type: 'cone',
    point,
    axis: cosine < 0 ? subtract([0, 0, 0], steady) : steady,
    halfAngle: Math.acos(Math.min(1, Math.abs(cosine))) / DEGREE,
  };
}

function guessSphere(_: readonly Facet[], places: readonly Point[]): Analytic {
  return { type: 'sphere', ...ballThrough(places) };
}

/** |p|² = 2 c·p + k is linear in the centre c. Points in a plane give the ball centred in it. */
function ballThrough(places: readonly Point[]): { point: Point; radius: number } {
  const [base] = places;
  const offsets = places.map((place) => subtract(place, base));
  const [x, y, z, k] = leastSquares(
    offsets.map((offset) => [...offset, 0.5]),
    offsets.map((offset) => dot(offset, offset) / 2),
  );
  return {
    point: [base[0] + x, base[1] + y, base[2] + z],
    radius: Math.sqrt(Math.max(0, k + x * x + y * y + z * z)),
  };
}

function meanNormal(facets: readonly Facet[]): Point {
  const total = facets.reduce((sum, { area }) => sum + area, 0);
  const mean = (axis: number): number =>
    facets.reduce((sum, { normal, area }) => sum + (normal[axis] * area) / total, 0);
  return [mean(0), mean(1), mean(2)];
}

/** The direction in which the normals differ least from `centre`. */
function steadiestDirection(facets: readonly Facet[], centre: Point): Point {
  const rows = facets.map(({ normal, area }) =>
    subtract(normal, centre).map((part) => part * Math.sqrt(area)),
  );
  const scatter = new Matrix(rows).transpose().mmul(new Matrix(rows));
  return unit(
    new EigenvalueDecomposition(scatter, { assumeSymmetric: true }).eigenvectorMatrix.getColumn(0),
  );
}

/** Gauss and Newton's method on the distances. The least step is taken, so spare freedoms stay put. */
function refined(guess: Analytic, places: readonly Point[]): Analytic {
  const size = guess.type === 'cone' ? guess.halfAngle : 'radius' in guess ? guess.radius : 0;
  let values = [...guess.point, size, ...('axis' in guess ? guess.axis : [])];
  const surfaceAt = ([x, y, z, scalar, ...axis]: readonly number[]): Analytic => {
    const point: Point = [x, y, z];
    if (guess.type === 'sphere') return { type: 'sphere', point, radius: scalar };
    if (guess.type === 'cone') return { type: 'cone', point, axis: unit(axis), halfAngle: scalar };
    return { type: 'cylinder', point, axis: unit(axis), radius: scalar };
  };
  const misses = (tried: readonly number[]): number[] => {
    const surface = surfaceAt(tried);
    return places.map((place) => offsetFrom(surface, place).distance);
  };
  const errorOf = (distances: readonly number[]): number =>
    distances.reduce((sum, distance) => sum + distance * distance, 0);

  const nudge = 1e-6;
  for (let step = 0, now = misses(values); step < MOST_STEPS && errorOf(now) > 1e-20; step++) {
    const nudged = values.map((value, index) => misses(values.with(index, value + nudge)));
    const change = leastSquares(
      now.map((miss, row) => nudged.map((column) => (column[row] - miss) / nudge)),
      now,
    );
    const next = values.map((value, index) => value - change[index]);
    const after = misses(next);
    if (!(errorOf(after) < 0.98 * errorOf(now))) break;
    [values, now] = [next, after];
  }
  return surfaceAt(values);
}

/** Directions that the rows barely constrain are left at zero. */
function leastSquares(rows: number[][], targets: readonly number[]): number[] {
  const { leftSingularVectors, rightSingularVectors, diagonal } = new SingularValueDecomposition(
    rows,
    { autoTranspose: true },
  );
  const along = leftSingularVectors
    .transpose()
    .mmul(Matrix.columnVector([...targets]))
    .to1DArray();
  const scaled = along.map((value, at) =>
    diagonal[at] > 1e-6 * diagonal[0] ? value / diagonal[at] : 0,
  );
  return rightSingularVectors.mmul(Matrix.columnVector(scaled)).to1DArray();
}

/** Parts that are only rounding go, so that a direction along an axis is exactly so. */
function unit(parts: readonly number[]): Point {
  const length = length3(parts[0], parts[1], parts[2]);
  if (length === 0) return [0, 0, 1];
  const [x, y, z] = parts.map((part) => (Math.abs(part) < 1e-9 * length ? 0 : part / length));
  return [x, y, z];
}
