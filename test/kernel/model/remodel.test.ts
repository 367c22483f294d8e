import { describe, expect, it } from 'vitest';
import { holesIn } from '../../../cam/operations/holes.js';
import { signedVolume } from '../../../kernel/geometry/mesh/measure.js';
import { pointsIn } from '../../../kernel/geometry/point-set.js';
import { quantile } from '../../../kernel/geometry/scatter.js';
import { remodel } from '../../../kernel/model/remodel/remodel.js';
import { segmentMesh } from '../../../kernel/scan/segment.js';
import { combine } from '../../../kernel/solid/boolean/combine.js';
import { rotated, translated } from '../../../kernel/solid/shapes/placement.js';
import { box, sphere } from '../../../kernel/solid/shapes/primitives.js';
import { meshOf, boundsOfSolid } from '../../../kernel/solid/solid.js';
import {
  blank,
  bodyOf,
  disc,
  draw,
  pad,
  rebuilt,
  rectangle,
  sketch,
} from '../../support/modelling.js';
import { PLATE, PLATE_VOLUME } from '../../support/scanned-parts.js';
import { cloudOf, onMesh, turnedScan } from '../../support/scans.js';
import { expectSolid } from '../../support/solids.js';

const { PI } = Math;
const cloudFeature = (positions) => ({
  name: 'points',
  type: 'cloud',
  file: 'scan.xyz',
  data: btoa(
    pointsIn(positions)
      .map((point) => point.join(' '))
      .join('\n'),
  ),
});
const askew = (solid) => translated(rotated(solid, [1, 2, 3], 70), [5, -30, 12]);
const boundsNear = (box, digits) =>
  box.map((corner) => corner.map((value) => expect.closeTo(value, digits)));

describe('back to a model', () => {
  it('rebuilds a tilted export with its blends, a countersink and a cross hole', async () => {
    const point = (x, y) => draw(blank(), 'point', [[x, y]]);
    const part = await bodyOf([
      PLATE,
      {
        name: 'bevel',
        type: 'chamfer',
        body: 'holes',
        distance: 1,
        edges: [['plate/start', 'plate/side 5']],
      },
      {
        name: 'cove',
        type: 'fillet',
        body: 'bevel',
        radius: 2,
        edges: [['plate/end', 'boss/side 2']],
      },
      sketch('top', 'plate/end', point(38, 32)),
      { name: 'sunk', type: 'hole', body: 'cove', sketch: 'top', kind: 'countersunk', size: 'M4' },
      sketch('end', 'plate/side 6', point(12, 5)),
      {
        name: 'cross',
        type: 'hole',
        body: 'sunk',
        sketch: 'end',
        kind: 'plain',
        size: 'M3',
        depth: 8,
      },
    ]);
    const { kind, features } = await remodel(segmentMesh(meshOf(askew(part))), 0.01);
    expect([kind, ...features.slice(-2).map(({ radius, distance }) => radius ?? distance)]).toEqual(
      ['prismatic', expect.closeTo(2, 2), 1],
    );
    await bodyOf(features, signedVolume(meshOf(part)), 2);
  });

  it('rebuilds a noisy turned part as one revolved sketch', async () => {
    const { kind, features } = await remodel(segmentMesh(turnedScan(4, 0.1)), 0.05);
    expect([kind, features.at(-1).type]).toEqual(['turned', 'revolve']);
    const cove = 2 * PI * (40 + (15 * (10 - 3 * PI)) / (12 - 3 * PI)) * 225 * (1 - PI / 4);
    const volume =
      cove +
      PI *
        (6400 * 25 +
          1600 * 55 +
          10 * (1600 + 1000 + 625) +
          625 * 20 +
          (2 / 3) * 25 ** 3 -
          400 * 40);
    await bodyOf(features, volume, 0.003 * volume, { chord: 0.05 });
  });

  it('takes a cloud to a body that stands on its faces, has holes to drill, and can be rebuilt', async () => {
    const cloud = cloudFeature(cloudOf(12_000, onMesh(meshOf(askew(await bodyOf(PLATE))), 0.02)));
    const { failures, solids, scans } = await rebuilt([
      cloud,
      { name: 'mesh', type: 'mesh', cloud: 'points' },
      { name: 'upright', type: 'align', body: 'mesh' },
      { name: 'part', type: 'faces', body: 'upright', snap: true },
      pad('notch', 'part/plane 1', rectangle(-100, -100, 100, 100), 1, {
        operation: 'cut',
        body: 'part',
      }),
    ]);
    expect(failures).toEqual([]);
    const part = expectSolid(solids.get('part'), PLATE_VOLUME, 0.005 * PLATE_VOLUME);
    expect(boundsOfSolid(part)).toEqual(
      boundsNear(
        [
          [0, 0, 0],
          [60, 40, 19],
        ],
        1,
      ),
    );
    expect(holesIn(meshOf(part)).map(({ diameter, isThrough }) => [diameter, isThrough])).toEqual(
      [10, 8].map((size) => [expect.closeTo(size, 1), true]),
    );
    expect(boundsOfSolid(solids.get('notch'))[0][2]).toBeCloseTo(1, 1);
    await bodyOf(
      (await remodel(scans.get('part').segmentation, 0.01)).features,
      PLATE_VOLUME,
      0.005 * PLATE_VOLUME,
    );
  });

  it('gives up on a part that is neither turned nor prismatic', async () => {
    const lump = combine('union', [
      sphere(8, 0.05),
      box([
        [0, -3, -3],
        [20, 3, 3],
      ]),
    ]);
    expect(await remodel(segmentMesh(meshOf(lump)), 0.05)).toBeUndefined();
  });
});

it('lays a scan over its model from any position, and measures a boss that was left 0.3 mm high', async () => {
  const machined = await bodyOf(
    PLATE.with(
      2,
      pad('boss', 'plate/end', disc(18, 20, 11), 9.3, { operation: 'add', body: 'corners' }),
    ).with(
      3,
      pad('holes', 'boss/end', disc(48, 20, 4, disc(18, 20, 5)), 20, {
        operation: 'cut',
        body: 'boss',
      }),
    ),
  );
  const cloud = cloudFeature(cloudOf(5000, onMesh(meshOf(askew(machined)), 0.005)));
  const { figures, results } = await rebuilt([
    PLATE,
    cloud,
    { name: 'check', type: 'compare', scan: 'points', model: 'holes', align: true },
  ]);
  expect(results).toEqual(['holes']);
  const { data, deviations } = figures.get('check');
  const among = (passes) =>
    pointsIn(data).flatMap((point, at) => (passes(point) ? deviations[at] : []));
  expect(
    quantile(
      among(([, , z]) => z > 19.25),
      0.5,
    ),
  ).toBeCloseTo(0.3, 1.6);
  expect(Math.max(...among(([, , z]) => z < 18).map(Math.abs))).toBeLessThan(0.04);
});
