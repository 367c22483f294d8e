import { describe, expect, it } from 'vitest';

import { holesIn } from '../../../cam/operations/holes.js';
import { toured } from '../../../cam/toolpath/tour.js';
import { meshOf } from '../../../kernel/solid/solid.js';
import { cutModel, cutShapes, cutsOf, heightAt } from '../../support/cutting.js';
import { expectNear, segmentsOf } from '../../support/jobs.js';
import { blank, bodyOf, disc, draw, pad, rectangle, sketch } from '../../support/modelling.js';
import { rs274, withRs274 } from '../../support/outside.js';
import { seeded } from '../../support/shapes.js';

const { PI } = Math;
const points = (...places) =>
  places.reduce((drafting, at) => draw(drafting, 'point', [at]), blank());
const PLATE = [
  pad(
    'plate',
    'XY',
    draw(
      rectangle(0, 0, 50, 30),
      'polygon',
      [
        [42, 22],
        [46, 22],
      ],
      { sides: 6 },
    ),
    16,
  ),
  sketch('bolts', 'plate/end', points([8, 8], [8, 22])),
  { name: 'clear', type: 'hole', sketch: 'bolts', body: 'plate', kind: 'counterbored', size: 'M5' },
  sketch('screws', 'plate/end', points([24, 8], [40, 8])),
  {
    name: 'tapped',
    type: 'hole',
    sketch: 'screws',
    body: 'clear',
    kind: 'tapped',
    size: 'M6',
    depth: 12,
  },
  pad('boss', 'plate/start', disc(25, -22, 4), 2, { operation: 'add', body: 'tapped' }),
];
const job = (tools, operations, more) =>
  cutModel(PLATE, {
    tools,
    operations: operations.map(([strategy, tool, settings]) => ({ strategy, tool, settings })),
    ...more,
  });
const TAPPING = [
  ['vee:6,angle=90', 'drill:5', 'tap:6,pitch=1'],
  [
    ['spot', 1, { diameter: 5 }],
    ['drill', 2, { peck: 4 }],
    ['tap', 3],
  ],
];

it('finds holes by size and depth, and takes no hexagon or boss for one', async () => {
  const holes = holesIn(meshOf(await bodyOf(PLATE)));
  expectNear(
    holes.map(({ diameter, top, bottom }) => [diameter, top, bottom]),
    [
      [10, 16, 10.6],
      [10, 16, 10.6],
      [5.5, 10.6, 0],
      [5.5, 10.6, 0],
      [5, 16, 4],
      [5, 16, 4],
    ],
    1e-3,
  );
  expect(holes.map(({ isThrough }) => isThrough)).toEqual([false, false, true, true, false, false]);
});

it('visits shuffled points of a grid within a tenth of the shortest way', () => {
  const random = seeded(3);
  const grid = Array.from({ length: 100 }, (_, at) => ({
    x: at % 10,
    y: Math.floor(at / 10),
    key: random(),
  })).sort((a, b) => a.key - b.key);
  const tour = toured(grid, { x: 0, y: 0 });
  expect(new Set(tour).size).toBe(100);
  expect(
    tour
      .slice(1)
      .reduce((sum, { x, y }, at) => sum + Math.hypot(x - tour[at].x, y - tour[at].y), 0),
  ).toBeLessThan(1.1 * 99);
});

describe('drilling and tapping', () => {
  it.each([
    ['linuxcnc', /G98 G83 .* Q4 .*G98 G84/s, true],
    ['fanuc', /G98 G83 .*M29 S(\d+)\nG98 G84 .* F\1\./s, false],
    ['haas', /^%\nO00001.*G83(?!.*M29).*G84/s, false],
    ['mach', /G61.*G4 P\d+\.\n.*G83.*G84.*M30/s, true],
    ['grblhal', /G83(?!.*G84).*M4 S/s, true],
    ['grbl', /^(?!.*G8\d).*M4 S(\d+)\nG1 Z\S+ F\1\nM3/s, true],
    ['marlin', /^(?!.*(G8\d|M30|\nT|\()).*G0 X\S+ Y\S+ F5000/s, true],
  ])('%s makes the same holes in its own way', async (post, pattern, floats) => {
    const result = await job(...TAPPING, { post });
    expect(result.text).toMatch(pattern);
    expect(result.notes.includes('floating holder')).toBe(floats);
    expect(result.notes.includes('CUTTER_POWER_UNIT')).toBe(post === 'marlin');
    expectNear(
      [heightAt(result, 24, 8), heightAt(result, 26.8, 8), heightAt(result, 27.2, 8)],
      [4 - 2.5 * Math.tan((31 * PI) / 180), 6, 16],
      0.05,
    );
  });

  it('taps no hole that has not been drilled', async () => {
    const result = await job(['tap:6,pitch=1'], [['tap', 1]]);
    expect([result.removedVolume, result.notes]).toEqual([
      0,
      expect.stringMatching(/5 mm hole at X24 Y8 is not open/),
    ]);
  });

  it('breaks through, and leaves out a hole that is deeper than the flutes', async () => {
    const through = await job(['drill:5.5'], [['drill', 1]], {
      margin: [0, 0, 0],
      bodies: ['tapped'],
    });
    expect(Math.min(...cutsOf(through).map(({ to }) => to[2]))).toBeCloseTo(
      -0.2 - 2.75 * Math.tan((31 * PI) / 180),
      2,
    );
    expect((await job(['drill:5.5,flute=12'], [['drill', 1]])).notes).toMatch(
      /T1 cannot reach.*shank/,
    );
  });

  it("drills a drawing's circles by size, and names those with no drill", async () => {
    const shapes =
      '<circle cx="20" cy="20" r="20"/><circle cx="12" cy="20" r="2"/><circle cx="20" cy="12" r="1.5"/><circle cx="28" cy="20" r="0.5"/>';
    const result = await cutShapes(
      shapes,
      ['drill:3', 'drill:4'],
      { only: 'drill', depth: 6, dwell: 0.5 },
      { post: 'fanuc' },
    );
    expect(cutsOf(result).map(({ to, tool }) => [tool, ...to])).toEqual([
      [2, 12, 20, -6],
      [1, 20, 12, -6],
    ]);
    expect([result.text, result.notes]).toEqual([
      expect.stringMatching(/G82 .* P500/),
      expect.stringMatching(/too large for the 1 mm hole at X28 Y20/),
    ]);
  });
});

it('bores to size in helices, and mills a thread that rises by its pitch at each turn', async () => {
  const result = await job(
    ['flat:3', 'thread:4'],
    [
      ['bore', 1],
      ['thread', 2, { pitch: 1, diameter: 5 }],
    ],
    { bodies: ['tapped'] },
  );
  const volume = 2 * PI * (25 * 5.4 + 2.75 ** 2 * 10.6 + 9 * 11 + 6.25);
  expect(result.removedVolume / volume).toBeCloseTo(1, 1);
  const turns = cutsOf(result).filter(
    ({ tool, from, to }) => tool === 2 && to[2] > from[2] && to[0] < 30,
  );
  const angle = turns.reduce(
    (sum, { from, to }) =>
      sum + Math.asin((from[0] - 24) * (to[1] - 8) - (from[1] - 8) * (to[0] - 24)),
    0,
  );
  expectNear([angle / (2 * PI), turns[0].from[2], turns.at(-1).to[2]], [11, 5, 16], 0.05);
});

withRs274('canned cycles', () => {
  it('go where LinuxCNC takes them', async () => {
    const { text } = await job(...TAPPING);
    const { accepted, moves } = rs274(text);
    expect(accepted).toBe(true);
    expectNear(
      moves.filter(({ rapid }) => !rapid).map(({ to }) => to),
      segmentsOf(text)
        .filter(({ feed }) => feed > 0)
        .map(({ to }) => to),
      1e-3,
    );
  });
});
