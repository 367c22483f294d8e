import { it } from 'vitest';
import { boundsOf } from '../../../kernel/geometry/box.js';
import { solidFrom } from '../../../kernel/solid/repair/repair.js';
import { meshOf as solidMesh } from '../../../kernel/solid/solid.js';
import { expectNear } from '../../support/jobs.js';
import { corpusMesh, withCorpus } from '../../support/outside.js';
import { box, meshOf } from '../../support/shapes.js';
import { expectSolid } from '../../support/solids.js';

// A roof 20 by 10, with eaves at Z5 and a ridge at Z9.
const ROOF = [
  [
    [0, 0, 5],
    [10, 0, 9],
    [10, 10, 9],
    [0, 10, 5],
  ],
  [
    [10, 0, 9],
    [20, 0, 5],
    [20, 10, 5],
    [10, 10, 9],
  ],
];

it.each([
  ['up', ROOF],
  ['down', ROOF.map((face) => face.toReversed())],
])('fills a sheet that faces %s down to a base', (_, faces) => {
  expectSolid(solidFrom(meshOf(faces), undefined, 2).solid, 20 * 10 * (2 + 4 / 2));
});

it('gives no base to a body that is whole, or has only a small hole', () => {
  const whole = box(0, 0, 0, 4, 5, 6);
  expectSolid(solidFrom(whole, undefined, 2).solid, 120);
  expectSolid(
    solidFrom({ ...whole, triangles: whole.triangles.slice(3) }, undefined, 2).solid,
    120,
  );
});

withCorpus("other people's reliefs", () => {
  it.each(['carpet1.stl', 'demo.stl', 'mount_rush.stl'])(
    '%s becomes a solid as wide and as tall',
    async (name) => {
      const mesh = await corpusMesh(`mesh/${name}`);
      const solid = expectSolid(solidFrom(mesh, undefined, 1).solid);
      const [low, high] = boundsOf(mesh.positions);
      expectNear(boundsOf(solidMesh(solid).positions), [low.with(2, low[2] - 1), high], 1e-3);
    },
  );
});
