import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { InputError, measureMesh, readMesh, writeMesh } from '../../../kernel/index.js';
import { expectNear } from '../../support/jobs.js';
import { corpusFacts, corpusMesh, withCorpus } from '../../support/outside.js';
import { box } from '../../support/shapes.js';
import { cubeStep } from '../../support/step-files.js';

const brick = box(1, 2, 3, 11, 22, 33);
const CORNERS = ['0 0 0', '20 0 0', '0 20 0', '0 0 1.5'];
const FACES = [
  [0, 2, 1],
  [0, 1, 3],
  [1, 2, 3],
  [2, 0, 3],
];
const facet = (face) => [
  'facet normal 0 0 0',
  'outer loop',
  ...face.map((at) => `vertex ${CORNERS[at]}`),
  'endloop',
  'endfacet',
];
const plyHead = (vertices) => [
  `element vertex ${vertices}`,
  ...[...'xyz'].map((axis) => `property float ${axis}`),
  'element face 4',
  'property list uchar int vertex_indices',
  'end_header',
];
const counted = FACES.map((face) => `3 ${face.join(' ')}`);

/** A tetrahedron of 100 mm³ in each text format. */
const TEXTS = Object.fromEntries(
  Object.entries({
    stl: ['solid tip', ...FACES.flatMap(facet), 'endsolid tip'],
    obj: [
      '# tip',
      ...CORNERS.map((corner) => `v ${corner}`),
      ...FACES.map((face) => `f ${face.map((at) => `${at + 1}//1`).join(' ')}`),
    ],
    off: ['OFF', '4 4 0', ...CORNERS, ...counted],
    ply: ['ply', 'format ascii 1.0', ...plyHead(4), ...CORNERS, ...counted],
  }).map(([extension, lines]) => [extension, `${lines.join('\n')}\n`]),
);

const read = (name, content, options) => readMesh(name, Buffer.from(content), options);
const volume = async (...file) => measureMesh((await read(...file)).mesh).volume;

function threeMf(unit, objects, item) {
  const vertices = CORNERS.map((corner) =>
    corner.replace(/(\S+) (\S+) (\S+)/, '<vertex x="$1" y="$2" z="$3"/>'),
  );
  const triangles = FACES.map(([a, b, c]) => `<triangle v1="${a}" v2="${b}" v3="${c}"/>`);
  const mesh = `<mesh><vertices>${vertices.join('')}</vertices><triangles>${triangles.join('')}</triangles></mesh>`;
  const model = `<model unit="${unit}"><resources><object id="1">${mesh}</object>${objects}</resources><build>${item}</build></model>`;
  return zipSync({ '3D/3dmodel.model': strToU8(model) });
}

it.each(['stl', 'obj', 'ply', '3mf'])('reads back the %s that it writes', async (extension) => {
  const { mesh } = await read(`a.${extension}`, writeMesh(`a.${extension}`, brick));
  expect(measureMesh(mesh)).toMatchObject({
    triangles: 12,
    oriented: true,
    shells: 1,
    area: 2200,
    bounds: [
      [1, 2, 3],
      [11, 22, 33],
    ],
  });
  expectNear(measureMesh(mesh).volume, 6000, 1e-9);
});

describe('units', () => {
  it('come from the flag only for a file that names none', async () => {
    expectNear(await volume('a.obj', TEXTS.obj, { unit: 'in' }), 100 * 25.4 ** 3, 1e-6);
    const { mesh, warnings } = await read(
      'a.3mf',
      threeMf('centimeter', '', '<item objectid="1"/>'),
      { unit: 'in' },
    );
    expectNear(measureMesh(mesh).volume, 100_000, 1e-6);
    expect(warnings.join()).toMatch(/ignored/);
  });

  it('are taken from a STEP file', async () => {
    expectNear(await volume('a.step', cubeStep(20)), 8000, 1e-6);
    expectNear(await volume('a.stp', cubeStep(2, '.CENTI.')), 8000, 1e-3);
  });

  it.each([
    [0.08, /metres/],
    [3, /inches/],
    [30, /^$/],
  ])('are doubted for a part %d across', async (size, warning) => {
    const { warnings } = await read('a.stl', writeMesh('a.stl', box(0, 0, 0, size, size, size)));
    expect(warnings.join()).toMatch(warning);
  });
});

it('places the components of a 3MF file', async () => {
  const pair =
    '<object id="2"><components><component objectid="1"/><component objectid="1" transform="2 0 0 0 1 0 0 0 1 50 0 0"/></components></object>';
  const { mesh } = await read(
    'a.3mf',
    threeMf('millimeter', pair, '<item objectid="2" transform="1 0 0 0 1 0 0 0 1 0 0 7"/>'),
  );
  expect(measureMesh(mesh)).toMatchObject({
    shells: 2,
    bounds: [
      [0, 0, 7],
      [90, 20, 8.5],
    ],
  });
});

it("leaves out a 3MF file's supports, follows its escaped names, and refuses an extension that it needs", async () => {
  const [[, part]] = Object.entries(unzipSync(threeMf('millimeter', '', '')));
  const packed = (attributes) =>
    zipSync({
      '3D/部品 1.model': part,
      '3D/3dmodel.model': strToU8(
        `<model ${attributes}><object id="2" type="support"><component objectid="1" p:path="/3D/部品 1.model"/></object>
        <item objectid="2"/><item objectid="1" p:path="/3D/%E9%83%A8%E5%93%81%201.model"/></model>`,
      ),
    });
  const needing = (name) =>
    `xmlns:p="http://schemas.microsoft.com/3dmanufacturing/${name}/2017/02" requiredextensions="p"`;
  expectNear(await volume('a.3mf', packed(needing('production'))), 100, 1e-9);
  await expect(read('a.3mf', packed(needing('beamlattice')))).rejects.toThrow(/"beamlattice"/);
});

it('triangulates a concave face within its outline', async () => {
  const ell = ['0 0', '20 0', '20 10', '10 10', '10 20', '0 20']
    .map((xy) => `v ${xy} 0\n`)
    .join('');
  expect(measureMesh((await read('a.obj', `${ell}f 3 4 5 6 1 2\n`)).mesh).area).toBe(300);
});

describe('a bad file gets one message that names it', () => {
  const binary = Buffer.from(writeMesh('a.stl', brick));
  const patched = (patch) => {
    const copy = Buffer.from(binary);
    patch(copy);
    return copy;
  };
  const circular = '<object id="2"><components><component objectid="2"/></components></object>';

  it.each([
    ['a.stl', '', /empty/],
    ['a.stl', binary.subarray(0, 400), /12 triangles/],
    ['a.stl', patched((bytes) => bytes.writeUInt32LE(4e9, 80)), /triangles/],
    ['a.stl', patched((bytes) => bytes.writeFloatLE(NaN, 100)), /triangle 1 .*NaN/],
    ['a.stl', patched((bytes) => bytes.writeFloatLE(1e9, 100)), /10 m/],
    ['a.stl', TEXTS.stl.slice(0, 200), /line \d+|ends/],
    ['a.stl', TEXTS.ply, /content is PLY/],
    ['a.obj', binary, /content is STL/],
    ['a.obj', TEXTS.obj.replace('1.5', 'nan'), /line 5/],
    ['a.obj', `${TEXTS.obj}f 1 2 9\n`, /face 5/],
    ['a.off', TEXTS.off.replace('4 4 0', '999999999 4 0'), /./],
    ['a.ply', TEXTS.ply.replace('vertex 4', 'vertex 999999999'), /./],
    ['a.3mf', writeMesh('a.3mf', brick).subarray(0, 300), /./],
    ['a.3mf', threeMf('millimeter', circular, '<item objectid="2"/>'), /nest|itself/],
    ['a.step', cubeStep(10).slice(0, 900), /./],
    ['a.docx', 'hello', /Use \.stl/],
  ])('%# %s', async (name, content, message) => {
    const error = await read(name, content).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(new RegExp(`^${name}: [^\n]+$`));
    expect(error.message).toMatch(message);
  });
});

withCorpus('parts in the corpus', () => {
  it.each(corpusFacts('mesh', 'step'))('%s agrees with its facts', async (file, facts) => {
    const exact = file.startsWith('mesh');
    const measured = measureMesh(await corpusMesh(file));
    const share = exact ? 0.0005 : 0.005;
    if (exact) expectNear(measured.bounds, facts.bounds, 1e-4);
    expectNear(measured.area / facts.area, 1, share);
    if (facts.volume) expectNear(measured.volume / facts.volume, 1, share);
    if (exact) expect(measured.triangles).toBe(facts.triangles);
    if (!exact || facts.closed) expect(measured.closed).toBe(true);
  });
});
