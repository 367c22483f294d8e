import { quote } from '../../../kernel/errors/input-error.js';
import { LARGEST_COORDINATE } from '../../../kernel/geometry/units.js';
import { MouldFault, type Span } from './source.js';

const NUMBER = /[-+]?\s*(?:\d+\.?\d*|\.\d+)/y;
const DIGITS = /\d{1,9}/y;
const SPACE = /\s*/y;

/** Something that is cited by its number: a statement, a curve, a patch or a surface. */
export interface Cited extends Span {
  readonly number: number;
}

/** Reads one statement. Spaces between its words do not matter. */
export class Scanner {
  private at = 0;

  /** `text` starts at `offset` in the program. */
  constructor(
    private readonly text: string,
    private readonly offset: number,
  ) {}

  get place(): number {
    this.match(SPACE);
    return this.offset + this.at;
  }

  get rest(): string {
    return this.text.slice(this.place - this.offset);
  }

  get span(): Span {
    return { from: this.offset, to: this.offset + this.text.length };
  }

  since(from: number): Span {
    return { from, to: this.offset + this.at };
  }

  accept(word: string): boolean {
    const isThere = this.text.startsWith(word, this.place - this.offset);
    if (isThere) this.at += word.length;
    return isThere;
  }

  /** The longest that fits. */
  acceptAny<Word extends string>(words: readonly Word[]): Word | undefined {
    return words.toSorted((a, b) => b.length - a.length).find((word) => this.accept(word));
  }

  expect<Word extends string>(...words: readonly Word[]): Word {
    return this.acceptAny(words) ?? this.fail(listed(words.map((word) => `"${word}"`)));
  }

  acceptNumber(): number | undefined {
    const from = this.place;
    const digits = this.match(NUMBER);
    if (digits === undefined) return undefined;
    const value = Number(digits.replace(/\s/g, '')) + 0;
    if (Math.abs(value) <= LARGEST_COORDINATE) return value;
    throw new MouldFault(this.since(from), `it is over ${LARGEST_COORDINATE}. Check the number.`);
  }

  number(): number {
    return this.acceptNumber() ?? this.fail('a number');
  }

  positive(): number {
    const [from, value] = [this.place, this.number()];
    if (value > 0) return value;
    throw new MouldFault(this.since(from), `${value} is not above zero. Give a size.`);
  }

  acceptCited(from = this.place): Cited | undefined {
    this.match(SPACE);
    const digits = this.match(DIGITS);
    return digits === undefined ? undefined : { number: Number(digits), ...this.since(from) };
  }

  /** One of some words, and then a whole number. */
  cited(...words: readonly string[]): Cited {
    const from = this.place;
    if (words.length > 0) this.expect(...words);
    return this.acceptCited(from) ?? this.fail('a whole number');
  }

  numbers(count: number): number[] {
    return Array.from({ length: count }, (_, at) => (at > 0 && this.expect(','), this.number()));
  }

  bracketed(count: number): number[] {
    this.expect('(');
    const values = this.numbers(count);
    this.expect(')');
    return values;
  }

  finish(): void {
    while (this.accept('/'));
    if (this.rest !== '') this.fail('the end of the line');
  }

  fail(wanted: string): never {
    const from = this.place;
    const found = /^(?:[\w.]+|.)/su.exec(this.rest)?.[0];
    const span = found ? { from, to: from + found.length } : { from: from - 1, to: from };
    throw new MouldFault(
      span,
      found
        ? `${quote(found)} cannot stand here. Write ${wanted}.`
        : `the statement stops short. Add ${wanted}.`,
    );
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }
}

export function listed(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words[0];
}
