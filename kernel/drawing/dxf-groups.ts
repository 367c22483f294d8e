import { damaged, decodeText, Lines, viewOf } from '../formats/text.js';
import { InputError, quote } from '../input-error.js';

const BINARY_MARK = 'AutoCAD Binary DXF';
const BINARY_START = 22;
const CODE_PAGES: Readonly<Record<string, string>> = {
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
};

type Group = readonly [code: number, value: string | number];

/** The groups from one code 0 to the next. */
export class DxfRecord {
  readonly groups: Group[] = [];

  constructor(
    readonly type: string,
    readonly place: string,
  ) {}

  text(code: number): string | undefined {
    const value = this.groups.find((group) => group[0] === code)?.[1];
    return value === undefined
      ? undefined
      : String(value).replace(/\\U\+([0-9a-f]{4})/gi, (_, digits: string) =>
          String.fromCharCode(parseInt(digits, 16)),
        );
  }

  number(code: number, otherwise = 0): number {
    const group = this.groups.find((one) => one[0] === code);
    return group ? this.toNumber(group[1]) : otherwise;
  }

  numbers(code: number): number[] {
    return this.groups
      .filter((group) => group[0] === code)
      .map(([, value]) => this.toNumber(value));
  }

  toNumber(value: string | number): number {
    const number =
      typeof value === 'number' ? value : value === '' ? NaN : Number(value.replace(',', '.'));
    if (Number.isFinite(number)) return number;
    throw damaged(`${this.place}: ${quote(String(value))} in a ${this.type} is not a number`);
  }
}

export function isDxf(head: string): boolean {
  return head.startsWith(BINARY_MARK) || /^\s*(?:999\s*[\r\n].*\s+)*0\s+SECTION\b/i.test(head);
}

export function recordsOf(bytes: Uint8Array): DxfRecord[] {
  const head = new TextDecoder('latin1').decode(bytes.subarray(0, 2048));
  if (/^AC10\d\d/.test(head)) throw new InputError('it is a DWG file. Save it as DXF.');
  const records: DxfRecord[] = [];
  const take = (code: number, value: string | number, place: string): boolean => {
    if (code === 0) records.push(new DxfRecord(String(value).toUpperCase(), place));
    else if (code !== 999) records.at(-1)?.groups.push([code, value]);
    return records.at(-1)?.type !== 'EOF';
  };
  if (head.startsWith(BINARY_MARK)) readBinary(bytes, take);
  else readText(textOf(bytes, head), take);
  if (!['EOF', 'ENDSEC'].includes(records.at(-1)?.type ?? ''))
    throw damaged('it is cut short, or is not a DXF file');
  return records;
}

type Take = (code: number, value: string | number, place: string) => boolean;

/** Before 2007, names are in the code page that the header gives. */
function textOf(bytes: Uint8Array, head: string): string {
  const text = decodeText(bytes);
  if (!text.includes('\ufffd')) return text;
  const page = /ANSI_(932|936|949|950|125\d)/i.exec(head)?.[1] ?? '1252';
  return new TextDecoder(CODE_PAGES[page] ?? `windows-${page}`).decode(bytes);
}

function readText(text: string, take: Take): void {
  const lines = new Lines(text);
  for (let code; (code = lines.next()?.trim()) !== undefined;) {
    if (code === '') continue;
    if (!/^-?\d+$/.test(code)) throw lines.damage(`${quote(code)} is not a DXF group code`);
    if (!take(Number(code), lines.next()?.trim() ?? '', `line ${lines.number}`)) return;
  }
}

/** The ranges of group codes that hold each kind of number, with its size in bytes. */
const BINARY_KINDS = [
  [
    'getFloat64',
    8,
    [
      [10, 59],
      [110, 149],
      [210, 239],
      [460, 469],
      [1010, 1059],
    ],
  ],
  [
    'getInt16',
    2,
    [
      [60, 79],
      [170, 179],
      [270, 289],
      [370, 389],
      [400, 409],
      [1060, 1070],
    ],
  ],
  [
    'getInt32',
    4,
    [
      [90, 99],
      [420, 429],
      [440, 459],
      [1071, 1071],
    ],
  ],
  ['getInt32', 8, [[160, 169]]],
  ['getUint8', 1, [[290, 299]]],
] as const;

function readBinary(bytes: Uint8Array, take: Take): void {
  const [view, decoder] = [viewOf(bytes), new TextDecoder()];
  // R12 has codes of one byte, with 255 before a longer one.
  const hasShortCodes = bytes[BINARY_START + 1] !== 0;
  for (let at = BINARY_START; at + 2 < bytes.length;) {
    const isShort = hasShortCodes && bytes[at] !== 255;
    const code = isShort ? bytes[at] : view.getUint16(at + Number(hasShortCodes), true);
    at += isShort ? 1 : 2 + Number(hasShortCodes);
    const kind = BINARY_KINDS.find(([, , ranges]) =>
      ranges.some(([low, high]) => code >= low && code <= high),
    );
    const isChunk = (code >= 310 && code <= 319) || code === 1004;
    const size = kind?.[1] ?? (isChunk ? bytes[at] + 1 : bytes.indexOf(0, at) + 1 - at);
    if (!(size > 0 && at + size <= bytes.length)) return;
    const value = kind
      ? view[kind[0]](at, true)
      : isChunk
        ? ''
        : decoder.decode(bytes.subarray(at, at + size - 1));
    if (!take(code, value, `byte ${at}`)) return;
    at += size;
  }
}
