import { areaVector, cornersIn, type Mesh } from '../../geometry/mesh/mesh.js';
import { length3, range } from '../../geometry/scalar.js';
import { unit } from '../../geometry/vector.js';
import type { Face } from '../solid.js';
import { type Analytic, offsetFrom, type Surface } from '../surface.js';
import { surfaceSampleOf, fitAnalytic, missOf } from './analytic-fit.js';

/** The vertices of a tessellated face lie on its true surface; CAD files hold that this well. */
const ON_SURFACE = 1e-3;
const EXACTLY_ON_SURFACE = 1e-5;
const MAX_SAMPLES = 120;

/** The faces of a tessellated CAD file, each with the simplest surface that all its vertices lie on. */
export function fitFaces(mesh: Mesh, faceOf: Uint32Array): { face: Face; area: number }[] {
  const groups = range(faceOf.reduce((maximum, face) => Math.max(maximum, face + 1), 0)).map(
    () => ({
      triangles: [] as number[],
      area: 0,
    }),
  );
  const normal = new Float64Array(3);
  faceOf.forEach((face, triangle) => {
    areaVector(mesh, triangle, normal);
    const area = length3(normal[0], normal[1], normal[2]) / 2;
    groups[face].area += area;
    if (area > 0) groups[face].triangles.push(triangle);
  });
  return groups.map(({ triangles, area }, index) => ({
    face: { name: `face ${index + 1}`, surface: fitSurface(mesh, triangles) },
    area,
  }));
}

/** Two rings lie on a cone and on a sphere alike, so the order of the guesses matters. */
function fitSurface(mesh: Mesh, triangles: readonly number[]): Surface {
  let nearest: Surface = { type: 'freeform' };
  if (triangles.length === 0) return nearest;
  const sample = surfaceSampleOf(mesh, triangles, MAX_SAMPLES);
  const places = triangles.flatMap((triangle) => cornersIn(mesh, triangle));
  let [minimum, minDeviation] = [ON_SURFACE, Infinity];
  for (const type of ['plane', 'cylinder', 'cone', 'sphere', 'torus'] as const) {
    const surface = tidied(fitAnalytic(type, sample).surface);
    const miss = places.reduce(
      (maximum, place) => Math.max(maximum, Math.abs(offsetFrom(surface, place).distance)),
      0,
    );
    // Two rings lie on many surfaces, but the triangles between them keep near only one.
    const deviation = missOf(
      surface,
      sample.facets.map(({ middle }) => middle),
    );
    if (deviation > minDeviation + ON_SURFACE) continue;
    if (miss <= EXACTLY_ON_SURFACE) return surface;
    // A surface with more freedom always fits a little better, so it must fit far better.
    if (miss <= minimum) [nearest, minimum, minDeviation] = [surface, miss / 10, deviation];
  }
  return nearest;
}

/** Parts that are only rounding go, so that a direction along an axis is exactly so. */
function tidied(surface: Analytic): Analytic {
  if (surface.type === 'sphere') return surface;
  const [x, y, z] = surface.axis.map((part) => (Math.abs(part) < 1e-9 ? 0 : part));
  return { ...surface, axis: unit([x, y, z]) };
}
