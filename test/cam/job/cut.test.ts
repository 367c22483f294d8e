import { describe, expect, it } from 'vitest';
import { cut, parseTools } from '../../../cam/index.js';
import { POSTS } from '../../../cam/posts/built-in.js';
import { merged } from '../../../kernel/geometry/mesh/mesh.js';
import { check, cutWell, expectNear, rangeOver, segmentsOf } from '../../support/jobs.js';
import { box, dome, meshOf, pocketedBlock, seeded, soup } from '../../support/shapes.js';

const COARSE = { scallop: 0.1, material: 'softwood' };
const lowestCut = ({ text }) => Math.min(...segmentsOf(text).map(({ to }) => to[2]));

it('roughs with the largest tool, finishes flats with a flat one and slopes with a ball', async () => {
  const { operations, warnings } = await cutWell(dome(), ['ball:3', 'drill:5', 'flat:8'], COARSE);
  expect(operations.map(({ strategy, tool }) => `${strategy} T${tool}`)).toEqual([
    'adaptive T3',
    'rough T3',
    'flats T3',
    'rough T1',
    'waterline T1',
    'parallel T1',
  ]);
  expect(warnings).toContain('T2 is not used.');
});

it.each([
  ['top-corner', [1, 2, 3], [0, 0, -5], [10, 20, 0]],
  ['top-center', [1, 2, 3], [-5, -10, -5], [5, 10, 0]],
  ['bottom-corner', [1, 2, 3], [0, 0, 0], [10, 20, 5]],
  ['model', [1, 2, 3], [1, 2, 3], [11, 22, 8]],
])('puts work zero at %s', async (origin, low, ...inProgram) => {
  const result = await cutWell(
    box(...low, 11, 22, 6),
    ['flat:6'],
    {},
    { origin, stock: [low, [11, 22, 8]] },
  );
  expect(result.remains.grid.box).toEqual(inProgram);
  expectNear([lowestCut(result), result.removedVolume], [inProgram[0][2] + 3, 400], 0.01);
});

it('gives no program when the post spoils a good toolpath', async () => {
  const template = {
    ...POSTS.linuxcnc,
    startTool: POSTS.linuxcnc.startTool.map((line) => line.replace('{z}', 'Z-5')),
  };
  const result = await cut({ part: pocketedBlock(), tools: parseTools(['flat:6']), template });
  expect(result).toMatchObject({ verdict: 'fail', programs: [] });
  expect(result.findings.map(({ kind }) => kind)).toContain('gouge');
});

describe('reach', () => {
  const byWall = (result) =>
    rangeOver(result, (x, y, z) => (x > 15 && x < 25 && y > 6 && y < 6.2 ? z : undefined)).least;

  it('keeps the shank off a wall deeper than the flutes, and says so', async () => {
    const result = await cutWell(pocketedBlock(), ['flat:6,flute=5']);
    expect(byWall(result)).toBeGreaterThanOrEqual(7);
    expect(byWall(result)).toBeLessThan(9.5);
    expect(result.unreached).toMatchObject([{ tool: 1, limit: 'shank' }]);
    expect(result.warnings.join('\n')).toMatch(/T1 cannot reach .* longer flutes[^]*stock is left/);
  });

  it('stops the holder above the stock, and says so', async () => {
    const result = await cutWell(pocketedBlock(), ['flat:6,stickout=6,holder=30']);
    expect(lowestCut(result)).toBeGreaterThan(6);
    expect(lowestCut(result)).toBeLessThan(9);
    expect(result.warnings.join('\n')).toMatch(/holder would hit/);
  });

  it('reaches everything with a long enough tool', async () => {
    const result = await cutWell(pocketedBlock(), ['flat:6,flute=9,stickout=12']);
    expect(result.unreached).toEqual([]);
    expectNear(byWall(result), 4, 0.002);
  });

  it('keeps a holder off a rib too thin for the stock to show', async () => {
    const part = merged([box(0, 0, 0, 40, 20, 2), box(20.01, 0, 2, 20.03, 20, 14)]);
    expect(
      (await cutWell(part, ['flat:4,flute=6,stickout=8,holder=10'], COARSE)).unreached,
    ).not.toEqual([]);
  });

  it('keeps clear of a clamp', async () => {
    const fixtures = box(-5, 10, 13, 4, 20, 25);
    const result = await cutWell(dome(), ['flat:6,stickout=20,holder=16', 'ball:3'], COARSE, {
      fixtures,
    });
    expect(result.warnings.join('\n')).toMatch(/fixture/);
    expect(rangeOver(result, (x, y, z) => (x < 4 && y > 10 && y < 20 ? z : undefined)).least).toBe(
      13,
    );
  });
});

describe('a damaged mesh is cut as safely as the sound one', () => {
  const sound = dome();
  const faces = Array.from({ length: sound.triangles.length / 3 }, (_, at) =>
    [0, 1, 2].map((k) => [
      ...sound.positions.subarray(3 * sound.triangles[3 * at + k]).subarray(0, 3),
    ]),
  );
  const random = seeded(9);
  const nudged = (point) => point.map((value) => value + 1e-4 * random());

  it.each([
    ['inside out', () => faces.map((face) => face.toReversed())],
    [
      'with flipped triangles',
      () => faces.map((face) => (random() < 0.5 ? face : face.toReversed())),
    ],
    ['with cracks everywhere', () => faces.map((face) => face.map(nudged))],
    [
      'with slivers and repeats',
      () =>
        faces.flatMap(([a, b, c]) => [
          [a, b, c],
          [a, b, nudged(b)],
          [a, a, c],
          [c, b, a],
        ]),
    ],
    [
      'with a hole wider than the tool',
      () =>
        faces.filter(
          (face) => face.some(([, , z]) => z < 11.5) || face.some(([, , z]) => z > 13.5),
        ),
    ],
  ])('%s', async (name, damage) => {
    const stock = [
      [0, 0, 0],
      [30, 30, 13],
    ];
    const result = await cutWell(meshOf(damage()), ['flat:6', 'ball:3'], COARSE, { stock });
    // Nothing says what stood over a hole, but the tool must not fall through it.
    const capped = meshOf(faces.map((face) => face.map(([x, y, z]) => [x, y, Math.min(z, 11.5)])));
    const report = await check(result.text, { part: name.includes('hole') ? capped : sound });
    expect(report.findings).toEqual([]);
    expect(report.leftVolume).toBeLessThan(80);
  });
});

it.each([
  'flat:6',
  'ball:5',
  'bull:6,corner=1.5',
  'vee:8,angle=90',
  'flat:3,flute=4,shank=6,stickout=12,holder=12',
])('any heap of triangles passes with %s', async (tool) => {
  const random = seeded(10);
  for (const [grid, post] of [
    [1e-6, 'fanuc'],
    [5, 'grbl'],
  ])
    await cutWell(soup(random, 8, grid), [tool], { ...COARSE, stepover: 1 }, { post });
});
