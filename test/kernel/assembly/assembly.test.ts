import { describe, expect, it } from 'vitest';
import { flattened } from '../../../kernel/assembly/assemble.js';
import { massPropertiesOf, momentsOfMesh } from '../../../kernel/assembly/mass.js';
import { partsList } from '../../../kernel/assembly/parts-list.js';
import { anglesOf, poseOf } from '../../../kernel/assembly/poses.js';
import { meshOf } from '../../../kernel/solid/solid.js';
import { assemblyOf, brick, studyOf } from '../../support/assemblies.js';

const { PI, SQRT2 } = Math;
const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));
const study = (parts, options) => studyOf(assemblyOf(parts), options);

describe('mass', () => {
  it("gives the thesis's cube 450 kg·cm² about each axis", () => {
    const { whole } = study({ cube: brick([300, 300, 300], [750, 1200, 450], { mass: 3 }) });
    expect([whole.mass, ...whole.center]).toEqual(near([3, 750, 1200, 600]));
    expect(whole.inertia.flat()).toEqual(near([45_000, 0, 0, 0, 45_000, 0, 0, 0, 45_000]));
  });

  // The volume, the height of the centre, and the moments about X and Z for each unit of mass.
  const hollow = { wall: 'thick', thickness: 2 };
  it.each([
    ['a cylinder', { kind: 'cylinder', radius: 10, height: 30 }, 3000 * PI, 15, 25 + 75, 50],
    [
      'a pipe',
      { kind: 'cylinder', radius: 10, height: 30, ...hollow, open: true },
      1080 * PI,
      15,
      41 + 75,
      82,
    ],
    ['a cone', { kind: 'cone', radius: 10, height: 40 }, (4000 * PI) / 3, 10, 15 + 60, 30],
    ['a ball', { kind: 'sphere', radius: 10 }, (4000 * PI) / 3, 0, 40, 40],
    [
      'a hollow ball',
      { kind: 'sphere', radius: 10, ...hollow },
      (4 * 488 * PI) / 3,
      0,
      (0.4 * 67_232) / 488,
      (0.4 * 67_232) / 488,
    ],
    [
      'a hexagonal bar',
      { kind: 'prism', radius: 10, height: 6 },
      900 * Math.sqrt(3),
      3,
      500 / 24 + 3,
      500 / 12,
    ],
    [
      'a thin box',
      { kind: 'box', size: [10, 10, 10], wall: 'thin' },
      488,
      5,
      67_232 / 6 / 488,
      67_232 / 6 / 488,
    ],
    // What is left of a 3-4-5 cone, 40 high, when one of 0.8 times its size is taken out 3 above its base.
    [
      'a hollow cone',
      { kind: 'cone', radius: 30, height: 40, wall: 'thick', thickness: 3 },
      12_000 * PI * 0.488,
      (10 - 0.512 * 11) / 0.488,
      (195 * (1 - 0.8 ** 5) - 0.512 / 0.488) / 0.488,
      (270 * (1 - 0.8 ** 5)) / 0.488,
    ],
  ])(
    'matches the formulas for %s, and so do its triangles',
    (_, shape, volume, centre, aboutX, aboutZ) => {
      const { whole, fit } = study({ part: { ...shape, density: 1000 } }, { chord: 0.01 });
      const figures = ({ mass, center, inertia }) => [
        center[2],
        inertia[0][0] / mass,
        inertia[2][2] / mass,
      ];
      expect([whole.mass * 1e6, ...figures(whole)]).toEqual(near([volume, centre, aboutX, aboutZ]));
      const meshed = massPropertiesOf(momentsOfMesh(meshOf(fit.parts[0].shape.solid)));
      expect(meshed.mass / volume).toBeCloseTo(1, 2);
      expect(figures(meshed)).toEqual(near([centre, aboutX, aboutZ], 0));
    },
  );

  it('finds the products and the principal axes of a turned bar', () => {
    const { whole } = study({
      bar: brick([120, 12, 24], [0, 0, 0], { mass: 1, turn: [0, 0, 45] }),
    });
    expect(whole.principalMoments).toEqual(near([60, 1212, 1248]));
    expect(whole.inertia[0][1]).toBeCloseTo((60 - 1248) / 2);
    expect(whole.principalAxes[0].map(Math.abs)).toEqual(near([1 / SQRT2, 1 / SQRT2, 0]));
  });
});

describe('a tree of components', () => {
  const cube = { name: '=cube', kind: 'box', size: [10, 10, 10], density: 1e3 };
  const use = (name, component, at, turn) => ({ name, component, at, turn });
  const pair = {
    name: 'pair',
    kind: 'group',
    members: [use('a', '=cube'), use('b', '=cube', [20, 0, 0])],
  };

  it('reuses a group, and has the mass of any node', () => {
    const { placements, fit } = studyOf({
      components: [cube, { ...pair, mass: 4 }],
      members: [use('left', 'pair'), use('right', 'pair', [100, 0, 0], [0, 0, 90])],
    });
    const nodes = Object.fromEntries(
      flattened(placements).map(({ path, mass }) => [path, [mass.amount, ...mass.centre]]),
    );
    expect(nodes.right).toEqual(near([4, 100, 10, 5]));
    expect(nodes['right/b']).toEqual(near([2, 100, 20, 5]));
    expect(partsList(fit.parts).split('\r\n')[1]).toBe(
      `"'=cube",4,,1000,2,8,left/a; left/b; right/a; right/b`,
    );
  });

  it.each([
    [[{ ...pair, members: [use('again', 'pair')] }], /"one": "again": it contains itself/],
    [[pair], /"one": "a": there is no component "=cube"/],
    [[{ ...cube, name: 'pair', wall: 'thick', thickness: 5 }], /leaves no hollow/],
  ])('explains fault %#', (components, message) =>
    expect(() => studyOf({ components, members: [use('one', 'pair')] })).toThrow(message),
  );

  it('reads back the angles of any pose', () => {
    for (const angles of [
      [10, 20, 30],
      [-170, -80, 95],
      [25, 90, 0],
    ])
      expect(anglesOf(poseOf([0, 0, 0], angles))).toEqual(near(angles));
  });
});

describe('mates', () => {
  const mate = (kind, own, to, other, more) => ({
    kind,
    own: { face: own },
    to,
    other: { face: other },
    ...more,
  });
  const plate = brick([100, 100, 10], [0, 0, 0], { turn: [30, 0, 0] });

  it('lay a face on a tilted one, in contact all over', () => {
    const { fit } = study({
      unit: brick([20, 10, 5], [5, 0, 90], { mates: [mate('face', 'top', 'plate', 'top')] }),
      plate,
    });
    expect(fit.pairs).toMatchObject([{ area: expect.closeTo(200, 4), clash: undefined }]);
  });

  it('put a pin in its hole, however it is turned about it', () => {
    const pipe = {
      kind: 'cylinder',
      radius: 9,
      height: 30,
      wall: 'thick',
      thickness: 4,
      open: true,
      turn: [0, 50, 0],
    };
    const mates = [
      mate('axis', 'side', 'pipe', 'inner side'),
      mate('face', 'bottom', 'pipe', 'top', { gap: -12 }),
    ];
    const { fit } = study({
      pipe,
      pin: { kind: 'cylinder', radius: 5, height: 40, at: [9, 9, 9], turn: [0, 0, 7], mates },
    });
    expect(fit.pairs[0].clash).toBeUndefined();
    expect(fit.pairs[0].area / (10 * PI * 12)).toBeCloseTo(1, 1.8);
  });

  it('are refused if they cannot all hold', () => {
    const mates = [mate('face', 'bottom', 'plate', 'top'), mate('face', 'top', 'plate', 'bottom')];
    expect(() => study({ plate, unit: brick([5, 5, 5], [0, 0, 0], { mates }) })).toThrow(
      /"unit": its mates cannot all hold/,
    );
  });
});

describe('interference', () => {
  it.each([
    ['bars that cross', brick([100, 10, 10]), brick([6, 100, 4], [0, 0, 3]), 240],
    [
      'one body inside another',
      brick([50, 50, 50]),
      brick([2, 3, 4], [0, 0, 20], { turn: [10, 20, 30] }),
      24,
    ],
    ['two in one place', brick([5, 5, 5]), brick([5, 5, 5]), 125],
    ['a micron too far', brick([10, 10, 10]), brick([10, 10, 10], [0, 0, 9.999]), 0.1],
  ])('is a clash for %s', (_, a, b, volume) => {
    expect(study({ a, b }).fit.pairs.map(({ clash }) => clash.volume)).toEqual(near([volume], 3));
  });

  it('is contact for faces that touch, and nothing for a body in a hollow', () => {
    const { fit } = study({
      case: brick([50, 50, 50], [0, 0, 0], { wall: 'thick', thickness: 5 }),
      lid: brick([20, 20, 2], [20, 0, 50]),
      loose: brick([10, 10, 10], [0, 0, 12]),
    });
    expect(fit.pairs).toMatchObject([{ a: 0, b: 1, area: expect.closeTo(300), clash: undefined }]);
    expect(fit.minimumClearance()).toMatchObject({
      a: 'case',
      b: 'loose',
      distance: expect.closeTo(7),
    });
    expect(fit.clearance('lid', 'case').distance).toBe(0);
  });

  it('finds the clearance between two edges that pass one another', () => {
    const { fit } = study({
      a: brick([100, 10, 10], [0, 0, 0], { turn: [45, 0, 0] }),
      b: brick([10, 100, 10], [0, 0, 30], { turn: [0, 45, 0] }),
    });
    expect(fit.clearance('a', 'b').distance).toBeCloseTo(30 - 10 * SQRT2);
  });
});
