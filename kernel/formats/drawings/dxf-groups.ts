import { InputError, quote } from '../../errors/input-error.js';
import { decodeText } from '../text/encoding.js';
import { damaged, LineReader, viewOf } from '../text/text.js';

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
    return this.texts(code).at(0);
  }

  texts(code: number): string[] {
    return this.groups
      .filter((group) => group[0] === code)
      .map(([, value]) =>
        String(value).replace(/\\U\+([0-9a-f]{4})/gi, (_, digits: string) =>
          String.fromCharCode(parseInt(digits, 16)),
        ),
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
  const codePage = codePageIn(head);
  if (head.startsWith(BINARY_MARK)) readBinary(bytes, codePage, take);
  else readText(decodeText(bytes, codePage), take);
  if (!['EOF', 'ENDSEC'].includes(records.at(-1)?.type ?? ''))
    throw damaged('it is cut short, or is not a DXF file');
  return records;
}

type Take = (code: number, value: string | number, place: string) => boolean;

/** Before 2007, names are in the code page that the header gives. Many programs say 1252 whatever they write. */
function codePageIn(head: string): string | undefined {
  const page = /ANSI_(874|932|936|949|950|125[013-8])/i.exec(head)?.[1];
  return page && (CODE_PAGES[page] ?? `windows-${page}`);
}

function readText(text: string, take: Take): void {
  const lines = new LineReader(text);
  for (let code; (code = lines.next()?.trim()) !== undefined;) {
    if (code === '') continue;
    if (!/^-?\d+$/.test(code)) throw lines.damage(`${quote(code)} is not a DXF group code`);
    const value = lines.next() ?? '';
    // A long text is cut into groups anywhere, between words too.
    if (!take(Number(code), code === '3' ? value : value.trim(), `line ${lines.number}`)) return;
  }
}

/** Each kind of number, with its size in bytes and the group codes that hold it. */
const BINARY_KINDS = [
  ['getFloat64', 8, /^(?:[1-5]\d|1[1-4]\d|2[1-3]\d|46\d|10[1-5]\d)$/],
  ['getInt16', 2, /^(?:[67]\d|17\d|2[78]\d|3[78]\d|40\d|106\d|1070)$/],
  ['getInt32', 4, /^(?:9\d|42\d|4[45]\d|1071)$/],
  ['getInt32', 8, /^16\d$/],
  ['getUint8', 1, /^29\d$/],
] as const;

function readBinary(bytes: Uint8Array, codePage: string | undefined, take: Take): void {
  const view = viewOf(bytes);
  // R12 has codes of one byte, with 255 before a longer one.
  const hasShortCodes = bytes[BINARY_START + 1] !== 0;
  for (let at = BINARY_START; at + 2 < bytes.length;) {
    const isShort = hasShortCodes && bytes[at] !== 255;
    const code = isShort ? bytes[at] : view.getUint16(at + Number(hasShortCodes), true);
    at += isShort ? 1 : 2 + Number(hasShortCodes);
    const kind = BINARY_KINDS.find(([, , codes]) => codes.test(String(code)));
    const isChunk = (code >= 310 && code <= 319) || code === 1004;
    const size = kind?.[1] ?? (isChunk ? bytes[at] + 1 : bytes.indexOf(0, at) + 1 - at);
    if (!(size > 0 && at + size <= bytes.length)) return;
    const value = kind
      ? view[kind[0]](at, true)
      : isChunk
        ? ''
        : decodeText(bytes.subarray(at, at + size - 1), codePage);
    if (!take(code, value, `byte ${at}`)) return;
    at += size;
  }
}
