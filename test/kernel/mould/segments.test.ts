import { describe, expect, it } from 'vitest';
import { bodyOf, disc, failureOf, sketch } from '../../support/modelling.js';

const { PI } = Math;
const block = { name: 'block', type: 'box', size: [40, 40, 6], at: [-20, -20, 0] };
const quarter = {
  name: 'quarter',
  type: 'chain',
  plane: 'XY',
  points: [
    [0, 10, 0],
    [10, 0, -90],
  ],
};
const dome = { name: 'dome', type: 'element', kind: 'GSPN', sections: ['quarter'] };
const DOME = (2 / 3) * PI * 1000;
/** Of the dome, above the block. */
const CAP = (PI * 16 * (30 - 4)) / 3;

describe('the operators on solid segments', () => {
  it.each([
    ['union', 9600 + CAP],
    ['intersect', DOME - CAP],
    ['replace', 9600 - 600 * PI + DOME],
    ['trim', 9600 - 600 * PI + DOME - CAP],
    ['lower', 9600 - 600 * PI + DOME - CAP],
  ])('gives the volume of %s', async (operator, volume) => {
    const both = { name: 'both', type: 'segments', operator, bodies: ['block', 'dome'] };
    const { faces } = await bodyOf([block, quarter, dome, both], volume, 5);
    expect(faces.map(({ name }) => name)).toContain('dome/top 1.1');
  });

  it("walls a sunk segment with its own side's true surface", async () => {
    const post = { name: 'post', type: 'cylinder', radius: 5, height: 2 };
    const both = { name: 'both', type: 'segments', operator: 'replace', bodies: ['block', 'post'] };
    const { faces } = await bodyOf([block, post, both], 9600 - 100 * PI, 1);
    expect(faces.filter(({ surface }) => surface.type === 'cylinder')).toHaveLength(1);
  });

  it.each([
    [{ type: 'sphere', radius: 5, at: [0, 0, 5] }, /"other": it overhangs/],
    [{ type: 'box', size: [1, 1, 1], at: [0, 0, 1] }, /one floor/],
  ])('refuses what is no segment on the same floor', async (other, message) => {
    const both = { name: 'both', type: 'segments', operator: 'trim', bodies: ['block', 'other'] };
    expect(await failureOf([block, { name: 'other', ...other }, both])).toMatch(message);
  });

  it('refuses a surface with two heights', async () => {
    const hook = {
      ...quarter,
      points: [
        [0, 10, 0],
        [5, 1, -220],
      ],
    };
    expect(await failureOf([hook, dome])).toMatch(/folds over itself/);
  });
});

describe("the thesis's objects", () => {
  const seat = (name, as, bodies, plane, more) => ({
    name,
    type: 'seat',
    as,
    bodies,
    plane,
    ...more,
  });

  it('makes a ball of two half balls on a plane (figure 5.10 b)', async () => {
    const under = { name: 'under', type: 'rotate', body: 'dome', axis: [1, 0, 0], angle: 180 };
    const ball = seat('ball', 'boss', ['under', 'dome'], 'XY');
    await bodyOf([quarter, dome, under, ball], 2 * DOME, 10);
  });

  it('puts a boss and a hollow on different faces of a base (figure 5.10 c)', async () => {
    const base = { ...block, size: [40, 40, 40] };
    const peg = { name: 'peg', type: 'element', kind: 'GLFT', sections: ['ring'], length: 4 };
    const steps = [
      seat('bossed', 'boss', ['block', 'dome'], 'block/top'),
      seat('dimpled', 'hollow', ['bossed', 'peg'], 'block/side 2', { place: [0, 20] }),
    ];
    const features = [base, quarter, dome, sketch('ring', 'XY', disc(0, 0, 5)), peg, steps];
    await bodyOf(features, 64_000 + DOME - 100 * PI, 6);
  });

  it('turns a part into its mould, with a block for a base (figure 5.12 d and e)', async () => {
    const base = { ...block, size: [40, 40, 20] };
    const mould = seat('mould', 'mould', ['block', 'dome'], 'block/top', { shrink: 2 });
    await bodyOf([base, quarter, dome, mould], 32_000 - DOME / 0.98 ** 3, 6);
  });
});
