import { expect, it } from 'vitest';
import { readMesh } from '../../../kernel/index.js';
import { combine } from '../../../kernel/solid/boolean/combine.js';
import { fitFaces } from '../../../kernel/solid/faces/fit-surface.js';
import { solidFrom } from '../../../kernel/solid/repair/repair.js';
import { rotated, translated } from '../../../kernel/solid/shapes/placement.js';
import { box, cone, cylinder, sphere, torus } from '../../../kernel/solid/shapes/primitives.js';
import { meshOf } from '../../../kernel/solid/solid.js';
import { expectNear } from '../../support/jobs.js';
import { corpusFacts, corpusPart, withCorpus } from '../../support/outside.js';
import { expectSolid } from '../../support/solids.js';
import { cubeStep } from '../../support/step-files.js';

const quadrant = box([
  [0, 0, -50],
  [50, 50, 50],
]);

it.each([
  ['cylinder', cylinder(7, 3, 0.01), { radius: 7 }],
  ['cone', cone(5, 2, 3, 0.01), { halfAngle: 45 }],
  ['cone', cone(1, 0, 9, 0.01), { halfAngle: (Math.atan(1 / 9) * 180) / Math.PI }],
  ['sphere', sphere(6, 0.02), { radius: 6 }],
  ['torus', torus(6, 2, 0.05), { radius: 6, tubeRadius: 2 }],
])('finds a %s, whole or a quarter, at any tilt', (type, whole, sizes) => {
  for (const solid of [whole, combine('intersect', [whole, quadrant])]) {
    const placed = translated(rotated(solid, [3, -1, 2], 57), [100, -40, 20]);
    const curved = fitFaces(meshOf(placed), placed.faceOf)
      .map(({ face }) => face.surface)
      .filter((surface) => surface.type !== 'plane');
    expect(curved.map((surface) => surface.type)).toEqual([type]);
    for (const [name, size] of Object.entries(sizes)) expectNear(curved[0][name], size, 1e-4);
  }
});

it('keeps the faces of a STEP file through a boolean', async () => {
  const { mesh, faceOf } = await readMesh('cube.step', Buffer.from(cubeStep(10)));
  const cut = combine('subtract', [
    solidFrom(mesh, faceOf).solid,
    box([
      [-1, -1, 5],
      [11, 11, 11],
    ]),
  ]);
  const names = expectSolid(cut, 500).faces.map(({ name, surface }) => `${name} ${surface.type}`);
  expect(names).toEqual(
    ['face 1', 'face 3', 'face 4', 'face 5', 'face 6', 'bottom'].map((name) => `${name} plane`),
  );
});

withCorpus('the faces of a CAD file', () => {
  it.each(corpusFacts('step'))("%s has OpenCASCADE's faces and surfaces", async (file, facts) => {
    const { mesh, faceOf } = await corpusPart(file);
    const faces = fitFaces(mesh, faceOf);
    expect(faces).toHaveLength(facts.faces);
    // A spline may really be a plane or a cylinder, so those can only add to what the facts list.
    const splines = facts.areaByType['bspline surface'] ?? 0;
    for (const type of ['plane', 'cylinder']) {
      const area = faces.reduce(
        (sum, { face, area }) => sum + (face.surface.type === type ? area : 0),
        0,
      );
      const listed = facts.areaByType[type] ?? 0;
      expect(area).toBeGreaterThanOrEqual(0.995 * listed);
      expect(area).toBeLessThanOrEqual(1.005 * (listed + splines));
    }
  });
});
