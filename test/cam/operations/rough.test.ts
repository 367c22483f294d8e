import { describe, expect, it } from 'vitest';
import { createHeightField, HeightStock } from '../../../cam/stock/height-field.js';
import { cylinder } from '../../../cam/tooling/profile.js';
import { merged } from '../../../kernel/geometry/mesh/mesh.js';
import { check, cutWell, expectNear, rangeOver, segmentsOf } from '../../support/jobs.js';
import { box, dome, pocketedBlock, slopedPart } from '../../support/shapes.js';

const rough = (part, settings, tools = ['flat:6']) =>
  cutWell(part, tools, { only: 'rough', ...settings });
const inPocket = (x, y, inset) =>
  x > 8 + inset && x < 32 - inset && y > 6 + inset && y < 24 - inset;

/** Each move of a 6 mm flat tool, with the depth of the stock that it meets. */
function engagements({ text, remains }) {
  const stock = new HeightStock(createHeightField(remains.grid.box, 0.1));
  return segmentsOf(text, { start: [0, 0, 100], arcDeviation: 0.01 }).map((segment) => {
    const move = [...segment.from, ...segment.to];
    const depth = stock.overlap(cylinder(2.8), move);
    stock.cut(cylinder(3), move);
    return { ...segment, depth };
  });
}

describe('roughing', () => {
  it('leaves what was asked on floors and walls', async () => {
    const result = await rough(pocketedBlock(), { leave: 0.5, stepdown: 3 });
    const floor = rangeOver(result, (x, y, z) => (inPocket(x, y, 1.5) ? z : undefined));
    expectNear([floor.least, floor.most], [4.5, 4.5], 0.002);
    const cut = rangeOver(result, (x, y, z) => (z < 11 ? x : undefined));
    expectNear([cut.least, cut.most], [8.55, 31.45], 0.06);
  });

  it('keeps its distance from a curved part', async () => {
    const result = await rough(dome(), { leave: 0.4 });
    expect(
      rangeOver(result, (x, y, z) => (z < 13 ? Math.hypot(x - 15, y - 15, z - 3) : undefined))
        .least,
    ).toBeGreaterThan(10.385);
  });

  it('has a level on every flat, whatever the stepdown', async () => {
    const heights = [1.3, 4.45, 4.7, 9];
    const part = merged(heights.map((height, at) => box(12 * at, 0, 0, 12 * at + 12, 20, height)));
    const result = await rough(part, { leave: 0.2, stepdown: 4 });
    heights.slice(0, 3).forEach((height, at) => {
      const step = rangeOver(result, (x, _, z) =>
        x > 12 * at + 0.5 && x < 12 * at + 11.5 ? z : undefined,
      );
      expectNear([step.least, step.most], [height + 0.2, height + 0.2], 0.002);
    });
  });

  it('leaves no islands at a stepover near the diameter', async () => {
    const part = box(0, 0, 0, 47, 41, 2);
    const result = await cutWell(
      part,
      ['flat:6'],
      { only: 'rough', leave: 0, stepover: 5.7 },
      {
        stock: [
          [0, 0, 0],
          [47, 41, 4],
        ],
      },
    );
    expectNear(rangeOver(result, (_x, _y, z) => z).most, 2, 0.002);
  });

  it('climbs: anticlockwise in a pocket', async () => {
    const { text } = await rough(pocketedBlock(), { leave: 0 });
    const onWall = segmentsOf(text).filter(
      ({ feed, from, to }) => feed > 0 && from[1] === 9 && to[1] === 9 && from[0] !== to[0],
    );
    expect(onWall.length).toBeGreaterThan(3);
    expect(onWall.filter(({ from, to }) => to[0] < from[0])).toEqual([]);
  });

  it.each([
    ['a pocket', pocketedBlock, 'helix'],
    ['a pocket', pocketedBlock, 'ramp'],
    ['a dome', dome, 'helix'],
    ['slopes', slopedPart, 'ramp'],
  ])('goes into %s (%#) gently, and never deeper than its stepdown', async (_, part, entry) => {
    const moves = engagements(await rough(part(), { stepdown: 2, entry })).filter(
      ({ depth }) => depth > 0.01,
    );
    const angles = moves.map(({ from, to }) =>
      Math.atan2(from[2] - to[2], Math.hypot(to[0] - from[0], to[1] - from[1])),
    );
    expect(Math.max(...angles)).toBeGreaterThan(0.01);
    expect(Math.max(...angles)).toBeLessThan((3.2 * Math.PI) / 180);
    expect(Math.max(...moves.map(({ depth }) => depth))).toBeLessThan(2.06);
  });

  it('spends most of its feed in the stock', async () => {
    const moves = engagements(await rough(pocketedBlock(), {})).filter(({ feed }) => feed > 0);
    const length = (some) =>
      some.reduce(
        (sum, { from, to }) => sum + Math.hypot(to[0] - from[0], to[1] - from[1], to[2] - from[2]),
        0,
      );
    expect(length(moves.filter(({ depth }) => depth > 0)) / length(moves)).toBeGreaterThan(0.85);
  });

  it('gives a smaller tool only what the larger one left', async () => {
    const { operations, text } = await rough(pocketedBlock(), {}, ['flat:3', 'flat:10']);
    expect(operations.map(({ tool }) => tool)).toEqual([2, 1]);
    const [alone] = (await rough(pocketedBlock(), {}, ['flat:3'])).operations;
    expect(operations[1].feedLength).toBeLessThan(alone.feedLength / 4);
    expect((await check(text, { part: pocketedBlock() })).leftVolume).toBeLessThan(
      24 * 18 * 0.3 + 84 * 8 * 0.3 + 30,
    );
  });
});
