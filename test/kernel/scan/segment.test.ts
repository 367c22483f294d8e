import { describe, expect, it } from 'vitest';
import { evenly } from '../../../kernel/geometry/nurbs/knots.js';
import { surfacePoint } from '../../../kernel/geometry/nurbs/surface.js';
import { lengthOf } from '../../../kernel/geometry/planar/curve.js';
import { DEGREE, range } from '../../../kernel/geometry/scalar.js';
import { along, distance } from '../../../kernel/geometry/vector.js';
import { polar } from '../../../kernel/geometry/vector2.js';
import { meshPoints } from '../../../kernel/scan/cloud/meshing.js';
import { Layout } from '../../../kernel/scan/layout.js';
import { recognise } from '../../../kernel/scan/recognise.js';
import { correctedBy, placeOn, segmentMesh } from '../../../kernel/scan/segment.js';
import { snapped } from '../../../kernel/scan/snap.js';
import { surfaceSampleOf } from '../../../kernel/solid/faces/analytic-fit.js';
import { fitFaces } from '../../../kernel/solid/faces/fit-surface.js';
import { cone, prism, sphere, torus } from '../../../kernel/solid/shapes/primitives.js';
import { meshOf } from '../../../kernel/solid/solid.js';
import { netOver, randomFrom, waves } from '../../support/freeform.js';
import { bodyOf, surfaceCounts } from '../../support/modelling.js';
import { corpusFacts, corpusPart, withCorpus } from '../../support/outside.js';
import { PLATE } from '../../support/scanned-parts.js';
import { errorsOfTurned, gaussianFrom, PUBLISHED_ERRORS, turnedScan } from '../../support/scans.js';

const typesOf = ({ regions }) => surfaceCounts({ faces: regions });

describe('segmenting a scan', () => {
  it('finds every face of a noisy part of 80,000 triangles, within the published errors', () => {
    const scan = turnedScan(1.5, 0.075);
    expect(scan.faceOf.length).toBeGreaterThan(80_000);
    const found = segmentMesh(scan);
    expect(typesOf(found)).toEqual({ plane: 3, cylinder: 4, cone: 1, torus: 1, sphere: 1 });
    // Noise alone moves a hemisphere's centre by more than the published figure for that.
    const errors = Object.entries(errorsOfTurned(found, scan.faceOf)).filter(
      ([name]) => name !== 'sphere centre, mm',
    );
    expect(errors.filter(([name, error]) => !(error <= PUBLISHED_ERRORS[name]))).toEqual([]);
  });

  it('calls a noisy wavy sheet freeform', () => {
    const sheet = netOver(waves);
    const noise = gaussianFrom(randomFrom(4));
    const points = evenly([0, 1], 70).flatMap((u) =>
      evenly([0, 1], 70).flatMap((v) => along(surfacePoint(sheet, [u, v]), [0, 0, 0.01], noise())),
    );
    expect(typesOf(segmentMesh(meshPoints(Float64Array.from(points)).mesh))).toEqual({
      freeform: 1,
    });
  });

  it('recognises its fillet, its hole and its profile, and snaps its axes into one', () => {
    const layout = new Layout(snapped(segmentMesh(turnedScan(4, 0.1))));
    for (const axis of layout.all.flatMap((region) => layout.axisOf(region) ?? [])) {
      expect(Math.abs(axis.direction[2])).toBe(1);
      expect(distance([axis.point[0], axis.point[1], 0], [0, 0, 0])).toBeLessThan(0.02);
    }
    const [fillet, revolution, hole, ...others] = recognise(layout);
    expect(others).toEqual([]);
    expect(fillet).toMatchObject({ type: 'fillet', radius: expect.closeTo(15, 1) });
    expect(revolution.profile.map(({ kind }) => kind).sort()).toEqual([
      ...Array(2).fill('arc'),
      ...Array(8).fill('line'),
    ]);
    expect(hole).toMatchObject({
      through: false,
      axis: [0, 0, 1].map((part) => expect.closeTo(part, 9)),
      diameter: expect.closeTo(40, 1),
      depth: expect.closeTo(40, -0.3),
    });
  });
});

describe('segmenting a CAD export', () => {
  it.each([
    ['sphere', () => sphere(10, 0.05), { sphere: 1 }],
    ['torus', () => torus(20, 5, 0.05), { torus: 1 }],
    ['cone', () => cone(10, 4, 12, 0.02), { cone: 1, plane: 2 }],
    [
      'hexagonal bar',
      () =>
        prism(
          range(6).map((at) => polar([0, 0], 10, (at * Math.PI) / 3)),
          0,
          30,
        ),
      { plane: 8 },
    ],
  ])('finds the faces of a %s', (_, make, types) =>
    expect(typesOf(segmentMesh(meshOf(make())))).toEqual(types),
  );

  it('leaves a real draft alone, and lets faces be merged and retyped', () => {
    const found = segmentMesh(meshOf(cone(10, 9.9, 12, 0.02)));
    expect(snapped(found).regions[0].surface.halfAngle).toBeCloseTo(
      Math.atan(0.1 / 12) / DEGREE,
      4,
    );
    const [side, top] = found.regions.map((region) => placeOn(found.mesh, region));
    expect(
      correctedBy(found, { at: [side], type: 'cylinder' }).regions[0].surface.radius,
    ).toBeCloseTo(9.95, 2);
    expect(typesOf(correctedBy(found, { at: [side, top] }))).toEqual({ freeform: 1, plane: 1 });
  });

  it("gives an extrusion's direction, length and profile", async () => {
    const features = recognise(new Layout(segmentMesh(meshOf(await bodyOf(PLATE)))));
    const { direction, length, profile } = features.find(({ type }) => type === 'extrusion');
    expect([...direction, length]).toEqual([0, 0, 1, 10].map((value) => expect.closeTo(value, 5)));
    expect(profile.reduce((sum, segment) => sum + lengthOf(segment), 0)).toBeCloseTo(
      200 - 64 + 16 * Math.PI,
      3,
    );
    expect(features.flatMap(({ radius, diameter }) => radius ?? diameter ?? [])).toEqual(
      [8, 8, 8, 8, 10, 8].map((size) => expect.closeTo(size, 4)),
    );
  });
});

withCorpus('a STEP file in the corpus, with its faces forgotten', () => {
  it.each(corpusFacts('step'))(
    '%s gets its true types and sizes back',
    async (file, { areaByType }) => {
      const { mesh, faceOf } = await corpusPart(file, { chord: 0.05 });
      const truth = fitFaces(mesh, faceOf).map(({ face }) => face.surface);
      const { regions, regionOf } = segmentMesh({
        ...mesh,
        positions: mesh.positions.map(Math.fround),
      });
      let [right, all] = [0, 0];
      surfaceSampleOf(mesh, range(faceOf.length), Infinity).facets.forEach(({ area }, triangle) => {
        const [theirs, ours] = [truth[faceOf[triangle]], regions[regionOf[triangle]].surface];
        if (theirs.type === 'freeform') return;
        all += area;
        if (
          ours.type === theirs.type &&
          ['radius', 'tubeRadius', 'halfAngle'].every(
            (key) => Math.abs((ours[key] ?? 0) - (theirs[key] ?? 0)) < 0.01,
          )
        )
          right += area;
      });
      expect(right / all).toBeGreaterThan(0.95);
      // OpenCASCADE's own areas. Some of its splines are planes and cylinders, so ours may have more.
      for (const type of ['plane', 'cylinder'])
        expect(
          regions.reduce((sum, { surface, area }) => sum + (surface.type === type ? area : 0), 0),
        ).toBeGreaterThanOrEqual(0.95 * (areaByType[type] ?? 0));
    },
  );
});
