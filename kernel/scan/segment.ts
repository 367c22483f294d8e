import { InputError } from '../errors/input-error.js';
import { areaVector, cornersIn, type Mesh, triangleCount } from '../geometry/mesh/mesh.js';
import { placeText } from '../geometry/point-set.js';
import { length3, range } from '../geometry/scalar.js';
import { meanOf, quantile } from '../geometry/scatter.js';
import { minBy } from '../geometry/search.js';
import { distance, dot, type Point, times } from '../geometry/vector.js';
import {
  surfaceSampleOf,
  facingAmong,
  type AnalyticFit,
  fitAnalytic,
  missOf,
} from '../solid/faces/analytic-fit.js';
import { offsetFrom, type Surface } from '../solid/surface.js';
import { settleBorders } from './borders.js';
import { EXPORT_ANGLE, exportRegions } from './export-regions.js';
import { FREE, Growth, isSensible } from './growth.js';
import { SCAN_ANGLE, SCAN_TOLERANCE, scanRegions, simplestFit } from './scan-regions.js';
import { estimateSurface, surveyMesh } from './survey.js';

export interface ScanRegion {
  readonly surface: Surface;
  readonly triangles: readonly number[];
  readonly area: number;
  /** 1 if it faces the way that the distance from its surface grows, as a boss does; −1 for a hollow. */
  readonly facing: number;
  /** The root mean square of its vertices' distances from its surface. */
  readonly miss: number;
}

export interface Segmentation {
  readonly mesh: Mesh;
  /** For each half-edge, the triangle across it; otherwise −1. */
  readonly beside: Int32Array;
  /** The largest first. Every triangle is in one. */
  readonly regions: readonly ScanRegion[];
  readonly regionOf: Uint32Array;
  /** How far a vertex may be from its true surface. */
  readonly tolerance: number;
  readonly isExport: boolean;
}

/** Parts a mesh into planes, cylinders, cones, spheres, tori and freeform faces. Its triangles must agree which side is out. */
export function segmentMesh(
  mesh: Mesh,
  progress?: (stage: string, fraction: number) => void,
): Segmentation {
  const survey = surveyMesh(mesh);
  const growing = (fraction: number): void => progress?.('Finding faces', fraction);
  const estimate = survey.isExport
    ? undefined
    : estimateSurface(survey, (fraction) => progress?.('Measuring noise', fraction));
  const growth = estimate
    ? new Growth(survey, SCAN_TOLERANCE * estimate.noise, SCAN_ANGLE)
    : new Growth(survey, survey.precision, EXPORT_ANGLE);
  const found = estimate
    ? settleBorders(growth, estimate, scanRegions(growth, estimate, growing))
    : exportRegions(growth, growing);
  const left = range(survey.areas.length).filter((triangle) => growth.regionOf[triangle] === FREE);
  const parts = [
    ...found.filter(({ triangles }) => triangles.length > 0),
    ...growth
      .partsOf(left)
      .map((triangles) => ({ surface: { type: 'freeform' as const }, triangles })),
  ];
  const whole = {
    mesh,
    beside: survey.beside,
    tolerance: growth.tolerance,
    isExport: survey.isExport,
  };
  return withRegions(
    whole,
    parts.map(({ surface, triangles }) => regionOn(mesh, surface, triangles)),
  );
}

export function withRegions(
  whole: Omit<Segmentation, 'regions' | 'regionOf'>,
  given: readonly ScanRegion[],
): Segmentation {
  const regions = given.toSorted((a, b) => b.area - a.area);
  const regionOf = new Uint32Array(triangleCount(whole.mesh));
  regions.forEach(({ triangles }, region) =>
    triangles.forEach((triangle) => (regionOf[triangle] = region)),
  );
  return { ...whole, regions, regionOf };
}

/** A plane's normal is turned to point out of the part. */
function regionOn(mesh: Mesh, surface: Surface, triangles: readonly number[]): ScanRegion {
  const normal = new Float64Array(3);
  const area = triangles.reduce(
    (sum, triangle) => (
      areaVector(mesh, triangle, normal),
      sum + length3(normal[0], normal[1], normal[2]) / 2
    ),
    0,
  );
  if (surface.type === 'freeform') return { surface, triangles, area, facing: 1, miss: 0 };
  const { points, facets } = surfaceSampleOf(mesh, triangles, 300);
  const [facing, miss] = [facingAmong(surface, facets), missOf(surface, points)];
  if (surface.type !== 'plane') return { surface, triangles, area, facing, miss };
  return {
    surface: { ...surface, axis: times(surface.axis, facing) },
    triangles,
    area,
    facing: 1,
    miss,
  };
}

/** Regions are named by a place on each, which outlasts a change in their numbers. */
export interface Correction {
  readonly at: readonly Point[];
  /** By default, the type is whichever fits best. */
  readonly type?: Surface['type'];
}

/** Makes one region of those at some places. */
export function correctedBy(segmentation: Segmentation, { at, type }: Correction): Segmentation {
  const { mesh, regions, regionOf, tolerance } = segmentation;
  const triangleAt = (place: Point): number =>
    minBy(regionOf.keys(), (triangle) => distance(meanOf(cornersIn(mesh, triangle)), place)) ?? 0;
  const chosen = [...new Set(at.map((place) => regions[regionOf[triangleAt(place)]]))];
  const triangles = chosen.flatMap((region) => region.triangles);
  const sample = surfaceSampleOf(mesh, triangles, 2000);
  const fit =
    type === 'freeform'
      ? undefined
      : type
        ? fitAnalytic(type, sample)
        : simplestFit(sample, tolerance / SCAN_TOLERANCE);
  if (type && fit && !(isSensible(fit.surface) && fit.miss < Infinity))
    throw new InputError(
      `the face at ${placeText(at[0])} is nothing like a ${type}. Choose another type.`,
    );
  const facesAlike = ({ surface: own }: AnalyticFit): boolean =>
    quantile(
      sample.facets.map(({ middle, normal }) =>
        Math.abs(dot(normal, offsetFrom(own, middle).direction)),
      ),
      0.3,
    ) > 0.95;
  const surface: Surface =
    fit && (type || (fit.miss < 3 * tolerance && facesAlike(fit)))
      ? fit.surface
      : { type: 'freeform' };
  return withRegions(segmentation, [
    ...regions.filter((region) => !chosen.includes(region)),
    regionOn(mesh, surface, triangles),
  ]);
}

/** The middle of a triangle well within a region. */
export function placeOn(mesh: Mesh, { triangles }: ScanRegion): Point {
  const { facets } = surfaceSampleOf(mesh, triangles, 50);
  return (minBy(facets, ({ area }) => -area) ?? facets[0]).middle;
}
