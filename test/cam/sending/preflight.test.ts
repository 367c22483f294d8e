import { describe, expect, it } from 'vitest';
import { interpret } from '../../../cam/gcode/interpret.js';
import { checkDripFeed } from '../../../cam/sending/drip-check.js';
import { MODES_AFTER_RESET } from '../../../cam/sending/modes.js';
import { preflight } from '../../../cam/sending/preflight.js';
import { tapeOf } from '../../../cam/sending/tape.js';
import { linesSurelyDone } from '../../../cam/sending/tool-section.js';
import { parseTools } from '../../../cam/tooling/tool.js';
import { cutWell, expectNear, kindsAndLines } from '../../support/jobs.js';
import { jobOf } from '../../support/rig.js';
import { box } from '../../support/shapes.js';

const ZERO = [0, 0, 0];
const STATE = {
  position: [0, 0, 20],
  workOffsets: Array(9).fill(ZERO),
  shift: ZERO,
  toolShift: 0,
  modes: MODES_AFTER_RESET,
  homes: [ZERO, ZERO],
  firmware: 'Grbl',
  hasMist: false,
  isLaser: false,
  profile: { travel: [300, 200, 80] },
  epoch: 'one',
  homed: false,
};
const SETUP = {
  tools: parseTools(['flat:6']),
  part: box(0, 0, -10, 40, 40, -3),
  stock: [
    [0, 0, -10],
    [40, 40, 0],
  ],
  origin: 'model',
};
const SLOT = [
  'G0 Z5',
  'S9000 M3',
  'G0 X5 Y5',
  'G1 Z-2 F400',
  'X30',
  'G3 X30 Y15 J5',
  'X30 Y25 J5',
  'G1 X5',
  'G0 Z5',
];

const checked = (lines, { setup, from = 1, ...state } = {}) =>
  preflight(jobOf(lines, setup), { state: { ...STATE, ...state }, from });
const findingsOf = async (...args) => kindsAndLines((await checked(...args)).clearance);
const zeroAt = (offset) => ({ workOffsets: STATE.workOffsets.with(0, offset) });

describe('the tape', () => {
  it('holds nothing that Grbl would act on at once, or refuse for no reason', async () => {
    const { section, clearance } = await checked([
      '\ufeff%',
      'O12 (naïve? stop!)',
      '',
      'n10 g0 x1 ; ~é\r',
      '/G0 Y2',
      'M30',
      'G0 Z-50',
      '%',
    ]);
    expect([section.text, [...section.sources]]).toEqual(['N10G0X1\nG0Y2\nM30\n', [4, 5, 6]]);
    expect(clearance.findings).toEqual([]);
    expect(clearance.warnings).toContainEqual(
      expect.stringMatching(/line 7 is after the program's end/),
    );
  });

  it('makes a finding of a character that it has to leave out of the code', async () => {
    const { section, clearance } = await checked(['G0 Z−5']);
    expect([section.text, kindsAndLines(clearance)]).toEqual(['G0Z5\n', ['program 1']]);
  });

  it.each([
    [
      'M6, and not at the T that calls the next tool up',
      ['T1M6\nT2\nG1X1\nM6\nG1X2'],
      [{ line: 4, tool: 2 }],
    ],
    ['a new T where there is no M6', ['T1\nG1X1\nT1\nT3\nG1X2'], [{ line: 4, tool: 3 }]],
    [
      'the start of a file with another tool',
      ['T1\nG1X1', 'G21\nT2\nG1X1', 'T2\nG1X3'],
      [{ line: 3, tool: 2 }],
    ],
    [
      'the start of a file that names no tool',
      ['G1X1', 'G21\nG1X1'],
      [{ line: 2, tool: undefined }],
    ],
  ])('pauses at %s', (_, texts, changes) => {
    expect(tapeOf(texts.map((text) => ({ name: 'a', text }))).changes).toEqual(changes);
  });
});

describe('the check before sending', () => {
  it("knows each firmware's dialect", async () => {
    const lines = ['G0 Z5', 'M7', 'G81 X1 Z1 R2 F100', 'G80', 'G64'];
    expect(await findingsOf(lines)).toEqual(['program 2', 'program 3', 'program 5']);
    expect(await findingsOf(lines, { firmware: 'grblHAL', hasMist: true })).toEqual(['program 5']);
  });

  it('reads a program in the modes that the machine was left in', async () => {
    expect(await findingsOf(['G0 X20'])).toEqual([]);
    expect(await findingsOf(['G0 X20'], { modes: { ...MODES_AFTER_RESET, inches: true } })).toEqual(
      ['travel 1'],
    );
  });

  it('measures travel from the present work zero', async () => {
    const homed = { envelope: [[-300, -200, -80], ZERO], position: [-100, -100, -1] };
    expect(await findingsOf(SLOT, { ...homed, ...zeroAt([-100, -100, -40]) })).toEqual([]);
    const { clearance } = await checked(SLOT, { ...homed, ...zeroAt([-100, -100, -3.5]) });
    expect(clearance.findings[0]).toMatchObject({
      kind: 'travel',
      line: 1,
      depth: 1.5,
      message: expect.stringContaining('Z+ end'),
    });
    expect(await findingsOf(SLOT, { ...homed, ...zeroAt([-32, -100, -40]) })).toEqual([
      'travel 6',
      'travel 7',
    ]);
  });

  it('finds a gouge wherever on the machine the part is', async () => {
    const there = { setup: SETUP, position: [-90, -70, -10], ...zeroAt([-100, -80, -30]) };
    expect(await findingsOf(SLOT, there)).toEqual([]);
    expect(
      await findingsOf(SLOT.with(4, 'X30 Z-3.5').with(5, 'Z-2').with(6, 'Y25'), there),
    ).toEqual(['gouge 5', 'gouge 6']);
  });

  it('starts from where the tool is: a first move across the stock is a finding, and one straight up is not', async () => {
    const beside = { setup: SETUP, position: [-10, 5, -2] };
    expect(await findingsOf(['G0 X50'], beside)).toEqual(['rapid-in-stock 1']);
    expect(await findingsOf(['G0 Z5', 'X50'], { setup: SETUP, position: [20, 5, -2] })).toEqual([]);
  });

  it('finds a program that cuts in another work offset than the one that is shown', async () => {
    const state = { modes: { ...MODES_AFTER_RESET, workSystem: 1 }, ...zeroAt([9, 0, 0]) };
    expect((await checked(['G54', ...SLOT], state)).clearance.findings).toMatchObject([
      { message: expect.stringMatching(/cuts in G54, but the machine is in G55/) },
    ]);
  });

  it("passes Kezuri's own job of two files, and each leg of it", async () => {
    const setup = {
      part: box(0, 0, -6, 12, 12, -2),
      stock: [
        [-4, -4, -6],
        [16, 16, 0],
      ],
      origin: 'model',
      post: 'grbl',
      tools: parseTools(['flat:6', 'ball:3']),
    };
    const { programs } = await cutWell(setup.part, ['flat:6', 'ball:3'], {}, setup);
    const first = await preflight({ programs, setup }, { state: STATE, from: 1 });
    const second = await preflight(
      { programs, setup },
      { state: STATE, from: first.section.next.line, history: first.history },
    );
    expect([
      first.clearance.findings,
      second.clearance.findings,
      second.clearance.tool,
      second.section.next,
    ]).toEqual([[], [], 2, undefined]);
  });
});

describe('a tool change', () => {
  const after = async (...lines) =>
    (await checked(['T1 M6', 'S900 M3', 'G1 X1 F90', 'T2 M6', ...lines], { from: 4 })).clearance
      .approach;

  it('starts the spindle again only if the program would otherwise cut without it', async () => {
    expect(await after('M0', 'M3', 'G1 X2')).not.toContain('S900M3');
    expect(await after('G1 X2')).toContain('S900M3');
  });
});

describe('starting from a line', () => {
  it('rises, spins up, crosses, feeds down, and names the arc mode that the line counts on', async () => {
    const { section, clearance } = await checked(SLOT, {
      setup: SETUP,
      from: 7,
      position: [20, 5, -2],
    });
    expect(clearance.findings).toEqual([]);
    expect(section.text.split('\n').slice(0, 11)).toEqual([
      'G21G90G94G54T1',
      'G0Z5.',
      'S9000M3',
      'G4P3',
      'G0X30.Y15.',
      'G0Z2.',
      'G1Z-2.F300.',
      'G21',
      'G17G90G94',
      'F400.',
      'G3X30Y25J5',
    ]);
  });

  it('makes the same moves from any line as the whole program does', async () => {
    const lines = [
      'G20 G0 Z0.2',
      'M3 S100',
      'G1 Z-0.1 F10',
      'G91 X0.5',
      'Y0.25',
      'G18 G2 X0.4 I0.2',
      'X0.4 I0.2',
      'G90 G17 G21 G1 X3',
      'G93 X9 F2',
      'Y1 F4',
      'G94 X2 F50',
      'Y7',
    ];
    const tail = (text, count) => {
      const { points, feeds } = interpret(text, { start: STATE.position }).motion;
      return [[...points.slice(-3 * count - 3)], [...feeds.slice(-count)]];
    };
    for (let from = 4; from <= lines.length; from++) {
      const count = interpret(lines.join('\n')).motion.lines.filter((line) => line >= from).length;
      expectNear(
        tail((await checked(lines, { from })).section.text, count),
        tail(lines.join('\n'), count),
        1e-3,
      );
    }
  });

  it('checks the approach itself', async () => {
    const setup = { ...SETUP, fixtures: box(-30, 0, 25, -10, 40, 30) };
    const { clearance } = await checked(SLOT, {
      setup,
      from: 6,
      position: [-20, 5, -30],
      profile: {},
      envelope: [
        [-300, -200, -80],
        [300, 200, 20],
      ],
    });
    expect(clearance.findings[0]).toMatchObject({
      line: 6,
      message: expect.stringMatching(/^on the way to this line/),
    });
  });

  it('refuses a line that is not there', async () => {
    await expect(checked(SLOT, { from: 10 })).rejects.toThrow(/no line 10: the program has 9/);
  });

  it('counts back over moves only, since nothing else takes a place in the planner', async () => {
    const { section } = await checked(
      Array.from({ length: 100 }, (_, at) => [
        `G1 X${at + 1} F100`,
        'F200',
        `X${at + 1}.0001`,
      ]).flat(),
    );
    expect(linesSurelyDone(section, 300, 15)).toBeLessThanOrEqual(300 - 3 * 15);
    expect(linesSurelyDone(section, 300, 15)).toBeGreaterThan(300 - 3 * 25);
  });
});

describe('the check before a drip feed', () => {
  const FANUC = [
    '%',
    'O0042',
    'G21 G90',
    'T1 M6',
    'S900 M3',
    'G54 G0 X5. Y5.',
    'G43 H1 Z5.',
    'G1 Z-2. F200.',
    'X20.',
    'Y20.',
    'G0 Z5.',
    'G81 X9. Z-2. R1.',
    'X15.',
    'G80',
    'M30',
    '%',
  ];

  it('frames the tape, and keeps comments from acting', async () => {
    const { outgoing, clearance } = await checkDripFeed(
      jobOf(['g0 z5. (ø6: 50%) ; x', '', 'M30']),
      1,
    );
    expect([outgoing.lines, clearance.findings]).toEqual([
      ['%', 'G0 Z5. ( 6  50 )', 'M30', '%'],
      [],
    ]);
  });

  it('finds a number with no point', async () => {
    expect(kindsAndLines((await checkDripFeed(jobOf(FANUC.with(8, 'X20')), 1)).clearance)).toEqual([
      'program 9',
    ]);
  });

  it('goes on from a line by way of Z home, the tool and its length', async () => {
    const { outgoing, clearance } = await checkDripFeed(jobOf(FANUC, SETUP), 10);
    expect(clearance.findings).toEqual([]);
    expect(outgoing.lines.join(' ')).toMatch(
      /^% O0042 G21 .*G28G91Z0. G90 T1M6 S900M3 G54G0X20.Y5. G43H1Z5. G0Z2. G1Z-2.F200. .* G1Y20. /,
    );
  });

  it('backs up to the start of a canned cycle, and will not guess past a subprogram', async () => {
    expect((await checkDripFeed(jobOf(FANUC, SETUP), 13)).clearance.from).toBe(12);
    await expect(checkDripFeed(jobOf(FANUC.with(8, 'M98 P7')), 10)).rejects.toThrow(
      /line 9 uses a variable, a subprogram/,
    );
  });
});
