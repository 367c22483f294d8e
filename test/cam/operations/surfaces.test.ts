import { describe, expect, it } from 'vitest';
import { measureMesh } from '../../../kernel/geometry/mesh/measure.js';
import { meshOf } from '../../../kernel/solid/solid.js';
import { cutModel, cutsOf, heightAt, only } from '../../support/cutting.js';
import { rangeOver } from '../../support/jobs.js';
import { bodyOf, disc, pad, rectangle, sketch } from '../../support/modelling.js';

// A cap of a ball of radius 12, on a plate whose top is at Z0.
const MOUND = [
  { name: 'plate', type: 'box', size: [30, 30, 8], at: [-15, -15, -8] },
  { name: 'ball', type: 'sphere', radius: 12, at: [0, 0, -6] },
  { name: 'whole', type: 'boolean', operator: 'union', bodies: ['plate', 'ball'] },
  { name: 'level', type: 'plane', plane: 'XY', offset: -3 },
  { name: 'mound', type: 'split', body: 'whole', plane: 'level', keep: 'front' },
];
const overMound = (x, y, z) => Math.min(z, Math.hypot(x, y, z + 6) - 12);
const tipsOf = (result) =>
  cutsOf(result)
    .filter(({ from, to }) => Math.hypot(to[0] - from[0], to[1] - from[1]) > 0.01)
    .map(({ to }) => to);

it('pencil follows the crease, where the ball touches both surfaces', async () => {
  const tips = tipsOf(await cutModel(MOUND, only('pencil', 'ball:4')));
  for (const [x, y, z] of tips)
    expect(Math.hypot(Math.hypot(x, y) - Math.sqrt(14 ** 2 - 8 ** 2), z)).toBeLessThan(0.06);
  expect(
    new Set(tips.map(([x, y]) => Math.floor((18 * Math.atan2(y, x)) / Math.PI) % 18)).size,
  ).toBeGreaterThanOrEqual(35);
});

it('scallop leaves ridges of one height on steep and shallow alike', async () => {
  const result = await cutModel(
    [MOUND, sketch('rim', 'XY', disc(0, 0, 11.3))],
    only('scallop', 'ball:4', { stepover: 0.8 }, { boundary: 'rim' }),
  );
  // The ball's centre runs on a sphere of 14, and the ridges stand on one of 12.
  const ridge = ((0.8 * (12 / 14)) ** 2 / 8) * (1 / 2 + 1 / 12);
  for (const [from, to] of [
    [2, 4],
    [7, 9],
  ]) {
    const { most } = rangeOver(result, (x, y, z) =>
      Math.hypot(x, y) > from && Math.hypot(x, y) < to ? overMound(x, y, z) : undefined,
    );
    expect(Math.abs(most - ridge)).toBeLessThan(0.012);
  }
  expect(Math.max(...tipsOf(result).map(([x, y]) => Math.hypot(x, y)))).toBeLessThan(11.31);
});

it.each(['waterline', 'parallel', 'scallop', 'flowline', 'rest'])(
  '%s refuses a minimum slope above its maximum',
  async (strategy) => {
    const job = only(strategy, 'ball:4', { leastSlope: 40, mostSlope: 20 });
    await expect(cutModel(MOUND, job)).rejects.toThrow(
      /operation 1: leastSlope: .*40°.*above.*20°/,
    );
  },
);

describe('finishing keeps', () => {
  const finished = async (settings, picks) =>
    tipsOf(await cutModel(MOUND, only('parallel', 'ball:4', { stepover: 1, ...settings }, picks)));

  it('between its slopes', async () => {
    const radii = (await finished({ leastSlope: 20, mostSlope: 40 }))
      .filter(([, , z]) => z > 0.5)
      .map(([x, y]) => Math.hypot(x, y));
    expect(Math.abs(Math.min(...radii) - 14 * Math.sin(Math.PI / 9))).toBeLessThan(0.6);
    expect(Math.abs(Math.max(...radii) - 14 * Math.sin(Math.PI / 4.5))).toBeLessThan(0.6);
  });

  it('off the faces to avoid, and on those that were picked', async () => {
    const heights = async (picks) => (await finished({}, picks)).map(([, , z]) => z);
    expect(Math.max(...(await heights({ avoid: ['ball/surface'] })))).toBeLessThan(0.01);
    expect(
      Math.max(
        ...(await finished({}, { faces: ['ball/surface'] })).map(([x, y]) => Math.hypot(x, y)),
      ),
    ).toBeLessThan(11.8);
  });
});

it('plunge drills a honeycomb that comes to the allowance and no nearer', async () => {
  const result = await cutModel(MOUND, only('plunge', 'drill:4', { allowance: 0.5 }));
  expect(
    rangeOver(result, (x, y, z) => (z < 5.99 ? overMound(x, y, z) : undefined)).least,
  ).toSatisfy((gap) => gap > 0.48 && gap < 0.7);
  expect(result.text).toMatch(/G81/);
  expect(result.removedVolume / (result.removedVolume + result.leftVolume)).toBeGreaterThan(0.45);
});

describe('setups', () => {
  const tray = [
    pad('block', 'XY', rectangle(0, 0, 40, 30), 6),
    pad('bay', 'block/end', rectangle(5, 5, 35, 25), 4, { operation: 'cut', body: 'block' }),
  ];

  it('rest takes only the corners that the last setup left', async () => {
    const result = await cutModel(tray, only('pocket', 'flat:10'), {
      blank: 'previous',
      ...only('rest', 'flat:3'),
    });
    expect(result.removedVolume / (4 * (4 - Math.PI) * (25 - 2.25))).toBeCloseTo(1, 1);
    expect(result.operations[0].feedLength).toBeLessThan(600);
  });

  it('a round bar has no corners to cut', async () => {
    const result = await cutModel([pad('nut', 'XY', rectangle(-10, -10, 10, 10), 4)], {
      blank: 'cylinder',
      margin: [1, 0, 0],
      tools: ['flat:6'],
    });
    expect(result.removedVolume / (4 * (Math.PI * (1 + Math.sqrt(200)) ** 2 - 400))).toBeCloseTo(
      1,
      2,
    );
  });

  it('tool and holder keep off a clamp that stands on the stock', async () => {
    const clamp = { name: 'clamp', type: 'box', size: [10, 6, 12], at: [15, -3, 6] };
    const result = await cutModel([tray, clamp], {
      fixtures: ['clamp'],
      margin: [4, 0, 0],
      tools: ['flat:6,flute=8,stickout=12,holder=16'],
    });
    expect([heightAt(result, 20, -2), heightAt(result, 20, 32), heightAt(result, 20, 20)]).toEqual([
      6,
      0,
      expect.closeTo(2, 3),
    ]);
    expect(result.notes).toMatch(/would hit a fixture/);
  });

  it('cuts both sides of a part that its bridges hold, about two dowel holes', async () => {
    const features = [
      { name: 'egg', type: 'sphere', radius: 5 },
      {
        name: 'held',
        type: 'frame',
        body: 'egg',
        gap: 7,
        bridges: 1,
        bridgeWidth: 3,
        bridgeHeight: 2,
        dowel: 6,
      },
    ];
    const side = {
      origin: 'top-center',
      tools: ['flat:4', 'drill:6'],
      operations: [
        { strategy: 'drill', tool: 2 },
        { strategy: 'rough', tool: 1 },
      ],
    };
    const result = await cutModel(features, side, { ...side, up: '-z', blank: 'previous' });
    expect([result.operations.map(({ strategy }) => strategy), result.notes]).toEqual([
      ['rough'],
      expect.stringMatching(/finds no upright round hole/),
    ]);
    expect([
      heightAt(result, -20, 0),
      heightAt(result, 20, 0),
      heightAt(result, 9, 0),
      heightAt(result, 9, 9),
    ]).toEqual([-12, -12, expect.closeTo(-4.7, 2), -12]);
  });

  it("puts a frame's bridges on the plate, and not across it to the boss", async () => {
    const frame = {
      type: 'frame',
      body: 'hat',
      gap: 7,
      bridges: 1,
      bridgeWidth: 3,
      bridgeHeight: 2,
      dowel: 6,
    };
    const hat = [
      { name: 'brim', type: 'box', size: [40, 40, 4] },
      { name: 'crown', type: 'box', size: [10, 10, 20], at: [15, 15, 0] },
      { name: 'hat', type: 'boolean', operator: 'union', bodies: ['brim', 'crown'] },
    ];
    const [middle, shortest] = await Promise.all(
      [false, true].map(
        async (shortest) =>
          measureMesh(meshOf(await bodyOf([...hat, { ...frame, name: 'held', shortest }]))).volume,
      ),
    );
    // Each of four bridges of 3 × 2 mm is shorter by the 15 mm from the brim's edge to the crown.
    expect(middle - shortest).toBeCloseTo(4 * 15 * 6, 3);
  });

  it.each([
    [2, true],
    [8, false],
  ])(
    'with %i mm of stock round a tabbed part, warns that its tabs hold nothing: %s',
    async (margin, warns) => {
      const operations = [{ strategy: 'profile', tool: 1, settings: { tabs: 4 } }];
      const setup = { margin: [margin, 0, 0], tools: ['flat:4'], operations };
      const { notes } = await cutModel([{ name: 'tile', type: 'box', size: [20, 20, 3] }], setup);
      expect(notes.includes('no stock beyond the cut')).toBe(warns);
    },
  );

  it('cuts several parts out of one stock, none into the next', async () => {
    const features = [
      pad('tile', 'XY', disc(0, 0, 6), 3),
      { name: 'tiles', type: 'arrange', bodies: ['tile'], copies: 4, gap: 5, width: 30 },
    ];
    const result = await cutModel(features, { margin: [5, 0, 0], ...only('profile', 'flat:4') });
    for (const [x, y] of [
      [6, 6],
      [23, 6],
      [6, 23],
      [23, 23],
    ])
      expect([heightAt(result, x, y), heightAt(result, x + 6.2, y)]).toEqual([3, 0]);
  });
});
