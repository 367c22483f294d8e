import { cornersIn } from '../geometry/mesh/mesh.js';
import { DEGREE, range } from '../geometry/scalar.js';
import { quantile } from '../geometry/scatter.js';
import { distance, pointAt } from '../geometry/vector.js';
import {
  type AnalyticType,
  surfaceSampleOf,
  facingAmong,
  type AnalyticFit,
  fitAnalytic,
  refit,
} from '../solid/faces/analytic-fit.js';
import { offsetFrom } from '../solid/surface.js';
import { endsOfHalf, FREE, Growth, isSensible, type FittedRegion } from './growth.js';

// The faces of a CAD export. Its triangles are too long and thin to give curvatures, but its vertices
// are exact: so every few triangles propose the surface through them, and the widest proposals win.

/** A round has at least nine sides. Fewer are a polygon. */
const SMOOTH = Math.cos(41 * DEGREE);
export const EXPORT_ANGLE = 21 * DEGREE;

export function exportRegions(
  growth: Growth,
  progress: (fraction: number) => void,
): FittedRegion[] {
  const { areas } = growth.survey;
  const order = range(areas.length).sort((a, b) => areas[b] - areas[a]);
  const flats = flatsOf(growth, order);
  const isSettled = new Uint8Array(areas.length);
  for (const { triangles } of flats.filter((flat) => isPlainlyFlat(growth, flat)))
    for (const triangle of triangles) isSettled[triangle] = 1;

  const proposals: FittedRegion[] = [];
  const isTried = isSettled.slice();
  // Each failure rules out more, so that a freeform face is soon done with.
  let failures = 0;
  order.forEach((seed, at) => {
    if (at % 500 === 0) progress(at / order.length);
    if (isTried[seed]) return;
    const proposal = proposalFrom(growth, seed, isSettled);
    if (proposal) proposals.push(proposal);
    failures = proposal && proposal.triangles.length > 16 ? failures / 2 : failures + 1;
    for (const triangle of proposal?.triangles ??
      growth.flood(
        [seed],
        (next, from) => !isTried[next] && growth.foldBetween(from, next) > SMOOTH,
        failures / 10,
      ))
      isTried[triangle] = 1;
  });

  const regions: FittedRegion[] = [];
  const isFree = (triangle: number): boolean => growth.regionOf[triangle] === FREE;
  const take = (region: FittedRegion): void =>
    growth.claim(region.triangles, regions.push(region) - 1);
  for (const proposal of proposals.sort((a, b) => b.triangles.length - a.triangles.length))
    for (const triangles of growth.partsOf(proposal.triangles.filter(isFree)))
      if (isBorneOut(growth, { ...proposal, triangles })) take({ ...proposal, triangles });
  // Where one mesh has been cut by another, the new vertices lie on chords, and are off by as much as those deviate.
  regions.forEach((region, number) => {
    const { facets } = surfaceSampleOf(growth.survey.mesh, region.triangles, 100);
    const deviation = Math.max(
      ...facets.map(({ middle }) => Math.abs(offsetFrom(region.surface, middle).distance)),
    );
    const facing = facingAmong(region.surface, facets);
    const joins = (next: number): boolean =>
      isFree(next) &&
      !isSettled[next] &&
      growth.liesOn(region.surface, facing, next, 3 * deviation);
    regions[number] = { ...region, triangles: growth.flood(region.triangles, joins) };
    growth.claim(regions[number].triangles, number);
  });
  const left = flats.flatMap((flat) =>
    growth.partsOf(flat.triangles.filter(isFree)).map((triangles) => ({ ...flat, triangles })),
  );
  left.filter((flat) => isFace(growth, flat)).forEach(take);
  return regions;
}

function flatsOf(growth: Growth, order: number[]): FittedRegion[] {
  const { mesh, normals } = growth.survey;
  const isTaken = new Uint8Array(order.length);
  return order.flatMap((seed) => {
    if (isTaken[seed]) return [];
    let fit: AnalyticFit = {
      surface: { type: 'plane', point: cornersIn(mesh, seed)[0], axis: pointAt(normals, seed) },
      miss: 0,
    };
    let triangles = [seed];
    for (let pass = 0; pass < 2; pass++) {
      triangles = growth.flood(
        [seed],
        (next) => !isTaken[next] && growth.liesOn(fit.surface, 1, next),
      );
      if (triangles.length < 3) break;
      fit = fitAnalytic('plane', surfaceSampleOf(mesh, triangles, 200));
    }
    for (const triangle of triangles) isTaken[triangle] = 1;
    return [{ ...fit, triangles }];
  });
}

/** It has too many corners to be a facet of a round, or only sharp edges. */
function isPlainlyFlat(growth: Growth, { triangles, miss }: FittedRegion): boolean {
  if (triangles.length > 6 && miss < growth.tolerance / 20) return true;
  return (
    growth.shareOf(
      growth.borderOf(triangles),
      (inside, outside) => growth.foldBetween(inside, outside) < SMOOTH,
    ) === 1
  );
}

/** A flat that runs on smoothly into others of its own width is a facet of some freeform face. */
function isFace(growth: Growth, flat: FittedRegion): boolean {
  const { areas } = growth.survey;
  const area = flat.triangles.reduce((sum, triangle) => sum + areas[triangle], 0);
  const isTrueEdge = (inside: number, outside: number): boolean =>
    growth.regionOf[outside] !== FREE ||
    growth.foldBetween(inside, outside) < Math.cos(24 * DEGREE) ||
    area > 12 * areas[outside];
  return (
    isPlainlyFlat(growth, flat) || growth.shareOf(growth.borderOf(flat.triangles), isTrueEdge) > 0.7
  );
}

function proposalFrom(
  growth: Growth,
  seed: number,
  isSettled: Uint8Array,
): FittedRegion | undefined {
  const { mesh, lengths } = growth.survey;
  const unlikeness = (triangle: number): number =>
    Math.abs(Math.log(lengths[triangle] / lengths[seed]));
  // A strip goes on across its long sides. A patch keeps to triangles of one size.
  const strip = gathered(
    growth,
    seed,
    isSettled,
    8,
    (half, steps) => 0.05 * steps - distance(...endsOfHalf(mesh, half)) / lengths[seed],
  );
  const patch = gathered(
    growth,
    seed,
    isSettled,
    90,
    (half, steps) => steps + 4 * unlikeness(growth.survey.beside[half]),
  );
  const trials: [number[], AnalyticType[]][] = [
    [strip, ['cylinder', 'cone']],
    [strip.slice(0, 6), ['cylinder']],
    [patch.slice(0, 12), ['cylinder', 'cone', 'sphere']],
    [patch.slice(0, 26), ['torus']],
    [patch, ['torus']],
  ];
  let best: FittedRegion | undefined;
  for (const [from, types] of trials) {
    if (best && best.triangles.length > 4 * from.length && best.surface.type === 'torus') break;
    const sample = surfaceSampleOf(mesh, from, 60);
    for (const type of types) {
      if (
        sample.points.length < 7 ||
        (best && from.every((triangle) => best?.triangles.includes(triangle)) && type !== 'torus')
      )
        continue;
      const fit = fitAnalytic(type, sample);
      const found =
        fit.miss < growth.tolerance / 2 &&
        isSensible(fit.surface) &&
        spread(growth, fit, from, isSettled);
      if (
        found &&
        found.triangles.length > (best?.triangles.length ?? 0) + 2 &&
        isBorneOut(growth, found)
      )
        best = found;
    }
  }
  return best && simplest(growth, best);
}

/** The cheapest few triangles to reach from a seed, over smooth edges. */
function gathered(
  growth: Growth,
  seed: number,
  isSettled: Uint8Array,
  count: number,
  costOf: (half: number, steps: number) => number,
): number[] {
  const { beside } = growth.survey;
  const found: number[] = [];
  const waiting = [{ triangle: seed, steps: 0, cost: 0 }];
  for (let next; found.length < count && (next = waiting.sort((a, b) => b.cost - a.cost).pop());) {
    const { triangle, steps } = next;
    if (found.includes(triangle)) continue;
    found.push(triangle);
    for (let half = 3 * triangle; half < 3 * triangle + 3; half++)
      if (
        beside[half] >= 0 &&
        !isSettled[beside[half]] &&
        growth.foldBetween(triangle, beside[half]) > SMOOTH
      )
        waiting.push({ triangle: beside[half], steps: steps + 1, cost: costOf(half, steps + 1) });
  }
  return found;
}

/** Grown and fitted again, until it gets no larger. */
function spread(
  growth: Growth,
  fit: AnalyticFit,
  from: readonly number[],
  isSettled: Uint8Array,
): FittedRegion {
  const facing = growth.facingOn(fit.surface, from);
  for (let triangles: number[] = []; ;) {
    const joins = (triangle: number): boolean =>
      !isSettled[triangle] && growth.liesOn(fit.surface, facing, triangle);
    const more = growth.flood(from.slice(0, 1).filter(joins), joins);
    if (more.length <= triangles.length) return { ...fit, triangles };
    triangles = more;
    fit = refit(fit.surface, surfaceSampleOf(growth.survey.mesh, triangles, 150).points);
  }
}

/** Two rings lie on a sphere, and on a torus, as well as on their cone. */
function simplest(growth: Growth, region: FittedRegion): FittedRegion {
  const sample = surfaceSampleOf(growth.survey.mesh, region.triangles, 150);
  for (const type of ['cylinder', 'cone', 'sphere'] as const) {
    if (type === region.surface.type) break;
    const fit = fitAnalytic(type, sample);
    if (fit.miss < 2 * region.miss + growth.tolerance / 20 && isSensible(fit.surface))
      return { ...region, ...fit };
  }
  return region;
}

/** Any three lines lie on a cylinder, and a stretch of a spline nearly does. A true round shows more than that. */
function isBorneOut(growth: Growth, { surface, triangles, miss }: FittedRegion): boolean {
  const { facets, points } = surfaceSampleOf(growth.survey.mesh, triangles, 60);
  const directions = facets.filter(({ normal }, at) =>
    facets.slice(0, at).every((other) => distance(other.normal, normal) > 2e-3),
  );
  if (directions.length < 3 || points.length < (surface.type === 'torus' ? 14 : 8)) return false;
  // A flat between two like facets is symmetric, and so on a circle with them, but far wider.
  const deviations = facets.map(({ middle }) => Math.abs(offsetFrom(surface, middle).distance));
  if (
    directions.length < 6 &&
    Math.max(...deviations) > 6 * quantile(deviations, 0.3) + growth.tolerance
  )
    return false;
  const isCrease = (inside: number, outside: number): boolean =>
    growth.foldBetween(inside, outside) < SMOOTH;
  return (
    miss < growth.tolerance / 10 || growth.shareOf(growth.borderOf(triangles), isCrease) > 0.95
  );
}
