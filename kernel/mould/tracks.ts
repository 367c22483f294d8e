import { directionOn, lengthOf, partOf, pointOn, type Segment } from '../geometry/planar/curve.js';
import { TOUCHING } from '../geometry/planar/meetings.js';
import { clamp } from '../geometry/scalar.js';
import { firstAtLeast } from '../geometry/search.js';
import { distance2d, dot2d, leftOf, subtract2d, toward, type Vec } from '../geometry/vector2.js';

/** Lines and arcs end to end. A place on it is the number of a piece, and a share of that piece. */
export type Track = readonly Segment[];

/** A mitre is cut short past this many widths. */
const LONGEST_MITRE = 4;

export const startOf = (track: Track): Vec => pointOn(track[0], 0);
export const endOf = (track: Track): Vec => pointOn(track[track.length - 1], 1);

export function isClosedTrack(track: Track): boolean {
  return distance2d(startOf(track), endOf(track)) < TOUCHING;
}

/** The share of its length at the start of each piece, and then 1. */
export function breaksOf(track: Track): number[] {
  const breaks = [0];
  for (const piece of track) breaks.push(breaks[breaks.length - 1] + lengthOf(piece));
  return breaks.map((length) => length / breaks[track.length]);
}

/** Two tracks with their pieces one for one. If their counts differ, each is cut where the other has a joint. */
export function paired(a: Track, b: Track): [Track, Track] {
  if (a.length === b.length) return [a, b];
  const cuts = [...breaksOf(a), ...breaksOf(b)]
    .sort((one, other) => one - other)
    .filter((share, at, all) => at === 0 || share - all[at - 1] > 1e-6);
  const cut = (track: Track): Track => {
    const breaks = breaksOf(track);
    return cuts.slice(1).map((to, at) => {
      const piece = firstAtLeast(breaks, (cuts[at] + to) / 2) - 1;
      const within = (share: number): number =>
        clamp((share - breaks[piece]) / (breaks[piece + 1] - breaks[piece]), 0, 1);
      return partOf(track[piece], within(cuts[at]), within(to));
    });
  };
  return [cut(a), cut(b)];
}

/** A step of one to the left of a track, bent towards the mitre at each corner so that it never jumps. */
export function sidewaysOn(track: Track, piece: number, share: number): Vec {
  const leftAt = (own: number, at: number): Vec => leftOf(directionOn(track[own], at));
  const towardsMitre = (end: number): Vec => {
    const next = piece + 2 * end - 1;
    if (!isClosedTrack(track) && (next < 0 || next === track.length)) return [0, 0];
    const own = leftAt(piece, end);
    const other = leftAt((next + track.length) % track.length, 1 - end);
    const stretch = 1 / Math.max(1 + dot2d(own, other), 2 / LONGEST_MITRE ** 2);
    return subtract2d(toward([0, 0], toward(own, other), stretch), own);
  };
  return toward(toward(leftAt(piece, share), towardsMitre(0), 1 - share), towardsMitre(1), share);
}
