import { describe, expect, it } from 'vitest';
import { frameThrough } from '../../../../kernel/geometry/frame.js';
import { intersectSurfaces } from '../../../../kernel/geometry/intersection/intersect.js';
import { rollingBall } from '../../../../kernel/geometry/intersection/rolling-ball.js';
import { byArcLength } from '../../../../kernel/geometry/nurbs/arc-length.js';
import { exactArc, straight } from '../../../../kernel/geometry/nurbs/arcs.js';
import { curvaturesOf } from '../../../../kernel/geometry/nurbs/curvature.js';
import { curvePoint } from '../../../../kernel/geometry/nurbs/curve.js';
import { chordLengths, curveThrough } from '../../../../kernel/geometry/nurbs/interpolate.js';
import { domainOf, evenly } from '../../../../kernel/geometry/nurbs/knots.js';
import { Projector } from '../../../../kernel/geometry/nurbs/nearest.js';
import { normalOf, surfaceJet } from '../../../../kernel/geometry/nurbs/surface.js';
import { DEGREE } from '../../../../kernel/geometry/scalar.js';
import { add, cross, distance, subtract, times, unit } from '../../../../kernel/geometry/vector.js';
import { combine } from '../../../../kernel/solid/boolean/combine.js';
import { trimmedBy, wholePatch } from '../../../../kernel/solid/surfacing/patch.js';
import { closedIn } from '../../../../kernel/solid/surfacing/solids.js';
import { extrusionOf, revolutionOf } from '../../../../kernel/solid/surfacing/swept.js';
import { signedDistanceOf } from '../../../../kernel/solid/topology/signed-distance.js';
import { Topology } from '../../../../kernel/solid/topology/topology.js';
import { dome, netOver, pointsOn, waves } from '../../../support/freeform.js';
import { expectSolid } from '../../../support/solids.js';

const { PI, hypot, abs, max, min, sqrt } = Math;
const ORIGIN = [0, 0, 0];
const aboutZ = (curve) => revolutionOf(curve, { point: ORIGIN, direction: [0, 0, 1] }, 2 * PI);
const pipe = (x, y, axis, half = 20, centre = ORIGIN) =>
  extrusionOf(exactArc(centre, x, y, 2 * PI), times(axis, -half), times(axis, half));
const plane = (origin, x, y) =>
  extrusionOf(straight(subtract(origin, x), add(origin, x)), times(y, -1), y);
const level = (z) => plane([0, 0, z], [40, 0, 0], [0, 40, 0]);
const sphere = aboutZ(exactArc(ORIGIN, [0, 0, -10], [10, 0, 0], PI));
const torus = aboutZ(exactArc([20, 0, 0], [8, 0, 0], [0, 0, 8], 2 * PI));
const along500 = ({ curve }) => evenly(domainOf(curve), 500).map((at) => curvePoint(curve, at));
const worst = (branch, miss) => max(...along500(branch).map((point) => abs(miss(point))));
const lengthOfBranch = ({ curve }) => byArcLength(curve).length;
const offSpline = (spline) => {
  const gauge = signedDistanceOf({ type: 'freeform', spline });
  return (point) => gauge(point).distance;
};

describe('surface against surface', () => {
  it.each([0, 0.4])(
    'equal cylinders cross in two ellipses, with a seam %d from where they touch',
    (turn) => {
      const [cos, sin] = [10 * Math.cos(turn), 10 * Math.sin(turn)];
      const branches = intersectSurfaces(
        pipe([0, sin, cos], [0, -cos, sin], [1, 0, 0]),
        pipe([sin, 0, cos], [cos, 0, -sin], [0, 1, 0]),
      );
      expect(branches.map(({ isClosed }) => isClosed)).toEqual([true, true]);
      for (const branch of branches) {
        expect(
          min(
            worst(branch, ([x, y]) => x - y),
            worst(branch, ([x, y]) => x + y),
          ),
        ).toBeLessThan(1e-6);
        expect(worst(branch, ([x, , z]) => hypot(x, z) - 10)).toBeLessThan(1e-6);
        // The perimeter of an ellipse with semi-axes of 10 and 10√2.
        expect(lengthOfBranch(branch)).toBeCloseTo(76.40395578, 4);
      }
    },
  );

  it("a bitangent plane cuts a torus in Villarceau's two circles", () => {
    const branches = intersectSurfaces(
      torus,
      plane(ORIGIN, times([sqrt(1 - 0.16), 0, 0.4], 40), [0, 40, 0]),
    );
    const centres = branches.map((branch) =>
      [8, -8].find((y) => worst(branch, (point) => distance(point, [0, y, 0]) - 20) < 1e-6),
    );
    expect(centres.sort()).toEqual([-8, 8]);
    for (const branch of branches) expect(lengthOfBranch(branch)).toBeCloseTo(40 * PI, 4);
  });

  it('follows circles that lie along a seam, or pass through the poles', () => {
    expect(
      intersectSurfaces(torus, level(0))
        .map(lengthOfBranch)
        .sort((a, b) => a - b),
    ).toEqual([24, 56].map((across) => expect.closeTo(across * PI, 4)));
    const meridians = intersectSurfaces(sphere, plane(ORIGIN, [20, 9, 0], [0, 0, 20]));
    expect(meridians.reduce((sum, branch) => sum + lengthOfBranch(branch), 0)).toBeCloseTo(
      20 * PI,
      4,
    );
  });

  it.each([1, 0.01, 1e-5])('finds the small loop of a plane %d mm into a sphere', (depth) => {
    const normal = unit([1, 2, 0.7]);
    const { x, y } = frameThrough(ORIGIN, normal);
    const branches = intersectSurfaces(
      sphere,
      plane(times(normal, 10 - depth), times(x, 30), times(y, 30)),
    );
    expect(branches.map(lengthOfBranch)).toEqual([
      expect.closeTo(2 * PI * sqrt(20 * depth - depth ** 2), 4),
    ]);
  });

  it('finds a loop round every summit of a wavy sheet, within 1e-6 mm of both', () => {
    const sheet = netOver((x, y) => Math.cos(x / 3.5) + Math.cos(y / 3.5));
    const branches = intersectSurfaces(sheet, level(1.9));
    expect(branches.map(({ isClosed }) => isClosed)).toEqual(Array(9).fill(true));
    for (const branch of branches)
      expect(
        max(
          worst(branch, offSpline(sheet)),
          worst(branch, ([, , z]) => z - 1.9),
        ),
      ).toBeLessThan(1e-6);
  });

  it('agrees with the mesh kernel about two wavy sheets', () => {
    const sheets = [netOver(waves), netOver((x, y) => 3 * Math.cos((x + y) / 9) + x / 10)];
    const branches = intersectSurfaces(...sheets);
    const solids = sheets.map((sheet, at) =>
      closedIn([wholePatch(String(at), sheet)], frameThrough([0, 0, -20 - at], [0, 0, 1]), 0.02),
    );
    const both = combine('intersect', solids);
    const topology = new Topology(both);
    const edges = topology
      .edgesNamed(['(0)', '(1)'])
      .map(({ vertices }) => chordLengths(vertices.map((vertex) => topology.place(vertex))).at(-1));
    const [ours, theirs] = [branches.map(lengthOfBranch), edges].map((lengths) =>
      lengths.sort((a, b) => a - b),
    );
    expect(ours).toHaveLength(theirs.length);
    ours.forEach((length, at) =>
      expect(abs(length - theirs[at])).toBeLessThan(0.01 * length + 0.1),
    );
  });

  it('gives nothing where surfaces part or touch, and says when they run together', () => {
    expect([11, 10].flatMap((z) => intersectSurfaces(sphere, level(z)))).toEqual([]);
    expect(() => intersectSurfaces(netOver(dome, 6), netOver(dome, 6))).toThrow(
      /run together near/,
    );
  });

  it("trims two pipes to Steinmetz's solid", () => {
    const [first, second] = [
      pipe([0, 0, 10], [0, -10, 0], [1, 0, 0]),
      pipe([0, 0, 10], [10, 0, 0], [0, 1, 0]),
    ].map((surface, at) => [wholePatch(String(at), surface)]);
    const patches = [...trimmedBy(first, second, -1, 0.01), ...trimmedBy(second, first, -1, 0.01)];
    expectSolid(closedIn(patches, undefined, 0.01), 16_000 / 3, 16);
  });
});

describe('rolling-ball fillets', () => {
  const post = pipe([10, 0, 0], [0, 10, 0], [0, 0, 1]);

  it('is a torus between a plane and a post', () => {
    const [fillet, ...others] = rollingBall([level(0), post], { radii: [3, 3], sides: [1, 1] });
    expect(others).toEqual([]);
    for (const [x, y, z] of pointsOn(fillet, 15))
      expect(hypot(hypot(x, y) - 13, z - 3)).toBeCloseTo(3, 4);
  });

  it.each([
    ['constant', [3, 3], 'wall'],
    ['variable', [1.5, 5], 'wall'],
    ['variable', [2, 4], 'post'],
  ])('a %s one of %j touches a wavy sheet and a %s, within 0.1°', (_, radii, kind) => {
    const wall = extrusionOf(
      curveThrough([
        [-40, 5, 0],
        [-10, -3, 0],
        [15, 4, 0],
        [40, -5, 0],
      ]),
      [0, 3, -20],
      [0, -3, 20],
    );
    const surfaces = [netOver((x, y) => waves(x, y) / 2), kind === 'wall' ? wall : post];
    const fillets = rollingBall(surfaces, { radii, sides: [1, 1] });
    expect(fillets).toHaveLength(1);
    for (const u of evenly([0, 1], 97)) {
      surfaces.forEach((surface, side) => {
        const jet = surfaceJet(fillets[0], [u, side]);
        const { jet: foot } = Projector.of(surface).footOf(jet.point);
        expect(distance(foot.point, jet.point)).toBeLessThan(1e-4);
        expect(hypot(...cross(normalOf(foot), normalOf(jet)))).toBeLessThan(0.1 * DEGREE);
      });
    }
    const radiusAt = (u) => 1 / abs(curvaturesOf(surfaceJet(fillets[0], [u, 0.5])).alongV);
    expect([0, kind === 'wall' ? 1 : 0.5].map(radiusAt)).toEqual(
      radii.map((radius) => expect.closeTo(radius, 2)),
    );
  });
});
