import { length3 } from '../geometry/scalar.js';
import { meanOf, sampleOf } from '../geometry/scatter.js';
import { along, cross, dot, type Point, subtract, times, unit } from '../geometry/vector.js';
import { missOf, refit } from '../solid/faces/analytic-fit.js';
import { type Analytic, offsetFrom } from '../solid/surface.js';
import { ALIKE, areParallel, Layout } from './layout.js';
import type { Segmentation } from './segment.js';

// What is nearly parallel, square, coaxial, level or equal is made exactly so, wherever the points allow it.

const WORLD: readonly Point[] = [
  [0, 0, 1],
  [1, 0, 0],
  [0, 1, 0],
];

/** The larger regions go first, and the smaller follow them. */
export function snapped(segmentation: Segmentation): Segmentation {
  const layout = new Layout(segmentation);
  const settled: Analytic[] = [];
  const regions = layout.regions.map((region, number) => {
    if (region.surface.type === 'freeform') return region;
    const points = sampleOf(layout.pointsOf(number), 500);
    const limit = 1.1 * missOf(region.surface, points) + layout.tolerance / 20;
    let surface = region.surface;
    /** Takes the first proposal that the points bear out. */
    const adopt = (proposals: Analytic[]): void =>
      void (surface = proposals.find((one) => missOf(one, points) <= limit) ?? surface);
    const likes = settled.slice(0, MAX_FOLLOWED);

    adopt(
      directionsFor(surface, likes).map(
        (axis) => refit(turnedTo(surface, axis, points), points, { direction: true }).surface,
      ),
    );
    const coaxial = likes.filter(
      (like) =>
        like.type !== 'plane' &&
        like.type !== 'sphere' &&
        layout.isAbout(number, { point: like.point, direction: like.axis }),
    );
    if (surface.type !== 'plane')
      adopt(
        coaxial
          .slice(0, 1)
          .map((like) => refit(movedOnto(surface, like), points, { line: true }).surface),
      );
    adopt([
      ...likes.flatMap((like) => levelWith(surface, like, layout.tolerance)),
      ...atRoundPlaces(surface, layout.tolerance),
    ]);
    for (const key of SIZES)
      adopt(
        sizesFor(surface, key, likes, layout.tolerance).map((size) => ({
          ...surface,
          [key]: size,
        })),
      );
    settled.push(surface);
    return { ...region, surface };
  });
  return { ...segmentation, regions };
}

const MAX_FOLLOWED = 300;
const SIZES = ['radius', 'tubeRadius'] as const;

function directionsFor(surface: Analytic, likes: readonly Analytic[]): Point[] {
  if (surface.type === 'sphere') return [];
  const { axis } = surface;
  const known = likes.flatMap((like) => (like.type === 'sphere' ? [] : [like.axis]));
  const parallel = [...known, ...WORLD].filter((other) => areParallel(other, axis));
  const [first, ...others] = known.filter((other) => Math.abs(dot(other, axis)) < ALIKE);
  const second = first && others.find((other) => !areParallel(other, first));
  const square = [
    ...(second ? [cross(first, second)] : []),
    ...(first ? [along(axis, first, -dot(axis, first))] : []),
  ];
  return [...parallel.slice(0, 1), ...square].map((direction) =>
    times(unit(direction), Math.sign(dot(direction, axis))),
  );
}

/** About the place on its axis that is nearest its points. */
function turnedTo(surface: Analytic, axis: Point, points: readonly Point[]): Analytic {
  if (surface.type === 'sphere' || surface.type === 'plane')
    return surface.type === 'plane' ? { ...surface, axis } : surface;
  const height = dot(subtract(meanOf(points), surface.point), surface.axis);
  return {
    ...surface,
    axis,
    point: along(along(surface.point, surface.axis, height), axis, -height),
  };
}

function movedOnto(surface: Analytic, like: Analytic): Analytic {
  if (like.type === 'sphere') return surface;
  const point = along(like.point, like.axis, dot(subtract(surface.point, like.point), like.axis));
  return surface.type === 'sphere'
    ? { ...surface, point }
    : { ...surface, point, axis: times(like.axis, Math.sign(dot(like.axis, surface.axis))) };
}

function levelWith(surface: Analytic, like: Analytic, tolerance: number): Analytic[] {
  if (
    surface.type !== 'plane' ||
    like.type !== 'plane' ||
    length3(...cross(surface.axis, like.axis)) > 1e-12
  )
    return [];
  const apart = offsetFrom(like, surface.point).distance;
  return Math.abs(apart) < tolerance
    ? [{ ...surface, point: along(surface.point, like.axis, -apart) }]
    : [];
}

/** Those within a small part of the noise, the roundest first. */
function roundNumbersNear(value: number, tolerance: number): number[] {
  return [2, 20, 1000]
    .map((steps) => Math.round(value * steps) / steps)
    .filter((round) => Math.abs(round - value) < tolerance / 10);
}

/** A plane or a cylinder that is square to the world's axes, at round coordinates. */
function atRoundPlaces(surface: Analytic, tolerance: number): Analytic[] {
  if (
    (surface.type !== 'plane' && surface.type !== 'cylinder') ||
    !surface.axis.some((part) => Math.abs(part) === 1)
  )
    return [];
  const [x, y, z] = surface.point.map((value) => roundNumbersNear(value, tolerance)[0] ?? value);
  return [{ ...surface, point: [x, y, z] }];
}

/** That of an earlier face, or a round number. */
function sizesFor(
  surface: Analytic,
  key: (typeof SIZES)[number],
  likes: readonly Analytic[],
  tolerance: number,
): number[] {
  const sizesOf = (one: Analytic, keys: readonly string[]): number[] =>
    keys.flatMap((own) => Reflect.get(one, own) ?? []);
  return sizesOf(surface, [key]).flatMap((size) => [
    ...likes
      .flatMap((like) => sizesOf(like, SIZES))
      .filter((other) => Math.abs(other - size) < tolerance / 3)
      .slice(0, 1),
    ...roundNumbersNear(size, tolerance),
  ]);
}
