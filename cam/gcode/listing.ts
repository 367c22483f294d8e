import { GrowingArray } from '../../kernel/geometry/growing-array.js';

const [LF, CR] = [10, 13];

/** The text of some files in a form from which any line can be read without touching the rest. */
export interface Listing {
  /** UTF-8. */
  readonly bytes: Uint8Array;
  /** Where each line starts, and then where the last ends. */
  readonly starts: Uint32Array;
  readonly files: readonly { readonly name: string; readonly linesBefore: number }[];
}

export function listingOf(programs: readonly { name: string; text: string }[]): Listing {
  const encoder = new TextEncoder();
  const pieces = programs.map(({ text }) => encoder.encode(text));
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  const starts = new GrowingArray();
  let offset = 0;
  const files = pieces.map((piece, index) => {
    const linesBefore = starts.length;
    bytes.set(piece, offset);
    for (let at = 0; at < piece.length; at++) {
      const before = at === 0 ? LF : piece[at - 1];
      if (before === LF || (before === CR && piece[at] !== LF)) starts.push(offset + at);
    }
    offset += piece.length;
    return { name: programs[index].name, linesBefore };
  });
  starts.push(offset);
  return { bytes, starts: Uint32Array.from(starts.view()), files };
}

export function lineCount({ starts }: Listing): number {
  return starts.length - 1;
}

const decoder = new TextDecoder();
const LONGEST_SHOWN = 400;

/** Lines count from 1, on through all the files. */
export function lineText({ bytes, starts }: Listing, line: number): string {
  const start = starts[line - 1];
  return decoder
    .decode(bytes.subarray(start, Math.min(starts[line], start + LONGEST_SHOWN)))
    .trimEnd();
}
