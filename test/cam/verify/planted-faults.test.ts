import { beforeAll, describe, expect, it } from 'vitest';
import { PlainCutter } from '../../../bench/plain-cutter.js';
import { shrunk } from '../../../cam/tooling/profile.js';
import { parseTools, profileOf } from '../../../cam/tooling/tool.js';
import { check, cutWell, expectNear, kindsAndLines, segmentsOf } from '../../support/jobs.js';
import { dome, pocketedBlock, seeded, soup, steps } from '../../support/shapes.js';

describe('in a good program for a dome', () => {
  const part = dome();
  let lines;
  let segments;
  beforeAll(async () => {
    const { text } = await cutWell(part, ['flat:6', 'ball:4'], { scallop: 0.05 });
    lines = text.split('\n');
    segments = segmentsOf(text);
  });

  it('nothing is found, with the setup read from its header', async () => {
    expect((await check(lines, { part })).findings).toEqual([]);
  });

  it('a dip of twice the tolerance is found wherever it is put', async () => {
    const random = seeded(6);
    const ends = new Map(
      segments.filter(({ tool }) => tool === 2).map(({ line, to }) => [line, to]),
    );
    const onDome = [...ends].filter(
      ([, [x, y, z]]) => z > 3.5 && Math.hypot(x - 15, y - 15, z - 1) < 12.005,
    );
    const chosen = new Map(
      Array.from({ length: 60 }, () => onDome[Math.floor(random() * onDome.length)]),
    );
    const faulty = [];
    const expected = [];
    lines.forEach((line, index) => {
      faulty.push(line);
      const end = chosen.get(index + 1);
      if (!end) return;
      // The ball's centre, 2 above its tip, goes to 11.975 from the dome's: 0.02 inside its facets.
      const out = [end[0] - 15, end[1] - 15, end[2] - 1];
      const [x, y, z] = end.map(
        (value, axis) => value + out[axis] * (11.975 / Math.hypot(...out) - 1),
      );
      faulty.push(
        `G1 X${x.toFixed(5)} Y${y.toFixed(5)} Z${z.toFixed(5)}`,
        `G1 X${end[0]} Y${end[1]} Z${end[2]}`,
      );
      expected.push(`gouge ${faulty.length - 1}`, `gouge ${faulty.length}`);
    });
    const report = await check(faulty, { part });
    expect(expected.length).toBeGreaterThan(60);
    expect(kindsAndLines(report)).toEqual(expected);
    for (const { depth } of report.findings) expectNear(depth, 0.023, 0.003);
  });

  it('a lost retract is found on the line that crosses the part', async () => {
    const crossings = segments.filter(({ feed, from, to }, at) => {
      const overDome = Math.hypot((from[0] + to[0]) / 2 - 15, (from[1] + to[1]) / 2 - 15) < 10;
      return feed === 0 && from[2] === to[2] && overDome && segments[at - 1].from[2] < 5;
    });
    expect(crossings.length).toBeGreaterThan(0);
    for (const crossing of crossings.slice(0, 3)) {
      const { line } = crossing;
      const retract = segments[segments.indexOf(crossing) - 1];
      const report = await check(lines.with(retract.line - 1, ''), { part });
      expect(kindsAndLines(report).slice(0, 2)).toEqual([
        `gouge ${line}`,
        `rapid-in-stock ${line}`,
      ]);
    }
  });
});

it('a flute shorter than the stepdown is found in a good program', async () => {
  const part = pocketedBlock();
  const { text } = await cutWell(part, ['flat:6'], {
    stepdown: 3,
    only: 'rough',
    steadyFeed: true,
  });
  const { findings } = await check(text, { part, tools: ['flat:6,flute=2'] });
  expect(new Set(findings.map(({ kind }) => kind))).toEqual(new Set(['shank']));
  expectNear(Math.max(...findings.map(({ depth }) => depth)), 1, 0.001);
  expect((await check(text, { part, tools: ['flat:6,flute=3.1'] })).findings).toEqual([]);
});

it.each(['flat:6', 'ball:6', 'bull:6,corner=1', 'vee:6,angle=90'])(
  '%s gouges loose triangles just when plain drops along the move say so',
  async (tool) => {
    const random = seeded(7);
    const profile = profileOf(parseTools([tool])[0]);
    const stock = [
      [-9, -9, -9],
      [-8, -8, -8],
    ];
    let judged = 0;
    for (const grid of [1e-6, 1e-6, 5, 5]) {
      const part = soup(random, 6, grid);
      const sinking = [0.0095, 0.0105].map((depth) => {
        const core = shrunk(profile, depth);
        const plain = new PlainCutter(part, core);
        return (points) =>
          Math.max(...points.map(([x, y, z]) => plain.drop(x, y, -5) - core.tip - z));
      });
      const program = ['S1 M3 F100'];
      const [gouging, clear] = [[], []];
      for (let trial = 0; trial < 100; trial++) {
        const from = [20 * random(), 20 * random(), 0];
        const step = [0, 0, 0].map(() => random() - 0.5);
        const points = steps(0, 1, 200).map((share) =>
          from.map((value, axis) => value + share * step[axis]),
        );
        // Each move is set just too deep, or just shallow enough.
        const deep = trial % 2 === 0;
        const lift = deep ? sinking[1](points) - 1e-4 : sinking[0](points) + 0.01;
        if (lift < -4) continue;
        const words = ([x, y, z]) => `X${x.toFixed(7)} Y${y.toFixed(7)} Z${(z + lift).toFixed(7)}`;
        program.push(
          'G0 Z50',
          `G0 ${words(from).replace(/Z.*/, '')}`,
          `G1 ${words(from)}`,
          `G1 ${words(points.at(-1))}`,
        );
        (deep ? gouging : clear).push(program.length);
      }
      const found = new Set(
        (await check(program, { part, stock, tools: [tool] })).findings.map(({ line }) => line),
      );
      expect(gouging.filter((line) => !found.has(line))).toEqual([]);
      expect(clear.filter((line) => found.has(line))).toEqual([]);
      judged += gouging.length + clear.length;
    }
    expect(judged).toBeGreaterThan(200);
  },
);
