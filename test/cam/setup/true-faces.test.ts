// Each distance here is to a true surface, by its formula. The verifier's triangles play no part.
import { describe, expect, it } from 'vitest';
import { interpret } from '../../../cam/gcode/interpret.js';
import { cut, parseTools, readPart } from '../../../cam/index.js';
import { jobFor } from '../../../cam/project/project-job.js';
import { projectSchema } from '../../../cam/project/project.js';
import { History } from '../../../kernel/model/history.js';
import { plan } from '../../../main/app/plan.js';
import { commandLine } from '../../support/command-line.js';
import { cutModel, cutShapes, only } from '../../support/cutting.js';
import { blank, draw, pad } from '../../support/modelling.js';
import { seeded } from '../../support/shapes.js';
import { cylinderStep } from '../../support/step-files.js';

const { kezuri, put, get } = commandLine();

/** The ends and middles of every feed, with arcs followed to a hundredth of a micron. */
function placesIn(text) {
  const { count, points, feeds } = interpret(text, {
    start: [0, 0, 100],
    arcDeviation: 1e-5,
  }).motion;
  const places = [];
  for (let at = 0; at < count; at++)
    for (const share of feeds[at] > 0 ? [0.25, 0.5, 0.75, 1] : [])
      places.push(
        [0, 1, 2].map(
          (axis) => (1 - share) * points[3 * at + axis] + share * points[3 * at + 3 + axis],
        ),
      );
  return places;
}

const smallest = (values) => values.reduce((a, b) => Math.min(a, b));
const largest = (values) => values.reduce((a, b) => Math.max(a, b));
const sideways = (text) => text.split('\n').filter((line) => /^G[123] .*[XY]/.test(line));

const BAR = { name: 'bar', type: 'cylinder', radius: 31, height: 6 };
const FILES = {
  'bar.kezuri': JSON.stringify({ formatVersion: 3, features: [BAR] }),
  'bar.step': cylinderStep(31, 6),
};
const FLAGS = '--tool flat:6 --origin model --stock -40,-40,0,40,40,6 --json';

describe.each(Object.keys(FILES))('the 62 mm cylinder of %s', (file) => {
  it.each([0.002, 0.01])(
    'is profiled in a few true arcs, at a tolerance of %d',
    async (tolerance) => {
      put(file, FILES[file]);
      const { json } = await kezuri(
        `cut ${file} --only profile --stepdown 6 --tolerance ${tolerance} ${FLAGS} -o a.nc`,
      );
      expect(json.verdict).toBe('pass');
      const radii = placesIn(get('a.nc')).map(([x, y]) => Math.hypot(x, y));
      // All that is left is the rounding of the program's last decimal.
      expect(largest(radii.map((radius) => Math.abs(radius - 34)))).toBeLessThan(tolerance / 10);
      const moves = sideways(get('a.nc'));
      expect(moves.filter((line) => !line.startsWith('G2'))).toEqual([]);
      expect(moves.length).toBeLessThanOrEqual(8);
    },
  );

  it.each([
    [0, 'pass'],
    [0.001, 'pass'],
    // The verifier's chords along the circle take a tenth of the tolerance.
    [0.0017, 'pass'],
    [0.0023, 'fail'],
    [0.0025, 'fail'],
    [0.011, 'fail'],
  ])('with a circle %d mm into its true surface is a %s at 0.002', async (depth, verdict) => {
    put(file, FILES[file]);
    const radius = (34 - depth).toFixed(4);
    put(
      'a.nc',
      `G21 G90\nS9000 M3\nG0 X${radius} Y0 Z10\nG1 Z3 F100\nG2 I-${radius} J0\nG0 Z10\nM2\n`,
    );
    const { json } = await kezuri(`verify a.nc --part ${file} --tolerance 0.002 ${FLAGS}`);
    expect(json.verdict).toBe(verdict);
  });
});

it("gives the library a STEP file's faces", async () => {
  const { part } = await readPart('bar.step', Buffer.from(FILES['bar.step']));
  expect(part.faces.map(({ surface }) => surface.radius ?? surface.type)).toEqual([
    expect.closeTo(31, 6),
    expect.closeTo(31, 6),
    'plane',
    'plane',
  ]);
  const { programs } = await cut({ part, tools: parseTools(['flat:6']) }, { only: 'profile' });
  expect(sideways(programs[0].text).filter((line) => !line.startsWith('G2'))).toEqual([]);
});

it('holds the tolerance on a ball, which no arc follows', async () => {
  const ball = [{ name: 'ball', type: 'sphere', radius: 6 }];
  const setup = { ...only('parallel', 'ball:4', { stepover: 1 }), tolerance: 0.004 };
  const { text } = await cutModel(ball, setup);
  const gaps = placesIn(text).map(([x, y, z]) => Math.hypot(x, y, Math.max(0, z + 2)) - 8);
  expect(smallest(gaps)).toBeGreaterThanOrEqual(-0.004);
  expect(smallest(gaps)).toBeLessThan(0.004);
});

it.each(['bore', 'profile', 'pocket'])('%s cuts a hole to its true size', async (strategy) => {
  const plate = [
    { name: 'plate', type: 'box', size: [30, 30, 3], at: [-15, -15, 0] },
    { name: 'hole', type: 'cylinder', radius: 5.25, height: 3 },
    { name: 'part', type: 'boolean', operator: 'subtract', bodies: ['plate', 'hole'] },
  ];
  const { text } = await cutModel(plate, only(strategy, 'flat:6'));
  const radii = placesIn(text).map(([x, y]) => Math.hypot(x, y));
  expect(Math.abs(largest(radii.filter((radius) => radius < 5)) - 2.25)).toBeLessThan(0.001);
});

const rounds = (...sizes) =>
  sizes.map(([radius, z], at) => ({
    name: `round${at}`,
    type: 'cylinder',
    radius,
    height: 3,
    at: [0, 0, z],
  }));
const joined = (operator, ...bodies) => ({ name: 'part', type: 'boolean', operator, bodies });

it('cuts a hole that is barely wider than the tool in arcs', async () => {
  const washer = [...rounds([8, 0], [1.08, 0]), joined('subtract', 'round0', 'round1')];
  const { text } = await cutModel(washer, only('profile', 'flat:2'));
  expect(sideways(text).filter((line) => line.startsWith('G1')).length).toBeLessThan(3);
  const radii = placesIn(text).map(([x, y]) => Math.hypot(x, y));
  expect(Math.abs(largest(radii.filter((radius) => radius < 1)) - 0.08)).toBeLessThan(0.001);
});

it('takes no longer over a ledge of a hundredth of a millimetre than over a wide one', async () => {
  const secondsWith = async (ledge) => {
    const stepped = [...rounds([10, 0], [10 - ledge, 3]), joined('union', 'round0', 'round1')];
    return (await cutModel(stepped, { tools: ['flat:4'] })).seconds;
  };
  expect(await secondsWith(0.01)).toBeLessThan(await secondsWith(0.5));
});

it('follows the wall of a boss in arcs, though its fillet has coarser triangles', async () => {
  const boss = [
    ...rounds([10, 0]),
    {
      name: 'part',
      type: 'fillet',
      body: 'round0',
      edges: [['round0/side', 'round0/top']],
      radius: 1,
    },
  ];
  const { text } = await cutModel(boss, only('profile', 'flat:4'));
  expect(sideways(text).filter((line) => !line.startsWith('G2'))).toEqual([]);
  expect(largest(placesIn(text).map(([x, y]) => Math.abs(Math.hypot(x, y) - 12)))).toBeLessThan(
    0.001,
  );
});

it("follows a drawing's own lines and arcs", async () => {
  const shape = '<rect x="10" y="10" width="40" height="30" rx="8"/>';
  const { text } = await cutShapes(shape, ['flat:6'], {
    only: 'profile',
    depth: 1,
    steadyFeed: true,
    material: 'mdf',
  });
  const away = ([x, y]) =>
    Math.hypot(Math.max(0, Math.abs(x - 30) - 12), Math.max(0, Math.abs(y - 25) - 7));
  expect(largest(placesIn(text).map((place) => Math.abs(away(place) - 11)))).toBeLessThan(0.001);
  // A lap is four lines and four arcs, and the ramp and the start break a few of them.
  expect(sideways(text).length).toBeLessThanOrEqual(14);
});

it('keeps to the true walls of seeded plates with round ends and bosses, whichever side is up', async () => {
  const random = seeded(19);
  for (let round = 0; round < 12; round++) {
    const between = (low, high) => low + (high - low) * random();
    const [end, radius] = [[between(10, 30), between(-15, 15)], between(5, 12)];
    const boss = { at: [between(0, end[0]), between(-1, 1) * (radius + 2)], radius: between(3, 9) };
    const slot = draw(blank(), 'slot', [
      [0, 0],
      end,
      [(-end[1] * radius) / Math.hypot(...end), (end[0] * radius) / Math.hypot(...end)],
    ]);
    const features = [
      pad('slot', 'XY', slot, 2),
      { name: 'boss', type: 'cylinder', radius: boss.radius, height: 2, at: [...boss.at, 0] },
      { name: 'part', type: 'boolean', operator: 'union', bodies: ['slot', 'boss'] },
    ];
    const [tolerance, diameter, isOver] = [
      [0.002, 0.01][round % 2],
      between(2, 6).toFixed(2),
      round % 3 === 0,
    ];
    const setup = {
      ...only('profile', `flat:${diameter}`),
      tolerance,
      margin: [8, 0, 0],
      up: isOver ? '-z' : '+z',
    };
    const { text } = await cutModel(features, setup);
    const gaps = placesIn(text).map(([x, turned]) => {
      const y = isOver ? -turned : turned;
      const share = Math.min(1, Math.max(0, (x * end[0] + y * end[1]) / Math.hypot(...end) ** 2));
      const toSlot = Math.hypot(x - share * end[0], y - share * end[1]) - radius;
      return (
        Math.min(toSlot, Math.hypot(x - boss.at[0], y - boss.at[1]) - boss.radius) - diameter / 2
      );
    });
    // An arc too flat to tell from a line is fitted, which may take 55 % of what the triangles leave.
    expect(largest(gaps.map(Math.abs)), `round ${round}`).toBeLessThan(0.55 * 0.8 * tolerance);
  }
});

it.each([
  ['fails', (rebuilt) => ({ ...rebuilt, failures: [{ feature: 'bar' }] })],
  [
    'gives a selected name to another face',
    ({ solids, ...rebuilt }) => {
      const { faces, ...bar } = solids.get('bar');
      const renamed = faces.map((face, at) => ({ ...face, name: faces.at(at - 1).name }));
      return { ...rebuilt, solids: new Map([['bar', { ...bar, faces: renamed }]]) };
    },
  ],
])('cuts a model as it is shown, and says so, if the finer one %s', async (_, spoil) => {
  const setup = {
    name: 'top',
    ...only('profile', 'flat:6', {}, { faces: ['bar/side'] }),
    tolerance: 0.002,
  };
  const project = projectSchema.parse({ formatVersion: 3, features: [BAR], setups: [setup] });
  const history = new History(() => expect.unreachable());
  const build = async (chordTolerance) => {
    const rebuilt = await history.rebuild(project, { chordTolerance });
    return chordTolerance ? spoil(rebuilt) : rebuilt;
  };
  const { result } = await plan(await jobFor(project, build, project.setups[0]), {});
  expect(result.operations).toMatchObject([{ strategy: 'profile' }]);
  expect(result.warnings[0]).toMatch(/triangles stray from its true faces by up to 0\.0\d+ mm/);
});
