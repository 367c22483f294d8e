import { InputError } from '../errors/input-error.js';
import { boundsOf } from './box.js';
import { range, shortNumber } from './scalar.js';
import { distanceToSegment } from './segment.js';
import { LARGEST_COORDINATE } from './units.js';
import { lerp, distance, type Point, pointAt, subtract } from './vector.js';

export interface PointSet {
  /** x, y, z of each point, in millimetres. */
  readonly positions: Float64Array;
  /** The normals may be of any length. A point that has none has zeros. */
  readonly normals?: Float64Array;
}

export function pointSetOf(points: readonly Point[], normals?: readonly Point[]): PointSet {
  return {
    positions: Float64Array.from(points.flat()),
    normals: normals && Float64Array.from(normals.flat()),
  };
}

export function pointsIn(positions: ArrayLike<number>): Point[] {
  return range(positions.length / 3).map((index) => pointAt(positions, index));
}

/** Some of the points, by their indexes. */
export function subsetOf({ positions, normals }: PointSet, kept: ArrayLike<number>): PointSet {
  const taken = (values: Float64Array): Float64Array =>
    new Float64Array(3 * kept.length).map(
      (_, at) => values[3 * kept[Math.floor(at / 3)] + (at % 3)],
    );
  return { positions: taken(positions), normals: normals && taken(normals) };
}

/** Whether all the points lie on one line, but for rounding. */
export function isCollinear(positions: Float64Array): boolean {
  const count = positions.length / 3;
  const furthest = (measure: (point: Point) => number): Point => {
    let [best, maximum] = [0, -1];
    for (let index = 0; index < count; index++) {
      const value = measure(pointAt(positions, index));
      if (value > maximum) [best, maximum] = [index, value];
    }
    return pointAt(positions, best);
  };
  const from = furthest((point) => distance(point, pointAt(positions, 0)));
  const to = furthest((point) => distance(point, from));
  const aside = (point: Point): number => distanceToSegment(point, from, to);
  return aside(furthest(aside)) <= 1e-5 * distance(from, to);
}

/** A place, as a message gives it. */
export function placeText(place: readonly number[]): string {
  return `(${place.map((value) => shortNumber(value)).join(', ')})`;
}

/** Survey coordinates are moved by whole numbers, to stand on the origin. */
export function broughtNear(positions: Float64Array): { positions: Float64Array; offset?: Point } {
  const [low, high] = boundsOf(positions);
  if ([...low, ...high].every((value) => Math.abs(value) <= LARGEST_COORDINATE))
    return { positions };
  if (Math.max(...subtract(high, low)) > LARGEST_COORDINATE)
    throw new InputError('its points spread over more than 10 m. Check their unit.');
  const [x, y] = lerp(low, high, 0.5).map(Math.round);
  const offset: Point = [-x, -y, -Math.floor(low[2])];
  return { positions: positions.map((value, at) => value + offset[at % 3]), offset };
}
