import { expect, it } from 'vitest';
import { viewOfBody } from '../../../kernel/display/body-view.js';
import { History } from '../../../kernel/model/history.js';
import { solidFrom } from '../../../kernel/solid/repair/repair.js';
import { expectNear } from '../../support/jobs.js';
import { relief, steps, turned } from '../../support/shapes.js';

async function viewOf(...features) {
  const { solids, results } = await new History().rebuild({ parameters: {}, features });
  return viewOfBody(solids.get(results[0]));
}

function verticesOf({ positions, normals, triangles }) {
  const at = (array, vertex) => [...array.subarray(3 * vertex, 3 * vertex + 3)];
  return [...new Set(triangles)].map((vertex) => [at(positions, vertex), at(normals, vertex)]);
}

it('gives a box its twelve edges, and no diagonal', async () => {
  const { edges, faces, area } = await viewOf({ name: 'a', type: 'box', size: [30, 20, 10] });
  expect(edges.map(({ length }) => length).sort((a, b) => b - a)).toEqual(
    [30, 20, 10].flatMap((size) => Array(4).fill(size)),
  );
  expect([faces.length, area]).toEqual([6, 2200]);
});

it('shades a hole by its true surface, and knows its rims for circles', async () => {
  const { edges, shading } = await viewOf(
    { name: 'plate', type: 'box', size: [30, 20, 10], at: [-15, -10, 0] },
    { name: 'hole', type: 'cylinder', radius: 4, height: 10 },
    { name: 'part', type: 'boolean', operator: 'subtract', bodies: ['plate', 'hole'] },
  );
  expect(edges).toHaveLength(14);
  const rims = edges.flatMap(({ circle }) => (circle ? [[circle.centre[2], circle.radius]] : []));
  expectNear(
    rims.sort((a, b) => a[0] - b[0]),
    [0, 4, 10, 4],
    1e-5,
  );

  const wall = verticesOf(shading).filter(([[x], [, , up]]) => Math.abs(x) < 5 && up === 0);
  expect(wall.length).toBeGreaterThan(60);
  for (const [[x, y], normal] of wall) expectNear(normal, [-x / 4, -y / 4, 0], 1e-5);
});

it('finds the edges of a bare mesh, and is smooth between them', () => {
  const can = turned(
    [
      [0, 0],
      [10, 0],
      [10, 15],
      [0, 15],
    ],
    [0, 0],
    48,
  );
  const { edges, shading } = viewOfBody(solidFrom(can).solid);
  expectNear(
    edges.map(({ length }) => length),
    [20 * Math.PI, 20 * Math.PI],
    0.05,
  );
  for (const [[x, y, z], normal] of verticesOf(shading))
    expectNear(
      normal,
      Math.abs(normal[2]) > 0.5 ? [0, 0, z > 0 ? 1 : -1] : [x / 10, y / 10, 0],
      1e-3,
    );
});

it('gives a heavy body a lighter one that lies on it', () => {
  const height = (x, y) => 8 + Math.sin(x / 5) * Math.cos(y / 7);
  const { shading, coarse } = viewOfBody(
    solidFrom(relief(steps(0, 50, 220), steps(0, 50, 220), height)).solid,
  );
  expect(coarse.triangles.length).toBeLessThan(shading.triangles.length / 2);
  const top = verticesOf(coarse).filter(
    ([[x, y, z]]) => z > 1 && Math.max(Math.abs(x - 25), Math.abs(y - 25)) < 24,
  );
  expectNear(
    top.map(([[, , z]]) => z),
    top.map(([[x, y]]) => height(x, y)),
    0.02,
  );
});
