import { expect, it } from 'vitest';

import { measureMesh } from '../../../kernel/geometry/mesh/measure.js';
import { deviationOf, refined } from '../../../kernel/solid/topology/refine.js';
import { cylinder, sphere, torus } from '../../../kernel/solid/shapes/primitives.js';
import { meshOf } from '../../../kernel/solid/solid.js';

const { PI, hypot } = Math;

// Each has its volume, its area, and the distance of a place from it.
it.each([
  ['ball', sphere(5, 0.1), (4 / 3) * PI * 125, 100 * PI, (x, y, z) => hypot(x, y, z) - 5],
  [
    'ring',
    torus(8, 2, 0.1),
    2 * PI * PI * 32,
    4 * PI * PI * 16,
    (x, y, z) => hypot(hypot(x, y) - 8, z) - 2,
  ],
  [
    'bar',
    cylinder(5, 4, 0.1),
    100 * PI,
    40 * PI,
    (x, y, z) => Math.max(hypot(x, y) - 5, Math.abs(z - 2) - 2),
  ],
])('brings a coarse %s onto its surface, with no crack', (_, solid, volume, area, distanceAt) => {
  const surfaces = solid.faces.map(({ surface }) => surface);
  const coarse = { ...meshOf(solid), faceOf: solid.faceOf };
  expect(deviationOf(coarse, surfaces)).toBeGreaterThan(0.05);

  const fine = refined(coarse, surfaces, 0.01);
  const facts = measureMesh(fine);
  expect(facts).toMatchObject({ closed: true, oriented: true });
  expect(Math.abs(facts.volume - volume)).toBeLessThan(0.01 * area);
  expect(fine.faceOf).toHaveLength(fine.triangles.length / 3);
  let furthest = 0;
  for (let at = 0; at < fine.triangles.length; at += 3) {
    const middle = [0, 1, 2].map((axis) =>
      [0, 1, 2].reduce(
        (sum, to) => sum + fine.positions[3 * fine.triangles[at + to] + axis] / 3,
        0,
      ),
    );
    furthest = Math.max(furthest, Math.abs(distanceAt(...middle)));
  }
  expect(furthest).toBeLessThan(0.01);
});
