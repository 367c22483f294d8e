import { expect, it } from 'vitest';
import { PlainCutter } from '../../../bench/plain-cutter.js';
import { traceContours } from '../../../cam/cutter/contours.js';
import { Cutter, indexCutter } from '../../../cam/cutter/cutter.js';
import { boundsOf } from '../../../kernel/geometry/box.js';
import { expectNear } from '../../support/jobs.js';
import { corpusMesh, withCorpus } from '../../support/outside.js';
import { pocketedBlock, turned } from '../../support/shapes.js';

const FLAT = { radius: 3, corner: 0, rise: 0 };
const BALL = { radius: 3, corner: 3, rise: 0 };
const contours = (mesh, profile, z) =>
  traceContours(new Cutter(indexCutter(mesh, profile, 0.003)), z, 0.5);

function sides(loop) {
  return Array.from({ length: loop.length / 2 }, (_, at) =>
    [-2, -1, 0, 1].map((k) => loop.at(2 * at + k)),
  );
}

function signedArea(loop) {
  return sides(loop).reduce((sum, [ax, ay, bx, by]) => sum + (ax * by - ay * bx) / 2, 0);
}

it('goes clockwise round a block and anticlockwise inside its pocket', () => {
  const areas = contours(pocketedBlock(), FLAT, 8)
    .map(signedArea)
    .sort((a, b) => a - b);
  expectNear(areas, [-(40 * 30 + 2 * 3 * 70 + Math.PI * 9), 18 * 12], 0.06);
});

it('needs few points where the cutter falls off an overhang', () => {
  const cup = turned(
    [
      [0, 0],
      [5, 0],
      [10, 5],
      [8, 9],
      [0, 9],
    ],
    [0, 0],
    12,
  );
  const [loop, ...others] = contours(cup, FLAT, 1);
  expect(others).toEqual([]);
  expect(loop.length / 2).toBeLessThan(400);
});

withCorpus('contours on the corpus', () => {
  it.each([FLAT, BALL])(
    'pass through every boundary point that plain drops find',
    async (profile) => {
      const mesh = await corpusMesh('mesh/pycam-textbox.stl');
      const bounds = boundsOf(mesh.positions);
      for (const share of [0.31, 0.62, 0.77, 0.93]) {
        const z = bounds[0][2] + share * (bounds[1][2] - bounds[0][2]);
        const all = contours(mesh, profile, z).flatMap(sides);
        const distances = new PlainCutter(mesh, profile)
          .waterlinePoints(bounds, z, 1.7)
          .map(([x, y]) =>
            all.reduce((least, [ax, ay, bx, by]) => {
              const along =
                ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
              const held = Math.min(1, Math.max(0, along || 0));
              return Math.min(
                least,
                Math.hypot(ax + held * (bx - ax) - x, ay + held * (by - ay) - y),
              );
            }, Infinity),
          );
        expect(distances.length).toBeGreaterThan(100);
        expect(Math.max(...distances)).toBeLessThan(0.01);
      }
    },
  );
});
