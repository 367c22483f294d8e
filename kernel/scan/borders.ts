import { nextCorner } from '../geometry/mesh/edges.js';
import { cornersIn } from '../geometry/mesh/mesh.js';
import { length3, range } from '../geometry/scalar.js';
import { meanOf } from '../geometry/scatter.js';
import { minBy } from '../geometry/search.js';
import { cross, type Point, pointAt, unit } from '../geometry/vector.js';
import { type SurfaceSample, surfaceSampleOf, missOf, refit } from '../solid/faces/analytic-fit.js';
import { type Analytic, offsetFrom } from '../solid/surface.js';
import { FREE, Growth, isSensible, type FittedRegion } from './growth.js';
import { simplestFit } from './scan-regions.js';
import type { SurfaceEstimate } from './survey.js';

// The first region to grow takes more than its share where it runs on into another. This settles
// the borders, joins what is one face, and gives the triangles along sharp edges to their nearest faces.

const SWEEPS = 12;
const FINAL_SAMPLES = 6000;

export function settleBorders(
  growth: Growth,
  estimate: SurfaceEstimate,
  found: readonly FittedRegion[],
): FittedRegion[] {
  const borders = new Borders(
    growth,
    estimate,
    found.map(({ surface }) => surface),
  );
  for (let round = 0; round < 3; round++) {
    borders.relax(1);
    borders.dissolve();
    borders.refit(round === 1);
    borders.merge();
  }
  borders.absorb();
  borders.relax(2);
  return borders.refit(false);
}

class Borders {
  constructor(
    private readonly growth: Growth,
    private readonly estimate: SurfaceEstimate,
    private readonly surfaces: Analytic[],
  ) {}

  /** Each triangle on a border goes to the neighbour that suits it best, if that is within so many tolerances. */
  relax(reach: number, from = range(this.growth.regionOf.length)): void {
    const { growth } = this;
    const { regionOf } = growth;
    for (let sweep = 0, pending = from; sweep < SWEEPS && pending.length > 0; sweep++) {
      const moved = new Set<number>();
      for (const triangle of pending) {
        const neighbours = growth.neighboursOf(triangle);
        if (neighbours.every((other) => regionOf[other] === regionOf[triangle])) continue;
        const near = neighbours.map((other) => regionOf[other]);
        const choices = new Set([regionOf[triangle], ...near].filter((region) => region !== FREE));
        const best = minBy(choices, (region) => {
          const cost = this.costOf(
            triangle,
            region,
            region === regionOf[triangle] ? Infinity : reach,
          );
          return cost + near.filter((other) => other !== region).length;
        });
        if (best === undefined || best === regionOf[triangle]) continue;
        regionOf[triangle] = best;
        for (const other of neighbours) moved.add(other);
      }
      pending = [...moved];
    }
  }

  /** A triangle's cost in a region is how far its vertices and its normal stray, in variances. */
  private costOf(triangle: number, region: number, reach: number): number {
    const { growth, estimate } = this;
    const offsets = cornersIn(growth.survey.mesh, triangle).map((corner) =>
      offsetFrom(this.surfaces[region], corner),
    );
    if (offsets.some((offset) => Math.abs(offset.distance) > reach * growth.tolerance))
      return Infinity;
    const sine = length3(
      ...cross(
        unit(meanOf(offsets.map(({ direction }) => direction))),
        pointAt(estimate.normals, triangle),
      ),
    );
    const lean = (sine * growth.survey.lengths[triangle]) / (estimate.isSharp[triangle] ? 2 : 0.5);
    return (
      offsets.reduce((sum, offset) => sum + offset.distance ** 2, lean ** 2) / estimate.noise ** 2
    );
  }

  private members(): number[][] {
    const members = this.surfaces.map((): number[] => []);
    this.growth.regionOf.forEach(
      (region, triangle) => region !== FREE && members[region].push(triangle),
    );
    return members;
  }

  private regionsRound(triangles: readonly number[]): number[] {
    const { growth } = this;
    const all = growth
      .borderOf(triangles)
      .map((half) => growth.regionOf[growth.survey.beside[half]] ?? FREE);
    return [...new Set(all)].filter((region) => region !== FREE);
  }

  /** A region whose vertices its larger neighbours account for is none. Nor is a crumb that has come off one. */
  dissolve(): void {
    const { growth } = this;
    const members = this.members();
    const freed: number[][] = [];
    members.forEach((triangles, region) => {
      const larger = this.regionsRound(triangles).filter(
        (other) => members[other].length > triangles.length,
      );
      const { points } = surfaceSampleOf(growth.survey.mesh, triangles, 200);
      const isOnOther = (point: Point): boolean =>
        larger.some(
          (other) =>
            Math.abs(offsetFrom(this.surfaces[other], point).distance) < 0.8 * growth.tolerance,
        );
      const isNone = points.filter(isOnOther).length > 0.92 * points.length;
      const lost = growth
        .partsOf(triangles)
        .filter(
          ({ length }) => isNone || length < Math.min(30, triangles.length / 3) || length < 8,
        );
      for (const part of lost) growth.claim(part, FREE);
      if (isNone) members[region] = [];
      freed.push(...lost);
    });
    this.relax(1, freed.flat());
  }

  /** To the triangles away from their borders, where there are enough. */
  refit(retypes: boolean): FittedRegion[] {
    const { growth, estimate } = this;
    return this.members().map((triangles, region) => {
      let surface = this.surfaces[region];
      if (triangles.length < 4) return { surface, triangles, miss: 0 };
      const outer = new Set(
        growth
          .borderOf(triangles)
          .flatMap((half) =>
            [half, nextCorner(half)].map((corner) => growth.survey.mesh.triangles[corner]),
          ),
      );
      const core = triangles.filter(
        (triangle) =>
          !pointAt(growth.survey.mesh.triangles, triangle).some((vertex) => outer.has(vertex)),
      );
      const trusted =
        core.length > Math.max(40, triangles.length / 3)
          ? core
          : triangles.filter((triangle) => this.costOf(triangle, region, 1) < Infinity);
      if (trusted.length < 4) return { surface, triangles, miss: 0 };
      if (retypes)
        surface = simplestFit(
          surfaceSampleOf(growth.survey.mesh, trusted, 1000, estimate.normals),
          estimate.noise,
          surface,
        ).surface;
      const fit = refit(
        surface,
        surfaceSampleOf(growth.survey.mesh, trusted, FINAL_SAMPLES).points,
      );
      this.surfaces[region] = isSensible(fit.surface) ? fit.surface : surface;
      return { surface: this.surfaces[region], miss: fit.miss, triangles };
    });
  }

  /** Two neighbours are one face if one surface fits each nearly as well as its own does. */
  merge(): void {
    const { growth, estimate, surfaces } = this;
    const members = this.members();
    const sampled = (triangles: readonly number[]): SurfaceSample =>
      surfaceSampleOf(growth.survey.mesh, triangles, 150, estimate.normals);
    for (const region of range(members.length).sort(
      (a, b) => members[b].length - members[a].length,
    )) {
      for (const other of this.regionsRound(members[region])) {
        if (members[other].length > members[region].length) continue;
        const [ours, theirs] = [sampled(members[region]), sampled(members[other])];
        const both = {
          points: [...ours.points, ...theirs.points],
          facets: [...ours.facets, ...theirs.facets],
        };
        if (
          surfaces[region].type === 'plane' &&
          missOf(surfaces[region], theirs.points) > 6 * estimate.noise
        )
          continue;
        const { surface } = simplestFit(both, estimate.noise, surfaces[region]);
        const suits = ({ points }: SurfaceSample, own: number): boolean =>
          missOf(surface, points) < 1.08 * missOf(surfaces[own], points) + 0.1 * estimate.noise;
        if (!suits(ours, region) || !suits(theirs, other)) continue;
        growth.claim(members[other], region);
        [surfaces[region], members[region], members[other]] = [
          surface,
          members[region].concat(members[other]),
          [],
        ];
      }
    }
  }

  /** What is left and is only a few triangles wide is an edge, and no freeform face. The tolerance widens until it has gone. */
  absorb(): void {
    const { growth } = this;
    const isFree = (triangle: number): boolean => growth.regionOf[triangle] === FREE;
    const thin = growth
      .partsOf(range(growth.regionOf.length).filter(isFree))
      .filter((part) => part.length < 2.5 * growth.borderOf(part).length)
      .flat();
    for (const reach of [2, 4, 16, Infinity]) this.relax(reach, thin.filter(isFree));
  }
}
