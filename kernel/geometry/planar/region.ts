import {
  Clipper,
  EndType,
  FillRule,
  JoinType,
  type Paths64,
  PointInPolygonResult,
} from 'clipper2-ts';
import { extentOf, type Vec } from '../vector2.js';

/** Clipper works in whole numbers: these are hundredths of a micron. */
const STEPS_PER_MILLIMETRE = 1e5;

/** A closed path, as x, y, x, y… without its first point repeated. */
export type Polygon = number[];

/** An area of the plane. Its loops keep it on their left. */
export type Region = Paths64;

/** Whatever the loops wind around, either way. */
export function regionOf(loops: readonly Polygon[]): Region {
  return Clipper.union(pathsOf(loops), FillRule.NonZero);
}

function pathsOf(loops: readonly Polygon[]): Paths64 {
  return loops.map((loop) =>
    Clipper.makePath(loop.map((value) => Math.round(value * STEPS_PER_MILLIMETRE))),
  );
}

export function rectangle(minX: number, minY: number, maxX: number, maxY: number): Region {
  return regionOf([[minX, minY, maxX, minY, maxX, maxY, minX, maxY]]);
}

export function polygonsOf(region: Region): Polygon[] {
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

/** Inside an odd number of the loops, so that one within another is a hole in it. */
export function oddRegionOf(loops: readonly Polygon[]): Region {
  return Clipper.union(pathsOf(loops), FillRule.EvenOdd);
}

export function together(a: Region, b: Region): Region {
  return Clipper.union([...a, ...b], FillRule.NonZero);
}

export function areaOfRegion(region: Region): number {
  return Clipper.areaPaths(region) / STEPS_PER_MILLIMETRE ** 2;
}

export function extentOfRegion(region: Region): [low: Vec, high: Vec] {
  return extentOf(polygonsOf(region).flatMap(cornersOf));
}

export function cornersOf(loop: Polygon): Vec[] {
  return Array.from({ length: loop.length / 2 }, (_, at) => [loop[2 * at], loop[2 * at + 1]]);
}

/** The separate pieces of a region, each as its outline and then its holes. */
export function piecesOf(region: Region): Region[] {
  const loops = region.map((path) => ({
    path,
    area: Clipper.area(path),
    box: Clipper.getBounds(path),
    holes: [] as Region,
  }));
  const outlines = loops.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  for (const { path, box, area } of loops.filter((loop) => loop.area < 0)) {
    const holds = (outline: (typeof loops)[number]): boolean =>
      outline.area > -area &&
      outline.box.left <= box.left &&
      outline.box.right >= box.right &&
      outline.box.top <= box.top &&
      outline.box.bottom >= box.bottom &&
      path
        .slice(0, 3)
        .every(
          (point) => Clipper.pointInPolygon(point, outline.path) !== PointInPolygonResult.IsOutside,
        );
    outlines.find(holds)?.holes.push(path);
  }
  return outlines.map(({ path, holes }) => [path, ...holes]);
}
