import { describe, expect, it } from 'vitest';
import { boundsOfSolid } from '../../../kernel/solid/solid.js';
import { expectNear } from '../../support/jobs.js';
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
import { volumeOf } from '../../support/valid-solid.js';

const { PI, tan, SQRT2 } = Math;
const FINE = { chord: 0.001 };
const block = () => pad('a', 'XY', rectangle(0, 0, 40, 30), 20);
const on = (operation, more = {}) => ({ operation, body: 'a', ...more });
const plane = (name, more) => ({ name, type: 'plane', plane: 'XY', ...more });
const frustum = (a, b, height) => (height * (a + b + Math.sqrt(a * b))) / 3;
/** To a thousandth of the part of the volume that is round. */
const round = (features, volume, curved = volume) => bodyOf(features, volume, 1e-3 * curved, FINE);

describe('extrude', () => {
  it('is exact for a polygon, and makes holes of what lies inside', async () => {
    await bodyOf(pad('a', 'XZ', rectangle(10, 10, 20, 20, rectangle(0, 0, 40, 30)), 5), 5500);
  });

  it('adds, cuts and intersects, each its own way from a face', async () => {
    await bodyOf([block(), pad('b', 'a/end', rectangle(0, 0, 10, 10), 4, on('add'))], 24_400);
    await bodyOf([block(), pad('b', 'a/side 6', rectangle(0, 0, 10, 10), 4, on('cut'))], 23_600);
    await bodyOf(
      [
        block(),
        pad('b', 'XY', rectangle(-5, -5, 10, 10), 8, on('intersect', { extent: 'symmetric' })),
      ],
      400,
    );
    await bodyOf(
      [block(), pad('b', 'a/end', rectangle(5, 5, 15, 15), 1, on('cut', { extent: 'through' }))],
      22_000,
    );
  });

  it('says when it cuts nothing, or its sketch is open', async () => {
    expect(await failureOf([block(), pad('b', 'XY', rectangle(5, 5, 9, 9), 3, on('cut'))])).toMatch(
      /cuts nothing. Reverse it/,
    );
    expect(
      await failureOf(
        pad(
          'a',
          'XY',
          outline(
            [
              [0, 0],
              [9, 0],
              [9, 9],
            ],
            blank(),
            true,
          ),
          3,
        ),
      ),
    ).toMatch(/closes no region. Join the loose end at \(0, 0\)/);
  });

  it('drafts a square to a pyramid and a circle to a cone', async () => {
    const top = 20 - 20 * tan(PI / 18);
    await bodyOf(
      pad('a', 'XY', rectangle(0, 0, 20, 20), 10, { draft: 10 }),
      frustum(400, top * top, 10),
      1e-3,
    );
    const cone = await round(
      pad('a', 'XY', disc(0, 0, 10), 20, { draft: 10, extent: 'symmetric' }),
      2 * frustum(100 * PI, (PI * top * top) / 4, 10),
    );
    expect(surfaceCounts(cone)).toEqual({ plane: 2, cone: 2 });
    expect(await failureOf(pad('a', 'XY', rectangle(0, 0, 20, 4), 10, { draft: 30 }))).toMatch(
      /draft closes up the side/,
    );
  });

  it('goes up to a level, a sloping or a round face', async () => {
    const upTo = (face) =>
      pad('b', 'p', rectangle(10, -2, 14, 2), 1, on('add', { extent: 'face', face }));
    const below = plane('p', { offset: -30 });
    await bodyOf(
      [pad('a', 'XY', rectangle(0, -9, 40, 9), 10), below, upTo('a/start')],
      7200 + 16 * 30,
    );
    const wedge = pad(
      'a',
      'XZ',
      outline([
        [0, 0],
        [40, 20],
        [0, 20],
      ]),
      20,
      { extent: 'symmetric' },
    );
    await bodyOf([wedge, below, upTo('a/side 4')], 8000 + 16 * 36, 1e-3);
    const under = 2 * Math.sqrt(96) + 100 * Math.asin(0.2);
    await round(
      [pad('a', 'YZ', disc(0, 0, 10), 40), below, upTo('a/side 2')],
      4000 * PI + 4 * (120 - under),
    );
  });

  it('takes the regions that were picked, and keeps them when a corner is cut off', async () => {
    const crossed = () => rectangle(10, 5, 50, 25, rectangle(0, 0, 20, 30));
    const { sketches } = await rebuilt([sketch('s', 'XY', crossed())]);
    const { regions } = sketches.get('s').sheet.view(0.1);
    const volumes = await Promise.all(
      regions.map(async ({ name }) =>
        volumeOf(await bodyOf(pad('a', 'XY', crossed(), 1, { regions: [name] }))),
      ),
    );
    expect(volumes.toSorted((a, b) => a - b)).toEqual([200, 400, 600]);
    const widest = { regions: [regions[volumes.indexOf(600)].name] };
    const cut = crossed();
    cut.addShape('line', [cut.addPoint([46, 25]), cut.addPoint([50, 21])]);
    await bodyOf(pad('a', 'XY', cut, 1, widest), 592);
  });

  it('raises text, with the counters of its letters open', async () => {
    const solid = await bodyOf(
      pad('a', 'XY', draw(blank(), 'text', [[0, 0]], { text: 'HB', textSize: 10 }), 2),
    );
    expectNear(
      boundsOfSolid(solid).map((corner) => corner.slice(1)),
      [
        [0, 0],
        [10, 2],
      ],
      1e-3,
    );
    expect(solid.faces.filter(({ name }) => name.includes('side'))).toHaveLength(4);
  });
});

describe('revolve', () => {
  const turned = (drafting, more) => [
    sketch('s', 'XZ', drafting),
    { name: 'r', type: 'revolve', sketch: 's', operation: 'new', axis: 'Y', ...more },
  ];

  it('follows Pappus, for a whole turn or a part', async () => {
    expect(surfaceCounts(await round(turned(disc(20, 0, 5)), 2 * PI * 20 * 25 * PI))).toEqual({
      torus: 1,
    });
    expect(
      surfaceCounts(
        await round(turned(rectangle(0, 0, 10, 8), { angle: -100 }), (800 * PI * 100) / 360),
      ),
    ).toEqual({ plane: 4, cylinder: 1 });
    await round(turned(rectangle(3, 2, 9, 6), { axis: '6' }), PI * 36 * 4);
  });

  it('makes a pin that fills an extruded hole', async () => {
    const plate = pad('a', 'XY', disc(0, 0, 7, rectangle(-20, -20, 20, 20)), 8);
    expect(
      surfaceCounts(
        await bodyOf(
          [
            plate,
            turned(
              outline([
                [0, 0],
                [7, 0],
                [7, 8],
                [0, 8],
              ]),
              on('add'),
            ),
          ],
          12_800,
        ),
      ),
    ).toEqual({ plane: 6 });
  });

  it('refuses a profile across its axis', async () => {
    expect(await failureOf(turned(rectangle(-1, 0, 5, 5)))).toMatch(/crosses its axis/);
  });
});

describe('sweep and loft', () => {
  const swept = (profile, path) => [
    sketch('s', 'YZ', profile),
    sketch('p', 'XY', path),
    { name: 'w', type: 'sweep', sketch: 's', path: 'p', operation: 'new' },
  ];
  const lofted = (...all) => [
    ...all.flatMap((drafting, at) => [
      plane(`p${at}`, { offset: 10 * at }),
      sketch(`s${at}`, `p${at}`, drafting),
    ]),
    { name: 'l', type: 'loft', sketches: all.map((_, at) => `s${at}`), operation: 'new' },
  ];

  it('sweep gives area times length, round bends and mitres', async () => {
    const bent = draw(
      outline(
        [
          [0, 0],
          [20, 0],
        ],
        blank(),
        true,
      ),
      'arc',
      [{ at: [20, 0], point: 2 }, [30, 10], [20 + 5 * SQRT2, 10 - 5 * SQRT2]],
    );
    await round(swept(disc(0, 0, 2, disc(0, 0, 3)), bent), 5 * PI * (20 + 5 * PI));
    expect(
      surfaceCounts(
        await bodyOf(
          swept(
            rectangle(-2, 0, 2, 3),
            outline(
              [
                [0, 0],
                [20, 0],
                [20, 15],
              ],
              blank(),
              true,
            ),
          ),
          12 * 35,
        ),
      ),
    ).toEqual({ plane: 8 });
    expect(await failureOf(swept(disc(0, 0, 12), bent))).toMatch(/too wide for the bend/);
  });

  it('loft gives the frustums, and Simpson’s rule from a square to a circle', async () => {
    await bodyOf(
      lofted(rectangle(-10, -10, 10, 10), rectangle(5, 5, -5, -5), rectangle(-8, -8, 8, 8)),
      frustum(400, 100, 10) + frustum(100, 256, 10),
    );
    expect(
      surfaceCounts(
        await round(lofted(disc(0, 0, 10), disc(0, 0, 4)), frustum(100 * PI, 16 * PI, 10)),
      ),
    ).toEqual({ plane: 2, cone: 1 });
    // The mixed area of a square and a circle, each gone round at an even pace.
    const mixed = (1600 * SQRT2) / PI / 2;
    await bodyOf(
      lofted(rectangle(-10, -10, 10, 10), disc(0, 0, 10)),
      (10 * (400 + 100 * PI + mixed)) / 3,
      5,
    );
  });
});

describe('holes', () => {
  const drilled = (more) => [
    block(),
    sketch('s', 'a/end', draw(disc(10, 10, 1), 'point', [[30, 20]])),
    { name: 'h', type: 'hole', sketch: 's', body: 'a', size: 'M6', ...more },
  ];
  const bore = (diameter, depth) => (PI * diameter * diameter * depth) / 4;

  it.each([
    ['plain', {}, bore(6.6, 20)],
    ['plain', { size: '1/4-20', fit: 'close' }, bore(0.257 * 25.4, 20)],
    ['counterbored', {}, bore(11, 6.4) + bore(6.6, 13.6)],
    ['countersunk', {}, frustum(bore(13.44, 1), bore(6.6, 1), 3.42) + bore(6.6, 16.58)],
    ['tapped', { depth: 12 }, bore(5, 12) + bore(5, 2.5 / tan((59 * PI) / 180)) / 3],
  ])('%s %j', async (kind, more, each) => {
    await round(drilled({ kind, ...more }), 24_000 - 2 * each, 2 * each);
  });
});

describe('patterns, shell and split', () => {
  const notch = () => [block(), pad('b', 'a/end', rectangle(2, 2, 6, 6), 5, on('cut'))];
  const after = (more) => ({ name: 'x', body: 'b', ...more });

  it('repeat a feature in rows, round an axis and in a mirror', async () => {
    await bodyOf(
      [
        notch(),
        after({
          type: 'linear',
          features: ['b'],
          count: 4,
          step: [8, 0, 0],
          rows: 2,
          rowStep: [0, 9, 0],
        }),
      ],
      24_000 - 8 * 80,
    );
    await bodyOf(
      [
        notch(),
        plane('p', { plane: 'YZ', offset: 20 }),
        after({ type: 'mirror', features: ['b'], plane: 'p' }),
      ],
      24_000 - 160,
    );
    const wheel = [
      pad('a', 'XY', disc(50, 0, 20), 5),
      pad('b', 'a/end', rectangle(60, -1, 64, 1), 2, on('add')),
    ];
    await bodyOf(
      [wheel, after({ type: 'circular', features: ['b'], count: 7, axis: 'a/side 2' })],
      volumeOf(await bodyOf(wheel)) + 6 * 16,
      1e-3,
    );
  });

  it('mirror a whole body into one', async () => {
    expect(
      (await bodyOf([notch(), after({ type: 'mirror', plane: 'a/side 6' })], 2 * 23_920)).faces,
    ).toHaveLength(16);
  });

  it('shell leaves walls, open or closed, round rounds that are wider or tighter than they are', async () => {
    const shell = (body, open, thickness = 2) => ({
      name: 'x',
      type: 'shell',
      body,
      thickness,
      open,
    });
    await bodyOf([block(), shell('a', ['a/end'])], 24_000 - 36 * 26 * 18);
    await bodyOf([block(), shell('a', [])], 24_000 - 36 * 26 * 16);
    await round(
      [pad('a', 'XY', disc(0, 0, 10), 20), shell('a', ['a/end', 'a/start'])],
      PI * 36 * 20,
    );
    const edges = edgesWhere(await bodyOf([block()])).filter((faces) =>
      faces.every((face) => face.includes('side')),
    );
    const rounded = (radius) => [
      block(),
      { name: 'f', type: 'fillet', body: 'a', radius, edges },
      shell('f', ['a/end']),
    ];
    await round(rounded(5), (1200 - (4 - PI) * 25) * 20 - (936 - (4 - PI) * 9) * 18, 2000);
    await round(rounded(1), (1200 - (4 - PI)) * 20 - 936 * 18, 100);
    expect(await failureOf([block(), shell('a', [], 11)])).toMatch(/walls of 11 mm do not fit/);
  });

  it('split gives halves that add up', async () => {
    const halves = await Promise.all(
      ['behind', 'front'].map((keep) =>
        bodyOf([
          notch(),
          plane('p', { offset: 17, tilt: -20 }),
          after({ type: 'split', plane: 'p', keep }),
        ]),
      ),
    );
    expectNear(volumeOf(halves[0]) + volumeOf(halves[1]), 23_920, 1e-2);
  });
});
