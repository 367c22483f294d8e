import { describe, expect, it } from 'vitest';
import { PlainCutter } from '../../../bench/plain-cutter.js';
import { Cutter, indexCutter } from '../../../cam/cutter/cutter.js';
import { shrunk } from '../../../cam/tooling/profile.js';
import { parseTools, profileOf } from '../../../cam/tooling/tool.js';
import { boundsOf } from '../../../kernel/geometry/box.js';
import { expectNear } from '../../support/jobs.js';
import { corpusMesh, corpusRows, withCorpus } from '../../support/outside.js';
import {
  box,
  meshOf,
  pocketedBlock,
  relief,
  seeded,
  soup,
  steps,
  turned,
} from '../../support/shapes.js';

const TOOLS = ['flat:6', 'ball:6', 'bull:6,corner=1', 'vee:6,angle=90', 'vee:6,angle=30'];
const FLOOR = -50;
const profile = (tool) => profileOf(parseTools([tool])[0]);
const cutterOver = (mesh, tool, margin = 0) =>
  new Cutter(indexCutter(mesh, profile(tool), 0.01, margin));

function meshes(random) {
  const grid = steps(0, 20, 10);
  return [
    soup(random, 1),
    soup(random, 12),
    soup(random, 12, 5),
    relief(grid, grid, () => 5 + 6 * random()),
    relief(grid, grid, () => 4 + 2 * Math.floor(3 * random())),
    turned(
      [
        [0, 0],
        [4, 0],
        [9, 6],
        [9, 8],
        [5, 12],
        [3, 9],
        [0, 9],
      ],
      [10, 10],
      20,
    ),
    pocketedBlock(),
  ];
}

describe('against formulas', () => {
  const slope = Math.tan(Math.PI / 6);
  const plane = meshOf([
    [
      [-50, -50, -50 * slope],
      [50, -50, 50 * slope],
      [0, 50, 0],
    ],
  ]);

  it.each([
    ['flat:6', 3 * slope],
    ['ball:6', 3 / Math.cos(Math.PI / 6) - 3],
    ['bull:6,corner=1', 2 * slope + 1 / Math.cos(Math.PI / 6) - 1],
    ['vee:6,angle=90', 0],
    ['vee:6,angle=150', 3 * slope - 3 * Math.tan(Math.PI / 12)],
  ])('%s rests on a 30° plane', (tool, height) => {
    expectNear(cutterOver(plane, tool).drop(0, 0, FLOOR), height, 1e-12);
  });

  it('rolls a ball over an edge and a corner', () => {
    const cutter = cutterOver(box(0, 0, 0, 10, 10, 5), 'ball:6');
    expectNear(cutter.drop(-1.8, 5, FLOOR), 5 - 3 + 2.4, 1e-12);
    expectNear(cutter.drop(-1, -2, FLOOR), 5 - 3 + 2, 1e-12);
    expect(cutter.drop(-3.001, 5, FLOOR)).toBe(FLOOR);
  });

  it('keeps a margin in every direction', () => {
    const cutter = cutterOver(box(0, 0, 0, 10, 10, 5), 'flat:6', 0.5);
    expectNear(cutter.drop(5, 5, FLOOR), 5.5, 1e-12);
    expectNear(cutter.drop(-3.3, 5, FLOOR), 5.4, 1e-12);
    expectNear(cutter.push(-10, 5, 20, 5, 1), [6.5, 23.5], 1e-9);
  });

  it('finds a rib that lies between the ends of a move', () => {
    const cutter = cutterOver(box(50, -5, 0, 50.1, 5, 2), 'ball:6');
    expectNear(cutter.lift(0, 0, 1, 100, 0, 1, 0), 1, 1e-12);
    expectNear(cutter.deepestShare(), 0.5005, 0.001);
  });
});

describe.each(TOOLS)('%s against the plain cutter', (tool) => {
  it('drops to the same height', () => {
    const random = seeded(1);
    for (const mesh of meshes(random)) {
      const [tuned, plain] = [cutterOver(mesh, tool), new PlainCutter(mesh, profile(tool))];
      const points = Array.from({ length: 3000 }, () => [28 * random() - 4, 28 * random() - 4]);
      const heights = (cutter) => points.map(([x, y]) => cutter.drop(x, y, FLOOR));
      expectNear(heights(tuned), heights(plain), 1e-6);
    }
  });

  it('is blocked in a push exactly where a drop is higher', () => {
    const random = seeded(2);
    let boundaries = 0;
    for (const mesh of meshes(random)) {
      const [tuned, plain] = [cutterOver(mesh, tool), new PlainCutter(mesh, profile(tool))];
      for (let trial = 0; trial < 150; trial++) {
        const angle = trial % 3 === 0 ? (trial * Math.PI) / 2 : 7 * random();
        const [x, y, z] = [20 * random(), 20 * random(), 14 * random()];
        const at = (distance) => [
          x + (distance - 15) * Math.cos(angle),
          y + (distance - 15) * Math.sin(angle),
        ];
        const ends = tuned.push(...at(0), ...at(30), z);
        const probes = [
          ...steps(0.01, 29.99, 40),
          ...ends.flatMap((end) => [end - 1e-5, end + 1e-5]),
        ];
        const wrong = probes.filter((distance) => {
          const blocked = ends.filter((end) => end < distance).length % 2 === 1;
          return distance > 0 && distance < 30 && blocked !== plain.drop(...at(distance), z) > z;
        });
        expect(wrong).toEqual([]);
        boundaries += ends.length;
      }
    }
    expect(boundaries).toBeGreaterThan(1000);
  });

  it('lifts a move by the most that any point along it needs', () => {
    const random = seeded(3);
    const core = shrunk(profile(tool), 0.01);
    for (const mesh of meshes(random)) {
      const [tuned, plain] = [cutterOver(mesh, tool), new PlainCutter(mesh, core)];
      for (let trial = 0; trial < 150; trial++) {
        const from = [26 * random() - 3, 26 * random() - 3, 14 * random()];
        const to = from.map((value, axis) => value + (trial % 4 === axis ? 0 : 8 * random() - 4));
        const needAt = (share) => {
          const [x, y, z] = from.map((value, axis) => value + share * (to[axis] - value));
          return Math.max(0, plain.drop(x, y, FLOOR) - core.tip - z);
        };
        const lift = tuned.lift(...from, ...to);
        expect(Math.max(...steps(0, 1, 60).map(needAt))).toBeLessThan(lift + 1e-6);
        const deepest = tuned.deepestShare();
        const reached = Math.max(needAt(deepest - 1e-8), needAt(deepest), needAt(deepest + 1e-8));
        if (lift > 0) expectNear(reached, lift, 1e-3);
      }
    }
  });
});

withCorpus('drop-cutter on the corpus', () => {
  it("gives OpenCAMLib's heights", async () => {
    const cutters = new Map();
    const rows = corpusRows('cutter/heights.tsv');
    for (const [file, tool, x, y, z] of rows) {
      if (!cutters.has(file + tool))
        cutters.set(file + tool, cutterOver(await corpusMesh(file), tool));
      expectNear(cutters.get(file + tool).drop(Number(x), Number(y), -1000), Number(z), 1e-4);
    }
    expect(rows.length).toBeGreaterThan(1000);
  });

  it.each(['demo.stl', 'mount_rush.stl', 'pycam-textbox.stl', 'teapot.stl'])(
    'gives the plain heights for a vee on %s',
    async (file) => {
      const mesh = await corpusMesh(`mesh/${file}`);
      const [low, high] = boundsOf(mesh.positions);
      const tool = `vee:${(high[0] - low[0]) / 12},angle=60`;
      const random = seeded(4);
      const points = Array.from({ length: 2000 }, () =>
        [0, 1].map((axis) => low[axis] + random() * (high[axis] - low[axis])),
      );
      const heights = (cutter) => points.map(([x, y]) => cutter.drop(x, y, -1000));
      expectNear(
        heights(cutterOver(mesh, tool)),
        heights(new PlainCutter(mesh, profile(tool))),
        1e-6,
      );
    },
  );
});
