import { cornersIn } from '../geometry/mesh/mesh.js';
import { DEGREE, range } from '../geometry/scalar.js';
import { sampleOf } from '../geometry/scatter.js';
import { pointAt } from '../geometry/vector.js';
import {
  ANALYTIC_TYPES,
  type SurfaceSample,
  surfaceSampleOf,
  type AnalyticFit,
  fitAnalytic,
  refit,
} from '../solid/faces/analytic-fit.js';
import { type Analytic, offsetFrom } from '../solid/surface.js';
import { FREE, Growth, isSensible, type FittedRegion } from './growth.js';
import type { SurfaceEstimate } from './survey.js';

// The faces of a scan (after JP 4568843): seeds far from sharp edges, a fit to each, and growth. Every
// threshold is a multiple of the noise, and a seed's type is that of the simplest surface that fits.

/** In standard deviations: how far a vertex may be from its surface, and what a fit may leave. */
export const SCAN_TOLERANCE = 3.5;
const MAX_MISS = 1.45;
export const SCAN_ANGLE = 25 * DEGREE;
/** Triangles in a seed. The small ones are for narrow faces, among what is left. */
const SEED_SIZES = [200, 60, 24];
const SAMPLES = 300;

export function scanRegions(
  growth: Growth,
  estimate: SurfaceEstimate,
  progress: (fraction: number) => void,
): FittedRegion[] {
  const scan = new Scan(growth, estimate);
  SEED_SIZES.forEach((size, round) =>
    scan.sow(size, (fraction) => progress((round + fraction) / SEED_SIZES.length)),
  );
  return scan.regions;
}

/** A surface with more freedom always fits a little better, so it must fit clearly better. With `keeps`, the known type stays while it leaves only noise. */
export function simplestFit(
  sample: SurfaceSample,
  noise: number,
  known?: Analytic,
  keeps = false,
): AnalyticFit {
  let best = fitAnalytic('plane', sample);
  const margin = 1.03 + 6 / sample.points.length;
  for (const type of ANALYTIC_TYPES.slice(1)) {
    if (
      best.miss < 0.2 * noise ||
      (best.surface.type === known?.type && best.miss < 1.02 * noise && keeps)
    )
      break;
    const kept = known?.type === type ? [refit(known, sample.points)] : [];
    const fits =
      kept.length > 0 && kept[0].miss < 1.1 * noise ? kept : [fitAnalytic(type, sample), ...kept];
    for (const fit of fits.sort((a, b) => a.miss - b.miss))
      if (
        isSensible(fit.surface) &&
        fit.miss * (type === 'cylinder' && best.surface.type === 'sphere' ? 1 : margin) < best.miss
      )
        best = fit;
  }
  return best;
}

class Scan {
  readonly regions: FittedRegion[] = [];
  /** Triangles that have been in a region which came to nothing. */
  private readonly isBarren: Uint8Array;

  constructor(
    private readonly growth: Growth,
    private readonly estimate: SurfaceEstimate,
  ) {
    this.isBarren = new Uint8Array(estimate.isSharp.length);
  }

  sow(size: number, progress: (fraction: number) => void): void {
    const { growth, estimate, isBarren } = this;
    const isLast = size === SEED_SIZES.at(-1);
    const isOpen = (triangle: number): boolean =>
      growth.regionOf[triangle] === FREE && (isLast || !estimate.isSharp[triangle]);
    const all = range(isBarren.length).filter(isOpen);
    const rim = all.filter(
      (triangle) =>
        !pointAt(growth.survey.beside, triangle).every((other) => other >= 0 && isOpen(other)),
    );
    // The deepest go first. Smaller seeds are no use in a wide stretch that larger ones have failed in.
    const inwards = growth.flood(rim, isOpen, size === SEED_SIZES[0] ? Infinity : 8 * rim.length);
    const seeds = size === SEED_SIZES[0] ? [...inwards.reverse(), ...all] : inwards.reverse();
    isBarren.fill(0);
    // Each failure in a row rules out more, so that a wholly freeform mesh is soon done with.
    let failures = 0;
    seeds.forEach((seed, at) => {
      if (at % 20_000 === 0) progress(at / seeds.length);
      if (isBarren[seed] || !isOpen(seed)) return;
      const isAlike = (next: number): boolean => !isLast || growth.foldBetween(seed, next) > 0.75;
      const patch = growth.flood([seed], (next) => isOpen(next) && isAlike(next), size);
      const region = patch.length >= 0.8 * size ? this.grownFrom(patch) : undefined;
      if (region && this.isTrue(region)) {
        failures = 0;
        return growth.claim(region.triangles, this.regions.push(region) - 1);
      }
      failures += Number(patch.length >= 0.8 * size);
      const spent = growth.flood(
        [seed],
        isOpen,
        Math.max((region?.triangles.length ?? 0) / 2, size * (0.5 + (failures / 20) ** 2)),
      );
      for (const triangle of spent) isBarren[triangle] = 1;
    });
  }

  /** It trebles, and is fitted afresh, until it stops: so a flat seed on a wide cylinder becomes that cylinder. */
  private grownFrom(seed: number[]): FittedRegion | undefined {
    const { growth, estimate } = this;
    const fitTo = (some: number[], known?: Analytic): AnalyticFit =>
      simplestFit(
        surfaceSampleOf(growth.survey.mesh, some, SAMPLES, estimate.normals),
        estimate.noise,
        known,
        true,
      );
    let [triangles, fit] = [seed, fitTo(seed)];
    for (let round = 0; round < 30; round++) {
      if (fit.miss > MAX_MISS * estimate.noise)
        return round > 0 ? { ...fit, triangles } : undefined;
      const more = growth.grown(fit.surface, seed, 3 * triangles.length);
      if (more.length < seed.length / 2) return undefined;
      const isDone = round > 0 && more.length < 1.03 * triangles.length;
      [triangles, fit] = [more, fitTo(more, fit.surface)];
      if (isDone) break;
    }
    return { ...fit, triangles };
  }

  /**
   * A patch of a freeform shape also fits some surface, out to where it drifts off. Its misses then
   * run in waves, where a true face's are only noise; unless sharp edges or sheer size vouch for it.
   */
  private isTrue({ surface, triangles, miss }: FittedRegion): boolean {
    const { growth, estimate } = this;
    const { mesh, areas } = growth.survey;
    if (miss > MAX_MISS * estimate.noise) return false;
    const border = growth.borderOf(triangles);
    const sharp = growth.shareOf(border, (inside) => estimate.isSharp[inside] === 1);
    const held = growth.shareOf(
      border,
      (inside, outside) => estimate.isSharp[inside] === 1 || growth.regionOf[outside] !== FREE,
    );
    if (triangles.length < SEED_SIZES[1] && held < 0.9) return false;
    const products = sampleOf(triangles, 1000).map((triangle) => {
      const [a, b, c] = cornersIn(mesh, triangle).map(
        (corner) => offsetFrom(surface, corner).distance,
      );
      return (a * b + b * c + c * a) / 3;
    });
    const waviness =
      products.reduce((sum, product) => sum + product) / products.length / estimate.noise ** 2;
    const isLarge = triangles.length > Math.max(2000, areas.length / 20);
    return (
      waviness < 0.12 + 0.25 * held ** 2 ||
      (sharp > 0.8 && triangles.length > SEED_SIZES[0]) ||
      (isLarge && waviness < 0.8)
    );
  }
}
