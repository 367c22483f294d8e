import fs from 'node:fs';
import path from 'node:path';

import { describe, expect, it } from 'vitest';

import { readDrawing } from '../../../kernel/formats/drawings/drawing-files.js';
import { boundsOfCurves, flattened } from '../../../kernel/geometry/planar/curve.js';
import * as regions from '../../../kernel/geometry/planar/region.js';
import {
  cutModel,
  cutPaths,
  cutShapes,
  cutsOf,
  heightAt,
  only,
  peakEngagement,
} from '../../support/cutting.js';
import { check, columnsOf, rangeOver } from '../../support/jobs.js';
import { blank, disc, draw, pad, rectangle } from '../../support/modelling.js';
import { corpusFacts, withCorpus } from '../../support/outside.js';
import { seeded } from '../../support/shapes.js';

const { PI } = Math;
const PLATE = '<rect width="40" height="30"/><circle cx="20" cy="15" r="6"/>';
const SHEET = {
  stock: [
    [-10, -10, -4],
    [50, 40, 0],
  ],
};
const near = (value, share) => expect.toSatisfy((got) => Math.abs(got / value - 1) < share);
const profiled = (settings, shapes = PLATE) =>
  cutShapes(shapes, ['flat:4'], { only: 'profile', depth: 4, material: 'mdf', ...settings }, SHEET);

describe('profile', () => {
  it('cuts the hole first and inside, as arcs, then the outline outside, and never plunges', async () => {
    const result = await profiled();
    expect(result.removedVolume).toEqual(near(4 * (4 * 140 + 16 * PI + 32 * PI), 0.01));
    const cuts = cutsOf(result).filter(({ to }) => to[2] < 0);
    const isInHole = ({ to: [x, y] }) => Math.abs(Math.hypot(x - 20, y - 15) - 4) < 0.01;
    expect(cuts.findLastIndex(isInHole)).toBeLessThan(cuts.findIndex((cut) => !isInHole(cut)));
    for (const { from, to } of cuts)
      expect(from[2] - to[2]).toBeLessThan(
        0.2 * Math.hypot(to[0] - from[0], to[1] - from[1]) + 0.002,
      );
    expect(result.text.split('\n').length).toBeLessThan(90);
  });

  it.each([
    ['inside', 4 * (1200 - 32 * 22) - 16 * (4 - PI)],
    ['on', 4 * (4 * 140 - 4 * (4 - PI))],
  ])('cuts %s', async (side, volume) => {
    expect((await profiled({ side }, '<rect width="40" height="30"/>')).removedVolume).toEqual(
      near(volume, 0.01),
    );
  });

  it('leaves tabs of their size, through a finishing pass and its leads', async () => {
    const result = await profiled(
      { tabs: 2, tabWidth: 5, tabHeight: 1.5, allowance: 0.3, lead: 2 },
      '<circle cx="20" cy="15" r="14"/>',
    );
    const round = Array.from({ length: 720 }, (_, at) =>
      heightAt(result, 20 + 16 * Math.cos((at * PI) / 360), 15 + 16 * Math.sin((at * PI) / 360)),
    );
    expect(Math.max(...round)).toBeCloseTo(-2.5, 2);
    expect((round.filter((z) => z > -3).length * 32 * PI) / 720).toBeCloseTo(10, 0);
    expect(
      rangeOver(result, (x, y, z) =>
        Math.abs(Math.hypot(x - 20, y - 15) - 14.1) < 0.08 ? z : undefined,
      ).most,
    ).toBeCloseTo(-2.5, 2);
  });

  it('reaches into square corners only with dog-bones, which the verifier allows only there', async () => {
    const window = '<rect width="40" height="30"/><rect x="10" y="8" width="20" height="14"/>';
    expect(heightAt(await profiled({}, window), 10.15, 8.15)).toBe(0);
    const result = await profiled({ dogBones: true }, window);
    for (const corner of [
      [10.15, 8.15],
      [29.85, 21.85],
    ])
      expect(heightAt(result, ...corner)).toBe(-4);
    const { findings } = await check(result.text, {
      ...result.setup,
      tools: ['flat:4'],
      allowances: [],
    });
    expect(findings.map(({ kind }) => kind)).toContain('gouge');
  });

  it.each([2.07, 2.1, 2.15, 2.3])(
    'cuts no dog-bone in a round hole of radius %d',
    async (radius) => {
      const plate = `<rect width="40" height="30"/><circle cx="20" cy="15" r="${radius}"/>`;
      const reaches = cutsOf(await profiled({ dogBones: true }, plate))
        .map(({ to }) => Math.hypot(to[0] - 20, to[1] - 15))
        .filter((reach) => reach < 5);
      expect(Math.max(...reaches) + 2).toBeCloseTo(radius, 2);
    },
  );

  it('warns if another operation cuts the tabs away, before or after', async () => {
    const plate = [{ name: 'plate', type: 'box', size: [20, 15, 3] }];
    const [profile, rough] = [
      { strategy: 'profile', tool: 1, settings: { tabs: 2 } },
      { strategy: 'rough', tool: 1 },
    ];
    const warningsOf = async (...operations) =>
      (await cutModel(plate, { tools: ['flat:4'], margin: [8, 0, 0], operations })).warnings.join();
    expect(await warningsOf(profile)).not.toMatch(/tab/);
    expect(await warningsOf(profile, rough)).toMatch(/cuts the tabs away/);
    expect(await warningsOf(rough, profile)).toMatch(/cuts the tabs away/);
  });

  it('reports an open outline, and a hole too small, with their places', async () => {
    const { notes } = await profiled(
      {},
      `${PLATE}<circle cx="5" cy="6" r="1.5"/><path d="M30 5H36"/>`,
    );
    expect(notes).toMatch(/outline that ends at X30 Y5 is open/);
    expect(notes).toMatch(/T1 is too large for the 3 × 3 mm opening at X5 Y6/);
    await expect(profiled({}, '<path d="M3 4H20V20"/>')).rejects.toThrow(
      /outline is open at X3 Y4/,
    );
  });
});

describe('on a model', () => {
  const block = [
    pad('block', 'XY', rectangle(0, 0, 40, 30), 8),
    pad('bay', 'block/end', disc(12, 15, 3, rectangle(4, 4, 22, 26)), 3, {
      operation: 'cut',
      body: 'block',
    }),
  ];
  const slotted = (width) => [
    block,
    pad(
      'slot',
      'block/end',
      draw(blank(), 'slot', [
        [31, 7],
        [33, 23],
        [33 + ((width / 2) * Math.hypot(2, 16)) / 16, 23],
      ]),
      4,
      { operation: 'cut', body: 'bay' },
    ),
  ];

  it('faces the stock down to the part', async () => {
    const result = await cutModel(block, {
      margin: [2, 1.5, 0],
      ...only('face', 'bull:10,corner=1'),
    });
    expect(result.removedVolume).toEqual(near(44 * 34 * 1.5, 0.001));
  });

  it('pockets the face that was picked round its island, and no other', async () => {
    const result = await cutModel(slotted(6), only('pocket', 'flat:4', {}, { faces: ['bay/end'] }));
    expect(result.removedVolume).toEqual(near(3 * (18 * 22 - 9 * PI - 4 * (4 - PI)), 0.01));
  });

  it.each([4, 6])('cuts a slot %i mm wide with a 4 mm tool', async (width) => {
    const result = await cutModel(slotted(width), only('slot', 'flat:4'));
    expect(result.removedVolume).toEqual(
      near(4 * (Math.hypot(2, 16) * width + (PI * width * width) / 4), 0.02),
    );
  });

  it('profiles the one wall that was picked', async () => {
    const result = await cutModel(block, {
      margin: [6, 0, 0],
      ...only('profile', 'flat:4', {}, { faces: ['block/side 5'] }),
    });
    expect([heightAt(result, 20, -2), heightAt(result, 20, 32), heightAt(result, 42, 15)]).toEqual([
      0, 8, 8,
    ]);
  });

  it('breaks sharp edges by the width, and cuts a modelled chamfer to its size', async () => {
    const plain = pad('block', 'XY', rectangle(0, 0, 40, 30), 8);
    const sharp = await cutModel([plain], only('chamfer', 'vee:12,angle=90', { width: 1 }));
    const bevel = {
      name: 'bevel',
      type: 'chamfer',
      body: 'block',
      distance: 1,
      edges: [5, 6, 7, 8].map((side) => ['block/end', `block/side ${side}`]),
    };
    const modelled = await cutModel([plain, bevel], only('chamfer', 'vee:12,angle=90'));
    for (const { removedVolume } of [sharp, modelled])
      expect(removedVolume).toEqual(near(70 - 4 / 3, 0.02));
  });

  it('tells of an opening that the tool cannot enter, unless it has been drilled', async () => {
    const plate = [
      pad('plate', 'XY', rectangle(0, 0, 20, 20), 3),
      { name: 'pin', type: 'cylinder', radius: 2.5, height: 3, at: [10, 10, 0] },
      { name: 'holed', type: 'boolean', operator: 'subtract', bodies: ['plate', 'pin'] },
    ];
    const notesOf = async (...operations) =>
      (await cutModel(plate, { tools: ['flat:6', 'drill:5'], margin: [8, 0, 0], operations }))
        .notes;
    const profile = { strategy: 'profile', tool: 1 };
    expect(await notesOf(profile)).toMatch(/too large for the 5 × 5 mm opening at X10 Y10/);
    expect(await notesOf({ strategy: 'drill', tool: 2 }, profile)).not.toMatch(/too large/);
  });

  it('is an error on the operation when its face has gone', async () => {
    await expect(
      cutModel(block, only('pocket', 'flat:4', {}, { faces: ['slot/end'] })),
    ).rejects.toThrow(/operation 1: the face "slot\/end" is gone/);
  });
});

describe('adaptive', () => {
  const SHAPES = '<path d="M0 0H36V12H56V20H36V34H14L0 22Z"/><circle cx="17" cy="15" r="3"/>';

  it.each([0.6, 1.2, 2.4])(
    'keeps to an engagement of %f mm, in corners and slots too',
    async (stepover) => {
      const result = await cutShapes(SHAPES, ['flat:6'], { only: 'adaptive', depth: 3, stepover });
      expect(peakEngagement(result, 3)).toSatisfy(
        (peak) => peak > 0.9 * stepover && peak <= 1.2 * stepover,
      );
      // A corner that turns by t keeps r² (tan(t/2) − t/2), and 188 mm of wall may keep the tolerance.
      const turns = [...Array(5).fill(PI / 2), Math.atan2(12, 14), Math.atan2(14, 12)];
      const corners = turns.reduce((sum, turn) => sum + 9 * (Math.tan(turn / 2) - turn / 2), 0);
      expect(result.leftVolume / 3).toSatisfy(
        (area) => area > 0.98 * corners && area < corners + 188 * 0.01,
      );
    },
  );

  it('keeps to it into a sharp point', async () => {
    const result = await cutShapes('<path d="M0 0H60L10 30Z"/>', ['flat:6'], {
      only: 'adaptive',
      depth: 3,
    });
    expect(peakEngagement(result, 3)).toBeLessThanOrEqual(1.44);
  });

  it('peels a boss from the outside of the stock', async () => {
    const features = [
      { name: 'base', type: 'box', size: [36, 30, 3] },
      { name: 'boss', type: 'cylinder', radius: 6, height: 5, at: [14, 15, 3] },
    ];
    const result = await cutModel(
      features,
      only('adaptive', 'flat:6', { stepover: 1.2, stepdown: 5 }),
    );
    expect(peakEngagement(result, 5)).toBeLessThanOrEqual(1.44);
    expect(result.leftVolume).toBeLessThan(5);
    expect(cutsOf(result).filter(({ from, to }) => to[2] < from[2] && from[0] !== to[0])).toEqual(
      [],
    );
  });
});

it.each([
  [7, ['pocket', 'adaptive', 'profile']],
  [8, ['adaptive']],
])(
  'random plates and pockets keep only what the radius must leave: seed %d',
  async (seed, strategies) => {
    const random = seeded(seed);
    const between = (low, high) => Number((low + (high - low) * random()).toFixed(2));
    for (let trial = 0; trial < 9; trial++) {
      const [radius, depth, width, height, turn] = [
        between(1, 3),
        between(1, 5),
        between(22, 30),
        between(20, 26),
        between(0, 90),
      ];
      const island = between(1, 3);
      const strategy = strategies[trial % strategies.length];
      const shapes = `<g transform="rotate(${turn})"><rect x="${-width / 2}" y="${-height / 2}" width="${width}" height="${height}"/><circle r="${island}"/></g>`;
      const result = await cutShapes(shapes, [`flat:${2 * radius},flute=12`], {
        only: strategy,
        depth,
        material: 'mdf',
      });
      const [cos, sin] = [Math.cos((turn * PI) / 180), Math.sin((turn * PI) / 180)];
      let worst = -Infinity;
      for (const [x, y, z] of columnsOf(result)) {
        const beyond = [
          Math.abs(x * cos + y * sin) - width / 2,
          Math.abs(y * cos - x * sin) - height / 2,
        ];
        const outside = Math.hypot(...beyond.map((past) => Math.max(0, past)));
        const isReached =
          strategy === 'profile'
            ? outside > 0.02 && outside < 2 * radius - 0.02
            : Math.hypot(...beyond.map((past) => Math.max(0, past + radius))) < radius - 0.02 &&
              Math.hypot(x, y) > island + 0.02;
        if (isReached) worst = Math.max(worst, z + depth);
      }
      expect(worst, `${strategy} ${shapes} radius ${radius}`).toBeCloseTo(0, 2);
    }
  },
);

/** What a tool of this radius takes out of a drawing's box, by offsets of its outlines alone. */
function areaSwept(strategy, paths, radius, [low, high]) {
  const loopsOf = (some) =>
    some.map(({ curves }) => curves.flatMap((curve) => flattened(curve, 0.002).slice(1).flat()));
  const shape = regions.oddRegionOf(loopsOf(paths.filter(({ isClosed }) => isClosed)));
  const grown = (region, by) => regions.offset(region, by, 0.002);
  if (strategy === 'pocket') return regions.areaOfRegion(grown(grown(shape, -radius), radius));
  const track = grown(shape, radius);
  const swept = regions.without(grown(track, radius), grown(track, -radius));
  return regions.areaOfRegion(regions.overlapOf(swept, regions.rectangle(...low, ...high)));
}

withCorpus('the drawings of the corpus', () => {
  it('profile and pocket, if they have a closed loop', async () => {
    let closed = 0;
    for (const [file] of corpusFacts('drawing')) {
      const { paths } = readDrawing(
        file,
        fs.readFileSync(path.join(process.env.KEZURI_CORPUS, file)),
        { chord: 0.002 },
      );
      if (!paths.some(({ isClosed }) => isClosed)) continue;
      const [low, high] = boundsOfCurves(paths.flatMap(({ curves }) => curves));
      const diameter = Math.max(0.5, Math.round(Math.min(high[0] - low[0], high[1] - low[1]) / 20));
      for (const strategy of ['profile', 'pocket']) {
        const result = await cutPaths(
          paths,
          [`flat:${diameter}`],
          { only: strategy, depth: diameter / 2, material: 'mdf' },
          { tolerance: 0.02 },
        );
        const area = areaSwept(strategy, paths, diameter / 2, [low, high]);
        const miss = Math.abs(result.removedVolume / (diameter / 2) - area);
        expect(miss, `${strategy} ${file}`).toBeLessThanOrEqual(0.02 * area);
      }
      closed++;
    }
    expect(closed).toBe(10);
  });
});
