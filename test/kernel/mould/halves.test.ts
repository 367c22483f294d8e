import { describe, expect, it } from 'vitest';
import { times } from '../../../kernel/geometry/vector.js';
import { mouldOf } from '../../../kernel/mould/halves.js';
import { combine } from '../../../kernel/solid/boolean/combine.js';
import { solidFrom } from '../../../kernel/solid/repair/repair.js';
import { rotated, translated } from '../../../kernel/solid/shapes/placement.js';
import { box, cone, cylinder, sphere, torus } from '../../../kernel/solid/shapes/primitives.js';
import { corpusMesh, withCorpus } from '../../support/outside.js';
import { expectSolid } from '../../support/solids.js';
import { volumeOf } from '../../support/valid-solid.js';

const chord = 0.1;
const brick = (x, y, z, at = [0, 0, 0]) =>
  translated(
    box([
      [0, 0, 0],
      [x, y, z],
    ]),
    at,
  );
const shared = (a, b) => volumeOf(combine('intersect', [a, b]));

function filledMould(part, options = {}) {
  const mould = mouldOf(part, { chordTolerance: chord, ...options });
  const volumes = [mould.cavity, mould.core, mould.part].map((solid) =>
    volumeOf(expectSolid(solid)),
  );
  expect(volumes.reduce((sum, one) => sum + one) / mould.blockVolume).toBeCloseTo(1, 6);
  return mould;
}

/** Rounding to nanometres leaves far less than this in common. */
function expectToDraw({ cavity, core, part, pull, undercutArea }) {
  expect(undercutArea).toBe(0);
  for (const way of [0.3, 7]) {
    const lifted = translated(cavity, times(pull, way));
    expect(shared(lifted, part) + shared(lifted, core)).toBeLessThan(0.01);
    expect(shared(translated(core, times(pull, -way)), part)).toBeLessThan(0.01);
  }
}

describe('a mould with no undercut', () => {
  it.each([
    ['a box', brick(30, 20, 10), true],
    ['a ball', sphere(10, chord), true],
    ['a ring', torus(15, 5, chord), true],
    ['a cup', combine('subtract', [cone(15, 12, 20, chord), cone(13, 10, 18, chord)]), true],
    ['a tilted box', rotated(brick(30, 20, 10), [1, 2, 0], 25), false],
    ['a tilted ring', rotated(torus(15, 5, chord), [1, 0, 0], 20), false],
    [
      'a step',
      combine('union', [
        brick(12, 10, 2),
        brick(2, 10, 12, [10, 0, 0]),
        brick(12, 10, 2, [10, 0, 10]),
      ]),
      false,
    ],
  ])('fills its block and draws off %s', (_, part, isFlat) => {
    const mould = filledMould(part);
    expect(mould.isFlat).toBe(isFlat);
    expectToDraw(mould);
  });

  it('draws off along any line, and from a flat parting that the outline leaves', () => {
    expectToDraw(filledMould(brick(30, 20, 10), { pull: [1, 1, 2] }));
    expectToDraw(filledMould(rotated(brick(30, 20, 10), [1, 2, 0], 25), { flat: true }));
  });

  it('grows by the shrinkage, and has pins that fit one way round', () => {
    const { part, core, cavity, steepArea } = filledMould(
      translated(brick(30, 20, 10), [-15, -10, 0]),
      { shrink: 0.02 },
    );
    expect(volumeOf(part) * 0.98 ** 3).toBeCloseTo(6000, 2);
    expect(steepArea * 0.98 ** 2).toBeCloseTo(1000, 2);
    expect(core.faces.filter(({ surface }) => surface.type === 'cone')).toHaveLength(4);
    expect(shared(rotated(core, [0, 0, 1], 180), cavity)).toBeGreaterThan(1);
  });
});

describe('undercuts', () => {
  const bore = translated(rotated(cylinder(3, 40, 0.01), [0, 1, 0], 90), [-5, 10, 5]);
  const drilled = combine('subtract', [brick(30, 20, 10), bore]);

  it('are the wall of a cross hole, and go when it is pulled along', () => {
    const { undercutArea, undercuts } = filledMould(drilled);
    expect(undercutArea / (6 * Math.PI * 30)).toBeCloseTo(1, 2);
    expect(volumeOf(undercuts[0]) / (9 * Math.PI * 30)).toBeCloseTo(1, 1.9);
    expectToDraw(filledMould(drilled, { pull: [1, 0, 0] }));
  });

  it('are only what an overhang shades', () => {
    const hook = combine('union', [
      brick(20, 10, 2),
      brick(2, 10, 12),
      brick(8, 10, 2, [0, 0, 10]),
    ]);
    expect(filledMould(hook).undercutArea).toBeCloseTo(60 + 80 + 60, 6);
  });
});

withCorpus("other people's parts", () => {
  it.each(['plate_holes.STL', 'featuretype.STL', 'teapot.stl'])(
    'parts a block round %s',
    async (file) => {
      filledMould(solidFrom(await corpusMesh(`mesh/${file}`)).solid);
    },
  );
});
