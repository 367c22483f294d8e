import { expect, it } from 'vitest';
import { capHoles } from '../../../../kernel/geometry/mesh/cap-holes.js';
import { measureMesh } from '../../../../kernel/index.js';
import { box, meshOf } from '../../../support/shapes.js';

const square = (x, y) => [
  [x, y, 0],
  [x + 1, y, 0],
  [x + 1, y + 1, 0],
  [x, y + 1, 0],
];

it('closes a box that has lost a side', () => {
  const { positions, triangles } = box(0, 0, 0, 2, 3, 4);
  const { mesh, holes } = capHoles({ positions, triangles: triangles.slice(0, 30) });
  expect(holes).toBe(1);
  expect(measureMesh(mesh)).toMatchObject({ oriented: true, volume: 24 });
});

it('gives a box back its top, but leaves a tray that faces up open', () => {
  const { positions, triangles } = box(0, 0, 0, 2, 3, 4);
  const topless = triangles.filter((_, at) => at < 6 || at >= 12);
  expect(measureMesh(capHoles({ positions, triangles: topless }).mesh)).toMatchObject({
    oriented: true,
    volume: 24,
  });
  expect(capHoles({ positions, triangles: topless.toReversed() }).holes).toBe(0);
});

it('covers holes in a sheet, even two that touch, and leaves its border open', () => {
  const cells = [0, 1, 2, 3].flatMap((x) => [0, 1, 2, 3].map((y) => [x, y]));
  const sheet = meshOf(
    cells.filter(([x, y]) => x !== y || x % 3 === 0).map(([x, y]) => square(x, y)),
  );
  const { mesh, holes } = capHoles(sheet);
  expect(holes).toBe(2);
  expect(measureMesh(mesh)).toMatchObject({ area: 16, closed: false });
});
