import { describe, expect, it } from 'vitest';
import { boundsOf } from '../../../../kernel/geometry/box.js';
import { fitCurve, fitPositions } from '../../../../kernel/geometry/fitting/curve-fit.js';
import {
  faired,
  FORMS,
  HOLDS,
  USUAL_FAIRING,
} from '../../../../kernel/geometry/fitting/fairing.js';
import { fitGrid } from '../../../../kernel/geometry/fitting/grid-fit.js';
import { fitHeights } from '../../../../kernel/geometry/fitting/heights.js';
import { limitMesh } from '../../../../kernel/geometry/fitting/loop.js';
import { shortfallOf } from '../../../../kernel/geometry/fitting/normals.js';
import { offsetCurve, offsetSurface } from '../../../../kernel/geometry/fitting/offset.js';
import { STRIP_METHODS } from '../../../../kernel/geometry/fitting/strips.js';
import { fitSubdivision } from '../../../../kernel/geometry/fitting/subdivision-fit.js';
import { exactArc } from '../../../../kernel/geometry/nurbs/arcs.js';
import { controlPointsOf } from '../../../../kernel/geometry/nurbs/controls.js';
import {
  chordsOf,
  curveEnds,
  curveJet,
  curvePoint,
} from '../../../../kernel/geometry/nurbs/curve.js';
import { chordLengths } from '../../../../kernel/geometry/nurbs/interpolate.js';
import { countOf, evenly } from '../../../../kernel/geometry/nurbs/knots.js';
import { curveProjector, Projector } from '../../../../kernel/geometry/nurbs/nearest.js';
import { normalOf, surfaceJet } from '../../../../kernel/geometry/nurbs/surface.js';
import { aestheticBetween } from '../../../../kernel/geometry/planar/aesthetic.js';
import { pointSetOf, pointsIn } from '../../../../kernel/geometry/point-set.js';
import { DEGREE, range } from '../../../../kernel/geometry/scalar.js';
import { distanceToSegment } from '../../../../kernel/geometry/segment.js';
import { add, distance, dot, pointAt, subtract, unit } from '../../../../kernel/geometry/vector.js';
import { subtract2d } from '../../../../kernel/geometry/vector2.js';
import { NANOMETRES } from '../../../../kernel/solid/solid.js';
import {
  signedDistanceOf,
  signedDistanceOfTriangles,
} from '../../../../kernel/solid/topology/signed-distance.js';
import {
  bowditch,
  dented,
  dome,
  meanMiss,
  netOver,
  pointsOn,
  PUBLISHED_CURVES,
  randomFrom,
  rowsOf,
  samplesOf,
  scattered,
  TEST_SURFACES,
  waves,
} from '../../../support/freeform.js';

const { PI, hypot, abs, max, sin, cos } = Math;
const angleOff = (sine) => Math.asin(sine) / DEGREE;

describe('through points and normals', () => {
  it.each(Object.entries(PUBLISHED_CURVES))(
    'meets the published angle on the %s curve',
    (_, { data, isClosed, angle, alone }) => {
      const { curve, feet, maxAngle } = fitCurve(data, isClosed);
      const points = pointsIn(data.positions);
      expect(new Set(controlPointsOf(curve).map(String)).size).toBe(points.length);
      const jets = feet.map((foot) => curveJet(curve, foot));
      const angles = jets.map(({ velocity }, at) =>
        angleOff(abs(dot(unit(velocity), pointAt(data.normals, at)))),
      );
      expect(max(...angles)).toBeLessThan(angle);
      expect(maxAngle).toBeCloseTo(max(...angles), 6);
      expect(max(...jets.map(({ point }, at) => distance(point, points[at])))).toBeLessThan(
        1e-13 * distance(...boundsOf(data.positions)),
      );
      expect(fitPositions(data, isClosed).maxAngle).toBeGreaterThan(alone / 2);
    },
  );

  it('keeps to the true curve between the points, and an open one ends on its first and last', () => {
    const data = samplesOf(bowditch, 40, PI / 2, false);
    const { curve } = fitCurve(data, false);
    const nearest = curveProjector(curve);
    for (const t of evenly([0, PI / 2], 300))
      expect(distance(curvePoint(curve, nearest(bowditch(t))), bowditch(t))).toBeLessThan(0.005);
    curveEnds(curve).forEach((end, at) =>
      expect(distance(end, bowditch((at * PI) / 2))).toBeLessThan(1e-9),
    );
  });

  it('follows a helix', () => {
    const stops = evenly([0, 9], 30);
    const data = pointSetOf(
      stops.map((t) => [10 * cos(t), 10 * sin(t), 2 * t]),
      stops.map((t) => [cos(t), sin(t), 0]),
    );
    expect(fitCurve(data, false).maxAngle).toBeLessThan(0.024);
  });

  it('says how near it came when the normals cannot be met', () => {
    const data = pointSetOf(
      range(12).map((x) => [x, 0, 0]),
      range(12).map(() => [1, 0.2, 0]),
    );
    expect(shortfallOf(fitCurve(data, false))).toMatch(
      /did not converge: the normals are missed by up to \d+\.?\d*°/,
    );
  });

  it('finds the rows of a grid, and meets its normals with one control point for each point', () => {
    const height = (x, y) => waves(x / 2, y / 2);
    const data = rowsOf(height, 12, 60);
    const { surface } = fitGrid(data);
    expect(surface.bases.map(countOf)).toEqual([12, 12]);
    pointsIn(data.positions).forEach((point, at) => {
      const { jet } = Projector.of(surface).footOf(point);
      expect(distance(jet.point, point)).toBeLessThan(1e-8);
      expect(distance(normalOf(jet), pointAt(data.normals, at))).toBeLessThan(0.024 * DEGREE);
    });
    for (const [x, y, z] of pointsOn(surface, 30)) expect(z).toBeCloseTo(height(x, y), 1);
  });

  it('passes a subdivision surface through an ellipsoid, whose triangles then meet its points and normals', () => {
    const corners = [
      [1, 0, 0],
      [-1, 0, 0],
      [0, 1, 0],
      [0, -1, 0],
      [0, 0, 1],
      [0, 0, -1],
    ];
    const octahedron = {
      positions: Float64Array.from(corners.flat()),
      triangles: Uint32Array.from([...'024214134304205125315035'], Number),
    };
    const cage = limitMesh(octahedron, 0.02).mesh;
    const spokes = pointsIn(cage.positions).map(unit);
    const { positions, normals } = pointSetOf(
      spokes.map(([x, y, z]) => [30 * x, 20 * y, 15 * z]),
      spokes.map(([x, y, z]) => unit([x / 30, y / 20, z / 15])),
    );
    const fit = fitSubdivision({ ...cage, positions }, normals);
    expect(shortfallOf(fit)).toBeUndefined();
    const { mesh } = limitMesh(fit.controls, 0.01);
    const faceOf = new Uint32Array(mesh.triangles.length / 3);
    const gauge = signedDistanceOfTriangles(
      { ...mesh, positions: mesh.positions.map((value) => value * NANOMETRES), faceOf },
      range(faceOf.length),
    );
    pointsIn(positions).forEach((point, at) => {
      expect(abs(gauge(point).distance)).toBeLessThan(0.003);
      expect(distance(gauge(point).direction, pointAt(normals, at))).toBeLessThan(0.3 * DEGREE);
    });
    expect(() =>
      fitSubdivision({ ...octahedron, triangles: octahedron.triangles.slice(3) }),
    ).toThrow(/the mesh is open/);
  });

  it('offsets a curve and a surface, and refuses to fold either', () => {
    const ellipse = exactArc([0, 0, 0], [30, 0, 0], [0, 15, 0], 2 * PI);
    const [inner, nearest] = [offsetCurve(ellipse, 4, [0, 0, 1], 1e-3), curveProjector(ellipse)];
    for (const point of chordsOf(inner, 0.001))
      expect(abs(distance(point, curvePoint(ellipse, nearest(point))) - 4)).toBeLessThan(1e-3);
    expect(countOf(inner)).toBeLessThan(80);
    expect(() => offsetCurve(ellipse, 8, [0, 0, 1], 1e-3)).toThrow(/bends more tightly than 8 mm/);
    const sheet = netOver((x, y) => waves(x / 2, y / 2), 10);
    const gauge = signedDistanceOf({ type: 'freeform', spline: sheet });
    for (const point of pointsOn(offsetSurface(sheet, -3, 1e-3), 25))
      expect(abs(gauge(point).distance + 3)).toBeLessThan(1e-3);
    expect(() => offsetSurface(sheet, 40, 1e-3)).toThrow(/would fold over/);
  });

  it.each([
    [() => fitCurve(pointSetOf([[0, 0, 0]]), false), /too few points: 1/],
    [
      () =>
        fitCurve(
          pointSetOf([
            [0, 0, 0],
            [1, 0, 0],
            [1, 0, 0],
            [2, 1, 0],
          ]),
          false,
        ),
      /point 3 repeats the one before it, at \(1, 0, 0\)/,
    ],
    [() => fitCurve(pointSetOf(range(5).map((at) => [at, at, 0])), true), /all on one line/],
    [() => fitHeights(pointSetOf(range(50).map((at) => [at, 2 * at, at % 3]))), /all on one line/],
    [() => fitHeights(pointSetOf(range(50).map(() => [1, 2, 3]))), /the points repeat/],
    [
      () => fitGrid(pointSetOf(range(7).map((at) => [at, at % 2, 0]))),
      /7 points do not make a grid/,
    ],
  ])('refuses points that make no shape (%#)', (fit, message) => expect(fit).toThrow(message));
});

describe('scattered heights', () => {
  it.each(Object.entries(TEST_SURFACES))(
    "on %s Ferguson's strips are the best, as published, and the correction halves their error",
    (_, height) => {
      const [ferguson, ...others] = STRIP_METHODS.map((method) =>
        meanMiss(height, 300, (data) => fitHeights(data, { method, plain: true }).surface),
      );
      expect(ferguson).toBeLessThan(Math.min(...others));
      expect(meanMiss(height, 300, (data) => fitHeights(data).surface)).toBeLessThan(ferguson / 2);
    },
  );

  it('gives a plane back, and smooths noise away', () => {
    const [random, slope] = [randomFrom(5), (x, y) => 0.3 * x - 0.2 * y];
    expect(fitHeights(scattered(slope, 60, random)).maxDistance).toBeLessThan(1e-4);
    const { surface } = fitHeights(
      scattered((x, y) => slope(x, y) + 0.1 * (random() - 0.5), 400, random),
    );
    expect(max(...pointsOn(surface, 20).map(([x, y, z]) => abs(z - slope(x, y))))).toBeLessThan(
      0.04,
    );
  });
});

describe('fairing', () => {
  const sound = netOver(dome, 12);
  const off = (surface) => max(...pointsOn(surface, 15).map(([x, y, z]) => abs(z - dome(x, y))));

  it.each(
    FORMS.flatMap((form) => [
      [form, -1],
      [form, 1],
    ]),
  )('by the %s form with α = %d takes out a dent', (form, alpha) => {
    const { surface, energies } = faired(dented(sound, 12), {
      ...USUAL_FAIRING,
      form,
      alpha,
      beta: alpha,
    });
    expect(energies[1]).toBeLessThan(energies[0] / 2);
    expect(off(surface)).toBeLessThan(off(dented(sound, 12)) / 10);
  });

  it('moves no further than it is let', () => {
    const before = dented(sound, 12);
    const { surface, energies } = faired(before, { ...USUAL_FAIRING, within: 0.5 });
    const moves = pointsOn(surface, 15).map((point, at) =>
      distance(point, pointsOn(before, 15)[at]),
    );
    expect(max(...moves)).toBeLessThan(0.5);
    expect(max(...moves)).toBeGreaterThan(0.3);
    expect(energies[1]).toBeLessThan(0.7 * energies[0]);
  });

  it.each(HOLDS)('holds the %s along the border, and no more', (hold) => {
    const before = netOver(waves, 12);
    const { surface } = faired(before, { ...USUAL_FAIRING, hold });
    const changes = ['point', 'du', 'duu'].map((key) =>
      max(
        ...[0, 1].flatMap((u) =>
          evenly([0, 1], 10).map((v) =>
            distance(surfaceJet(before, [u, v])[key], surfaceJet(surface, [u, v])[key]),
          ),
        ),
      ),
    );
    expect(changes.map((change) => change < 1e-9)).toEqual([
      true,
      hold !== 'position',
      hold === 'curvature',
    ]);
  });
});

describe('log-aesthetic curves', () => {
  const fresnel = (t) => {
    const series = (first) =>
      range(30).reduce(
        (sum, n) =>
          sum +
          ((-1) ** n * t ** (4 * n + 2 * first + 1)) /
            (4 * n + 2 * first + 1) /
            range(2 * n + first).reduce((product, k) => product * (k + 1), 1),
        0,
      );
    return [series(0), series(1)];
  };

  it.each([
    ['clothoid', -1, fresnel, 0.3, 1.4],
    ['clothoid, from its straight end', -1, fresnel, 0, 1.2],
    ['clothoid, through its inflection', -1, fresnel, -0.7, 1.1],
    ['clothoid, between parallel ends', -1, fresnel, -1, 1],
    [
      'logarithmic spiral',
      1,
      (t) => [cos(t), sin(t)].map((part) => part * Math.exp(0.4 * t)),
      0,
      2.5,
    ],
    ['involute of a circle', 2, (t) => [cos(t) + t * sin(t), sin(t) - t * cos(t)], 0.5, 2.6],
    ['circle', 0.3, (t) => [cos(t), -sin(t)], 0, 2],
  ])('is the %s for α = %d', (_, alpha, truth, from, to) => {
    const tangent = (t) => subtract2d(truth(t + 1e-6), truth(t - 1e-6));
    const curve = aestheticBetween(truth(from), tangent(from), truth(to), tangent(to), alpha);
    const dense = evenly([from, to], 2000).map((t) => [...truth(t), 0]);
    for (const share of evenly([0, 1], 10)) {
      const place = [...curve.at(share), 0];
      expect(
        Math.min(...dense.slice(1).map((point, at) => distanceToSegment(place, dense[at], point))),
      ).toBeLessThan(2e-6);
    }
  });

  it.each([-4, -0.5, 0, 0.5, 3])(
    'for α = %d has a power of its radius that is linear in its length',
    (alpha) => {
      const curve = aestheticBetween(
        [0, 0],
        [cos(0.6), sin(0.6)],
        [10, 0],
        [cos(0.5), -sin(0.5)],
        alpha,
      );
      const points = evenly([0, 1], 400).map((share) => [...curve.at(share), 0]);
      const lengths = chordLengths(points);
      const powerAt = (at) => {
        const [before, after] = [at - 1, at + 1].map((other) =>
          subtract(points[other], points[at]),
        );
        const radius =
          (lengths[at + 1] - lengths[at - 1]) / 2 / hypot(...add(unit(before), unit(after)));
        return alpha === 0 ? Math.log(radius) : radius ** alpha;
      };
      const slope = (from, to) => (powerAt(to) - powerAt(from)) / (lengths[to] - lengths[from]);
      expect(slope(40, 200) / slope(200, 360)).toBeCloseTo(1, 2);
    },
  );
});
