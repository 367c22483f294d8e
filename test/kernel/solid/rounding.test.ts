import { expect, it } from 'vitest';
import { measureMesh, readMesh, writeMesh } from '../../../kernel/index.js';
import { combine } from '../../../kernel/solid/boolean/combine.js';
import { rotated, translated } from '../../../kernel/solid/shapes/placement.js';
import { box, torus } from '../../../kernel/solid/shapes/primitives.js';
import { roundedTo, singlePrecisionMeshOf } from '../../../kernel/solid/shapes/rounding.js';
import { expectSolid } from '../../support/solids.js';
import { volumeOf } from '../../support/valid-solid.js';

it('keeps three joined tori valid with 0 to 7 digits dropped, as in the paper', () => {
  // The paper's radii are 320 and 70, in a unit so fine that seven digits swallow the whole.
  const ring = torus(3.2, 0.7, 0.02);
  const joined = combine('union', [
    ring,
    rotated(ring, [1, 0, 0], 90),
    rotated(ring, [0, 1, 0], 90),
  ]);
  const results = [0, 1, 2, 3, 4, 5, 6, 7].map((digits) => roundedTo(joined, 10 ** digits));
  results.forEach(({ solid }, digits) => {
    expectSolid(solid, volumeOf(joined), 1e-9 + (digits === 0 ? 0 : 270 * 10 ** (digits - 6)));
    expect(solid.positions.every((value) => value % 10 ** digits === 0)).toBe(true);
  });
  expect(results[0].repairs).toEqual({ degenerate: 0, crossed: 0, overlaps: 0, buried: 0 });
  expect(results[6].repairs.degenerate).toBeGreaterThan(1000);
  expect(results[7].solid.faceOf).toHaveLength(0);
});

it('drops a wall thinner than the precision, and counts it', () => {
  const finned = combine('union', [
    box([
      [0, 0, 0],
      [10, 10, 1],
    ]),
    box([
      [5, 0, 0],
      [5.004, 10, 9],
    ]),
  ]);
  const { solid, repairs } = roundedTo(finned, 10_000);
  expect(expectSolid(solid, 100).faceOf).toHaveLength(12);
  expect(repairs.overlaps).toBeGreaterThan(0);
});

it('exports an STL that is still a solid, where plain 32-bit rounding is not', async () => {
  const block = box([
    [0, 0, 0],
    [9, 9, 9],
  ]);
  const solid = translated(
    combine('union', [block, rotated(block, [1, 2, 3], 1e-4)]),
    [900, 700, 300],
  );
  const asRead = async (mesh) => {
    const { positions, triangles } = (await readMesh('a.stl', writeMesh('a.stl', mesh))).mesh;
    expect(measureMesh({ positions, triangles }).closed).toBe(true);
    return { positions: positions.map((value) => value * 2 ** 20), triangles };
  };
  expectSolid(await asRead(singlePrecisionMeshOf(solid)), 729 * (2 ** 20 / 1e6) ** 3, 0.1);
  const plain = await asRead({ ...solid, positions: solid.positions.map((value) => value / 1e6) });
  expect(() => expectSolid(plain)).toThrow();
});
