import { describe, expect, it } from 'vitest';
import { pointAt } from '../../../../kernel/geometry/vector.js';
import { measureMesh } from '../../../../kernel/index.js';
import { combine } from '../../../../kernel/solid/boolean/combine.js';
import { solidFrom } from '../../../../kernel/solid/repair/repair.js';
import { rotated, rotation, translated } from '../../../../kernel/solid/shapes/placement.js';
import { box, cylinder, prism } from '../../../../kernel/solid/shapes/primitives.js';
import { meshOf } from '../../../../kernel/solid/solid.js';
import { expectNear } from '../../../support/jobs.js';
import { seeded } from '../../../support/shapes.js';
import { latticeBars } from '../../../support/solid-cases.js';
import { expectSolid } from '../../../support/solids.js';
import { faultOf, volumeOf } from '../../../support/valid-solid.js';

const cube = (x, y, z, size = 2) =>
  box([
    [x, y, z],
    [x + size, y + size, z + size],
  ]);
const factsOf = (solid) => measureMesh(meshOf(solid));

describe('the check of a solid', () => {
  const { positions, triangles } = cube(0, 0, 0);
  const beside = (other) => ({
    positions: Float64Array.from([...positions, ...other.positions]),
    triangles: Uint32Array.from([...triangles, ...other.triangles.map((vertex) => vertex + 8)]),
  });

  it.each([
    [{ positions, triangles: triangles.slice(3) }, /not closed/],
    [{ positions, triangles: triangles.toReversed() }, /inwards/],
    [beside(cube(1, 1, 1)), /cross/],
    [beside(cube(2, 0.5, 0.5, 1)), /cross/],
    [beside(cube(0.5, 0.5, 0.5, 1)), /inwards/],
    [{ positions, triangles: Uint32Array.from([...triangles, 0, 0, 1]) }, /no area/],
  ])('can fail: %#', (solid, fault) => expect(faultOf(solid)).toMatch(fault));
});

describe('contacts', () => {
  it.each([
    // The other cube, then the volume and triangles of the union, the difference and the intersection.
    ['overlapping', cube(1, 1, 1), [15, 36], [7, 24], [1, 12]],
    ['identical', cube(0, 0, 0), [8, 12], [0, 0], [8, 12]],
    ['sharing a face', cube(2, 0, 0), [16, 12], [8, 12], [0, 0]],
    ['sharing an edge', cube(2, 2, 0), [16, 24], [8, 12], [0, 0]],
    ['sharing a corner', cube(2, 2, 2), [16, 24], [8, 12], [0, 0]],
    ['within', cube(0.5, 0.5, 0.5, 1), [8, 12], [7, 24], [1, 12]],
    ['apart', cube(5, 0, 0), [16, 24], [8, 12], [0, 0]],
    ['a nanometre apart', cube(2.000001, 0, 0), [16, 24], [8, 12], [0, 0]],
  ])('%s', (_, other, ...expected) => {
    ['union', 'subtract', 'intersect'].forEach((operator, at) => {
      const result = expectSolid(combine(operator, [cube(0, 0, 0), other]), expected[at][0]);
      expect(result.faceOf.length).toBe(expected[at][1]);
    });
  });

  it('joins solids that touch along an edge', () => {
    expect(factsOf(combine('union', [cube(0, 0, 0), cube(2, 2, 0)])).shells).toBe(1);
  });

  it('leaves no slit where an edge only touched', () => {
    const wedge = prism(
      [
        [2, 1],
        [4, 0],
        [4, 2],
      ],
      0.5,
      1.5,
    );
    expect(expectSolid(combine('subtract', [cube(0, 0, 0), wedge]), 8).faceOf.length).toBe(12);
  });

  it("keeps the first operand's face where two lie together", () => {
    const [first, second] = [cube(0, 0, 0), cube(1, 0, 0)];
    const { faces } = combine('intersect', [first, second]);
    expect(faces.filter((face) => second.faces.includes(face)).map(({ name }) => name)).toEqual([
      'side 4',
    ]);
  });

  it('takes empty operands, and more than two', () => {
    const nothing = combine('subtract', [cube(0, 0, 0), cube(0, 0, 0)]);
    expectSolid(combine('union', [nothing, cube(0, 0, 0)]), 8);
    expectSolid(combine('intersect', [cube(0, 0, 0), nothing]), 0);
    expectSolid(combine('intersect', [cube(0, 0, 0), cube(1, 0, 0), cube(0, 1, 1)]), 1);
    expectSolid(combine('subtract', [cube(0, 0, 0), cube(1, 0, 0), cube(0, 1, 1)]), 3);
  });
});

describe.each([2, 5, 8, 10])('the lattice for n = %d has 24n³ + 36n² triangles', (n) => {
  const expectLattice = (solid) => {
    expect(solid.faceOf.length).toBe(24 * n ** 3 + 36 * n ** 2);
    expectNear(volumeOf(solid), 3 * n * n * 100 * (20 * n + 10) - 2000 * n ** 3, 1e-6);
    if (n <= 5) expectSolid(solid);
  };

  it('joined at once', () => expectLattice(combine('union', latticeBars(box, n))));
  it('joined a bar at a time', () =>
    expectLattice(latticeBars(box, n).reduce((sum, bar) => combine('union', [sum, bar]))));
});

describe('faces on one surface, at any tilt', () => {
  const random = seeded(12);
  const tilted = (solids) => {
    const [axis, angle] = [[random() - 0.5, random() - 0.5, random() - 0.5], 360 * random()];
    return solids.map((solid) => rotated(solid, axis, angle));
  };
  const block = box([
    [0, 0, 0],
    [40, 30, 10],
  ]);

  it('leave no skin over a pocket', () => {
    for (let trial = 0; trial < 200; trial++) {
      const result = expectSolid(
        combine(
          'subtract',
          tilted([
            block,
            box([
              [10, 10, 5],
              [30, 20, 10],
            ]),
          ]),
        ),
        11_000,
        0.01,
      );
      expectNear(factsOf(result).area, 3800 + 300, 0.01);
    }
  });

  it.each([
    ['64', Number],
    ['32', Math.fround],
  ])('leave none when they come as bare meshes of %s-bit numbers', (_, stored) => {
    for (let trial = 0; trial < 100; trial++) {
      const turn = rotation([random() - 0.5, random() - 0.5, random() - 0.5], 360 * random());
      const solids = [
        block,
        box([
          [10, 10, 5],
          [30, 20, 10],
        ]),
      ].map((solid) => {
        const { positions, triangles } = meshOf(solid);
        const turned = positions.map((_, at) =>
          stored(turn(pointAt(positions, Math.floor(at / 3)))[at % 3]),
        );
        return solidFrom({ positions: turned, triangles }).solid;
      });
      expectNear(
        factsOf(expectSolid(combine('subtract', solids), 11_000, 0.05)).area,
        3800 + 300,
        0.05,
      );
    }
  });

  it('leave no crack under a boss, and no scratch from a cut that only touches', () => {
    for (let trial = 0; trial < 50; trial++) {
      const pair = tilted([
        block,
        box([
          [10, 10, 10],
          [30, 20, 15],
        ]),
      ]);
      expectNear(factsOf(expectSolid(combine('union', pair), 13_000, 0.01)).area, 3800 + 300, 0.01);
      expect(combine('subtract', pair).faceOf.length).toBe(12);
      expect(combine('intersect', pair).faceOf.length).toBe(0);
    }
  });

  it('let a pin fill its hole', () => {
    const pin = translated(cylinder(4, 10, 0.05), [20, 15, 0]);
    const drilled = combine('subtract', [block, translated(cylinder(4, 14, 0.05), [20, 15, -2])]);
    expect(expectSolid(combine('union', [drilled, pin]), 12_000).faceOf.length).toBe(12);
    for (let trial = 0; trial < 20; trial++) {
      expectNear(
        factsOf(expectSolid(combine('union', tilted([drilled, pin])), 12_000, 0.01)).area,
        3800,
        0.01,
      );
    }
  });
});

it('stays valid and small through 500 turned cuts', () => {
  const random = seeded(13);
  const knife = box([
    [9, -30, -30],
    [30, 30, 30],
  ]);
  let solid = cube(-10, -10, -10, 20);
  for (let cut = 0; cut < 500; cut++) {
    solid = combine('subtract', [
      solid,
      rotated(knife, [random() - 0.5, random() - 0.5, random() - 0.5], 360 * random()),
    ]);
  }
  expect(volumeOf(expectSolid(solid))).toBeGreaterThan((4 / 3) * Math.PI * 9 ** 3);
  // A convex solid of f faces needs at most 4f − 12 triangles.
  expect(solid.faceOf.length).toBeLessThan(1.1 * 4 * solid.faces.length);
});
