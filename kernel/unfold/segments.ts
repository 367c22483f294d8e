import { halvesOf, triangleOf } from '../geometry/mesh/edges.js';
import { DEGREE, range } from '../geometry/scalar.js';
import { minBy } from '../geometry/search.js';
import { add, along, distance, dot, type Point, times, unit } from '../geometry/vector.js';
import { segmentMesh } from '../scan/segment.js';
import type { HalfEdgeMesh } from './half-edge-mesh.js';
import { nearestLabels, platonicLabels, sampledNormals } from './platonic.js';

export const SEGMENTATIONS = ['platonic', 'surfaces', 'growing'] as const;
export type SegmentationName = (typeof SEGMENTATIONS)[number];

const WINDOW = Math.cos(20 * DEGREE);
const MAX_MODES = 10;
const SHARPEST_WITHIN = 50 * DEGREE;
/** An island must have at least this share of the whole area. */
const SMALLEST_ISLAND = 0.004;

/** A plain shape has less total absolute curvature than this, in whole turns. A sphere has 2 and a torus 4. */
const PLAIN_CURVATURE = 8;

/** Made things go by their surfaces, other convex ones by a Platonic solid, and the rest by their own commonest normals. */
export function suitedSegments(
  mesh: HalfEdgeMesh,
  doublyCurved: number,
): { segmentation: SegmentationName; labels: Int32Array } {
  const sum = (of: (deficit: number) => number): number =>
    mesh.deficits.reduce((total, deficit) => total + of(deficit), 0);
  const isMostlyDevelopable = doublyCurved < 0.25;
  if (isMostlyDevelopable || sum(Math.abs) < PLAIN_CURVATURE * 2 * Math.PI) {
    const { regions, regionOf } = segmentMesh(mesh.indexed);
    const largest = regions.slice(0, 20).filter(({ surface }) => surface.type !== 'freeform');
    const analytic = largest.reduce((total, { area }) => total + area, 0);
    if (isMostlyDevelopable || analytic > 0.9 * mesh.areaOf(range(mesh.count)))
      return { segmentation: 'surfaces', labels: partedAtCreases(mesh, regionOf) };
  }
  const segmentation = sum((deficit) => deficit) > 0.9 * sum(Math.abs) ? 'platonic' : 'growing';
  return { segmentation, labels: segmentsOf(mesh, segmentation) };
}

/** For each triangle, the number of its segment. A segment may lie in several places. */
export function segmentsOf(mesh: HalfEdgeMesh, method: SegmentationName): Int32Array {
  if (method === 'surfaces') return partedAtCreases(mesh, segmentMesh(mesh.indexed).regionOf);
  const labels = method === 'platonic' ? platonicLabels(mesh) : nearestLabels(mesh, modesOf(mesh));
  const all = range(mesh.count);
  mesh.smoothBorders(all, labels);
  absorbIslands(mesh, labels);
  mesh.smoothBorders(all, labels);
  return labels;
}

/** A sliver of a flat face has its corners on the round one beside it, and may have been counted with that. */
function partedAtCreases(mesh: HalfEdgeMesh, regionOf: Uint32Array): Int32Array {
  const labels = new Int32Array(mesh.count);
  const runsOn = (half: number): boolean =>
    regionOf[triangleOf(half)] === regionOf[triangleOf(mesh.mates[half])] &&
    Math.abs(mesh.foldAt(half)) < SHARPEST_WITHIN;
  mesh.groupsOf(range(mesh.count), runsOn).forEach((group, label) => {
    for (const triangle of group) labels[triangle] = label;
  });
  return labels;
}

interface Cluster {
  readonly mean: Point;
  readonly size: number;
}

/** Mean shift carries each normal to a peak of their density on the sphere, and Ward's method merges the peaks. */
function modesOf(mesh: HalfEdgeMesh): Point[] {
  const sample = sampledNormals(mesh);
  const shifted = (mode: Point): Point =>
    unit(sample.filter((one) => dot(one, mode) > WINDOW).reduce(add, times(mode, 1e-6)));
  let clusters: Cluster[] = [];
  for (const start of sample) {
    const mean = range(6).reduce(shifted, start);
    const same = clusters.findIndex((one) => dot(one.mean, mean) > WINDOW);
    if (same < 0) clusters.push({ mean, size: 1 });
    else clusters[same] = { ...clusters[same], size: clusters[same].size + 1 };
  }
  while (clusters.length > MAX_MODES) {
    const pairs = clusters.flatMap((a, at) => clusters.slice(0, at).map((b) => [a, b]));
    const [a, b] = minBy(
      pairs,
      ([one, other]) => distance(one.mean, other.mean) ** 2 / (1 / one.size + 1 / other.size),
    ) as Cluster[];
    const mean = unit(along(times(a.mean, a.size), b.mean, b.size));
    clusters = [
      ...clusters.filter((one) => one !== a && one !== b),
      { mean, size: a.size + b.size },
    ];
  }
  return clusters.map(({ mean }) => mean);
}

/** The large regions grow over the small ones. */
function absorbIslands(mesh: HalfEdgeMesh, labels: Int32Array): void {
  const all = range(mesh.count);
  const minimum = SMALLEST_ISLAND * mesh.areaOf(all);
  const grown = mesh
    .groupsOf(all, (half) => labels[triangleOf(half)] === labels[triangleOf(mesh.mates[half])])
    .filter((region) => mesh.areaOf(region) >= minimum)
    .flat();
  const isGrown = new Uint8Array(mesh.count);
  for (const triangle of grown) isGrown[triangle] = 1;
  for (const triangle of grown)
    for (const half of halvesOf(triangle)) {
      const other = triangleOf(mesh.mates[half]);
      if (other < 0 || isGrown[other]) continue;
      isGrown[other] = 1;
      labels[other] = labels[triangle];
      grown.push(other);
    }
}
