import { distance, type Point, pointAt } from '../math/box.js';
import { range, shortNumber } from '../math/scalar.js';
import { distanceToSpan } from '../solid/nearness.js';

export interface PointSet {
  /** x, y, z of each point, in millimetres. */
  readonly positions: Float64Array;
  /** Of any length. A point that has none has zeros. */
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
    let [best, most] = [0, -1];
    for (let index = 0; index < count; index++) {
      const value = measure(pointAt(positions, index));
      if (value > most) [best, most] = [index, value];
    }
    return pointAt(positions, best);
  };
  const from = furthest((point) => distance(point, pointAt(positions, 0)));
  const to = furthest((point) => distance(point, from));
  const aside = (point: Point): number => distanceToSpan(point, from, to);
  return aside(furthest(aside)) <= 1e-5 * distance(from, to);
}

/** A place, as a message gives it. */
export function placeText(place: readonly number[]): string {
  return `(${place.map((value) => shortNumber(value)).join(', ')})`;
}
