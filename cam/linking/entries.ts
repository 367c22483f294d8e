import { length2 } from '../../kernel/geometry/scalar.js';
import { pointAt, type Point } from '../../kernel/geometry/vector.js';
import { polar } from '../../kernel/geometry/vector2.js';
import { segmentLength } from '../toolpath/pass.js';
import type { Circle } from '../toolpath/toolpath.js';

/** A very short pass is ramped more steeply than asked, to keep to this many strokes. */
const MAX_STROKES = 60;

/** A way down to the start of a pass: a level path that ends there, and may be run many times. */
export type Lap = readonly Point[];

/** Anticlockwise circles through the start of a pass, the widest and best placed first. */
export function* helixLaps(
  pass: Float64Array,
  toolRadius: number,
  deviation: number,
): Generator<{ lap: Lap; circle: Circle }> {
  const [x, y, z] = pointAt(pass, 0);
  let next = 3;
  while (next < pass.length - 3 && length2(pass[next] - x, pass[next + 1] - y) < deviation)
    next += 3;
  const heading = Math.atan2(pass[next + 1] - y, pass[next] - x);
  // Within the tool's radius, a helix leaves no pillar at its centre.
  for (const radius of [0.8 * toolRadius, 0.4 * toolRadius]) {
    const steps = Math.max(12, Math.ceil(Math.PI / Math.sqrt((2 * deviation) / radius)));
    for (const quarter of [1, 0, 2, 3]) {
      const toCentre = heading + (quarter * Math.PI) / 2;
      const lap = Array.from({ length: steps + 1 }, (_, step): Point => {
        const angle = toCentre + (2 * Math.PI * (step % steps)) / steps;
        return [
          x + radius * (Math.cos(toCentre) - Math.cos(angle)),
          y + radius * (Math.sin(toCentre) - Math.sin(angle)),
          z,
        ];
      });
      yield { lap, circle: { centre: polar([x, y], radius, toCentre), radius } };
    }
  }
}

/** Out along the pass and back. */
export function rampLap(pass: Float64Array, longest: number): Lap {
  const out = [pointAt(pass, 0)];
  for (let at = 0, length = 0; at < pass.length - 3 && length < longest; at += 3) {
    length += segmentLength(pass, at);
    out.push(pointAt(pass, at / 3 + 1));
  }
  return [...out, ...out.toReversed().slice(1)];
}

/** Whole laps that come down by `depth`, no steeper than `slope`. */
export function descent(lap: Lap, depth: number, slope: number): Point[] {
  const distances = [0];
  for (let at = 1; at < lap.length; at++) {
    distances.push(
      distances[at - 1] + length2(lap[at][0] - lap[at - 1][0], lap[at][1] - lap[at - 1][1]),
    );
  }
  const length = distances[lap.length - 1] || Number.MIN_VALUE;
  const laps = Math.min(MAX_STROKES, Math.ceil(depth / (slope * length)));
  return Array.from({ length: laps }).flatMap((_, done) =>
    lap
      .slice(1)
      .map(([x, y, z], at): Point => [
        x,
        y,
        z + depth * (1 - (done + distances[at + 1] / length) / laps),
      ]),
  );
}
