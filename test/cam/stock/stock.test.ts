import { decode } from 'fast-png';
import { expect, it } from 'vitest';
import { stockPicture } from '../../../cam/simulate/picture.js';
import { stockMesh } from '../../../cam/stock/stock-mesh.js';
import { heightAt } from '../../../cam/tooling/profile.js';
import { parseTools, profileOf } from '../../../cam/tooling/tool.js';
import { merged } from '../../../kernel/geometry/mesh/mesh.js';
import { measureMesh } from '../../../kernel/index.js';
import { check, columnsOf, expectNear } from '../../support/jobs.js';
import { box, steps } from '../../support/shapes.js';

const stock = [
  [0, 0, -10],
  [40, 32, 0],
];
const slot = (depth) => ['S1 M3 F100', 'G0 X-9 Y16.013 Z5', `G1 Z${-depth}`, 'X49'];

it.each([
  ['flat:6', 6 * 4],
  ['ball:6', 6 + (Math.PI * 9) / 2],
  ['bull:6,corner=1', 6 * 4 - 2 * (1 - Math.PI / 4)],
  ['vee:12,angle=90', 16],
])('a slot by %s has the volume of its section', async (tool, section) => {
  const { removedVolume, leftVolume } = await check(slot(4), { stock, tools: [tool] });
  expectNear(removedVolume / (40 * section), 1, 0.01);
  expectNear(removedVolume + leftVolume, 40 * 32 * 10, 1e-6);
});

it.each(['flat:6', 'ball:6', 'bull:6,corner=1', 'vee:6,angle=90'])(
  '%s cuts the envelope of a sloping move',
  async (tool) => {
    const profile = profileOf(parseTools([tool])[0]);
    for (const [from, to] of [
      [
        [9, 8, -1],
        [30, 21, -6],
      ],
      [
        [20, 20, -9],
        [18, 17, -2],
      ],
    ]) {
      const program = [
        'S1 M3 F100',
        `G0 X${from[0]} Y${from[1]} Z5`,
        `G1 Z${from[2]}`,
        `X${to[0]} Y${to[1]} Z${to[2]}`,
      ];
      const along = steps(0, 1, 4000).map((share) =>
        from.map((value, axis) => value + share * (to[axis] - value)),
      );
      const lowest = (x, y, reach) =>
        along.reduce((least, point) => {
          const distance = Math.hypot(point[0] - x, point[1] - y);
          return distance > reach ? least : Math.min(least, point[2] + heightAt(profile, distance));
        }, 0);
      const columns = [...columnsOf(await check(program, { stock, tools: [tool] }))].filter(
        (_, at) => at % 97 === 0,
      );
      const clearOfRim = columns.filter(
        ([x, y]) => lowest(x, y, 2.9) < 0 || lowest(x, y, 3.01) === 0,
      );
      expect(clearOfRim.filter(([, , z]) => z < 0).length).toBeGreaterThan(40);
      expectNear(
        clearOfRim.map(([, , z]) => z),
        clearOfRim.map(([x, y]) => lowest(x, y, 3)),
        0.003,
      );
    }
  },
);

it('counts stock under an overhang as left over', async () => {
  const part = merged([box(0, 0, -10, 10, 32, -2), box(0, 0, -2, 40, 32, 0)]);
  const { leftVolume } = await check(['G0 Z5'], { part, tools: ['flat:6'] });
  expectNear(leftVolume, 30 * 32 * 8, 15);
});

it.each([
  [4, 1],
  [11, 2],
])('a slot %d deep leaves a closed mesh in %d pieces', async (depth, shells) => {
  const report = await check(slot(depth), { stock, tools: ['ball:6'] });
  const facts = measureMesh(stockMesh(report.remains));
  expect(facts).toMatchObject({ oriented: true, shells, bounds: stock });
  expectNear(facts.volume / report.leftVolume, 1, 0.001);
  expect(facts.triangles).toBeLessThan(10_000);
});

it('colours the picture by what is left', async () => {
  const share = async (partTop, isColour) => {
    const { remains } = await check(slot(4), {
      stock,
      part: box(0, 0, -10, 40, 32, partTop),
      tools: ['flat:6'],
    });
    const { data, width, height } = decode(stockPicture(remains, 0.01));
    let count = 0;
    for (let at = 0; at < data.length; at += 3)
      count += Number(isColour(data[at], data[at + 1], data[at + 2]));
    return count / (width * height);
  };
  const red = (r, g, b) => r > 2 * g && r > 2 * b;
  const amber = (r, g, b) => g > 2 * b && r > g;
  expect(await share(0, red)).toBeGreaterThan(0.02);
  expect(await share(-4, red)).toBeLessThan(0.001);
  expect(await share(-4, amber)).toBeGreaterThan(0.2);
  expect(await share(0, amber)).toBeLessThan(0.001);
});
