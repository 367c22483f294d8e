import { emptyPieces, firstPieces, matesOf, NO_MATE, type Pieces } from './pieces.js';
import { Rays, type Windings } from './rays.js';
import { cornersOf, type Soup } from './soup.js';

/** Whether a place with these winding numbers is in the result. */
export type WindingRule = (windings: Windings) => boolean;

export interface Selection extends Pieces {
  /** Marks the pieces that now face against their source. */
  readonly flipped: Uint8Array;
  /** Patches dropped because another lay over them, and because both their sides were alike. */
  readonly overlaps: number;
  readonly buried: number;
}

const UNSEEN = 2;

/**
 * Keeps the pieces with the result on just one side. Nothing changes across an edge that only two
 * pieces share, so one ray settles each patch that such edges join.
 */
export function selectBoundary(soup: Soup, pieces: Pieces, isInside: WindingRule): Selection {
  const { corners, sourceOf, touched } = pieces;
  const mates = matesOf(soup, pieces);
  const rays = new Rays(soup);
  /** 1 to keep, −1 to keep turned over, 0 to drop. */
  const fates = new Int8Array(sourceOf.length).fill(UNSEEN);
  let overlaps = 0;
  let buried = 0;
  for (let seed = 0; seed < fates.length; seed++) {
    if (fates[seed] !== UNSEEN) continue;
    const { front, back, covers } = rays.sidesOf(cornersOf(pieces, seed), sourceOf[seed]);
    // Of triangles that lie over one another, the first operand's stands for them all.
    const fate = covers.some((other) => other < sourceOf[seed])
      ? 0
      : Number(isInside(back)) - Number(isInside(front));
    if (fate === 0 && covers.length > 0) overlaps++;
    else if (fate === 0) buried++;
    fates[seed] = fate;
    const pending = [seed];
    for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
      for (let half = 3 * piece; half < 3 * piece + 3; half++) {
        const next = Math.floor(mates[half] / 3);
        if (mates[half] === NO_MATE) touched[piece] = 1;
        else if (fates[next] === UNSEEN) {
          fates[next] = fate;
          pending.push(next);
        }
      }
    }
  }

  const kept = emptyPieces(fates.length);
  const flipped = new Uint8Array(fates.length);
  let count = 0;
  for (let piece = 0; piece < fates.length; piece++) {
    if (fates[piece] === 0) continue;
    for (let corner = 0; corner < 3; corner++)
      kept.corners[3 * count + corner] = corners[3 * piece + 1 + fates[piece] * (corner - 1)];
    kept.sourceOf[count] = sourceOf[piece];
    kept.touched[count] = touched[piece];
    flipped[count++] = Number(fates[piece] < 0);
  }
  return { ...firstPieces(kept, count), flipped, overlaps, buried };
}
