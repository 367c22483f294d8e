// The tolerance is held against the part's true surfaces, so its triangles take the first share.

import { shortNumber } from '../../kernel/geometry/scalar.js';

export const DEFAULT_TOLERANCE = 0.01;

/** Triangles that stray by up to this share of the tolerance are paid for out of it. */
const MAX_TRIANGLE_SHARE = 0.4;

/** Curved faces are divided into triangles that stay this close to them. */
export function chordToleranceFor(tolerance = DEFAULT_TOLERANCE): number {
  return tolerance / 5;
}

/** The curves of a drawing or a sketch are divided into chords that stay this close to them. */
export function drawingToleranceFor(tolerance = DEFAULT_TOLERANCE): number {
  return tolerance / 10;
}

/** How far a move may go into triangles that stray by `deviation`, and still keep to the tolerance. */
export function meshToleranceOf(tolerance = DEFAULT_TOLERANCE, deviation = 0): number {
  return tolerance - Math.min(deviation, MAX_TRIANGLE_SHARE * tolerance);
}

/** Says so when the triangles are too coarse for the tolerance to hold against the true faces. */
export function coarseTriangleWarnings(tolerance = DEFAULT_TOLERANCE, deviation = 0): string[] {
  if (deviation <= MAX_TRIANGLE_SHARE * tolerance) return [];
  const [stray, held] = [deviation, meshToleranceOf(tolerance, deviation) + deviation].map(
    (length) => shortNumber(length, 4),
  );
  return [
    `the part's triangles stray from its true faces by up to ${stray} mm, so those faces are held to ${held} mm and not to the tolerance.`,
  ];
}
