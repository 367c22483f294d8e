import { InputError, quote } from '../input-error.js';

/**
 * Text from UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Other code pages agree
 * with UTF-8 on ASCII, and only names and comments lie beyond it in the formats read so far.
 */
export function decodeText(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  const text = wide?.startsWith('utf-32')
    ? decodeUtf32(bytes, wide === 'utf-32le')
    : new TextDecoder(wide ?? 'utf-8').decode(bytes);
  // DOS editors and serial captures end a file with Ctrl-Z or padding.
  let end = text.length;
  while (end > 0 && (text.charCodeAt(end - 1) === 0x1a || text.charCodeAt(end - 1) === 0)) end--;
  return text.slice(text.startsWith('\ufeff') ? 1 : 0, end);
}

function wideEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return 'utf-32be';
  if (a > 0 && b === 0 && c > 0 && d === 0) return 'utf-16le';
  if (a === 0 && b > 0 && c === 0 && d > 0) return 'utf-16be';
  return undefined;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = viewOf(bytes);
  const units = new Uint16Array(bytes.length >> 2);
  units.forEach((_, at) => (units[at] = Math.min(0xfffd, view.getUint32(4 * at, littleEndian))));
  return new TextDecoder('utf-16le').decode(units);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Whether decoded text is free of the control characters that only binary files hold. */
export function isPlainText(text: string): boolean {
  return !/[^\P{Cc}\t\n\r\f\v\u0080-\u009f]/u.test(text.slice(0, 4096));
}

/** Walks through text a line at a time, whichever of LF, CR LF and CR ends its lines. */
export class Lines {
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
