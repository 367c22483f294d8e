import { describe, expect, it } from 'vitest';
import { cutWell, expectNear, rangeOver, segmentsOf } from '../../support/jobs.js';
import { box, dome, pocketedBlock, relief, slopedPart } from '../../support/shapes.js';

const TOLERANCE = 0.01;
const TOOLS = ['flat:6', 'ball:3'];

function expectFinished({ least, most }, scallop) {
  expect(most).toBeLessThanOrEqual(scallop + TOLERANCE);
  expect(least).toBeGreaterThanOrEqual(-TOLERANCE);
}

describe.each([0.01, 0.05])(
  'the default plan leaves at most a scallop of %d and the tolerance',
  (scallop) => {
    it('on a dome and the plate round it', async () => {
      const result = await cutWell(dome(), TOOLS, { scallop });
      // The ball leaves the dome where its tip meets the plate: 10 × 1.5 / 11.5 up.
      const sphere = rangeOver(result, (x, y, z) =>
        z > 4.31 ? Math.hypot(x - 15, y - 15, z - 3) - 10 : undefined,
      );
      // The facets lie up to 0.004 inside the sphere.
      expectFinished({ least: sphere.least + 0.004, most: sphere.most }, scallop);
      expectFinished(
        rangeOver(result, (x, y, z) => (Math.hypot(x - 15, y - 15) > 10.01 ? z - 3 : undefined)),
        0,
      );
    });

    it('on the floor and walls of a pocket', async () => {
      const result = await cutWell(pocketedBlock(), TOOLS, { scallop });
      // The flat tool reaches all but the corners: a rectangle with its own radius there.
      const beyondReach = (x, y) =>
        Math.hypot(Math.max(0, Math.abs(x - 20) - 9), Math.max(0, Math.abs(y - 15) - 6)) - 3;
      expectFinished(
        rangeOver(result, (x, y, z) => (beyondReach(x, y) < -TOLERANCE ? z - 4 : undefined)),
        0,
      );
      const ballBeyond = (x, y) =>
        Math.hypot(Math.max(0, Math.abs(x - 20) - 10.5), Math.max(0, Math.abs(y - 15) - 7.5)) - 1.5;
      expect(
        rangeOver(result, (x, y, z) => (ballBeyond(x, y) < -scallop - TOLERANCE ? z : undefined))
          .most,
      ).toBeLessThan(5.5);
    });

    it('on slopes from gentle to steep', async () => {
      const result = await cutWell(slopedPart(), TOOLS, { scallop });
      const faces = [
        [0, 2, 16, 6.287],
        [16, 6.287, 22, 12.287],
        [22, 12.287, 24, 17.782],
        [24, 17.782, 30, 16],
      ];
      const overFace = (x, y, z) => {
        // The ball cannot get into the two creases.
        if (Math.abs(x - 16) < 0.45 || Math.abs(x - 22) < 0.3) return undefined;
        const [x0, z0, x1, z1] = faces.find(([, , end]) => x < end);
        const slope = (z1 - z0) / (x1 - x0);
        return (z - z0 - slope * (x - x0) - 0.1405 * y) / Math.hypot(1, slope, 0.1405);
      };
      expectFinished(rangeOver(result, overFace), scallop);
    });
  },
);

describe('parallel', () => {
  const setup = {
    stock: [
      [0, 0, 0],
      [20, 20, 3],
    ],
  };

  it('leaves the scallop that its stepover implies', async () => {
    const result = await cutWell(
      box(0, 0, 0, 20, 20, 2),
      ['ball:6'],
      { only: 'parallel', stepover: 1, angle: 17 },
      setup,
    );
    const inner = rangeOver(result, (x, y, z) =>
      Math.min(x, y, 20 - x, 20 - y) > 1 ? z - 2 : undefined,
    );
    expectNear(inner.most, 3 - Math.sqrt(9 - 0.25), 0.001);
  });

  it.each([0, 30, 90, -135])('runs at %d°, to and fro without retracting', async (angle) => {
    const { text } = await cutWell(
      box(0, 0, 0, 20, 20, 2),
      ['ball:6'],
      { only: 'parallel', stepover: 1, angle },
      setup,
    );
    const long = segmentsOf(text).filter(
      ({ feed, from, to }) => feed > 0 && Math.hypot(to[0] - from[0], to[1] - from[1]) > 8,
    );
    expect(long.length).toBeGreaterThan(15);
    const sines = long.map(({ from, to }) =>
      Math.sin(Math.atan2(to[1] - from[1], to[0] - from[0]) - (angle * Math.PI) / 180),
    );
    expectNear(
      sines,
      sines.map(() => 0),
      0.001,
    );
    expect(text.match(/^G0 /gm).length).toBeLessThan(6);
  });

  it('adds passes along a crease that runs between two others', async () => {
    for (const crease of [9.93, 10.02, 10.11]) {
      const groove = relief([0, 12], [0, crease, 20], (_, y) => 2 + 0.7 * Math.abs(y - crease));
      const result = await cutWell(groove, ['ball:3']);
      const over = (_, y, z) =>
        Math.abs(y - crease) > 1.5 * 0.574
          ? (z - 2 - 0.7 * Math.abs(y - crease)) / Math.hypot(1, 0.7)
          : undefined;
      expectFinished(rangeOver(result, over), 0.01);
    }
  });
});

it('waterline cuts level passes at its stepdown, from the top down', async () => {
  const { text } = await cutWell(dome(), ['ball:3'], { only: 'waterline', stepdown: 2 });
  const level = segmentsOf(text).filter(
    ({ feed, from, to }) => feed > 0 && from[2] === to[2] && to[2] >= 3,
  );
  const lengths = new Map();
  for (const { from, to } of level)
    lengths.set(to[2], (lengths.get(to[2]) ?? 0) + Math.hypot(to[0] - from[0], to[1] - from[1]));
  const rings = [...lengths].filter(([, length]) => length > 20);
  expect(rings.map(([z]) => z)).toEqual([11, 9, 7, 5, 3]);
  for (const [z, length] of rings)
    expectNear(length / (2 * Math.PI * Math.sqrt(11.5 ** 2 - (z - 1.5) ** 2)), 1, 0.05);
});

it('finishing leaves what is asked, in every direction', async () => {
  const result = await cutWell(dome(), TOOLS, { leave: 0.25, scallop: 0.02 });
  const sphere = rangeOver(result, (x, y, z) =>
    z > 4.7 && z < 12.9 ? Math.hypot(x - 15, y - 15, z - 3) - 10.25 : undefined,
  );
  expectFinished({ least: sphere.least + 0.004, most: sphere.most }, 0.02);
});
