import { InputError, quote } from '../../errors/input-error.js';

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Walks through text a line at a time, whichever of LF, CR LF and CR ends its lines. */
export class LineReader {
  /** The number of the line last read, from 1. */
  number = 0;
  /** Where the next line starts. */
  offset = 0;

  constructor(private readonly text: string) {}

  next(): string | undefined {
    const { text, offset } = this;
    if (offset >= text.length) return undefined;
    let end = offset;
    let code = 0;
    while (end < text.length && (code = text.charCodeAt(end)) !== 10 && code !== 13) end++;
    this.offset = end + (code === 13 && text.charCodeAt(end + 1) === 10 ? 2 : 1);
    this.number++;
    return text.slice(offset, end);
  }

  /** The words of the next line that has any, without its `#` comment. */
  nextWords(): string[] | undefined {
    for (let line = this.next(); line !== undefined; line = this.next()) {
      const comment = line.indexOf('#');
      const content = (comment < 0 ? line : line.slice(0, comment)).trim();
      if (content) return content.split(/\s+/);
    }
    return undefined;
  }

  /** A finite number. Words are parted by spaces, so a comma can only be a decimal comma. */
  toNumber(word: string | undefined): number {
    if (word === undefined) throw this.damage('a number is missing');
    let value = Number(word);
    if (Number.isNaN(value)) value = Number(word.replace(',', '.').replace('−', '-'));
    if (!Number.isFinite(value)) throw this.damage(`${quote(word)} is not a finite number`);
    return value;
  }

  toCount(word: string | undefined): number {
    const value = this.toNumber(word);
    if (!Number.isInteger(value) || value < 0) throw this.damage(`${value} is not a whole number`);
    return value;
  }

  damage(what: string): InputError {
    return damaged(`line ${this.number}: ${what}`);
  }
}

export function damaged(what: string): InputError {
  return new InputError(`${what}. Export or copy the file again.`);
}

/** Joins lines into UTF-8 in pieces, since the whole may be longer than a string can be. */
export function encodeLines(lines: Iterable<string>): Uint8Array {
  const encoder = new TextEncoder();
  const pieces: Uint8Array[] = [];
  let pending = '';
  for (const line of lines) {
    pending += `${line}\n`;
    if (pending.length < 2 ** 16) continue;
    pieces.push(encoder.encode(pending));
    pending = '';
  }
  pieces.push(encoder.encode(pending));
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}

/** The longest string that V8 holds is a little over this. */
export const LARGEST_FILE_BYTES = 500 * 2 ** 20;
