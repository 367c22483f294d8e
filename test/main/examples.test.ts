import { fileURLToPath } from 'node:url';

import { describe, expect, it } from 'vitest';

import { measureMesh } from '../../kernel/geometry/mesh/measure.js';
import { KINDS } from '../../kernel/model/model.js';
import { meshOf } from '../../kernel/solid/solid.js';
import { openProject } from '../../main/app/open.js';
import { expectSolid } from '../support/solids.js';

const { PI } = Math;
const open = (file, set) => openProject(fileURLToPath(new URL(file, import.meta.url)), set);

const kindsIn = (...groups) =>
  Object.keys(KINDS).filter((type) => groups.includes(KINDS[type].schema.meta().group));

describe('the modelled examples', () => {
  it.each([
    ['flange', ['diameter=120', 'boltCircle=96', 'bolts=8'], [120, 120, 22]],
    ['enclosure', ['length=110', 'height=30'], [110, 60, 30]],
    ['mount', ['reach=45', 'thickness=8'], [118, 56, 14]],
  ])('%s is fully constrained, and follows its parameters', async (name, set, size) => {
    const { failures, results, solids, sketches } = await open(
      `../../assets/examples/${name}.kezuri`,
      set,
    );
    expect([failures, results]).toEqual([[], [name]]);
    for (const { solved } of sketches.values()) expect(solved.freedom).toBe(0);
    const { bounds, shells } = measureMesh(meshOf(expectSolid(solids.get(name))));
    expect(bounds[1].map((high, axis) => high - bounds[0][axis])).toEqual(
      size.map((side) => expect.closeTo(side, 5)),
    );
    expect(shells).toBe(1);
  });
});

it('opens a saved project with every modelling feature', async () => {
  const { project, failures, solids } = await open('../fixtures/format-2-modelled.kezuri');
  expect(failures).toEqual([]);
  const modelling = kindsIn('sketch', 'shape', 'detail', 'repeat', 'table');
  expect(project.features.map(({ type }) => type)).toEqual(
    expect.arrayContaining([...modelling, 'drawing']),
  );
  const volumes = {
    tray: 8000 - 36 * 16 * 8,
    ring: 2 * PI * 6 * 4,
    rail: 4 * 30,
    frustum: 280 / 3,
    disc: 25 * PI * 2,
    pegs: 3 * 400,
    held: 400 + (64 * 48 - 28 * 28 - 2 * PI * 16) * 6 + 4 * 9 * 5 * 2,
  };
  for (const [name, volume] of Object.entries(volumes))
    expectSolid(solids.get(name), volume, 0.005 * volume);
});

it('opens a saved project with every freeform feature', async () => {
  const { project, failures, solids } = await open('../fixtures/format-3-freeform.kezuri');
  expect(failures).toEqual([]);
  expect(project.features.map(({ type }) => type)).toEqual(
    expect.arrayContaining(kindsIn('curve', 'surface', 'fitted', 'resurface', 'solidify')),
  );
  const ellipsoid = (4 / 3) * PI * 20 * 14 * 10;
  expectSolid(solids.get('pebble'), ellipsoid, 0.04 * ellipsoid);
  for (const name of ['cushion', 'canopy', 'wave', 'hill', 'cam']) expectSolid(solids.get(name));
});

it('opens a saved project with every scan feature', async () => {
  const { project, failures, results, solids } = await open('../fixtures/format-3-scan.kezuri');
  expect([failures, results]).toEqual([[], ['block']]);
  expect(project.features.map(({ type }) => type)).toEqual(expect.arrayContaining(kindsIn('scan')));
  expectSolid(solids.get('laid'), 3000, 60);
});

it('opens a saved project with a mould program and every mould feature', async () => {
  const { project, failures, solids } = await open('../fixtures/format-3-mould.kezuri');
  expect([failures, project.mouldProgram.features]).toEqual([
    [],
    expect.arrayContaining(['SURF1']),
  ]);
  expect(project.features.map(({ type }) => type)).toEqual(
    expect.arrayContaining(kindsIn('segment', 'mould')),
  );
  expectSolid(solids.get('lower'), 40 * 40 * 10, 1e-6);
});

it('opens a saved project with a flat pattern and its pieces', async () => {
  const { project, failures, solids } = await open('../fixtures/format-3-flat.kezuri');
  expect(failures).toEqual([]);
  expect(project.features.map(({ type }) => type)).toEqual(expect.arrayContaining(kindsIn('flat')));
  expectSolid(solids.get('blank'), 2 * 5200, 0.1);
});
