import { type Axis, frameThrough, seenIn } from '../geometry/frame.js';
import { addTo } from '../geometry/lists.js';
import type { Interval } from '../geometry/nurbs/knots.js';
import { DEGREE, length3, range } from '../geometry/scalar.js';
import { meanOf, quantile, sampleOf } from '../geometry/scatter.js';
import { along, cross, distance, dot, type Point, subtract, times } from '../geometry/vector.js';
import { angleOf, arcHolding, extentOf } from '../geometry/vector2.js';
import { surfaceSampleOf, inHalfPlaneOf } from '../solid/faces/analytic-fit.js';
import { offsetFrom, type Surface } from '../solid/surface.js';
import { endsOfHalf } from './growth.js';
import type { ScanRegion, Segmentation } from './segment.js';

// How the regions of a segmented mesh stand to one another.

/** Directions this near are taken as meant to be alike, in radians. */
export const ALIKE = 1.5 * DEGREE;
/** Regions run on into one another if they fold by less. In a scan, their border is only roughly known. */
const TANGENT = { export: 3 * DEGREE, scan: 17 * DEGREE };

export interface Neighbour {
  readonly region: number;
  readonly isTangent: boolean;
}

export class Layout {
  readonly regions: readonly ScanRegion[];
  readonly tolerance: number;
  /** For each region, those that it has a real length of border with. */
  readonly meetings: Neighbour[][];
  private readonly samples = new Map<number, readonly Point[]>();

  constructor(readonly segmentation: Segmentation) {
    const { mesh, beside, regionOf, regions, tolerance, isExport } = segmentation;
    [this.regions, this.tolerance] = [regions, tolerance];
    const borders = regions.map(() => new Map<number, number[]>());
    beside.forEach((other, half) => {
      const own = regionOf[Math.floor(half / 3)];
      if (other >= 0 && regionOf[other] !== own) addTo(borders[own], regionOf[other], half);
    });
    this.meetings = borders.map((border, own) =>
      [...border]
        .filter(([, halves]) => isExport || halves.length > 2)
        .map(([region, halves]) => {
          const folds = sampleOf(halves, 15).map((half) => {
            const [ours, theirs] = [own, region].map((one) =>
              this.normalAt(one, endsOfHalf(mesh, half)[0]),
            );
            return ours && theirs ? distance(ours, theirs) : Infinity;
          });
          return {
            region,
            isTangent: quantile(folds, 0.5) < TANGENT[isExport ? 'export' : 'scan'],
          };
        }),
    );
  }

  get all(): number[] {
    return range(this.regions.length);
  }

  surfaceOf(region: number): Surface {
    return this.regions[region].surface;
  }

  neighboursOf(region: number): number[] {
    return this.meetings[region].map((meeting) => meeting.region);
  }

  /** Some of its vertices. In a scan, those along a sharp edge may belong to the next face, and are left out. */
  pointsOf(region: number): readonly Point[] {
    if (!this.samples.has(region)) {
      const { surface, triangles } = this.regions[region];
      const { points } = surfaceSampleOf(this.segmentation.mesh, triangles, 1500);
      const own = points.filter(
        (point) =>
          surface.type === 'freeform' ||
          Math.abs(offsetFrom(surface, point).distance) < this.tolerance,
      );
      this.samples.set(region, own.length > points.length / 2 ? own : points);
    }
    return this.samples.get(region) as Point[];
  }

  areaOf(regions: readonly number[]): number {
    return regions.reduce((sum, region) => sum + this.regions[region].area, 0);
  }

  /** A round region's axis. A sphere has none of its own. */
  axisOf(region: number): Axis | undefined {
    const surface = this.surfaceOf(region);
    return 'axis' in surface && surface.type !== 'plane'
      ? { point: surface.point, direction: surface.axis }
      : undefined;
  }

  /** How far some regions go round an axis, in radians. */
  sweepOf(regions: readonly number[], { point, direction }: Axis): number {
    const frame = { ...frameThrough(point, direction), origin: point };
    return arcHolding(
      regions.flatMap((region) =>
        this.pointsOf(region).map((place) => angleOf(seenIn(frame, place))),
      ),
    )[1];
  }

  /** The minimum and maximum height of some regions along an axis. */
  extentOf(regions: readonly number[], axis: Axis): Interval {
    const [[, low], [, high]] = extentOf(
      regions.flatMap((region) => this.pointsOf(region).map((place) => inHalfPlaneOf(axis, place))),
    );
    return [low, high];
  }

  /** Whether a region is a plane square to a direction. */
  isLevel(region: number, direction: Point): boolean {
    const surface = this.surfaceOf(region);
    return surface.type === 'plane' && areParallel(surface.axis, direction);
  }

  /** Whether sliding along a direction leaves it on its surface. */
  isWall(region: number, direction: Point): boolean {
    const surface = this.surfaceOf(region);
    if (surface.type === 'plane') return Math.abs(dot(surface.axis, direction)) < ALIKE;
    return surface.type === 'cylinder' && areParallel(surface.axis, direction);
  }

  /** Whether turning about an axis leaves it on its surface. */
  isAbout(region: number, axis: Axis): boolean {
    const surface = this.surfaceOf(region);
    if (surface.type === 'plane' || surface.type === 'freeform')
      return this.isLevel(region, axis.direction);
    if (surface.type !== 'sphere' && !areParallel(surface.axis, axis.direction)) return false;
    // Where the region itself is, since a cone's apex may be far away.
    const middle = meanOf(sampleOf(this.pointsOf(region), 20));
    const hub =
      surface.type === 'sphere'
        ? surface.point
        : along(surface.point, surface.axis, dot(subtract(middle, surface.point), surface.axis));
    return inHalfPlaneOf(axis, hub)[0] < 2 * this.tolerance;
  }

  /** The regions that can be reached from one, through those that pass a test. */
  reach(from: number, passes: (region: number) => boolean): number[] {
    const found = new Set([from]);
    for (const region of found)
      for (const next of this.neighboursOf(region))
        if (!found.has(next) && passes(next)) found.add(next);
    return [...found];
  }

  private normalAt(region: number, place: Point): Point | undefined {
    const { surface, facing } = this.regions[region];
    return surface.type === 'freeform'
      ? undefined
      : times(offsetFrom(surface, place).direction, facing);
  }
}

export function areParallel(a: Point, b: Point): boolean {
  return length3(...cross(a, b)) < ALIKE;
}
