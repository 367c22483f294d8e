import fs from 'node:fs';
import { expect, it } from 'vitest';
import { box } from '../../../kernel/solid/shapes/primitives.js';
import { meshOf } from '../../../kernel/solid/solid.js';
import { commandLine } from '../../support/command-line.js';
import { corpusText, withCorpus } from '../../support/outside.js';

const { kezuri, put, get } = commandLine();

it('takes meshes as components, and saves them as a project', async () => {
  put(
    'a.stl',
    meshOf(
      box([
        [0, 0, 0],
        [100, 10, 10],
      ]),
    ),
  );
  put(
    'b.stl',
    meshOf(
      box([
        [45, -45, 0],
        [55, 55, 10],
      ]),
    ),
  );
  const expected = {
    mass: expect.closeTo(0.02, 9),
    center: [50, 5, 5].map((at) => expect.closeTo(at)),
    interferences: [{ a: 'a.stl', b: 'b.stl', volume: 1000 }],
  };
  expect(await kezuri('analyze a.stl b.stl --density 1000 -o both.kezuri --json')).toMatchObject({
    status: 0,
    json: expected,
  });
  expect(await kezuri('analyze both.kezuri --check --json')).toMatchObject({
    status: 1,
    json: expected,
  });
});

it('weighs, heats and meshes the satellite', async () => {
  put(
    'sat.kezuri',
    fs.readFileSync(new URL('../../fixtures/format-3-assembly.kezuri', import.meta.url)),
  );
  const { json } = await kezuri(
    'analyze sat.kezuri --heat --map t.ply --parts p.csv --mesh m.inp --json',
  );
  expect(json).toMatchObject({
    interferences: [],
    heat: { balance: { sources: expect.closeTo(282), toSurroundings: expect.closeTo(282, 3) } },
  });
  expect(get('p.csv')).toMatch(/^wheel,4,,[\d.]+,0.9,3.6,/m);
  expect(get('m.inp')).toMatch(/\*SHELL SECTION, ELSET=P2_TUBE/);
});

withCorpus('a STEP assembly', () => {
  it('keeps its tree, and knows its repeated parts', async () => {
    put('as1.stp', corpusText('step/as1-oc-214.stp'));
    const { json } = await kezuri(
      'analyze as1.stp --chord 0.1 --material steel --parts p.csv --json',
    );
    const quantities = get('p.csv')
      .trim()
      .split('\r\n')
      .slice(1)
      .map((row) => row.split(',').slice(0, 2).join(' '));
    expect(quantities.sort()).toEqual(['bolt 6', 'l-bracket 2', 'nut 8', 'plate 1', 'rod 1']);
    expect(Math.max(...json.members.map(({ path }) => path.split('/').length))).toBe(4);
    expect(json.interferences).toEqual([]);
  });
});
