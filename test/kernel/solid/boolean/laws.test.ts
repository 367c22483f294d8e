import { expect, it } from 'vitest';
import { boundsOf, sizeOf } from '../../../../kernel/geometry/box.js';
import * as booleans from '../../../../kernel/solid/boolean/combine.js';
import { solidFrom } from '../../../../kernel/solid/repair/repair.js';
import * as placement from '../../../../kernel/solid/shapes/placement.js';
import * as primitives from '../../../../kernel/solid/shapes/primitives.js';
import { corpusFacts, corpusMesh, withCorpus } from '../../../support/outside.js';
import { seeded } from '../../../support/shapes.js';
import { brokenLaw, caseMakers } from '../../../support/solid-cases.js';

const kernel = { ...booleans, ...placement, ...primitives };
const KINDS = Object.keys(caseMakers(kernel, Math.random));

/** Each seed is one case, of the kind that its remainder picks. */
function lawBrokenBy(seed) {
  return brokenLaw(kernel.combine, caseMakers(kernel, seeded(seed))[KINDS[seed % KINDS.length]]());
}

it.each(KINDS)('the volume laws hold for solids %s', (kind) => {
  const seeds = [...Array(400).keys()].filter((seed) => KINDS[seed % KINDS.length] === kind);
  for (const seed of seeds) expect(lawBrokenBy(seed), `seed ${seed}`).toBeUndefined();
});

it.each([167, 223, 279])('rounding between close sheets settles: seed %d', (seed) => {
  expect(lawBrokenBy(seed)).toBeUndefined();
});

it.each([1427, 8583, 11679])('a collapse does not undo a repair for ever: seed %d', (seed) => {
  expect(lawBrokenBy(seed)).toBeUndefined();
});

withCorpus('a solid in the corpus', () => {
  const closed = corpusFacts('mesh', 'step').filter(([, facts]) => facts.volume);

  it.each(closed.map(([file]) => file))('%s keeps the laws against a moved copy', async (file) => {
    const { solid } = solidFrom(await corpusMesh(file, { chord: 0.5 }));
    const [x, y] = sizeOf(boundsOf(solid.positions)).map((size) => size / 1e6);
    expect(
      brokenLaw(kernel.combine, [solid, kernel.translated(solid, [x / 7, y / 11, 0])]),
    ).toBeUndefined();
  });
});
