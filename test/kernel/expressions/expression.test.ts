import { expect, it } from 'vitest';
import { evaluatorFor } from '../../../kernel/expressions/parameters.js';
import { expectNear } from '../../support/jobs.js';

const valueOf = evaluatorFor({ width: '2 * half', half: '1in', m2: 3, a: 'b', b: 'a + 1' });

it.each([
  ['width - 0.8', 50],
  ['1/4in + 2 CM', 26.35],
  ['width/2in', 1],
  ['m2 * 2m', 6000],
  ['2,5', 2.5],
  ['max(1,5) + 2^3*2', 21],
  ['-(1 + 2) * sin(30deg)', -1.5],
  ['atan(1) + 1rad * pi', 225],
])('%s', (text, value) => expectNear(valueOf(text), value, 1e-9));

it.each([
  ['height', /no parameter "height"/],
  ['constructor', /no parameter/],
  ['a', /depends on itself/],
  ['1 / 0', /finite/],
  ['(1 + ', /cannot be read/],
  ['', /not arithmetic/],
  ['3 furlongs', /not arithmetic/],
  ['process.exit(1)', /not arithmetic/],
  ['('.repeat(9000), /characters/],
])('refuses %#', (text, message) => expect(() => valueOf(text)).toThrow(message));
