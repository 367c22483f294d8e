import { length2, shortNumber } from '../../kernel/geometry/scalar.js';
import type { Point } from '../../kernel/geometry/vector.js';
import { Refusal } from './refusal.js';

export type PlaneCode = 17 | 18 | 19;

/** The two axes of each plane, in anticlockwise order, and then its normal. */
export const PLANE_AXES: Readonly<Record<PlaneCode, readonly [number, number, number]>> = {
  17: [0, 1, 2],
  18: [2, 0, 1],
  19: [1, 2, 0],
};

export interface Arc {
  readonly plane: PlaneCode;
  readonly from: Point;
  readonly to: Point;
  /** The centre is given on the plane's two axes. */
  readonly centre: readonly [number, number];
  readonly clockwise: boolean;
}

/** The centre that an R word means: a negative radius asks for the longer way round. */
export function centreFromRadius(
  { plane, from, to, clockwise }: Omit<Arc, 'centre'>,
  radius: number,
  excess: number,
): [number, number] {
  const [u, v] = PLANE_AXES[plane];
  const du = to[u] - from[u];
  const dv = to[v] - from[v];
  const chord = length2(du, dv);
  if (chord < 1e-9) throw new Refusal('an arc given by R ends where it starts', 33);
  if (chord / 2 > Math.abs(radius) + excess) {
    throw new Refusal(
      `a radius of ${shortNumber(radius)} mm cannot span ${shortNumber(chord)} mm`,
      34,
    );
  }
  const apothem = Math.sqrt(Math.max(0, radius * radius - (chord * chord) / 4));
  const left = (clockwise === radius < 0 ? apothem : -apothem) / chord;
  return [from[u] + du / 2 - dv * left, from[v] + dv / 2 + du * left];
}

export function radiiOf({ plane, from, to, centre }: Arc): [start: number, end: number] {
  const [u, v] = PLANE_AXES[plane];
  return [
    length2(from[u] - centre[0], from[v] - centre[1]),
    length2(to[u] - centre[0], to[v] - centre[1]),
  ];
}

/** The signed angle turned. Ends that coincide mean a whole circle. */
export function sweepOf({ plane, from, to, centre, clockwise }: Arc): number {
  const [u, v] = PLANE_AXES[plane];
  const [au, av, bu, bv] = [
    from[u] - centre[0],
    from[v] - centre[1],
    to[u] - centre[0],
    to[v] - centre[1],
  ];
  const sense = clockwise ? -1 : 1;
  const angle = sense * Math.atan2(au * bv - av * bu, au * bu + av * bv);
  return sense * (angle > 5e-7 ? angle : angle + 2 * Math.PI);
}

/** Walks an arc in chords that stray no more than `deviation`. Unequal radii blend into a spiral. */
export function walkArc(
  arc: Arc,
  sweep: number,
  deviation: number,
  visit: (point: Point) => void,
): void {
  const { from, to, centre } = arc;
  const [u, v, w] = PLANE_AXES[arc.plane];
  const [startRadius, endRadius] = radiiOf(arc);
  const start = Math.atan2(from[v] - centre[1], from[u] - centre[0]);
  const widestStep = Math.min(0.5, Math.sqrt((8 * deviation) / Math.max(startRadius, endRadius)));
  const steps = Math.ceil(Math.abs(sweep) / widestStep);
  for (let step = 1; step < steps; step++) {
    const share = step / steps;
    const radius = startRadius + (endRadius - startRadius) * share;
    const point: [number, number, number] = [0, 0, 0];
    point[u] = centre[0] + radius * Math.cos(start + sweep * share);
    point[v] = centre[1] + radius * Math.sin(start + sweep * share);
    point[w] = from[w] + (to[w] - from[w]) * share;
    visit(point);
  }
  visit(to);
}
