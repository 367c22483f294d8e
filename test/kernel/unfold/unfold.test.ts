import { describe, expect, it } from 'vitest';
import { readPoints } from '../../../kernel/formats/points/point-files.js';
import { boundsOf, sizeOf } from '../../../kernel/geometry/box.js';
import { measureMesh } from '../../../kernel/geometry/mesh/measure.js';
import { merged, moved, scaled } from '../../../kernel/geometry/mesh/mesh.js';
import { facingOut } from '../../../kernel/geometry/mesh/stitch.js';
import { weld } from '../../../kernel/geometry/mesh/weld.js';
import { distance } from '../../../kernel/geometry/vector.js';
import { areaOf, distance2d } from '../../../kernel/geometry/vector2.js';
import { meshPoints } from '../../../kernel/scan/cloud/meshing.js';
import { box, cone, cylinder, prism, torus } from '../../../kernel/solid/shapes/primitives.js';
import { meshOf } from '../../../kernel/solid/solid.js';
import { HalfEdgeMesh } from '../../../kernel/unfold/half-edge-mesh.js';
import { flatPattern } from '../../../kernel/unfold/pattern.js';
import { platonicLabels } from '../../../kernel/unfold/platonic.js';
import { SEGMENTATIONS } from '../../../kernel/unfold/segments.js';
import { corpusMesh, corpusText, withCorpus } from '../../support/outside.js';
import { checkPattern, geodesic } from '../../support/patterns.js';

const block = meshOf(
  box([
    [0, 0, 0],
    [40, 30, 20],
  ]),
);
const ell = meshOf(
  prism(
    [
      [0, 0],
      [20, 0],
      [20, 10],
      [10, 10],
      [10, 20],
      [0, 20],
    ],
    0,
    10,
  ),
);

async function truePattern(mesh, options = {}, strain = options.maxStrain ?? 0.01) {
  const pattern = await flatPattern(mesh, options);
  expect(checkPattern(pattern, strain).connected).toBe(pattern.pieces);
  return pattern;
}

describe('shapes that need no stretch', () => {
  it.each(SEGMENTATIONS)('unfolds a box to one piece, by %s', async (segmentation) => {
    const pattern = await truePattern(block, { segmentation }, 1e-9);
    expect(pattern.pieces).toBe(1);
    expect(checkPattern(pattern, 1e-9).area).toBeCloseTo(5200, 6);
    // Five of its twelve edges are folds, and the other seven have a tab and two numbers each.
    const { lines, labels } = pattern.sheets[0].art;
    expect(lines.filter(({ pen }) => pen === 'mountain')).toHaveLength(12);
    expect(
      labels
        .map(({ text }) => text)
        .sort()
        .join(''),
    ).toBe('11223344556677A');
  });

  it.each([
    ['a cylinder', cylinder(20, 50, 0.05), 3],
    ['a cone', cone(20, 0, 40, 0.05), 2],
    ['a shallow cone', cone(40, 0, 3, 0.05), 2],
    ['a frustum', cone(20, 10, 40, 0.05), 3],
  ])('unfolds %s', async (_, solid, most) => {
    const pattern = await truePattern(meshOf(solid), { maxStrain: 0.05 }, 1e-7);
    expect(pattern.pieces).toBeLessThanOrEqual(most);
    expect(checkPattern(pattern, 1e-7).area).toBeCloseTo(measureMesh(meshOf(solid)).area, 3);
  });

  it('draws an inside corner as a valley, even if the mesh is inside out', async () => {
    const { sheets } = await truePattern(
      { ...ell, triangles: ell.triangles.toReversed() },
      { seams: [{ at: [10, 10, 5], cut: false }] },
      1e-9,
    );
    expect(sheets[0].art.lines.filter(({ pen }) => pen === 'valley')).toHaveLength(1);
  });
});

describe('shapes that curve two ways', () => {
  it.each(SEGMENTATIONS)(
    'takes at most 16 pieces for a sphere at 2 percent, by %s',
    async (segmentation) => {
      const pattern = await truePattern(geodesic(50, 4), { maxStrain: 0.02, segmentation });
      expect(pattern.pieces).toBeLessThanOrEqual(16);
      expect(pattern.lengthError).toBeGreaterThan(0);
      expect(pattern.lengthError).toBeLessThan(pattern.strain);
      expect(pattern.areaError).toBeGreaterThanOrEqual(
        Math.abs(checkPattern(pattern, 0.02).area / measureMesh(pattern.mesh).area - 1) - 1e-9,
      );
    },
  );

  const cutLines = ({ sheets }) =>
    sheets.flatMap(({ art }) => art.lines.filter(({ pen }) => pen === 'cut'));
  const lengthOf = ({ points }) =>
    points.reduce((sum, point, at) => sum + distance2d(point, points.at(at - 1)), 0);

  it('cuts a sphere into smooth bands that fit the paper, with a tab all along', async () => {
    const options = { maxStrain: 0.02 };
    const tabbed = await truePattern(geodesic(50, 4), options);
    expect(tabbed.notes).toEqual([]);
    expect(tabbed.sheets.map(({ size }) => size)).toEqual(tabbed.sheets.map(() => [190, 267]));
    // Six parallels, and two cuts across each ring between them, come to 1,650 mm.
    expect(tabbed.seamLength).toBeLessThan(1.15 * 1650);
    const bare = cutLines(await flatPattern(geodesic(50, 4), { ...options, edging: 'none' }));
    expect(bare.reduce((sum, line) => sum + lengthOf(line), 0)).toBeLessThan(2 * 1650);
    // What smoothing takes from one side of a seam it gives to the other.
    const area = bare.reduce((sum, { points }) => sum + areaOf(points), 0);
    expect(area / (4 * Math.PI * 50 ** 2)).toBeCloseTo(1, 1.5);
  });

  it('adds an allowance of the width asked, all round', async () => {
    const tube = meshOf(cylinder(20, 50, 0.01));
    const areas = cutLines(await flatPattern(tube, { edging: 'allowance', width: 5 }))
      .map(({ points }) => Math.abs(areaOf(points)))
      .sort((a, b) => a - b);
    const wall = 40 * Math.PI * 50 + 10 * (40 * Math.PI + 50) + 25 * Math.PI;
    [625 * Math.PI, 625 * Math.PI, wall].forEach((area, at) =>
      expect(areas[at] / area).toBeCloseTo(1, 2),
    );
  });

  it('trades seam for strain, down to strips with none', async () => {
    const ring = meshOf(torus(40, 15, 0.3));
    const seams = [];
    for (const maxStrain of [0, 0.01, 0.05])
      seams.push((await truePattern(ring, { maxStrain }, maxStrain + 1e-8)).seamLength);
    expect(seams[0]).toBeGreaterThan(seams[1]);
    expect(seams[1]).toBeGreaterThan(seams[2]);
  });

  it('finds the solid that a shape was made from', () => {
    const labels = platonicLabels(new HalfEdgeMesh(facingOut(weld(geodesic(10, 0)))));
    expect(new Set(labels).size).toBe(20);
  });
});

describe("the user's seams", () => {
  const isCut = ({ mesh, welded }, at) =>
    [...welded].some(
      (own, half) => !own && distance(new HalfEdgeMesh(mesh).middleOf(half), at) < 1e-9,
    );
  it.each([[[20, 0, 0]], [[0, 15, 20]], [[40, 30, 10]]])(
    'cuts and joins the edge at %j',
    async (at) => {
      for (const cut of [true, false]) {
        const pattern = await truePattern(block, { seams: [{ at, cut }] }, 1e-9);
        expect([isCut(pattern, at), pattern.pieces]).toEqual([cut, 1]);
      }
    },
  );

  it('says why a corner cannot be closed, and when an edge has gone', async () => {
    const seams = [
      [20, 0, 0],
      [0, 15, 0],
      [0, 0, 10],
      [99, 0, 0],
    ].map((at) => ({ at, cut: false }));
    expect((await truePattern(block, { seams }, 1e-9)).notes).toEqual([
      expect.stringMatching(/no longer an edge at 99, 0, 0/),
      expect.stringMatching(/seam at 0, 0, 10 stays/),
    ]);
  });
});

describe('faulty meshes', () => {
  it('cuts an edge that four triangles share, and says where', async () => {
    const { notes, pieces } = await flatPattern(merged([block, moved(block, [40, 30, 0])]));
    expect([pieces, notes]).toEqual([2, [expect.stringMatching(/1, the first at 40, 30, 10/)]]);
  });

  it.each([
    [
      { positions: Float64Array.of(0, 0, 0, 1, 0, 0, 2, 0, 0), triangles: Uint32Array.of(0, 1, 2) },
      {},
      /no area/,
    ],
    [block, { maxStrain: 2 }, /For 1 %, give 0.01/],
    [block, { paper: [10, 500] }, /too small/],
  ])('refuses case %#', (mesh, options, message) =>
    expect(flatPattern(mesh, options)).rejects.toThrow(message),
  );
});

withCorpus("other people's meshes", () => {
  it.each(['teapot.stl', 'plate_holes.STL', 'quadknot.obj', 'two_objects_mixed_case_names.stl'])(
    'unfolds %s',
    async (file) => {
      const pattern = await truePattern(await corpusMesh(`mesh/${file}`));
      expect(pattern.pieces).toBeLessThan(pattern.pieceOf.length / 10);
    },
  );

  it('takes at most 80 pieces for the bunny, simplified to 1 %', async () => {
    const text = new TextEncoder().encode(corpusText('cloud/stanford-bunny.xyz'));
    const { mesh } = meshPoints(readPoints('bunny.xyz', text).positions);
    const bunny = scaled(mesh, 200 / Math.max(...sizeOf(boundsOf(mesh.positions))));
    const { pieces, deviation } = await truePattern(bunny, { maxStrain: 0.02, simplify: 0.01 });
    expect(pieces).toBeLessThanOrEqual(80);
    expect(deviation).toBeLessThanOrEqual(2);
  });
});
