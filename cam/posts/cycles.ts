import { DIALECTS } from '../controllers/dialects.js';
import type { Post } from '../controllers/post-schema.js';
import { PECK_CLEARANCE } from '../gcode/cycles.js';
import type { CycleMove } from '../toolpath/toolpath.js';
import { decimalText, feedText, lengthText, type NumberFormat } from './numbers.js';
import { filledIn } from './post.js';

interface Writing {
  readonly post: Post;
  readonly format: NumberFormat;
  /** What follows a G0, if it needs a feed. */
  readonly rapid: string;
}

function codeOf({ taps, peck, dwell }: CycleMove): number {
  return taps ? 84 : peck ? 83 : dwell ? 82 : 81;
}

export function isCanned(cycle: CycleMove, post: Post): boolean {
  return post.cycles && DIALECTS[post.dialect].gCodes.has(10 * codeOf(cycle));
}

/** A cycle starts and ends at its clear height. */
export function cycleLines(
  cycle: CycleMove,
  rpm: number,
  { post, format, rapid }: Writing,
): string[] {
  const word = (letter: string, value: number): string => `${letter}${lengthText(value, format)}`;
  const rapidTo = (z: number): string => `G0 ${word('Z', z)}${rapid}`;
  const feed = `F${feedText(cycle.feed, format)}`;
  const { holes, clear, taps, peck } = cycle;
  const { dwell: seconds = 0 } = cycle;
  const { dwellsInMilliseconds } = DIALECTS[post.dialect];
  const dwell = `P${dwellsInMilliseconds ? Math.round(1000 * seconds) : decimalText(seconds, format)}`;
  const speed = `S${Math.round(rpm)}`;

  function canned(): string[] {
    const code = codeOf(cycle);
    const more = code === 83 ? ` ${word('Q', peck ?? 0)}` : code === 82 ? ` ${dwell}` : '';
    const lines = holes.map(({ x, y, start, bottom }, at) => {
      const place = [word('X', x), word('Y', y), word('Z', bottom), word('R', start)].join(' ');
      return at === 0 ? `G98 G${code} ${place}${more} ${feed}` : `${place}${more}`;
    });
    return [
      ...(taps ? filledIn(post.beforeTapping, { rpm: Math.round(rpm) }) : []),
      ...lines,
      'G80',
    ];
  }

  function strokes({ x, y, start, bottom }: CycleMove['holes'][number]): string[] {
    const lines = [`G0 ${word('X', x)} ${word('Y', y)}${rapid}`, rapidTo(start)];
    for (let z = start - (peck ?? Infinity); z > bottom; z -= peck ?? Infinity)
      lines.push(`G1 ${word('Z', z)} ${feed}`, rapidTo(start), rapidTo(z + PECK_CLEARANCE));
    lines.push(`G1 ${word('Z', bottom)} ${feed}`);
    if (taps) lines.push(`M4 ${speed}`, `G1 ${word('Z', start)} ${feed}`, `M3 ${speed}`);
    else if (codeOf(cycle) === 82) lines.push(`G4 ${dwell}`);
    return [...lines, rapidTo(clear)];
  }

  return isCanned(cycle, post) ? canned() : holes.flatMap(strokes);
}
