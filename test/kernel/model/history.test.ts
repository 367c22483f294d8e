import { expect, it } from 'vitest';
import { writeMesh } from '../../../kernel/index.js';
import { History } from '../../../kernel/model/history.js';
import { box } from '../../support/shapes.js';
import { expectSolid } from '../../support/solids.js';

const features = [
  { name: 'plate', type: 'box', size: [30, 20, 'thick'] },
  { name: 'slot', type: 'box', size: ['wide', 4, 50] },
  { name: 'first', type: 'move', body: 'slot', by: [2, 2, -1] },
  { name: 'second', type: 'move', body: 'slot', by: [2, 12, -1] },
  { name: 'cut', type: 'boolean', operator: 'subtract', bodies: ['plate', 'first', 'second'] },
  { name: 'bought', type: 'import', file: 'bought.obj' },
];
const model = (changes) => ({ features, parameters: { thick: 5, wide: 10, ...changes } });
const fileOf = (size) => writeMesh('a.obj', box(0, 0, 0, size, 10, 10));

it('rebuilds only what follows a change', async () => {
  let file = fileOf(10);
  const history = new History(() => file);
  const first = await history.rebuild(model());
  expect(first).toMatchObject({
    results: ['cut', 'bought'],
    failures: [],
    recomputed: features.map(({ name }) => name),
  });
  expectSolid(first.solids.get('cut'), 3000 - 400);

  expect((await history.rebuild(model({ thick: '2 + 3' }))).recomputed).toEqual([]);
  const thicker = await history.rebuild(model({ thick: 6 }));
  expect(thicker.recomputed).toEqual(['plate', 'cut']);
  expectSolid(thicker.solids.get('cut'), 3600 - 480);
  file = fileOf(20);
  expect((await history.rebuild(model({ thick: 6 }))).recomputed).toEqual(['bought']);
});

it('keeps the name of every face, and no two alike, when sizes change', async () => {
  const names = async (changes) =>
    (await new History(() => fileOf(10)).rebuild(model(changes))).solids
      .get('cut')
      .faces.map(({ name }) => name);
  const before = await names({});
  expect(new Set(before).size).toBe(14);
  expect(before).toEqual(
    expect.arrayContaining(['plate/top', 'slot/side 1', 'second/slot/side 1']),
  );
  expect(await names({ thick: 9, wide: 3 })).toEqual(before);
});

it('names the cause of a failure, and keeps the rest', async () => {
  const history = new History(() => fileOf(10));
  await history.rebuild(model());
  const broken = await history.rebuild(model({ wide: '-1' }));
  expect(broken.results).toEqual(['plate', 'bought']);
  expect(broken.failures.map(({ feature, message }) => `${feature}: ${message}`)).toEqual([
    'slot: its size is -1. Give one above zero.',
    'first: it needs "slot", which failed.',
    'second: it needs "slot", which failed.',
    'cut: it needs "first", which failed.',
  ]);
  expect((await history.rebuild(model())).failures).toEqual([]);
});

it('leaves out what is suppressed, and whatever was made only from that', async () => {
  const cutWithout = async (name) => {
    const changed = features.slice(0, 5).map((one) => ({ ...one, suppressed: one.name === name }));
    const { solids, failures, results } = await new History().rebuild({
      ...model(),
      features: changed,
    });
    expect([failures, results]).toEqual([[], ['cut']]);
    return solids.get('cut');
  };
  expectSolid(await cutWithout('slot'), 3000);
  expectSolid(await cutWithout('cut'), 3000);
  // Without its move the slot stays at the origin, where it still cuts.
  expectSolid(await cutWithout('second'), 3000 - 5 * (2 * 40 - 8 * 2));
});

it('rolls back and forward again without building anything', async () => {
  const history = new History(() => fileOf(10));
  await history.rebuild(model());
  expect(await history.rebuild(model(), { upTo: 3 })).toMatchObject({
    results: ['plate', 'first'],
    recomputed: [],
  });
  expect((await history.rebuild(model())).recomputed).toEqual([]);
});

it('keeps the triangles for machining beside those that are shown', async () => {
  const round = {
    parameters: {},
    features: [
      { name: 'plate', type: 'box', size: [30, 20, 5] },
      { name: 'pin', type: 'cylinder', radius: 4, height: 9, at: [10, 10, 0] },
      { name: 'part', type: 'boolean', operator: 'union', bodies: ['plate', 'pin'] },
      { name: 'net', type: 'unfold', model: 'pin' },
    ],
  };
  const history = new History(() => expect.unreachable());
  const shown = await history.rebuild(round);
  const fine = await history.rebuild(round, { chordTolerance: 0.0004 });
  expect(fine.recomputed).toEqual(['pin', 'part']);
  // The sides of a polygon grow as one over the root of its chord tolerance.
  const [few, many] = [shown, fine].map(({ solids }) => solids.get('pin').faceOf.length);
  expect(many / few).toBeGreaterThan(4.5);
  expect(fine.patterns.get('net')).toBe(shown.patterns.get('net'));
  expect((await history.rebuild(round)).recomputed).toEqual([]);
});
