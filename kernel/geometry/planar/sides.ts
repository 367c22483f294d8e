import { InputError } from '../../errors/input-error.js';

const MAX_SIDES = 4096;

/** The sides of a circle whose chords stray at most `chord`: a multiple of four, so that it keeps its size. */
export function sidesFor(radius: number, chordTolerance: number): number {
  const sides =
    4 * Math.max(2, Math.ceil(Math.PI / 4 / Math.acos(Math.max(0, 1 - chordTolerance / radius))));
  if (sides <= MAX_SIDES) return sides;
  throw new InputError(
    `a radius of ${radius} mm needs over ${MAX_SIDES} sides at this tolerance. Give a coarser one.`,
  );
}
