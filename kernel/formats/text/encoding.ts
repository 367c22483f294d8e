import { guessCodePage } from './code-page.js';
import { viewOf } from './text.js';

/** Every format's own mark lies within this many bytes. */
export const START_BYTES = 4096;
/** Serial captures end a file with padding, and DOS editors with Ctrl-Z. */
const ENDINGS = [0, 0x1a];

/**
 * Text from UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Whatever is none of them is
 * in the code page that the file `declares`, or else in the one that its words suggest.
 */
export function decodeText(bytes: Uint8Array, declares?: string): string {
  const text = decodeUnicode(bytes);
  if (!text.includes('\ufffd') || wideEncoding(bytes) || isMostlyUtf8(text)) return trimmed(text);
  const decoder = decoderFor(declares) ?? new TextDecoder(guessCodePage(bytes));
  // ICU's Japanese code pages turn Ctrl-Z into another character, so it goes first.
  const end = 1 + bytes.findLastIndex((byte) => !ENDINGS.includes(byte));
  // Unless it is asked to stream, Node 20 reads Windows-1252 as Latin-1, and loses dashes and quotes.
  return decoder.decode(bytes.subarray(0, end), { stream: true });
}

/** Enough of a file to recognise it by. Only its ASCII can be relied on. */
export function startOf(bytes: Uint8Array, length = START_BYTES): string {
  return trimmed(decodeUnicode(bytes.subarray(0, length)));
}

/** Whether decoded text is free of the control characters that only binary files hold. */
export function isPlainText(text: string): boolean {
  return !/[^\P{Cc}\t\n\r\f\v\u0080-\u009f]/u.test(text.slice(0, START_BYTES));
}

function decodeUnicode(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  return wide?.startsWith('utf-32')
    ? decodeUtf32(bytes, wide === 'utf-32le')
    : new TextDecoder(wide ?? 'utf-8', { ignoreBOM: true }).decode(bytes);
}

/** A code page forms valid UTF-8 only by chance, so a few faults among many letters are damage. */
function isMostlyUtf8(text: string): boolean {
  if (text.startsWith('\ufeff')) return true;
  const letters = text.slice(0, 2 ** 20).replace(/\p{ASCII}+/gu, '');
  return letters.replaceAll('\ufffd', '').length > 0.8 * letters.length;
}

function decoderFor(label?: string): InstanceType<typeof TextDecoder> | undefined {
  try {
    return label && !/^utf/i.test(label) ? new TextDecoder(label) : undefined;
  } catch {
    return undefined;
  }
}

/** Each program that a file passes through may add a mark. */
function trimmed(text: string): string {
  let [start, end] = [0, text.length];
  while (text[start] === '\ufeff') start++;
  while (end > start && ENDINGS.includes(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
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
