import { describe, expect, it } from 'vitest';
import { DIALECTS } from '../../../cam/controllers/dialects.js';
import { durationOf } from '../../../cam/gcode/duration.js';
import { interpret } from '../../../cam/gcode/interpret.js';
import { DEFAULT_MACHINE } from '../../../cam/tooling/machine.js';
import { expectNear, segmentsOf } from '../../support/jobs.js';
import { corpusFacts, corpusRows, corpusText, withCorpus } from '../../support/outside.js';
import { seeded } from '../../support/shapes.js';

const run = (lines, post) => interpret(lines.replaceAll('|', '\n'), { dialect: DIALECTS[post] });

describe('moves', () => {
  it.each([
    ['G1 X3 Y4 F100', 5, [3, 4, 0]],
    ['G20|G91 G1 X1 F10|X1', 50.8, [50.8, 0, 0]],
    ['G2 X10 I5 F100', 5 * Math.PI, [10, 0, 0]],
    ['G3 X10 Y10 R-10 F100', 15 * Math.PI, [10, 10, 0]],
    ['G3 I5 Z-3 P2 F100', Math.hypot(20 * Math.PI, 3), [0, 0, -3]],
    ['G18 G3 X5 Z5 K5 F100', 7.5 * Math.PI, [5, 0, 5]],
    ['G19 G2 Y5 Z5 K5 F100', 7.5 * Math.PI, [0, 5, 5]],
    ['G0 X10|G90.1 G3 X0 Y10 I0 J0 F100', 5 * Math.PI, [0, 10, 0]],
    ['G1 X1 F100|M98 P7 L3|M30|O0007|G91 G1 X2|M99', 7, [7, 0, 0]],
    ['#1=2 #2=#1|G1 X[#1+#2] F100 (#2 was read first)', 2, [2, 0, 0]],
  ])('%s', (program, length, end) => {
    const result = run(program);
    expect(result.faults).toEqual([]);
    expectNear([result.feedLength, ...result.end], [length, ...end], 1e-9);
  });

  it('keeps the chords of an arc within their sag', () => {
    for (const { from, to } of segmentsOf('G2 I50 F100', { arcDeviation: 0.002 })) {
      expectNear(Math.hypot((from[0] + to[0]) / 2 - 50, (from[1] + to[1]) / 2), 49.999, 0.001);
    }
  });

  it('skips deleted blocks only when asked', () => {
    expect(interpret('/G0 X5').end).toEqual([5, 0, 0]);
    expect(interpret('/G0 X5', { blockDelete: true }).end).toEqual([0, 0, 0]);
  });

  it("bends a Fanuc's rapids, and reads its packed repeat count", () => {
    const bent = segmentsOf('G0 X10. Y4.', { dialect: DIALECTS.fanuc });
    expect(bent.map(({ to }) => to)).toEqual([
      [4, 4, 0],
      [10, 4, 0],
    ]);
    expect(run('%|M98 P30002|M30|O2|G91 G0 X1.|M99|%', 'fanuc').end).toEqual([3, 0, 0]);
  });

  it('runs on after M2 on Grbl, and elsewhere names the line left over', () => {
    expect(run('M2|G0 X5', 'grbl').end).toEqual([5, 0, 0]);
    expect(run('M2|G0 X5').strandedLine).toBe(2);
  });
});

describe('what cannot be followed is a fault on its line', () => {
  it.each([
    ['G0 X1|G41 D1', /G41/],
    ['G0 X1|G38.2 Z-5 F50', /probing/],
    ['G0 X1|G68 X0 Y0 R30', /G68 cannot be followed/],
    ['G0 X1|G0 A90', /rotary/],
    ['G0 X1|G1 X2', /no feed/],
    ['G0 X1|G0 X1,5', /decimal point/],
    ['G0 X1|G0 X#<width>', /no value/],
    ['G0 X1|G0 Z#5063', /only the machine/],
    ['G0 X1|G0 X[1/0]', /finite/],
    ['G0 X1|G0 X999999', /100 m/],
    ['G0 X1|o<probe> call', /not in this file/],
    ['G0 X1|o1 if [1]', /no complete/],
    ['G0 X1|M99', /for ever/],
    ['T2 M6|G43 H1', /another tool/],
    ['G43 H1|G49 G1 Z-1 F100', /G49/],
    [`G0 X1|G0 X${'['.repeat(5000)}`, /nested/],
    ['o1 sub|o1 call|o1 endsub|o1 call', /nested/],
  ])('%#', (program, message) => {
    expect(run(program).faults).toEqual([{ line: 2, message: expect.stringMatching(message) }]);
  });

  it('stops a loop that never ends', () => {
    expect(run('o1 while [1]|G0 X1|o1 endwhile').faults[0].message).toMatch(/never end/);
  });

  it('wants a decimal point and both "%" on a Fanuc', () => {
    expect(
      run('G0 X1.|G0 X10|M30', 'fanuc')
        .faults.map(({ line }) => line)
        .sort(),
    ).toEqual([1, 2, 3]);
  });

  it('refuses a comment that Grbl would act on', () => {
    expect(run('(careful!)|(Ø6)|(fine)', 'grbl').faults.map(({ line }) => line)).toEqual([1, 2]);
  });

  it('never throws or loses its position on mangled text', () => {
    const random = seeded(5);
    const good =
      'G21 G90|#1=3|o1 sub|G2 X#1 R[#1*2] F90|o1 endsub|o2 repeat [2]|o1 call [4]|G83 X1 Z-3 R1 Q1|o2 endrepeat|G28';
    for (let trial = 0; trial < 500; trial++) {
      const pick = () => good[Math.floor(random() * good.length)];
      const { end, feedLength } = run(
        [...good].map((letter) => (random() < 0.03 ? pick() : letter)).join(''),
      );
      expect([...end, feedLength].every(Number.isFinite)).toBe(true);
    }
  });
});

describe('time', () => {
  const machine = { ...DEFAULT_MACHINE, acceleration: 100, rapid: 6000 };
  const seconds = (program) => durationOf(run(program).motion, machine);

  it.each([
    ['cruises after speeding up: d/v + v/a', 'G1 X100 F3000', 2.5],
    ['never reaches its feed on a short move: 2√(d/a)', 'G1 X4 F3000', 0.4],
    ['does not slow between collinear moves', 'G1 X1 F3000|X50|X100', 2.5],
    ['stops to reverse', 'G1 X100 F3000|X0', 5],
    ['stops for a dwell', 'G1 X100 F3000|G4 P0|X200', 5],
    ['runs rapids at the limit of each axis', 'G0 X300 Y300', 4],
    ['takes 1/F minutes in G93', 'G93 G1 X10 F6', 10.01],
  ])('%s', (_, program, expected) => expectNear(seconds(program), expected, 1e-5));

  it('slows for a right angle to the speed that the junction deviation allows', () => {
    const corner = Math.sqrt((100 * 0.01 * Math.SQRT1_2) / (1 - Math.SQRT1_2));
    expectNear(seconds('G1 X100 F3000|Y100'), 4.5 + (50 - corner) ** 2 / (100 * 50), 1e-6);
  });
});

withCorpus('programs in the corpus', () => {
  it.each(corpusFacts('gcode'))('%s agrees with rs274', (file, facts) => {
    const text = corpusText(file);
    const { faults, end, feedLength } = interpret(text);
    expect(faults).toEqual([]);
    // The facts come from rs274's printout, which has four decimals even in inches. That adds 1 %
    // to a program of very short moves, so an inch program may instead agree once rounded the same way.
    const asPrinted = (number) => (/G20/i.test(text) ? Number(number).toFixed(4) : number);
    const printed = interpret(text.replace(/\d\.\d{5,}/g, asPrinted));
    const errors = [feedLength, printed.feedLength].map((length) =>
      Math.abs(length / facts.feedLength - 1),
    );
    expect(Math.min(...errors)).toBeLessThan(0.0005);
    expectNear(end, facts.end, 0.00005 * 25.4 + 1e-5);
  });

  it('get the replies that Grbl gave', () => {
    const rows = corpusRows('grbl/lines.tsv');
    const reply = ([fault]) => (fault ? `error:${fault.grblError}` : 'ok');
    expect(rows.map(([line]) => [line, reply(run(line, 'grbl').faults)])).toEqual(rows);
  });
});
