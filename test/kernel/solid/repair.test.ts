import { expect, it } from 'vitest';
import { merged } from '../../../kernel/geometry/mesh/mesh.js';
import { solidFrom } from '../../../kernel/solid/repair/repair.js';
import { corpusFacts, corpusMesh, withCorpus } from '../../support/outside.js';
import { box, meshOf, seeded } from '../../support/shapes.js';
import { expectSolid } from '../../support/solids.js';

const cube = box(0, 0, 0, 10, 10, 10);
const faces = Array.from({ length: 12 }, (_, at) =>
  [0, 1, 2].map((corner) => [
    ...cube.positions.subarray(3 * cube.triangles[3 * at + corner]).subarray(0, 3),
  ]),
);
const random = seeded(14);

function splitAtMiddle([a, b, c]) {
  const middle = a.map((value, axis) => (value + b[axis]) / 2);
  return [
    [a, middle, c],
    [middle, b, c],
  ];
}

it.each([
  ['sound', faces, {}],
  ['inside out', faces.map((face) => face.toReversed()), { flipped: 12 }],
  [
    'with flipped triangles',
    faces.map((face, at) => (at % 4 ? face : face.toReversed())),
    { flipped: 3 },
  ],
  ['with repeats', [...faces, faces[0], faces[5]], { duplicates: 2 }],
  ['with a side missing', faces.slice(2), { holes: 1 }],
  [
    'with a T-junction',
    [...splitAtMiddle(faces[0]), ...faces.slice(1)],
    { tJunctions: 1, holes: 0 },
  ],
])('repairs a cube that is %s to its twelve triangles', (_, damaged, done) => {
  const { solid, repairs } = solidFrom(meshOf(damaged));
  expect(expectSolid(solid, 1000).faceOf).toHaveLength(12);
  expect(solid.positions.every((value) => value === 0 || value === 1e7)).toBe(true);
  expect(repairs).toMatchObject(done);
});

it('welds cracks', () => {
  const { solid, repairs } = solidFrom(
    meshOf(faces.map((face) => face.map((point) => point.map((value) => value + 3e-4 * random())))),
  );
  expectSolid(solid, 1000, 0.2);
  expect(repairs).toMatchObject({ welded: 28, holes: 0 });
});

it('joins overlapping shells, and keeps a void', () => {
  expectSolid(solidFrom(merged([cube, box(5, 5, 5, 15, 15, 15), cube])).solid, 1875);
  const inner = box(2, 2, 2, 4, 4, 4);
  expectSolid(
    solidFrom(merged([cube, { ...inner, triangles: inner.triangles.toReversed() }])).solid,
    992,
  );
});

it('names an open sheet', () => {
  expect(() => solidFrom(meshOf(faces.slice(0, 2)))).toThrow(/open sheet/);
});

withCorpus('repair', () => {
  const SHEETS = /carpet1|demo|mount_rush/;

  it.each(corpusFacts('mesh'))('%s', async (file, { volume }) => {
    const mesh = await corpusMesh(file);
    if (SHEETS.test(file)) expect(() => solidFrom(mesh)).toThrow(/open sheet/);
    else expectSolid(solidFrom(mesh).solid, volume, 0.0005 * volume);
  });
});
