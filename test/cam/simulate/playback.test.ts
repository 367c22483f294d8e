import { expect, it } from 'vitest';
import { interpret } from '../../../cam/gcode/interpret.js';
import { graderFor } from '../../../cam/simulate/grading.js';
import { Playback } from '../../../cam/simulate/playback.js';
import { StockPatches } from '../../../cam/simulate/stock-patches.js';
import { timelineOf } from '../../../cam/simulate/timeline.js';
import { columnHeights } from '../../../cam/stock/height-field.js';
import { machineSchema } from '../../../cam/tooling/machine.js';
import { parseTools } from '../../../cam/tooling/tool.js';
import { cross, dot, pointAt } from '../../../kernel/geometry/vector.js';
import { singleThread } from '../../../kernel/threads/pool.js';
import { expectNear } from '../../support/jobs.js';
import { box, seeded } from '../../support/shapes.js';

const BLOCK = [
  [0, 0, 0],
  [40, 30, 10],
];
/** 6 mm wide and 3 deep, right across the block. */
const SLOT = ['G0 X-10 Y15', 'G0 Z7', 'G1 X50 F600'];

function playbackOf(lines) {
  const { motion } = interpret(['T1 M6', 'S9000 M3', ...lines].join('\n'), { start: [0, 0, 50] });
  const timeline = timelineOf([{ motion, linesBefore: 0 }], machineSchema.parse({}));
  const playback = new Playback(BLOCK, timeline, parseTools(['flat:6']));
  const heightsAt = async (position) => {
    await playback.seek(position, singleThread);
    return columnHeights(playback.field);
  };
  return { field: playback.field, heightsAt, count: timeline.count };
}

/** The patches have no underside, but that lies on Z0 and would add nothing. */
function volumeOf(patches) {
  let volume = 0;
  for (const { positions, triangles } of patches) {
    for (let at = 0; at < triangles.length; at += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) => pointAt(positions, triangles[at + corner]));
      volume += dot(a, cross(b, c)) / 6;
    }
  }
  return volume;
}

it('shows the stock part of the way along a move', async () => {
  const { field, heightsAt, count } = playbackOf(SLOT);
  const patches = new StockPatches(field);
  const shown = patches.changedTo(await heightsAt(0));
  expectNear(volumeOf(shown), 12000, 1);

  const changed = patches.changedTo(await heightsAt(count - 0.5));
  expect(changed.length).toBeLessThan(shown.length / 4);
  for (const patch of changed) shown[patch.index] = patch;
  const slot = 3 * (20 * 6 + (Math.PI * 3 ** 2) / 2);
  expectNear(12000 - volumeOf(shown), slot, 4);
  const coarse = shown.map((patch) => ({ ...patch, triangles: patch.coarse }));
  expectNear(12000 - volumeOf(coarse), slot, 40);
});

it('is the same at a moment, however that is reached', async () => {
  const random = seeded(4);
  const lines = Array.from(
    { length: 90 },
    () =>
      `G1 X${(40 * random()).toFixed(2)} Y${(30 * random()).toFixed(2)} Z${(10 * random()).toFixed(2)} F600`,
  );
  const scrubbed = playbackOf(lines);
  for (const position of [60.5, 12.25, 90, 33, 32.5])
    expectNear(
      [...(await scrubbed.heightsAt(position))],
      [...(await playbackOf(lines).heightsAt(position))],
      1e-4,
    );
});

it('lights the sides of a slot as upright walls, and its floor as level', async () => {
  const { field, heightsAt, count } = playbackOf(SLOT);
  const seen = { walls: 0, floor: 0 };
  for (const { positions, looks, triangles } of new StockPatches(field).changedTo(
    await heightsAt(count),
  )) {
    for (let at = 0; at < triangles.length; at += 3) {
      const corners = [...triangles.subarray(at, at + 3)];
      const [x, y, z] = [0, 1, 2].map((axis) =>
        corners.reduce((sum, corner) => sum + positions[3 * corner + axis] / 3, 0),
      );
      if (Math.abs(x - 20) > 15 || Math.abs(y - 15) > 4 || z > 9.99) continue;
      const isWall = z > 7.01;
      seen[isWall ? 'walls' : 'floor']++;
      expectNear(
        [...looks.subarray(4 * corners[0], 4 * corners[0] + 3)],
        isWall ? [0, 127 * Math.sign(15 - y), 0] : [0, 0, 127],
        8,
      );
    }
  }
  expect(Math.min(seen.walls, seen.floor)).toBeGreaterThan(10);
});

it('grades stock by how far it is from the part', () => {
  const { field } = playbackOf([]);
  const grade = graderFor(field, box(0, 0, 0, 20, 30, 6), 0.01);
  const bandAt = (x, height) => grade(Math.floor(x / field.cellX), 100, height);
  expect([5.9, 6, 6.05, 6.3, 8].map((height) => bandAt(10, height))).toEqual([0, 1, 2, 3, 4]);
  // Beside a wall it is the thickness across that counts, and not the height.
  expect([20.3, 30].map((x) => bandAt(x, 5))).toEqual([3, 4]);
});
