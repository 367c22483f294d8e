import { describe, expect, it } from 'vitest';
import { openHalves } from '../../../kernel/geometry/mesh/edges.js';
import { measureMesh, signedVolume } from '../../../kernel/geometry/mesh/measure.js';
import { chordsOf } from '../../../kernel/geometry/nurbs/curve.js';
import { domainOf, evenly } from '../../../kernel/geometry/nurbs/knots.js';
import { Projector } from '../../../kernel/geometry/nurbs/nearest.js';
import { normalOf, surfaceJet } from '../../../kernel/geometry/nurbs/surface.js';
import { pointsIn } from '../../../kernel/geometry/point-set.js';
import { DEGREE, range } from '../../../kernel/geometry/scalar.js';
import { cross, distance, pointAt } from '../../../kernel/geometry/vector.js';
import { polar } from '../../../kernel/geometry/vector2.js';
import { meshOf } from '../../../kernel/solid/solid.js';
import { signedDistanceOf } from '../../../kernel/solid/topology/signed-distance.js';
import { pointsOn, rowsOf, waves } from '../../support/freeform.js';
import {
  blank,
  bodyOf,
  disc,
  draw,
  edgesWhere,
  failureOf,
  outline,
  pad,
  rebuilt,
  rectangle,
  sketch,
  surfaceCounts,
} from '../../support/modelling.js';
import { expectSolid } from '../../support/solids.js';

const { PI, abs, hypot, max } = Math;
const curve = (name, ...points) => ({ name, type: 'curve', points });
const close = (surface, more) => ({
  name: 'body',
  type: 'close',
  surfaces: [surface],
  plane: 'XY',
  operation: 'new',
  ...more,
});
const raised = (name, offset) => ({ name, type: 'plane', plane: 'XY', offset });
const embedded = (file, rows) => ({
  file,
  data: btoa(rows.map((row) => row.join(' ')).join('\n')),
});
/** z = 10 + x(40 − x)/80 over 40 × 30 mm: a parabola's area is two thirds of its box. */
const vault = [
  curve('arch', [0, 0, 10], [20, 0, 15], [40, 0, 10]),
  { name: 'vault', type: 'extrudedSurface', curve: 'arch', by: [0, 30, 0] },
];
const VAULT = 30 * (400 + (2 / 3) * 200);

async function figureOf(features, name) {
  const { failures, figures } = await rebuilt(features);
  expect(failures).toEqual([]);
  return figures.get(name);
}

describe('surfaces from curves', () => {
  it('rules a skin between two circles into a frustum, whichever way they run', async () => {
    const skin = { name: 'skin', type: 'skin', curves: ['foot', 'head'] };
    const features = [
      sketch('foot', 'XY', disc(0, 0, 10)),
      { ...raised('top', 12), tilt: 180 },
      sketch('head', 'top', disc(0, 0, 5)),
      skin,
    ];
    await bodyOf(
      [features, close('skin', { plane: undefined })],
      ((PI * 12) / 3) * (100 + 50 + 25),
      5,
    );
  });

  it('lofts smoothly through every curve', async () => {
    const ribs = [0, 4, 1, 6].map((z, at) =>
      curve(`rib ${at}`, [0, 10 * at, z], [15, 10 * at, z + 3 * at], [30, 10 * at, 0]),
    );
    const { figures } = await rebuilt([
      ribs,
      { name: 'skin', type: 'skin', curves: ribs.map(({ name }) => name) },
    ]);
    const gauge = signedDistanceOf({
      type: 'freeform',
      spline: figures.get('skin').patches[0].surface,
    });
    for (const { name } of ribs)
      for (const point of chordsOf(figures.get(name).curves[0], 0.01))
        expect(abs(gauge(point).distance)).toBeLessThan(0.001);
  });

  it('lets each of two outlines take over the surface as its weight grows', async () => {
    const curves = [
      curve('x', [-20, 0, 2], [0, 0, 10], [20, 0, 2]),
      curve('y', [0, -15, 7], [0, 0, 10], [0, 15, 7]),
    ];
    const cornerHeight = async (weights) => {
      const { patches } = await figureOf(
        [curves, { name: 'top', type: 'outlines', curves: ['x', 'y'], ...weights }],
        'top',
      );
      return pointsOn(patches[0].surface, 2)[0][2];
    };
    expect(await cornerHeight({ secondWeight: 0 })).toBeCloseTo(2, 9);
    expect(await cornerHeight({ firstWeight: 0 })).toBeCloseTo(7, 9);
    // The corner is 15 mm from the first outline and 20 mm from the second: equation 2.31.
    expect(await cornerHeight({})).toBeCloseTo((2 / 15 + 7 / 20) / (1 / 15 + 1 / 20), 9);
  });

  it.each([3, 4, 5, 6])('fills %d bowed sides, in any order, and thickens', async (count) => {
    const at = (step, z) => [
      ...polar([0, 0], z > 0 ? 30 * Math.cos(PI / count) : 30, (2 * PI * step) / count),
      z,
    ];
    const sides = range(count).map((side) =>
      curve(
        `side ${side}`,
        ...[at(side, 0), at(side + 0.5, 3), at(side + 1, 0)][side % 2 ? 'toReversed' : 'slice'](),
      ),
    );
    const patch = {
      name: 'patch',
      type: 'patch',
      curves: sides.map(({ name }) => name).sort((a, b) => (a[5] % 2) - (b[5] % 2)),
    };
    const { figures, failures, solids } = await rebuilt([
      sides,
      patch,
      {
        name: 'wall',
        type: 'thicken',
        surfaces: ['patch'],
        thickness: 1,
        side: 'both',
        operation: 'new',
      },
    ]);
    expect(failures).toEqual([]);
    const { patches, sewn } = figures.get('patch');
    for (const { name } of sides)
      for (const point of chordsOf(figures.get(name).curves[0], 0.01))
        expect(
          distance(Projector.of(patches[0].surface).footOf(point).jet.point, point),
        ).toBeLessThan(0.002);
    const { area } = measureMesh(sewn);
    expect(area / ((count / 2) * 900 * Math.sin((2 * PI) / count))).toBeCloseTo(1.03, 1);
    expectSolid(solids.get('wall'), area, 0.01 * area);
  });

  it('fills an outline whose sides are lines and arcs', async () => {
    const drafting = outline(
      [
        [10, 20],
        [0, 20],
        [0, 0],
        [40, 0],
        [40, 20],
        [30, 20],
      ],
      blank(),
      true,
    );
    draw(drafting, 'arc', [{ at: [30, 20], point: 6 }, { at: [10, 20], point: 1 }, [20, 22]]);
    const { sewn } = await figureOf(
      [sketch('edge', 'XY', drafting), { name: 'patch', type: 'patch', curves: ['edge'] }],
      'patch',
    );
    // With a circular segment of radius 26.
    expect(measureMesh(sewn).area).toBeCloseTo(800 + 676 * Math.asin(10 / 26) - 240, 0);
  });

  it('moves a control point, and with it those that share its place', async () => {
    const ring = [
      sketch('circle', 'XY', disc(0, 0, 10)),
      { name: 'pipe', type: 'extrudedSurface', curve: 'circle', by: [0, 0, 8] },
    ];
    const moves = [{ row: 1, column: 2, by: ['2 + 3', 0, 0] }];
    const { sewn } = await figureOf(
      [ring, { name: 'spout', type: 'reshape', surface: 'pipe', moves }],
      'spout',
    );
    expect(measureMesh(sewn).bounds[1][0]).toBeCloseTo(15, 9);
    expect(
      openHalves(sewn).every(
        (half) =>
          sewn.positions[3 * sewn.triangles[half] + 2] % 8 < 1e-9 ||
          abs(sewn.positions[3 * sewn.triangles[half] + 2] - 8) < 1e-9,
      ),
    ).toBe(true);
  });
});

describe('surfaces as bodies', () => {
  it('closes down to a plane, with flat walls that are known to be flat, and is then cut', async () => {
    const solid = await bodyOf([vault, close('vault')], VAULT, 12);
    expect(surfaceCounts(solid)).toEqual({ freeform: 1, plane: 5 });
    await bodyOf(
      [
        vault,
        close('vault'),
        pad('bore', 'XY', rectangle(10, 10, 20, 20), 5, {
          operation: 'cut',
          body: 'body',
          reverse: true,
        }),
      ],
      VAULT - 500,
      12,
    );
  });

  it('thickens a hemisphere into a shell', async () => {
    const quarter = draw(blank(), 'arc', [
      [20, 0],
      [0, 20],
      [20 * Math.SQRT1_2, 20 * Math.SQRT1_2],
    ]);
    const features = [
      sketch('quarter', 'XZ', quarter),
      { name: 'dome', type: 'revolvedSurface', curve: 'quarter', axis: 'Z' },
    ];
    await bodyOf(
      [
        features,
        {
          name: 'shell',
          type: 'thicken',
          surfaces: ['dome'],
          thickness: 2,
          side: 'back',
          operation: 'new',
        },
      ],
      (2 / 3) * PI * (8000 - 5832),
      10,
      { chord: 0.02 },
    );
  });

  it('joins a floor and a post by a fillet, with no crack', async () => {
    const features = [
      curve('edge', [20, -20, 5], [-20, -20, 5]),
      { name: 'floor', type: 'extrudedSurface', curve: 'edge', by: [0, 40, 0] },
      sketch('circle', 'XY', disc(0, 0, 8)),
      { name: 'post', type: 'extrudedSurface', curve: 'circle', by: [0, 0, 15] },
      {
        name: 'cove',
        type: 'surfaceFillet',
        surfaces: ['floor', 'post'],
        radius: 3,
        firstSide: 'back',
        secondSide: 'front',
      },
    ];
    // Closed down to a plane, the post's open top becomes a hole right through. Pappus gives the fillet.
    const cove = 2 * PI * (8 + (3 * (10 - 3 * PI)) / (12 - 3 * PI)) * 9 * (1 - PI / 4);
    await bodyOf([features, close('cove')], (1600 - 64 * PI) * 5 + cove, 4);
  });

  it('fits heights, rows and a curve from files, and fails with the angle reached', async () => {
    const { positions, normals } = rowsOf((x, y) => 8 + waves(x / 3, y / 3), 9, 40);
    const rows = pointsIn(positions).map((point, at) => [...point, ...pointAt(normals, at)]);
    // The integral of 8 + 5 sin(x/18) cos(y/21).
    const volume = 8 * 1600 + 5 * 18 * (1 - Math.cos(40 / 18)) * 21 * Math.sin(40 / 21);
    for (const type of ['heights', 'surfaceFit']) {
      const { solids, failures } = await rebuilt([
        { name: 'top', type, ...embedded('top.xyz', rows) },
        close('top'),
      ]);
      expect(failures).toEqual([]);
      expectSolid(solids.get('body'), volume, type === 'heights' ? 16 : 0.03 * volume);
    }
    const askew = embedded(
      'line.xyz',
      range(9).map((x) => [x, 0, 0, 0.8, 0.6, 0]),
    );
    expect(await failureOf([{ name: 'line', type: 'curveFit', ...askew }])).toMatch(
      /did not converge.*°/,
    );
    expect(
      await failureOf([{ name: 'line', type: 'curveFit', ...askew, normals: false }]),
    ).toBeUndefined();
  });

  it.each([
    [[vault, close('vault', { plane: undefined })], /leave an opening at .* that is not flat/],
    [[vault, close('arch')], /"arch" is not a surface/],
    [
      [vault, { name: 'patch', type: 'patch', curves: ['arch'] }],
      /nothing joins the end at \(40, 0, 10\)/,
    ],
    [
      [
        vault,
        curve('stub', [20, 10, 0], [20, 20, 0]),
        { name: 'fin', type: 'extrudedSurface', curve: 'stub', by: [0, 0, 30] },
        { name: 'cut', type: 'trim', surface: 'vault', cutter: 'fin', keep: 'front' },
      ],
      /does not go right across/,
    ],
  ])('says why it cannot (%#)', async (features, message) =>
    expect(await failureOf(features)).toMatch(message),
  );
});

describe('fillets on freeform faces', () => {
  /** Every vertex of a blend is a radius from the centre of a ball that touches the true faces. */
  it('rounds the rim of a vault, corners too', async () => {
    const plain = await bodyOf([vault, close('vault')], VAULT, 12);
    const edges = edgesWhere(plain, ([, , z]) => z > 9);
    expect(edges).toHaveLength(4);
    // Along the ends the faces meet at 90°, and along the sides at 116.57°.
    const taken = 2 * 41.6 * 4 * (1 - PI / 4) + 60 * 4 * (1 / Math.tan(1.0172) - (PI / 2 - 1.0172));
    const solid = await bodyOf(
      [vault, close('vault'), { name: 'round', type: 'fillet', body: 'body', radius: 2, edges }],
      signedVolume(meshOf(plain)) - taken,
      0.12 * taken,
    );
    const top = signedDistanceOf(plain.faces[0].surface);
    const { surface } = solid.faces.find(
      ({ name }) => name.startsWith('round/') && name.includes('wall 1'),
    );
    for (const u of evenly(domainOf(surface.spline.bases[0]), 23).slice(3, -3)) {
      const jets = [0, 1].map((v) => surfaceJet(surface.spline, [u, v]));
      const onTop = jets.find(({ point }) => abs(top(point).distance) < 1e-3);
      expect(hypot(...cross(normalOf(onTop), top(onTop.point).direction))).toBeLessThan(
        0.1 * DEGREE,
      );
    }
  });

  it('fills the foot of a post that stands on a wavy face', async () => {
    const rows = pointsIn(rowsOf((x, y) => 8 + waves(x / 2, y / 2) / 2, 9, 40).positions);
    const features = [
      { name: 'top', type: 'surfaceFit', ...embedded('top.xyz', rows) },
      close('top'),
      pad('post', 'XY', disc(20, 20, 6), 20, { operation: 'add', body: 'body' }),
    ];
    const before = signedVolume(meshOf(await bodyOf(features)));
    const cove = 2 * PI * 6.447 * 4 * (1 - PI / 4);
    const edges = edgesWhere(
      await bodyOf(features),
      ([x, y, z]) => hypot(x - 20, y - 20) < 7 && z < 19,
    );
    await bodyOf(
      [features, { name: 'cove', type: 'fillet', body: 'post', radius: 2, edges }],
      before + cove,
      0.15 * cove,
    );
  });

  it("rounds a face that is known only by its triangles: a spline's extrusion", async () => {
    const blob = draw(
      blank(),
      'spline',
      [
        [20, 0],
        [0, 12],
        [-20, 0],
        [0, -12],
      ],
      { closed: true },
    );
    const plain = await bodyOf(pad('blob', 'XY', blob, 8));
    const edges = edgesWhere(plain, ([, , z]) => z > 7);
    const { area, volume } = measureMesh(meshOf(plain));
    const taken = ((area - volume / 4) / 8 - 2 * PI * 0.447) * 4 * (1 - PI / 4);
    await bodyOf(
      [
        pad('blob', 'XY', blob, 8),
        { name: 'round', type: 'fillet', body: 'blob', radius: 2, edges },
      ],
      volume - taken,
      0.06 * taken,
    );
  });
});

describe('a log-aesthetic curve in a sketch', () => {
  const arch = (alpha, last) => {
    const drafting = draw(blank(), 'aesthetic', [[-10, 0], [-10, 5], last, [10, 0]], { alpha });
    drafting.addShape('line', [4, 1]);
    return drafting;
  };

  it('bounds a region: with equal angles, a semicircle', () =>
    bodyOf(pad('half', 'XY', arch(1, [10, 5]), 2), 100 * PI, 0.5));

  it('says when its α cannot give its tangents, and still shows the sketch', async () => {
    const { failures, sketches } = await rebuilt([sketch('s', 'XY', arch(2, [5, -3]))]);
    expect(failures[0].message).toMatch(/no log-aesthetic curve with an α of 2/);
    expect(
      max(...sketches.get('s').sheet.curves.map(({ curve: own }) => own.points?.length ?? 0)),
    ).toBeGreaterThan(5);
  });
});
