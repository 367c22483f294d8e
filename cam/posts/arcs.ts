// Arcs as a controller will read them: with their ends and their centre rounded.

import { length2, range } from '../../kernel/geometry/scalar.js';
import type { Point } from '../../kernel/geometry/vector.js';
import type { Dialect } from '../controllers/dialects.js';
import { type Arc, PLANE_AXES, radiiOf } from '../gcode/arc.js';
import { pointOnArc } from '../toolpath/flatten.js';
import type { ArcMove } from '../toolpath/toolpath.js';
import { type NumberFormat, rounded, roundedPoint } from './numbers.js';

// An arc whose ends round to one point is read as a whole circle, and a vast one loses its centre
// to single precision, so both are posted as lines.
const SHORTEST_CHORD = 0.1;
const LARGEST_RADIUS = 1000;
/** A true arc is written in half circles, or in this many times as many pieces if rounding needs it. */
const DIVISIONS = [1, 2, 4, 8];
const SAMPLES = 8;

export interface Rounding {
  /** How far the posted moves may stray from the toolpath. */
  readonly fit: number;
  readonly format: NumberFormat;
  readonly dialect: Dialect;
}

export function isPostable(arc: Arc, { format, dialect }: Rounding): boolean {
  const [u, v] = PLANE_AXES[arc.plane];
  const [radius, endRadius] = radiiOf(arc);
  return (
    radius <= LARGEST_RADIUS &&
    length2(arc.to[u] - arc.from[u], arc.to[v] - arc.from[v]) >= SHORTEST_CHORD &&
    dialect.acceptsRadii(radius, endRadius, format.unit === 'in')
  );
}

/** Gives the fewest arcs about the move's own centre that the controller will follow, if there are any. */
export function postedArcs(from: Point, move: ArcMove, rounding: Rounding): Arc[] | undefined {
  const { format, fit } = rounding;
  const centre = [rounded(move.centre[0], format), rounded(move.centre[1], format)] as const;
  const halves = Math.ceil(Math.abs(move.sweep) / Math.PI - 1e-6) || 1;
  for (const count of DIVISIONS.map((times) => times * halves)) {
    const place = (piece: number): Point => pointOnArc(from, move, piece / count);
    const arcs = range(count).map((piece): Arc => ({
      plane: 17,
      from: roundedPoint(place(piece), format),
      to: roundedPoint(place(piece + 1), format),
      centre,
      clockwise: move.sweep < 0,
    }));
    // Controllers differ in how they take up the slip between the two radii, so both must do throughout.
    const follows = (arc: Arc, piece: number): boolean =>
      range(SAMPLES + 1).every((sample) => {
        const [x, y] = place(piece + sample / SAMPLES);
        const wanted = length2(x - centre[0], y - centre[1]);
        return radiiOf(arc).every((radius) => length2(radius - wanted, format.step / 2) <= fit);
      });
    if (arcs.every((arc, piece) => isPostable(arc, rounding) && follows(arc, piece))) return arcs;
  }
  return undefined;
}
