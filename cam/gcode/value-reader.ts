import { quote } from '../../kernel/errors/input-error.js';
import { DEGREE } from '../../kernel/geometry/scalar.js';
import type { ParameterKey, Parameters } from './parameters.js';
import { Refusal } from './refusal.js';

const DEEPEST_NESTING = 100;
/** LinuxCNC counts numbers this close as equal. */
const EQUAL = 1e-4;

type Operator = readonly [
  text: string,
  rank: number,
  apply: (a: number, b: number) => number | boolean,
];

const OPERATORS: readonly Operator[] = [
  ['**', 5, (a, b) => a ** b],
  ['*', 4, (a, b) => a * b],
  ['/', 4, (a, b) => a / b],
  ['MOD', 4, (a, b) => (a % b < 0 ? (a % b) + Math.abs(b) : a % b)],
  ['+', 3, (a, b) => a + b],
  ['-', 3, (a, b) => a - b],
  ['EQ', 2, (a, b) => Math.abs(a - b) < EQUAL],
  ['NE', 2, (a, b) => Math.abs(a - b) >= EQUAL],
  ['GT', 2, (a, b) => a > b],
  ['GE', 2, (a, b) => a >= b],
  ['LT', 2, (a, b) => a < b],
  ['LE', 2, (a, b) => a <= b],
  ['AND', 1, (a, b) => a !== 0 && b !== 0],
  ['OR', 1, (a, b) => a !== 0 || b !== 0],
  ['XOR', 1, (a, b) => (a !== 0) !== (b !== 0)],
];

const FUNCTIONS = new Map<string, (value: number) => number>([
  ['ABS', Math.abs],
  ['ACOS', (value) => Math.acos(value) / DEGREE],
  ['ASIN', (value) => Math.asin(value) / DEGREE],
  ['COS', (value) => Math.cos(value * DEGREE)],
  ['EXP', Math.exp],
  ['FIX', Math.floor],
  ['FUP', Math.ceil],
  ['LN', Math.log],
  ['ROUND', (value) => Math.sign(value) * Math.round(Math.abs(value))],
  ['SIN', (value) => Math.sin(value * DEGREE)],
  ['SQRT', Math.sqrt],
  ['TAN', (value) => Math.tan(value * DEGREE)],
]);

/** Reads numbers, parameters and expressions from a line in capitals with no spaces. */
export class ValueReader {
  text = '';
  at = 0;
  /** Whether the last value was digits alone, with no decimal point. */
  wasBareInteger = false;
  private depth = 0;

  /** With no `parameters`, only plain numbers are read. */
  constructor(private readonly parameters?: Parameters) {}

  start(text: string): this {
    this.text = text;
    this.at = this.depth = 0;
    return this;
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  take(expected: string): boolean {
    const found = this.text.startsWith(expected, this.at);
    if (found) this.at += expected.length;
    return found;
  }

  value(): number {
    const plain = this.number();
    if (plain !== undefined) return plain;
    if (!this.parameters) throw this.missing('a number');
    if (++this.depth > DEEPEST_NESTING) {
      throw new Refusal(`an expression is nested over ${DEEPEST_NESTING} deep`);
    }
    const value = this.computed(this.parameters);
    this.depth--;
    this.wasBareInteger = false;
    return finite(value);
  }

  expression(lowestRank = 1): number {
    let left = this.value();
    for (;;) {
      const operator = OPERATORS.find(([text]) => this.text.startsWith(text, this.at));
      if (!operator || operator[1] < lowestRank) return left;
      this.at += operator[0].length;
      left = finite(Number(operator[2](left, this.expression(operator[1] + 1))));
    }
  }

  /** What follows a `#`. */
  parameterKey(): ParameterKey {
    if (this.take('<')) {
      const end = this.text.indexOf('>', this.at);
      if (end < 0) throw this.missing('the ">" that ends a name');
      const name = this.text.slice(this.at, end);
      this.at = end + 1;
      return name;
    }
    const number = this.value();
    if (number >= 1 && Math.abs(number - Math.round(number)) < EQUAL) return Math.round(number);
    throw new Refusal(`there is no parameter #${number}`);
  }

  private number(): number | undefined {
    const { text } = this;
    let at = this.at;
    const negative = text[at] === '-';
    if (negative || text[at] === '+') at++;
    let whole = 0;
    let digits = 0;
    let divisor = 0;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === 46 && divisor === 0) divisor = 1;
      else if (code < 48 || code > 57) break;
      else if (digits++ < 15 || divisor === 0 || whole < 1e15) {
        whole = 10 * whole + (code - 48);
        divisor *= 10;
      }
    }
    if (digits === 0) return undefined;
    this.at = at;
    this.wasBareInteger = divisor === 0;
    return finite((negative ? -whole : whole) / (divisor || 1));
  }

  private computed(parameters: Parameters): number {
    if (this.take('-')) return -this.value();
    if (this.take('+')) return this.value();
    if (this.take('#')) return parameters.get(this.parameterKey());
    if (this.text[this.at] === '[') return this.bracketed();
    if (this.take('EXISTS[#')) {
      const exists = parameters.find(this.parameterKey()) !== undefined;
      if (!this.take(']')) throw this.missing('"]"');
      return Number(exists);
    }
    if (this.take('ATAN')) {
      const rise = this.bracketed();
      if (!this.take('/')) throw this.missing('the second half of ATAN[y]/[x]');
      return Math.atan2(rise, this.bracketed()) / DEGREE;
    }
    for (const [name, apply] of FUNCTIONS) if (this.take(name)) return apply(this.bracketed());
    throw this.missing('a number');
  }

  private bracketed(): number {
    if (!this.take('[')) throw this.missing('"["');
    const value = this.expression();
    if (!this.take(']')) throw this.missing('"]"');
    return value;
  }

  private missing(what: string): Refusal {
    const where = this.done ? 'at the end' : `before ${quote(this.text.slice(this.at))}`;
    return new Refusal(`${what} is missing ${where}`, 2);
  }
}

function finite(value: number): number {
  if (Number.isFinite(value)) return value;
  throw new Refusal('a value is not a finite number, as after dividing by zero');
}
