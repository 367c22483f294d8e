import { InputError } from '../../../kernel/errors/input-error.js';

/** A stretch of a program's text, as offsets into it. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Remark extends Span {
  readonly message: string;
}

export class MouldFault extends InputError {
  readonly remark: Remark;

  constructor({ from, to }: Span, message: string) {
    super(message);
    this.remark = { from, to, message };
  }
}

/** Gives the result of some work; or, if the user's text is at fault, notes that and gives nothing. */
export function noting<Result>(
  faults: Remark[],
  span: Span,
  work: () => Result,
): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { from, to } = span;
    faults.push(error instanceof MouldFault ? error.remark : { from, to, message: error.message });
    return undefined;
  }
}

const LOOK_ALIKES: Readonly<Record<string, string>> = {
  '−': '-',
  '‐': '-',
  '–': '-',
  '—': '-',
  '―': '-',
  ー: '-',
  ｰ: '-',
  '、': ',',
  '､': ',',
  '。': '.',
  '♯': '#',
  º: '°',
};

/** In capitals and half-width characters. Each character keeps its offset. */
export function plainText(text: string): string {
  return text.replace(/[^\0-`]/g, (given) => {
    const plain = LOOK_ALIKES[given] ?? given.normalize('NFKC').toUpperCase();
    return plain.length === 1 ? plain : given;
  });
}

/** Both count from 1. */
export function lineAndColumn(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}

export function remarkText(text: string, { from, message }: Remark): string {
  const { line, column } = lineAndColumn(text, from);
  return `line ${line}, column ${column}: ${message}`;
}
