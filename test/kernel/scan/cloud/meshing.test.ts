import { describe, expect, it } from 'vitest';
import { readPoints } from '../../../../kernel/formats/points/point-files.js';
import { boundsOf } from '../../../../kernel/geometry/box.js';
import { nextCorner, openHalves, previousCorner } from '../../../../kernel/geometry/mesh/edges.js';
import { measureMesh, signedVolume } from '../../../../kernel/geometry/mesh/measure.js';
import { arcBetween, sweepThrough } from '../../../../kernel/geometry/planar/curve.js';
import { pointsIn } from '../../../../kernel/geometry/point-set.js';
import { range } from '../../../../kernel/geometry/scalar.js';
import { distance } from '../../../../kernel/geometry/vector.js';
import { distance2d, subtract2d, cross2d } from '../../../../kernel/geometry/vector2.js';
import { cleaned } from '../../../../kernel/scan/cloud/cleaning.js';
import { meshPoints } from '../../../../kernel/scan/cloud/meshing.js';
import { rotation } from '../../../../kernel/solid/shapes/placement.js';
import { corpusFacts, corpusText, withCorpus } from '../../../support/outside.js';
import { cloudOf, gaussianFrom, onBox, onSphere, onTorus } from '../../../support/scans.js';

const { PI, hypot, sin, abs } = Math;

/** It also checks that the mesh is an oriented manifold: no edge is run twice one way, and each vertex has one fan. */
function meshed(positions, options) {
  const result = meshPoints(positions, options);
  const { triangles } = result.mesh;
  const fans = range(result.mesh.positions.length / 3).map(() => new Map());
  triangles.forEach((vertex, corner) =>
    fans[vertex].set(triangles[nextCorner(corner)], triangles[previousCorner(corner)]),
  );
  expect(fans.reduce((sum, fan) => sum + fan.size, 0)).toBe(triangles.length);
  const isOneFan = (fan) => {
    const ends = new Set(fan.values());
    const seen = new Set();
    for (
      let at = [...fan.keys()].find((key) => !ends.has(key)) ?? [...ends][0];
      fan.has(at) && !seen.has(at);
      at = fan.get(at)
    )
      seen.add(at);
    return seen.size === fan.size;
  };
  expect(fans.every(isOneFan)).toBe(true);
  const facts = measureMesh(result.mesh);
  return {
    ...result,
    ...facts,
    volume: signedVolume(result.mesh),
    euler: fans.length - facts.triangles / 2,
  };
}

describe('meshing by the maximum opposite angle', () => {
  it("gives points in a plane Delaunay's triangles, out to their hull", () => {
    const flat = pointsIn(cloudOf(300, (random) => [40 * random(), 30 * random(), 0]));
    const { mesh, holes } = meshed(Float64Array.from(flat.flatMap(rotation([1, 2, 0], 25))));
    const points = pointsIn(mesh.positions).map(rotation([1, 2, 0], -25));
    const rim = openHalves(mesh).map((half) =>
      [mesh.triangles[half], mesh.triangles[nextCorner(half)]].map((vertex) => points[vertex]),
    );
    expect([points.length, holes]).toEqual([300, 1]);
    expect(
      rim.every(([from, to]) =>
        points.every((point) => cross2d(subtract2d(to, from), subtract2d(point, from)) > -1e-9),
      ),
    ).toBe(true);
    for (const corners of pointsIn(mesh.triangles)) {
      const [a, b, c] = corners.map((vertex) => points[vertex]);
      const { centre, radius } = arcBetween(a, c, sweepThrough(a, b, c));
      expect(points.filter((point) => distance2d(point, centre) < radius * (1 - 1e-9))).toEqual([]);
    }
  });

  it.each([
    ['sphere', onSphere(20), 2, (4 / 3) * PI * 8000],
    ['torus', onTorus(30, 10), 0, 2 * PI * PI * 3000],
    ['box, with its sharp edges', onBox([40, 30, 20]), 2, 24_000],
    ['plate with two close walls', onBox([25, 25, 1.6]), 2, 1000],
    [
      'noisy sphere',
      (random) => onSphere(20 + 0.08 * gaussianFrom(random)())(random),
      2,
      (4 / 3) * PI * 8000,
    ],
    [
      'sphere with a half thirty times sparser',
      (random) => [onSphere(20)(random)].find(([, , z]) => z > 0 || random() < 1 / 30),
      2,
      (4 / 3) * PI * 8000,
    ],
  ])('closes random points on a %s, and uses every one', (_, place, euler, volume) => {
    for (const seed of [1, 2]) {
      const result = meshed(cloudOf(3000, place, seed));
      expect(result).toMatchObject({ oriented: true, shells: 1, euler, unused: 0 });
      expect(abs(result.volume / volume - 1)).toBeLessThan(0.04);
    }
  });

  it('keeps a hollow inside a close outer wall, and faces it inwards', () => {
    const result = meshed(cloudOf(5000, (random) => onSphere(random() < 0.5 ? 12 : 10.4)(random)));
    expect(result).toMatchObject({ shells: 2, euler: 4 });
    expect(result.volume / ((4 / 3) * PI * (12 ** 3 - 10.4 ** 3))).toBeCloseTo(1, 1);
  });

  it('keeps the border of an open sheet, notch and all', () => {
    const result = meshed(
      cloudOf(
        3000,
        (random) =>
          [[40 * random(), 40 * random()]]
            .filter(([x, y]) => x < 20 || y < 20)
            .map(([x, y]) => [x, y, sin(x / 9)])[0],
      ),
    );
    expect(result).toMatchObject({ closed: false, holes: 1, unused: 0 });
    expect(abs(result.area / 1203 - 1)).toBeLessThan(0.03);
  });

  it('fills a hole with an island in it, or keeps it on request', () => {
    const cloud = cloudOf(14_000, (random) =>
      [onSphere(20)(random)].find(([x, y, z]) => z < 0 || hypot(x, y) > 6.4 || hypot(x, y) < 1.7),
    );
    expect(meshed(cloud, { keepHoles: true })).toMatchObject({ shells: 2, holes: 2 });
    expect(meshed(cloud)).toMatchObject({
      oriented: true,
      shells: 1,
      euler: 2,
      filled: 1,
      unused: 0,
    });
  });

  it('closes a lattice, on whose circles points tie', () => {
    const lattice = range(11 ** 3).map((at) => [
      at % 11,
      Math.floor(at / 11) % 11,
      Math.floor(at / 121),
    ]);
    expect(
      meshed(
        Float64Array.from(
          lattice.filter((point) => point.some((value) => value % 10 === 0)).flat(),
        ),
      ).volume,
    ).toBeCloseTo(1000, 6);
  });

  it('refuses too few points, or a line of them', () => {
    expect(() => meshPoints(Float64Array.of(0, 0, 0, 1, 0, 0))).toThrow(
      /too few different points: 2/,
    );
    expect(() => meshPoints(Float64Array.from(range(30).flatMap((at) => [at, 2 * at, 1])))).toThrow(
      /all on one line/,
    );
  });
});

it('drops repeats, and on request strays, and thins to a spacing', () => {
  const sphere = cloudOf(3000, onSphere(20));
  const strays = cloudOf(40, (random) => onSphere(26 + 30 * random())(random), 9);
  const all = Float64Array.from([...sphere, ...sphere.subarray(0, 30), ...strays]);
  expect(cleaned(all)).toMatchObject({ duplicates: 10, outliers: 0 });
  const sound = pointsIn(cleaned(all, { outliers: true }).positions);
  expect(sound.every((point) => hypot(...point) < 20.001)).toBe(true);
  expect(sound.length).toBeGreaterThan(2990);
  const thinned = pointsIn(cleaned(sphere, { thin: 3 }).positions);
  const nearest = (point, others) =>
    Math.min(...others.map((other) => distance(point, other) || Infinity));
  expect(Math.min(...thinned.map((point) => nearest(point, thinned)))).toBeGreaterThanOrEqual(3);
  expect(
    pointsIn(sphere).every((point) => thinned.some((other) => distance(point, other) < 3)),
  ).toBe(true);
});

withCorpus('clouds in the corpus', () => {
  const read = (file) => readPoints(file, Buffer.from(corpusText(file))).positions;

  it.each(corpusFacts('cloud'))('%s agrees with its facts', (file, { points, bounds }) => {
    expect([read(file).length / 3, boundsOf(read(file))]).toEqual([points, bounds]);
  });

  it('the bunny is one closed manifold with at least 99.5 % of its points', () => {
    const result = meshed(cleaned(read('cloud/stanford-bunny.xyz')).positions);
    expect(result).toMatchObject({ oriented: true, shells: 1, holes: 0, euler: 2 });
    expect(result.mesh.positions.length / 3).toBeGreaterThan(0.995 * 35_947);
  });
});
