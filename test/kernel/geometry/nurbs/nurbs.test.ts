import { describe, expect, it } from 'vitest';
import { openHalves } from '../../../../kernel/geometry/mesh/edges.js';
import { measureMesh } from '../../../../kernel/geometry/mesh/measure.js';
import { byArcLength } from '../../../../kernel/geometry/nurbs/arc-length.js';
import { cubicArc, exactArc } from '../../../../kernel/geometry/nurbs/arcs.js';
import { curvaturesOf } from '../../../../kernel/geometry/nurbs/curvature.js';
import {
  curvatureVector,
  curveEnds,
  curveIn,
  curveJet,
  curvePoint,
  endToEnd,
  withKnots,
} from '../../../../kernel/geometry/nurbs/curve.js';
import { basisOver, countOf, domainOf, evenly } from '../../../../kernel/geometry/nurbs/knots.js';
import { curveProjector, Projector } from '../../../../kernel/geometry/nurbs/nearest.js';
import { surfaceJet } from '../../../../kernel/geometry/nurbs/surface.js';
import { pointsIn } from '../../../../kernel/geometry/point-set.js';
import { DEGREE } from '../../../../kernel/geometry/scalar.js';
import {
  add,
  lerp,
  distance,
  pointAt,
  subtract,
  times,
} from '../../../../kernel/geometry/vector.js';
import { toward } from '../../../../kernel/geometry/vector2.js';
import { trimmedBy, wholePatch } from '../../../../kernel/solid/surfacing/patch.js';
import { sewnMeshOf } from '../../../../kernel/solid/surfacing/sewn-mesh.js';
import { extrusionOf, revolutionOf } from '../../../../kernel/solid/surfacing/swept.js';
import { signedDistanceOf } from '../../../../kernel/solid/topology/signed-distance.js';
import { netOver, randomFrom, waves } from '../../../support/freeform.js';

const { PI, hypot, abs, max } = Math;
const [ORIGIN, X, Y, Z] = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const pointsAlong = (curve, steps) =>
  evenly(domainOf(curve), steps).map((at) => curvePoint(curve, at));
const torus = revolutionOf(
  exactArc([20, 0, 0], [5, 0, 0], [0, 0, 5], 2 * PI),
  { point: ORIGIN, direction: Z },
  2 * PI,
);
const offTorus = ([x, y, z]) => hypot(hypot(x, y) - 20, z) - 5;

describe('arcs', () => {
  it.each([30, 90, 200, 360])('an exact arc of %d° is round to the last digit', (degrees) => {
    const arc = exactArc(ORIGIN, X, Y, degrees * DEGREE);
    for (const point of pointsAlong(arc, 50)) expect(hypot(...point)).toBeCloseTo(1, 14);
    expect(curveEnds(arc)[1][0]).toBeCloseTo(Math.cos(degrees * DEGREE), 14);
    expect(hypot(...curvatureVector(curveJet(arc, 0.37)))).toBeCloseTo(1, 12);
  });

  it('the cubic arc strays by the published 0.027 % at 90°', () => {
    const stray = max(
      ...pointsAlong(cubicArc(ORIGIN, X, Y, PI / 2), 1000).map((point) => abs(hypot(...point) - 1)),
    );
    expect(100 * stray).toBeCloseTo(0.027, 3);
  });
});

describe('splines', () => {
  it('keep their shape when knots are inserted, a part is cut out, or they are raised to cubics', () => {
    const arc = exactArc(ORIGIN, X, Y, 4);
    const finer = withKnots(arc, [0.1, 0.5, 0.5, 0.9]);
    expect(countOf(finer)).toBe(countOf(arc) + 4);
    const part = curveIn(arc, basisOver(arc, [0.2, 0.7]));
    for (const at of evenly([0.2, 0.7], 20))
      for (const other of [finer, part])
        expect(distance(curvePoint(other, at), curvePoint(arc, at))).toBeLessThan(1e-14);
    for (const point of pointsAlong(endToEnd([part]), 30))
      expect(hypot(...point)).toBeCloseTo(1, 13);
    expect(byArcLength(arc).length).toBeCloseTo(4, 9);
  });

  it('have the derivatives that differences give, and the curvatures of a torus', () => {
    const [at, step] = [[0.31, 0.12], 1e-5];
    const jet = surfaceJet(torus, at);
    const slope = (key, way) =>
      times(
        subtract(
          surfaceJet(torus, toward(at, way, step))[key],
          surfaceJet(torus, toward(at, way, -step))[key],
        ),
        0.5 / step,
      );
    for (const [key, of, way] of [
      ['du', 'point', [1, 0]],
      ['dv', 'point', [0, 1]],
      ['duu', 'du', [1, 0]],
      ['duv', 'du', [0, 1]],
      ['dvv', 'dv', [0, 1]],
    ])
      expect(distance(jet[key], slope(of, way))).toBeLessThan(1e-4);
    const out = hypot(jet.point[0], jet.point[1]);
    expect(curvaturesOf(jet)).toMatchObject({
      maximum: expect.closeTo(1 / 5, 10),
      minimum: expect.closeTo((out - 20) / 5 / out, 10),
    });
  });

  it('find the nearest point, across seams too', () => {
    const random = randomFrom(3);
    const circle = exactArc(ORIGIN, X, Y, 2 * PI);
    const nearest = curveProjector(circle);
    for (let trial = 0; trial < 200; trial++) {
      const place = [
        60 * random() - 30,
        trial % 4 ? 60 * random() - 30 : random() - 0.5,
        16 * random() - 8,
      ];
      expect(distance(Projector.of(torus).footOf(place).jet.point, place)).toBeCloseTo(
        abs(offTorus(place)),
        7,
      );
      expect(distance(curvePoint(circle, nearest(place)), place)).toBeCloseTo(
        hypot(hypot(place[0], place[1]) - 1, place[2]),
        7,
      );
    }
  });
});

describe('tessellation', () => {
  const samplesIn = ({ positions, triangles }) =>
    pointsIn(triangles).flatMap((corners) => {
      const [a, b, c] = corners.map((vertex) => pointAt(positions, vertex));
      return [lerp(a, b, 0.5), lerp(b, c, 0.5), lerp(c, a, 0.5), times(add(add(a, b), c), 1 / 3)];
    });
  const worst = (points, measure) =>
    points.reduce((most, point) => max(most, abs(measure(point))), 0);

  it.each([0.2, 0.02])(
    'closes a torus and a sphere within a chord of %d, and wastes few triangles',
    (chord) => {
      const sphere = revolutionOf(
        exactArc(ORIGIN, [0, 0, -10], [10, 0, 0], PI),
        { point: ORIGIN, direction: Z },
        2 * PI,
      );
      for (const [surface, off] of [
        [torus, offTorus],
        [sphere, (point) => hypot(...point) - 10],
      ]) {
        const sewn = sewnMeshOf([wholePatch('one', surface)], chord);
        expect(measureMesh(sewn)).toMatchObject({ oriented: true, shells: 1 });
        expect(worst(samplesIn(sewn), off)).toBeLessThan(chord);
        expect(worst(samplesIn(sewn), off)).toBeGreaterThan(chord / 3);
      }
    },
  );

  it('keeps to a trimmed surface, and leaves no crack between it and what trims it', () => {
    const [sheet, pipe] = [
      netOver(waves),
      extrusionOf(exactArc([3, 2, 0], [14, 0, 0], [0, 14, 0], 2 * PI), [0, 0, -10], [0, 0, 10]),
    ].map((surface, at) => [wholePatch(String(at), surface)]);
    const top = trimmedBy(sheet, pipe, -1, 0.02);
    const off = signedDistanceOf({ type: 'freeform', spline: sheet[0].surface });
    expect(worst(samplesIn(sewnMeshOf(top, 0.02)), (point) => off(point).distance)).toBeLessThan(
      0.02,
    );
    const sewn = sewnMeshOf([...top, ...trimmedBy(pipe, sheet, -1, 0.02)], 0.02);
    const open = openHalves(sewn).map((half) => sewn.positions[3 * sewn.triangles[half] + 2]);
    expect(new Set(open.map((z) => z.toFixed(6)))).toEqual(new Set(['-10.000000']));
  });
});
