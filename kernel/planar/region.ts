import { Clipper, EndType, FillRule, JoinType, type Paths64 } from 'clipper2-ts';

/** Clipper works in whole numbers: these are hundredths of a micron. */
const STEPS_PER_MILLIMETRE = 1e5;

/** A closed path, as x, y, x, y… without its first point repeated. */
export type Loop = number[];

/** An area of the plane. Its loops keep it on their left. */
export type Region = Paths64;

/** Whatever the loops wind around, either way. */
export function regionOf(loops: readonly Loop[]): Region {
  const paths = loops.map((loop) =>
    Clipper.makePath(loop.map((value) => Math.round(value * STEPS_PER_MILLIMETRE))),
  );
  return Clipper.union(paths, FillRule.NonZero);
}

export function rectangle(minX: number, minY: number, maxX: number, maxY: number): Region {
  return regionOf([[minX, minY, maxX, minY, maxX, maxY, minX, maxY]]);
}

export function loopsOf(region: Region): Loop[] {
  return region.map((path) =>
    path.flatMap(({ x, y }) => [x / STEPS_PER_MILLIMETRE, y / STEPS_PER_MILLIMETRE]),
  );
}

export function without(region: Region, removed: Region): Region {
  return Clipper.difference(region, removed, FillRule.NonZero);
}

export function overlapOf(a: Region, b: Region): Region {
  return Clipper.intersect(a, b, FillRule.NonZero);
}

/** Grown by `distance`, or shrunk if it is negative, to within about `tolerance`. */
export function offset(region: Region, distance: number, tolerance: number): Region {
  const error = (tolerance / 2) * STEPS_PER_MILLIMETRE;
  // Offsetting costs the square of the points within its distance, so spare ones go first.
  const thinned = Clipper.ramerDouglasPeuckerPaths(region, error).filter((path) => path.length > 2);
  const steps = distance * STEPS_PER_MILLIMETRE;
  return Clipper.inflatePaths(thinned, steps, JoinType.Round, EndType.Polygon, 2, error);
}
