import {
  halvesOf,
  halvesOfAll,
  nextCorner,
  previousCorner,
  triangleOf,
} from '../geometry/mesh/edges.js';
import { minBy } from '../geometry/search.js';
import type { Flat } from './flat.js';
import { overlap } from './overlap.js';

/** A strip is checked against itself triangle by triangle, and so is kept to this many. */
const LONGEST = 400;

/**
 * Cuts a segment into strips one triangle wide, and lays each with no stretch at all. A strip starts
 * at the border, crosses the longer edge twice, and then zigzags until it can go no further.
 */
export function stripsOf(flat: Flat, segment: readonly number[]): number[][] {
  const { mates, lengths } = flat.mesh;
  const left = new Set(segment);
  const isOpen = (half: number): boolean => flat.mayWeld(half) && left.has(triangleOf(mates[half]));
  const seeds = segment.filter((triangle) => !halvesOf(triangle).every(isOpen));
  seeds.push(segment[0]);
  const strips: number[][] = [];
  for (const seed of seeds) {
    if (!left.delete(seed)) continue;
    const strip = [seed];
    flat.lay(3 * seed, [0, 0], [1, 0]);
    let [exits, wentLeft] = [halvesOf(seed), false];
    while (strip.length < LONGEST) {
      const zigzag: number = exits[Number(!wentLeft)];
      const exit =
        strip.length < 3 ? minBy(exits.filter(isOpen), (half) => -lengths[half]) : zigzag;
      if (exit === undefined || !isOpen(exit)) break;
      const next = triangleOf(mates[exit]);
      flat.layAcross(exit);
      if (strip.some((triangle) => overlap(flat.places, triangle, flat.places, next))) {
        flat.weld(exit, false);
        break;
      }
      left.delete(next);
      strip.push(next);
      wentLeft = exit === exits[1];
      exits = [nextCorner(mates[exit]), previousCorner(mates[exit])];
    }
    strips.push(strip);
    for (const corner of halvesOfAll(strip)) flat.gather(corner);
    for (const half of halvesOfAll(strip).filter(isOpen)) seeds.push(triangleOf(mates[half]));
  }
  return strips;
}
