import { expect, it } from 'vitest';
import { evaluatorFor } from '../../../kernel/expressions/parameters.js';
import { fieldText, readField } from '../../../renderer/forms/quantity.js';

const evaluate = evaluatorFor({ wall: 3 });
const LENGTH = { unit: 'mm', keepsExpression: true };

it.each([
  ['12,5', 'mm', 12.5],
  ['−,5', 'mm', -0.5],
  ['１２．５', 'mm', 12.5],
  ['2 × wall + 0,5', 'mm', 6.5],
  ['1/4"', 'mm', 6.35],
  ['2cm', 'mm', 20],
  ['1 1/2', 'in', 38.1],
  ['3/8', 'in', 9.525],
  ['0,5', 'in', 12.7],
  ['10mm', 'in', 10],
  ['2 * wall', 'in', 6],
  ['wall + 1', 'in', 28.4],
])(
  'reads %s, shown in %s, as %d mm, and again from what it shows in either unit',
  (typed, unit, millimetres) => {
    const saved = readField(typed, LENGTH, unit, evaluate);
    expect(evaluate(saved)).toBeCloseTo(millimetres, 9);
    for (const shown of ['mm', 'in'])
      expect(
        evaluate(readField(fieldText(saved, LENGTH, shown), LENGTH, shown, evaluate)),
      ).toBeCloseTo(millimetres, 2);
  },
);

it('converts feeds to inches, and leaves angles alone', () => {
  expect(readField('10', { unit: 'mm/min' }, 'in', evaluate)).toBe(254);
  expect(readField('30°', { unit: '°' }, 'in', evaluate)).toBe(30);
});

it.each([
  ['0', /more than zero/],
  ['3in', /at most 50\smm/],
  ['floor', /floor/],
  ['1 +', /1 \+/],
])('refuses %s', (typed, message) => {
  expect(() =>
    readField(typed, { ...LENGTH, least: Number.MIN_VALUE, most: 50 }, 'mm', evaluate),
  ).toThrow(message);
});
