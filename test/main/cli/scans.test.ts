import { describe, expect, it } from 'vitest';
import { parseProject } from '../../../cam/project/project.js';
import { readMesh } from '../../../kernel/formats/meshes/mesh-files.js';
import { measureMesh } from '../../../kernel/geometry/mesh/measure.js';
import { pointsIn } from '../../../kernel/geometry/point-set.js';
import { meshOf } from '../../../kernel/solid/solid.js';
import { commandLine } from '../../support/command-line.js';
import { bodyOf } from '../../support/modelling.js';
import { PLATE, PLATE_VOLUME } from '../../support/scanned-parts.js';
import { cloudOf, onSphere } from '../../support/scans.js';

const { kezuri, put, get } = commandLine();

describe('scans on the command line', () => {
  it('inspects and meshes a cloud with headings, decimal commas and repeats', async () => {
    const rows = pointsIn(cloudOf(500, onSphere(20))).map((point) =>
      point.map((value) => value.toFixed(4).replace('.', ',')).join(';'),
    );
    put('ball.csv', ['X;Y;Z', ...rows, rows[0]].join('\r\n'));
    expect((await kezuri('inspect ball.csv --json')).json).toMatchObject({
      kind: 'cloud',
      points: 501,
    });
    expect((await kezuri('mesh ball.csv -o ball.stl --json')).json).toMatchObject({
      triangles: 996,
      closed: true,
      holes: 0,
      duplicates: 1,
    });
    put('line.xyz', '0 0 0\n1 1 1\n2 2 2\n3 3 3');
    expect(await kezuri('mesh line.xyz -o line.stl')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/line.xyz: the points are all on one line/),
    });
  });

  it('segments an STL into coloured faces, and into a project that builds', async () => {
    put('plate.stl', meshOf(await bodyOf(PLATE)));
    const { surfaces, features } = (await kezuri('segment plate.stl -o faces.ply --json')).json;
    expect(
      surfaces.filter(({ type }) => type === 'plane').map(({ normal }) => normal),
    ).toHaveLength(7);
    const holes = features.filter(({ type }) => type === 'hole');
    expect(holes.map((hole) => surfaces[hole.surfaces[0]].radius)).toEqual(
      [5, 4].map((radius) => expect.closeTo(radius, 3)),
    );
    expect(get('faces.ply')).toContain('property uchar red');
    const { mesh } = await readMesh('faces.ply', Buffer.from(get('faces.ply'), 'latin1'));
    expect(measureMesh(mesh).volume).toBeCloseTo(PLATE_VOLUME, -1.5);
    expect((await kezuri('segment plate.stl -o plate.kezuri --json')).json.model).toBe('prismatic');
    await bodyOf(parseProject(get('plate.kezuri')).features, PLATE_VOLUME, 15);
  });
});
