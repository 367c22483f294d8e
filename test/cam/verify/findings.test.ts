import { describe, expect, it } from 'vitest';
import { DEFAULT_MACHINE } from '../../../cam/tooling/machine.js';
import { merged } from '../../../kernel/geometry/mesh/mesh.js';
import { check, expectNear, kindsAndLines } from '../../support/jobs.js';
import { box, pocketedBlock } from '../../support/shapes.js';

const START = 'G21 G90 S9000 M3 F500';
const TOOLS = ['flat:6', 'ball:6', 'bull:6,corner=1', 'vee:6,angle=60'];
const plate = box(0, 0, 0, 200, 40, 5);

async function expectOnly(program, setup, kind, line, depth) {
  const report = await check(program, setup);
  expect(kindsAndLines(report)).toEqual([`${kind} ${line}`]);
  expect(report.verdict).toBe('fail');
  if (depth !== undefined) expectNear(report.findings[0].depth, depth, 0.002);
}

describe.each(TOOLS)('%s against the part', (tool) => {
  const tools = [tool];

  it('may skim within the tolerance', async () => {
    const report = await check([START, 'G0 X5 Y20 Z6', 'G1 Z4.992', 'X195', 'G0 Z9'], {
      part: plate,
      tools,
    });
    expect(report.findings).toEqual([]);
  });

  it('may not go twice the tolerance in', async () => {
    const program = [START, 'G0 X5 Y20 Z6', 'G1 X195 Z4.98'];
    await expectOnly(program, { part: plate, tools }, 'gouge', 3, 0.02);
  });

  it('is caught on a 0.1 mm rib in the middle of a long move', async () => {
    const part = merged([plate, box(100.03, 0, 5, 100.13, 40, 6)]);
    await expectOnly(
      [START, 'G0 X5 Y7 Z8', 'G1 Z5.98', 'X195 Y33'],
      { part, tools },
      'gouge',
      4,
      0.02,
    );
  });

  it('is caught at the bottom of an arc whose ends are clear', async () => {
    await expectOnly(
      [START, 'G0 X20 Y20 Z14.98', 'G18 G2 X40 I10'],
      { part: plate, tools },
      'gouge',
      3,
      0.02,
    );
  });

  it('is caught wholly inside the part', async () => {
    const short = [`${tool},flute=6`];
    const report = await check([START, 'G0 X50 Y50 Z101', 'G1 Z40', 'X60'], {
      part: box(0, 0, 0, 100, 100, 100),
      tools: short,
    });
    expect(kindsAndLines(report).filter((finding) => finding.startsWith('gouge'))).toEqual([
      'gouge 3',
      'gouge 4',
    ]);
    expectNear(report.findings.findLast(({ kind }) => kind === 'gouge').depth, 60, 0.002);
  });
});

describe('walls', () => {
  const setup = { part: pocketedBlock(), tools: ['flat:6'] };

  it('measures a gouge square to the wall', async () => {
    await expectOnly([START, 'G0 X20 Y15 Z13', 'G1 Z6', 'X10.75'], setup, 'gouge', 4, 0.25);
  });

  it('finds the bulge of an arc', async () => {
    await expectOnly(
      [START, 'G0 X14 Y15 Z13', 'G1 Z6', 'G3 X26.04 I6.02'],
      setup,
      'gouge',
      4,
      0.02,
    );
  });

  it('checks the part next to the one being cut', async () => {
    const part = merged([box(0, 0, 0, 20, 20, 5), box(25, 0, 0, 45, 20, 5)]);
    await expectOnly(
      [START, 'G0 X23 Y-5 Z6', 'G1 Z1', 'Y25'],
      { part, tools: ['flat:6'] },
      'gouge',
      4,
      1,
    );
  });

  it('finds a gouge through a missing triangle', async () => {
    const part = { ...plate, triangles: plate.triangles.filter((_, at) => at < 6 || at > 8) };
    const report = await check([START, 'G0 X150 Y10 Z6', 'G1 Z3'], { part, tools: ['flat:6'] });
    expect(kindsAndLines(report)).toEqual(['gouge 3']);
    expect(report.warnings.join()).toMatch(/not closed/);
  });
});

describe('against the stock', () => {
  const stock = [
    [0, 0, -20],
    [40, 40, 0],
  ];
  const setup = (tool) => ({ stock, tools: [tool] });
  const slot = (depth) => [START, 'G0 X-5 Y20 Z5', `G1 Z${-depth}`, 'X45'];

  it('finds a rapid in stock, but not in a slot already cut', async () => {
    await expectOnly(
      [...slot(2), 'G0 X-5', 'G0 Y30', 'G0 X20'],
      setup('flat:6'),
      'rapid-in-stock',
      7,
      2,
    );
  });

  it('finds a short flute', async () => {
    await expectOnly(slot(8), setup('flat:6,flute=5'), 'shank', 4, 3);
  });

  it('lets the shank follow the flutes down a hole', async () => {
    expect(
      (await check([START, 'G0 X20 Y20 Z5', 'G1 Z-15', 'G0 Z5'], setup('flat:6,flute=5'))).findings,
    ).toEqual([]);
  });

  it('finds a wide shank, and a holder, at the top of a hole', async () => {
    const plunge = [START, 'G0 X20 Y20 Z5', 'G1 Z-12'];
    await expectOnly(plunge, setup('flat:2,flute=10,shank=4'), 'shank', 3, 2);
    await expectOnly(plunge, setup('flat:6,stickout=11,holder=20'), 'holder', 3, 1);
  });

  it.each([['M5'], ['S0'], ['T1 M6']])('finds a cut after %s', async (stop) => {
    await expectOnly(
      [...slot(2), stop, 'G1 X-5', 'Y10', 'X9'],
      setup('flat:6'),
      'spindle-off',
      8,
      2,
    );
  });

  it('finds the holder and the cutter on a fixture', async () => {
    const fixtures = box(-10, 28, -20, 50, 40, 12);
    await expectOnly(
      [START, 'G0 X-30 Y20 Z5', 'G1 Z-2', 'X70'],
      { ...setup('flat:6,stickout=13,holder=20'), fixtures },
      'fixture',
      4,
      1,
    );
    await expectOnly(
      [START, 'G0 X-30 Y34 Z11', 'G0 X70'],
      { ...setup('flat:6'), fixtures },
      'fixture',
      3,
      1,
    );
  });

  it('names a tool that was not described', async () => {
    await expectOnly(['T4 M6', ...slot(2)], setup('flat:6'), 'program', 4);
  });
});

describe('with no part or stock', () => {
  it('finds the move that overruns the travel', async () => {
    const machine = { ...DEFAULT_MACHINE, travel: [300, 180, 45] };
    await expectOnly(
      [START, 'G0 X-100 Y500 Z5', 'G1 X200', 'X207', 'X0'],
      { machine },
      'travel',
      4,
      7,
    );
  });

  it("applies the controller's rules", async () => {
    const program = [START, 'G0 Z5', 'G64 P0.01', 'M2'];
    await expectOnly(program, { post: 'grbl' }, 'program', 3);
    expect((await check(program, { post: 'linuxcnc' })).verdict).toBe('pass');
  });

  it('takes M3 with no speed as stopped on a controller that starts from S0', async () => {
    const program = ['M3', 'G0 Z1', 'G1 Z-1 F100'];
    await expectOnly(program, { post: 'grbl' }, 'spindle-off', 3, 1);
    expect((await check(program)).verdict).toBe('pass');
  });

  it('finds a feed below zero with the spindle off', async () => {
    await expectOnly(['G0 Z1', 'G1 Z-1 F100'], {}, 'spindle-off', 2, 1);
  });
});

it('finds a shank under an overhang, and a holder on the part', async () => {
  const part = merged([box(0, 0, 0, 10, 20, 20), box(10, 0, 15, 20, 20, 20)]);
  const stock = [
    [0, 0, 0],
    [10, 20, 20],
  ];
  const program = [START, 'G0 X30 Y10 Z25', 'G1 Z2', 'X22.5'];
  await expectOnly(program, { part, stock, tools: ['flat:6,flute=8'] }, 'shank', 4, 0.5);
  await expectOnly(
    program,
    { part, stock, tools: ['flat:4,stickout=12,holder=7'] },
    'holder',
    4,
    1,
  );
});
