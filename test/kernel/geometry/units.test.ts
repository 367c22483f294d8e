import { expect, it } from 'vitest';
import { parseLength } from '../../../kernel/geometry/units.js';

it.each([
  ['6', 6],
  ['-2,5', -2.5],
  ['0.25in', 6.35],
  ['1/4in', 6.35],
  ['1 1/2"', 38.1],
  ['2 CM', 20],
])('reads %s', (text, millimetres) => expect(parseLength(text)).toBe(millimetres));

it.each(['', 'six', '1/0in', 'NaN', '1e999', '6 furlongs'])('refuses "%s"', (text) => {
  expect(() => parseLength(text)).toThrow(/not a length/);
});
