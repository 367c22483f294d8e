// Numbers as people type and read them. A project holds millimetres, whichever unit is shown.
import { InputError } from '../../kernel/errors/input-error.js';
import type { Expression } from '../../kernel/expressions/expression.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import { MILLIMETRES_PER } from '../../kernel/geometry/units.js';
import type { Preferences } from '../../main/api/api.js';
import type { Field } from '../../main/api/forms.js';

type Unit = Preferences['unit'];
type Quantity = Pick<Field, 'unit' | 'keepsExpression' | 'least' | 'most'>;

const PLAIN = /^[-+]?(?:\d+[.,]?\d*|[.,]\d+)$/;
const FRACTION = /^-?\d+\/\d+$/;
const POWERS: Readonly<Record<string, number>> = { 'mm²': 2, 'mm³': 3 };

/** How many of a field's own unit make one of the unit shown. */
function scaleOf(own = '', shown: Unit): number {
  return own.startsWith('mm') ? MILLIMETRES_PER[shown] ** (POWERS[own] ?? 1) : 1;
}

export function unitName(own = '', shown: Unit): string {
  return own.replace(/^mm/, shown);
}

export function numberText(
  value: number,
  own: string | undefined,
  shown: Unit,
  decimals = 3,
): string {
  const scale = scaleOf(own, shown);
  return shortNumber(value / scale, own === 'mm' && shown === 'in' ? decimals + 1 : decimals);
}

/** A length that is watched as it changes, whose digits must keep their places. */
export function readoutText(millimetres: number, shown: Unit): string {
  const text = (millimetres / MILLIMETRES_PER[shown]).toFixed(shown === 'in' ? 4 : 3);
  return Number(text) === 0 ? text.replace('-', '') : text;
}

/** Thousands are parted by a thin space, since a comma may be read as a decimal one. */
export function grouped(value: number, decimals = 0): string {
  return value.toLocaleString('en', { maximumFractionDigits: decimals }).replaceAll(',', '\u202f');
}

/** A measurement with its unit. Areas and volumes get about five figures. */
export function measureText(value: number, own: string, shown: Unit): string {
  const scaled = value / scaleOf(own, shown);
  const digits = Math.floor(Math.log10(Math.max(1, Math.abs(scaled)))) + 1;
  const number =
    own in POWERS || digits > 4
      ? grouped(scaled, Math.max(0, 5 - digits))
      : numberText(value, own, shown);
  return own === '°' ? `${number}°` : `${number}\u00a0${unitName(own, shown)}`;
}

/** What a field shows for a saved value. Reading that text back gives the same value. */
export function fieldText(saved: Expression | undefined, { unit }: Quantity, shown: Unit): string {
  if (saved === undefined) return '';
  if (typeof saved === 'number') return numberText(saved, unit, shown);
  if (scaleOf(unit, shown) === 1) return saved;
  const inches = saved.replace(/\s*in$/, '');
  return inches !== saved && (PLAIN.test(inches) || FRACTION.test(inches))
    ? inches
    : withUnit(saved, 'mm');
}

/** The value to save for what was typed, or nothing for an empty field. */
export function readField(
  typed: string,
  quantity: Quantity,
  shown: Unit,
  evaluate: (expression: Expression) => number,
): Expression | undefined {
  const text = typed
    .normalize('NFKC')
    .trim()
    .replaceAll('−', '-')
    .replaceAll('×', '*')
    .replace(/["”]/g, 'in')
    .replaceAll('°', 'deg')
    .replace(/(?<![\p{L}\d.,_])(\d+) +(\d+)[/⁄](\d+)/gu, (_, whole, over, under) =>
      String(Number(whole) + over / under),
    );
  if (text === '') return undefined;
  const inInches = scaleOf(quantity.unit, shown) !== 1;
  const expression = inInches
    ? withUnit(text, 'in')
    : PLAIN.test(text)
      ? Number(text.replace(',', '.'))
      : text;
  // Twelve digits drop the binary noise, so that 3in is exactly 76.2.
  const value = Number(evaluate(expression).toPrecision(12));
  const { least: minimum = -Infinity, most: maximum = Infinity, unit = '' } = quantity;
  if (value < minimum)
    throw new InputError(
      minimum === Number.MIN_VALUE
        ? 'give more than zero.'
        : `give at least ${measureText(minimum, unit, shown).trim()}.`,
    );
  if (value > maximum)
    throw new InputError(`give at most ${measureText(maximum, unit, shown).trim()}.`);
  return quantity.keepsExpression ? expression : value;
}

/**
 * Gives a unit to each term of a sum that is only numbers. Every term of a length is a length;
 * a number deeper in may be a count, and is left alone.
 */
function withUnit(expression: string, unit: Unit): string {
  const terms = [''];
  let depth = 0;
  for (const letter of expression) {
    depth += Number(letter === '(') - Number(letter === ')');
    const term = terms[terms.length - 1];
    const parts =
      depth === 0 && '+-'.includes(letter) && /[\p{L}\d_).]\s*$/u.test(term) && !/\de$/i.test(term);
    if (parts) terms.push(letter, '');
    else terms[terms.length - 1] += letter;
  }
  return terms
    .map((term) =>
      term.replace(/\S(.*\S)?/, (core) => {
        if (!/\d/.test(core) || /\p{L}/u.test(core.replace(/\de[-+]?\d|sqrt|abs|\bpi\b/gi, '')))
          return core;
        return PLAIN.test(core) || FRACTION.test(core)
          ? `${core.replace(',', '.')}${unit}`
          : `(${core}) * 1${unit}`;
      }),
    )
    .join('');
}
