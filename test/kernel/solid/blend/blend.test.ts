import { describe, expect, it } from 'vitest';
import { blended } from '../../../../kernel/solid/blend/blend.js';
import { solidFrom } from '../../../../kernel/solid/repair/repair.js';
import { cylinder } from '../../../../kernel/solid/shapes/primitives.js';
import { meshOf } from '../../../../kernel/solid/solid.js';
import {
  blank,
  bodyOf,
  disc,
  draw,
  edgesWhere,
  failureOf,
  outline,
  pad,
  rectangle,
  surfaceCounts,
} from '../../../support/modelling.js';
import { seeded } from '../../../support/shapes.js';
import { volumeOf } from '../../../support/valid-solid.js';

const { PI } = Math;
const FINE = { chord: 0.001 };
/** What a fillet of radius r takes from a square corner, and how far that area's centre is from each face. */
const spandrel = (r) => (1 - PI / 4) * r * r;
const centroid = (r) => (r * (10 - 3 * PI)) / (12 - 3 * PI);
const block = (plane = 'XY') => pad('a', plane, rectangle(0, 0, 40, 30), 20);
const ELL = [
  [0, 0],
  [40, 0],
  [40, 10],
  [10, 10],
  [10, 30],
  [0, 30],
];
const atZ = (z) => (place) => Math.abs(place[2] - z) < 1e-6;

/** The change in volume must be within 0.5 % of the formula's. */
async function expectBlend(features, where, blend, change) {
  const before = await bodyOf(features, undefined, 0, FINE);
  const feature = {
    name: 'f',
    type: blend.radius ? 'fillet' : 'chamfer',
    body: features.flat().at(-1).name,
    edges: Array.isArray(where) ? where : edgesWhere(before, where),
    ...blend,
  };
  return bodyOf(
    [...features, feature],
    change && volumeOf(before) + change,
    0.005 * Math.abs(change),
    FINE,
  );
}

describe('a fillet', () => {
  it('rounds one convex edge with a true cylinder', async () => {
    const solid = await expectBlend(
      block(),
      [['a/end', 'a/side 5']],
      { radius: 5 },
      -40 * spandrel(5),
    );
    expect(surfaceCounts(solid)).toEqual({ plane: 6, cylinder: 1 });
    expect(solid.faces.at(-1)).toMatchObject({
      name: 'f/(a/end)(a/side 5)',
      surface: { radius: 5 },
    });
  });

  it('fills a concave edge, flush with both ends', async () => {
    const solid = await expectBlend(
      pad('a', 'XY', outline(ELL), 20),
      ([x, y]) => x === 10 && y === 10,
      { radius: 4 },
      20 * spandrel(4),
    );
    expect(surfaceCounts(solid)).toEqual({ plane: 8, cylinder: 1 });
  });

  it('mitres the rim of a block', async () => {
    const solid = await expectBlend(
      block(),
      atZ(20),
      { radius: 4 },
      -spandrel(4) * (140 - 8 * centroid(4)),
    );
    expect(surfaceCounts(solid)).toEqual({ plane: 6, cylinder: 4 });
  });

  it('mitres round an inside corner too', async () => {
    const solid = await expectBlend(
      pad('a', 'XY', outline(ELL), 20),
      atZ(20),
      { radius: 3 },
      -spandrel(3) * (140 - 8 * centroid(3)),
    );
    expect(surfaceCounts(solid)).toEqual({ plane: 8, cylinder: 6 });
  });

  it.each([
    ['square', []],
    ['tilted', [{ name: 'p', type: 'plane', plane: 'XY', tilt: 23, turn: 41 }]],
  ])('puts a ball in each corner of a %s block', async (_, planes) => {
    const [a, b, c, r] = [32, 22, 12, 4];
    const steiner =
      a * b * c +
      2 * r * (a * b + b * c + c * a) +
      PI * r * r * (a + b + c) +
      (4 / 3) * PI * r ** 3;
    const solid = await expectBlend(
      [...planes, ...block(planes[0]?.name)],
      () => true,
      { radius: r },
      steiner - 24_000,
    );
    expect(surfaceCounts(solid)).toEqual({ plane: 6, cylinder: 12, sphere: 8 });
  });

  it('puts a ball in each corner of a pocket', async () => {
    const pocket = [
      ...block(),
      ...pad('b', 'a/end', rectangle(5, 5, 35, 25), 12, { operation: 'cut', body: 'a' }),
    ];
    const [a, b, h, r] = [24, 14, 9, 3];
    const left =
      (a * b + 2 * r * (a + b) + PI * r * r) * h +
      a * b * r +
      (PI * r * r * (a + b)) / 2 +
      (2 / 3) * PI * r ** 3;
    const inside = edgesWhere(await bodyOf(pocket)).filter((faces) =>
      faces.every((face) => face.startsWith('b/')),
    );
    expect(surfaceCounts(await expectBlend(pocket, inside, { radius: r }, 7200 - left))).toEqual({
      plane: 11,
      cylinder: 8,
      sphere: 4,
    });
  });

  it("follows Pappus round a shaft's end, a hole's mouth and a boss's foot", async () => {
    const shaft = pad('a', 'XY', disc(3, 4, 10), 20);
    expect(
      surfaceCounts(
        await expectBlend(
          shaft,
          atZ(20),
          { radius: 3 },
          -2 * PI * (10 - centroid(3)) * spandrel(3),
        ),
      ),
    ).toEqual({ plane: 2, cylinder: 1, torus: 1 });
    await expectBlend(
      pad('a', 'XY', disc(20, 15, 6, rectangle(0, 0, 40, 30)), 20),
      [['a/end', 'a/side 10']],
      { radius: 3 },
      -2 * PI * (6 + centroid(3)) * spandrel(3),
    );
    const boss = [
      ...block(),
      ...pad('b', 'a/end', disc(20, 15, 6), 9, { operation: 'add', body: 'a' }),
    ];
    await expectBlend(
      boss,
      [['a/end', 'b/side 2']],
      { radius: 3 },
      2 * PI * (6 + centroid(3)) * spandrel(3),
    );
  });

  it('takes a whole tangent chain from one edge', async () => {
    const slot = pad(
      'a',
      'XY',
      draw(blank(), 'slot', [
        [0, 0],
        [30, 0],
        [30, 8],
      ]),
      10,
    );
    const [edge] = edgesWhere(await bodyOf(slot), atZ(10));
    const solid = await expectBlend(
      slot,
      [edge],
      { radius: 3 },
      -spandrel(3) * (60 + 2 * PI * (8 - centroid(3))),
    );
    expect(surfaceCounts(solid)).toEqual({ plane: 4, cylinder: 4, torus: 2 });
  });

  it.each([
    [3, 'torus'],
    [5, 'sphere'],
  ])('of radius %d runs over earlier fillets of 5, as a %s', async (r, type) => {
    const upright = {
      name: 'up',
      type: 'fillet',
      body: 'a',
      radius: 5,
      edges: [5, 6, 7, 8].map((side) => [`a/side ${side}`, `a/side ${side === 8 ? 5 : side + 1}`]),
    };
    const solid = await expectBlend(
      [...block(), upright],
      [['a/end', 'a/side 5']],
      { radius: r },
      -spandrel(r) * (100 + 2 * PI * (5 - centroid(r))),
    );
    expect(surfaceCounts(solid)).toEqual({ plane: 6, cylinder: 8, [type]: 4 });
  });

  it('rounds the rim of a cone', async () => {
    const [r, turn] = [5, PI / 2 - Math.atan(0.5)];
    const reach = r * Math.tan(turn / 2);
    // The kite between corner and centre, less the sector; each with its centre's distance from the axis.
    const [centre, out] = [10 - reach, Math.sin(turn / 2)];
    const kite =
      reach * r * (centre + (out * (r / Math.cos(turn / 2) + r * Math.cos(turn / 2))) / 3);
    const sector =
      ((r * r * turn) / 2) * (centre + (out * 4 * r * Math.sin(turn / 2)) / (3 * turn));
    await expectBlend(
      [{ name: 'c', type: 'cone', radius: 15, topRadius: 10, height: 10 }],
      atZ(10),
      { radius: r },
      -2 * PI * (kite - sector),
    );
  });

  it('joins a branch to a pipe, where the edge is no circle', async () => {
    const tee = [
      ...pad('a', 'YZ', disc(0, 0, 10), 60, { extent: 'symmetric' }),
      ...pad('b', 'XY', disc(0, 0, 5), 20, { operation: 'add', body: 'a' }),
    ];
    const solid = await expectBlend(tee, [['a/side 2', 'b/side 2']], { radius: 2 });
    const added = volumeOf(solid) - volumeOf(await bodyOf(tee, undefined, 0, FINE));
    // The faces meet at between 90° and 120°, where the section is 0.858 and 0.215 mm², round about 35 mm.
    expect([added > 0.215 * 32, added < 0.858 * 36]).toEqual([true, true]);
  });

  it('takes every edge of an L, convex and concave together', async () => {
    const solid = await expectBlend(pad('a', 'XY', outline(ELL), 20), () => true, { radius: 2 });
    expect(surfaceCounts(solid)).toEqual({ plane: 8, cylinder: 18, sphere: 10, torus: 2 });
  });

  it('rounds the flat of a shaft, on the one of its two edges that was picked', async () => {
    const flatted = [
      ...pad('a', 'XY', disc(0, 0, 10), 20),
      ...pad('b', 'a/end', rectangle(5, -20, 20, 20), 1, {
        operation: 'cut',
        body: 'a',
        extent: 'through',
      }),
    ];
    const solid = await expectBlend(flatted, ([x, y]) => x === 5 && y > 0, { radius: 3 });
    const [{ surface }, ...others] = solid.faces.filter(({ name }) => name.startsWith('f/'));
    expect([others, surface.point[0], surface.point[1]]).toEqual([
      [],
      expect.closeTo(2, 6),
      expect.closeTo(Math.sqrt(45), 6),
    ]);
  });

  it('is right on seeded prisms at the usual chord', async () => {
    const random = seeded(6);
    for (let trial = 0; trial < 8; trial++) {
      const count = 4 + (trial % 4);
      const corners = Array.from({ length: count }, (_, at) =>
        [Math.cos, Math.sin].map(
          (part) => (20 + (at % 2) * 6 * random()) * part((2 * PI * at) / count),
        ),
      );
      const features = [
        { name: 'p', type: 'plane', plane: 'XY', tilt: trial % 2 ? 90 * random() : 0 },
        ...pad('a', 'p', outline(corners), 15, { draft: trial % 3 }),
      ];
      const before = await bodyOf(features);
      const edges = edgesWhere(before).filter(() => random() < 0.6);
      const solid = await bodyOf([
        ...features,
        {
          name: 'f',
          type: trial % 4 === 3 ? 'chamfer' : 'fillet',
          body: 'a',
          [trial % 4 === 3 ? 'distance' : 'radius']: 2,
          edges,
        },
      ]);
      expect(
        solid.faces.filter(({ surface }) => surface.type !== 'sphere').length,
      ).toBeGreaterThanOrEqual(count + 2 + edges.length);
      expect(volumeOf(solid) / volumeOf(before)).toBeGreaterThan(0.95);
    }
  });
});

describe('a chamfer', () => {
  it('takes a triangle from an edge, and a cone from a hole', async () => {
    await expectBlend(block(), [['a/end', 'a/side 5']], { distance: 3 }, -40 * 4.5);
    const solid = await expectBlend(
      pad('a', 'XY', disc(20, 15, 6, rectangle(0, 0, 40, 30)), 20),
      [['a/end', 'a/side 10']],
      { distance: 2 },
      -2 * PI * (6 + 2 / 3) * 2,
    );
    expect(solid.faces.at(-1).surface).toMatchObject({
      type: 'cone',
      halfAngle: expect.closeTo(45, 6),
    });
  });

  it('leaves a triangle where three meet', async () => {
    const solid = await expectBlend(
      block(),
      () => true,
      { distance: 3 },
      -(4.5 * 4 * (90 - 18) + 8 * (5 / 6) * 27),
    );
    expect(surfaceCounts(solid)).toEqual({ plane: 26 });
  });
});

describe('a blend that cannot be made', () => {
  const failing = (features, edges, radius) =>
    failureOf([
      ...features,
      { name: 'f', type: 'fillet', body: features.at(-1).name, edges, radius },
    ]);

  it('names its edge, and the largest radius that fits', async () => {
    expect(await failing(block(), [['a/end', 'a/side 5']], 25)).toBe(
      'a radius of 25 mm does not fit the edge between "a/end" and "a/side 5". The largest radius that fits is 20 mm.',
    );
  });

  it('counts the fillet across the face, and that radius does work', async () => {
    const edges = [
      ['a/end', 'a/side 5'],
      ['a/end', 'a/side 7'],
    ];
    expect(await failing(block(), edges, 18)).toMatch(/fits is 15 mm/);
    await expectBlend(block(), edges, { radius: 15 }, -80 * spandrel(15));
  });

  it('knows that a shaft takes no more than its own radius', async () => {
    expect(await failing(pad('a', 'XY', disc(0, 0, 6), 20), [['a/end', 'a/side 2']], 7)).toMatch(
      /fits is 6 mm/,
    );
  });

  it('says so of the bare triangles of a mesh', () => {
    const { solid } = solidFrom(meshOf(cylinder(10, 1, 0.0002)));
    const [edge] = edgesWhere(solid).filter((name) => name.includes('mesh'));
    expect(() =>
      blended(solid, [edge], { kind: 'fillet', size: 0.2, chordTolerance: 0.01 }, 'round'),
    ).toThrow(/borders bare triangles/);
  });
});
