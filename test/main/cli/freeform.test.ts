import { describe, expect, it } from 'vitest';
import { readMesh } from '../../../kernel/formats/meshes/mesh-files.js';
import { controlsFrom } from '../../../kernel/geometry/nurbs/controls.js';
import { curvePoint } from '../../../kernel/geometry/nurbs/curve.js';
import { curveProjector } from '../../../kernel/geometry/nurbs/nearest.js';
import { pointsIn } from '../../../kernel/geometry/point-set.js';
import { range } from '../../../kernel/geometry/scalar.js';
import { distance, pointAt } from '../../../kernel/geometry/vector.js';
import { commandLine } from '../../support/command-line.js';
import { PUBLISHED_CURVES, randomFrom, scattered, TEST_SURFACES } from '../../support/freeform.js';

const { kezuri, put, get, listing } = commandLine();
const textOf = ({ positions, normals }) =>
  pointsIn(positions)
    .map((point, at) => [...point, ...(normals ? pointAt(normals, at) : [])].join(' '))
    .join('\n');

describe('kezuri fit', () => {
  it('gives a curve whose knots and control points meet the points, and draws it', async () => {
    const { data } = PUBLISHED_CURVES.Bowditch;
    put('curve.xyz', textOf(data));
    const { status, json } = await kezuri('fit curve curve.xyz --closed -o curve.dxf --json');
    expect([status, json.degree, json.knots.length]).toEqual([0, 3, json.controlPoints.length + 4]);
    expect(json.maxAngle).toBeLessThan(0.024);
    const curve = { ...json, controls: controlsFrom(json.controlPoints) };
    const nearest = curveProjector(curve);
    for (const point of pointsIn(data.positions))
      expect(distance(curvePoint(curve, nearest(point)), point)).toBeLessThan(1e-9);
    expect(get('curve.dxf')).toContain('POLYLINE');
  });

  it('writes nothing, and gives the angle reached, when it cannot converge', async () => {
    put(
      'line.csv',
      range(9)
        .map((x) => `${x};0;0;0,8;0,6;0`)
        .join('\r\n'),
    );
    const { status, stderr } = await kezuri('fit curve line.csv -o line.svg');
    expect([status, listing()]).toEqual([1, ['line.csv']]);
    expect(stderr).toMatch(/did not converge.* up to \d+\.?\d*°/);
  });

  it('writes a mesh over scattered heights', async () => {
    put('probe.csv', textOf(scattered(TEST_SURFACES.F2, 300, randomFrom(2))));
    expect(
      (await kezuri('fit surface probe.csv -o top.obj --grid 13 --json')).json.maxDistance,
    ).toBeLessThan(0.01);
    const { mesh } = await readMesh('top.obj', Buffer.from(get('top.obj')));
    for (const [x, y, z] of pointsIn(mesh.positions))
      expect(z).toBeCloseTo(TEST_SURFACES.F2(x, y), 1);
  });
});
