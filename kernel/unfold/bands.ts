import { halvesOf, halvesOfAll, triangleOf } from '../geometry/mesh/edges.js';
import { clamp } from '../geometry/scalar.js';
import { meanOf, principalAxes, quantile, sampleOf } from '../geometry/scatter.js';
import { dot, type Point, pointAt } from '../geometry/vector.js';
import type { HalfEdgeMesh } from './half-edge-mesh.js';

// Across a slender band of half-width h on Gaussian curvature K, least squares leaves a strain of
// K·h²/3 at the edges. So equal steps of ∫√K ds, its phase, make bands that are equally strained.

const SLICES = 400;
/** An end band may be a cap, which is more strained for its width. So it is narrower by this share. */
const CAP_RELIEF = 0.2;
const AXES: readonly Point[] = [
  [0, 0, 1],
  [0, 1, 0],
  [1, 0, 0],
];

/** A way to cut a region into bands, by planes square to an axis. */
export interface Banding {
  /** How many it should take to keep within the strain. */
  readonly count: number;
  /** The length of the cuts between that many. */
  readonly seam: number;
  /** Which of so many a triangle is in. */
  bandOf(triangle: number, count: number): number;
}

/** Bands suit a surface whose curvature seldom changes sign from one vertex to the next. */
export function isEvenlyCurved(mesh: HalfEdgeMesh, region: readonly number[]): boolean {
  const changes = sampleOf(region, 500).map((triangle) =>
    Number(mesh.deficitAt(3 * triangle) * mesh.deficitAt(3 * triangle + 1) < 0),
  );
  return quantile(changes, 0.85) === 0;
}

/** The banding with the least seam. On a turned shape its bands are frustums of cones. */
export function bandingOf(mesh: HalfEdgeMesh, region: readonly number[], limit: number): Banding {
  const sample = sampleOf(region, 2000);
  const principal = [mesh.centres, mesh.normals].flatMap((values) => {
    const points = sample.map((triangle) => pointAt(values, triangle));
    return principalAxes(points, meanOf(points)).axes;
  });
  const own = new Set(region);
  const border = new Set(
    halvesOfAll(region)
      .filter((half) => !own.has(triangleOf(mesh.mates[half])))
      .map((half) => mesh.indexed.triangles[half]),
  );
  const curvatures = region.map((triangle) => curvatureOf(mesh, triangle, border));
  const bandings = [...AXES, ...principal].map((axis) =>
    bandingAlong(axis, mesh, region, curvatures, limit),
  );
  // Z comes first, and is kept unless another axis is clearly better.
  return bandings.reduce((best, one) => (one.seam < 0.9 * best.seam ? one : best));
}

/** |K| times the area. The vertices on the region's border do not strain it, so the others stand for them. */
function curvatureOf(mesh: HalfEdgeMesh, triangle: number, border: ReadonlySet<number>): number {
  const inner = halvesOf(triangle).filter((half) => !border.has(mesh.indexed.triangles[half]));
  const angle = inner.reduce((sum, half) => sum + mesh.angles[half], 0);
  const share = inner.reduce((sum, half) => sum + mesh.deficitAt(half) * mesh.angles[half], 0);
  return angle > 0 ? Math.abs(share) / (2 * angle) : 0;
}

function bandingAlong(
  axis: Point,
  mesh: HalfEdgeMesh,
  region: readonly number[],
  curvatures: readonly number[],
  limit: number,
): Banding {
  const { positions, triangles } = mesh.indexed;
  const heights = new Float64Array(3 * region.length).map((_, at) => {
    const vertex = 3 * triangles[3 * region[triangleOf(at)] + (at % 3)];
    return (
      axis[0] * positions[vertex] +
      axis[1] * positions[vertex + 1] +
      axis[2] * positions[vertex + 2]
    );
  });
  const low = heights.reduce((a, b) => Math.min(a, b));
  const step = (heights.reduce((a, b) => Math.max(a, b)) - low) / SLICES || 1;
  const sliceAt = (height: number): number =>
    clamp(Math.floor((height - low) / step), 0, SLICES - 1);

  // Each holds the change from one slice to the next, until it is summed below.
  const [areas, bends, contours] = [0, 1, 2].map(() => new Float64Array(SLICES + 1));
  region.forEach((triangle, at) => {
    const first = sliceAt(Math.min(heights[3 * at], heights[3 * at + 1], heights[3 * at + 2]));
    const end = sliceAt(Math.max(heights[3 * at], heights[3 * at + 1], heights[3 * at + 2])) + 1;
    const spread = (sums: Float64Array, amount: number): void => {
      sums[first] += amount / (end - first);
      sums[end] -= amount / (end - first);
    };
    const slope = Math.sqrt(Math.max(0, 1 - dot(axis, pointAt(mesh.normals, triangle)) ** 2));
    spread(areas, mesh.areas[triangle]);
    spread(bends, curvatures[at]);
    spread(contours, (mesh.areas[triangle] * slope) / step);
  });
  const phases = new Float64Array(SLICES);
  for (let [slice, phase] = [0, 0]; slice < SLICES; slice++) {
    for (const sums of [areas, bends, contours]) sums[slice + 1] += sums[slice];
    // A slice that lies nearly level has no less a contour than a disc of its area.
    const contour = Math.max(contours[slice], Math.sqrt(Math.PI * Math.abs(areas[slice])), 1e-12);
    phases[slice] = phase += Math.sqrt(Math.abs(bends[slice] * areas[slice])) / contour;
  }
  const whole = phases[SLICES - 1] || 1e-12;
  const count = Math.ceil(whole / (2 * Math.sqrt(3 * limit)) + CAP_RELIEF);
  const bandOf = (triangle: number, bands: number): number => {
    const share = phases[sliceAt(dot(axis, pointAt(mesh.centres, triangle)))] / whole;
    return Math.floor(CAP_RELIEF + share * (bands - 2 * CAP_RELIEF));
  };
  // Measured along the mesh's own edges, so that an axis which they follow is preferred.
  const bands = new Map(region.map((triangle) => [triangle, bandOf(triangle, count)]));
  let seam = 0;
  for (const [triangle, band] of bands)
    for (let half = 3 * triangle; half < 3 * triangle + 3; half++)
      if ((bands.get(triangleOf(mesh.mates[half])) ?? -1) > band) seam += mesh.lengths[half];
  return { count, seam, bandOf };
}
