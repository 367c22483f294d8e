// One small file of each text format that Kezuri reads, with what it must come to.
import { ANY_DIALECT } from '../../cam/controllers/dialects.js';
import { interpret } from '../../cam/gcode/interpret.js';
import { readHeader } from '../../cam/job/header.js';
import { readMould } from '../../cam/project/mould/mould-files.js';
import { remarkText } from '../../cam/project/mould/source.js';
import { parseProject } from '../../cam/project/project.js';
import { toolsFromCsv } from '../../cam/tooling/tool-csv.js';
import { parseTools } from '../../cam/tooling/tool.js';
import { readDrawing } from '../../kernel/formats/drawings/drawing-files.js';
import { readPoints } from '../../kernel/formats/points/point-files.js';
import { decodeText } from '../../kernel/formats/text/encoding.js';
import { lengthOf } from '../../kernel/geometry/planar/curve.js';
import { InputError, measureMesh, readMesh } from '../../kernel/index.js';
import { History } from '../../kernel/model/history.js';
import { meshOf } from '../../kernel/solid/solid.js';
import { readProgram } from '../../main/app/inputs.js';
import { dxf, entity } from './drawings.js';

/** A tetrahedron of 1.5 × 20 × 20 mm, and so of 100 mm³. */
const CORNERS = ['0 0 0', '1.5 0 0', '0 20 0', '0 0 20'];
const FACES = [
  [0, 2, 1],
  [0, 1, 3],
  [0, 3, 2],
  [1, 2, 3],
];
const FACE_ROWS = FACES.map((face) => `3 ${face.join(' ')}`);

const lines = (...rows) => `${rows.flat(Infinity).join('\n')}\n`;

const volume = async (file, bytes) => ({
  value: measureMesh((await readMesh(file, bytes)).mesh).volume,
});
const sum = (file, bytes) => ({ value: readPoints(file, bytes).positions.reduce((a, b) => a + b) });

function length(file, bytes) {
  const { paths, layers } = readDrawing(file, bytes, { chord: 0.01 });
  const curves = paths.flatMap((path) => path.curves);
  return { value: curves.reduce((total, curve) => total + lengthOf(curve), 0), name: layers[0] };
}

function feedLength(file, bytes) {
  const { text } = readProgram(file, bytes);
  readHeader(text);
  const { feedLength: value, faults } = interpret(text, { dialect: ANY_DIALECT });
  if (faults.length > 0) throw new InputError(`line ${faults[0].line}: ${faults[0].message}`);
  return { value };
}

function firstTool(_file, bytes) {
  const [{ name, tool }] = toolsFromCsv(bytes);
  return { value: parseTools([tool])[0].diameter, name };
}

async function builtVolume(_file, bytes) {
  const { solids, results, failures } = await new History().rebuild(
    parseProject(decodeText(bytes)),
  );
  if (failures.length > 0) throw new InputError(failures[0].message);
  const [name] = results;
  return { value: name === undefined ? 0 : measureMesh(meshOf(solids.get(name))).volume, name };
}

function mouldFeatures(_file, bytes) {
  const { text, compiled } = readMould(bytes);
  if (compiled.faults.length > 0) throw new InputError(remarkText(text, compiled.faults[0]));
  return { value: Number(JSON.stringify(compiled.features).match(/31\.5/)?.[0]) };
}

/** `text` takes a name in any script. `takes` says how else the format may be written. */
export const SAMPLES = [
  {
    file: 'a.stl',
    takes: ['case', 'commas', 'blanks'],
    text: (name) =>
      lines(
        `solid ${name}`,
        FACES.map((face) => [
          'facet normal 0 0 0',
          'outer loop',
          face.map((at) => `vertex ${CORNERS[at]}`),
          'endloop',
          'endfacet',
        ]),
        `endsolid ${name}`,
      ),
    read: volume,
    value: 100,
  },
  {
    file: 'a.obj',
    takes: ['case', 'commas', 'blanks'],
    text: (name) =>
      lines(
        `o ${name}`,
        CORNERS.map((at) => `v ${at}`),
        FACES.map((face) => `f ${face.map((at) => `${at + 1}//1`).join(' ')}`),
      ),
    read: volume,
    value: 100,
  },
  {
    file: 'a.off',
    takes: ['case', 'commas', 'blanks'],
    text: (name) => lines('OFF', `# ${name}`, '4 4 6', CORNERS, FACE_ROWS),
    read: volume,
    value: 100,
  },
  {
    file: 'a.ply',
    takes: ['case', 'commas', 'blanks'],
    text: (name) =>
      lines(
        ['ply', 'format ascii 1.0', `comment ${name}`, 'element vertex 4'],
        ['x', 'y', 'z'].map((axis) => `property float ${axis}`),
        ['element face 4', 'property list uchar int vertex_indices', 'end_header'],
        CORNERS,
        FACE_ROWS,
      ),
    read: volume,
    value: 100,
  },
  {
    file: 'a.pcd',
    takes: ['case', 'commas', 'blanks'],
    text: (name) =>
      lines(
        `# ${name}`,
        'FIELDS x y z',
        'SIZE 4 4 4',
        'TYPE F F F',
        'POINTS 4',
        'DATA ascii',
        CORNERS,
      ),
    read: sum,
    value: 41.5,
  },
  {
    file: 'a.xyz',
    takes: ['case', 'commas', 'blanks', 'title'],
    text: (name) => lines(`# ${name}`, CORNERS),
    read: sum,
    value: 41.5,
  },
  {
    file: 'a.csv',
    takes: ['case', 'blanks', 'title', 'separators'],
    text: (name) =>
      lines(
        'label,x,y,z',
        CORNERS.map((at) => `${name},${at.replaceAll(' ', ',')}`),
      ),
    read: sum,
    value: 41.5,
  },
  {
    file: 'tools.csv',
    takes: ['case', 'blanks', 'title', 'separators'],
    text: (name) => lines('name,kind,diameter,flute', `${name},ball,1.5,6`, 'Other,drill,5,30'),
    read: firstTool,
    value: 1.5,
  },
  {
    file: 'a.dxf',
    takes: ['case', 'commas'],
    text: (name) =>
      dxf(
        [
          entity('CIRCLE', { 8: name, 10: 5, 20: 5, 40: 1.5 }),
          entity('INSERT', { 8: name, 2: 'bar', 41: 2 }),
          entity('LWPOLYLINE', { 8: name }, { 10: 20, 20: 0, 42: 1 }, { 10: 24, 20: 0 }),
          entity(
            'SPLINE',
            { 8: name, 71: 1 },
            ...[0, 0, 1, 1].map((knot) => ({ 40: knot })),
            { 10: 0, 20: 30 },
            { 10: 4, 20: 33 },
          ),
        ],
        { blocks: { bar: entity('LINE', { 11: 5 }) } },
      ),
    read: length,
    value: 15 + 5 * Math.PI,
  },
  {
    file: 'a.svg',
    takes: ['blanks'],
    text: (name) =>
      lines(
        '<svg xmlns="http://www.w3.org/2000/svg" width="50mm" height="50mm" viewBox="0 0 50 50">',
        `<g id="${name}" transform="rotate(30)">`,
        '<circle cx="5" cy="5" r="1.5"/><path id="p" d="M20 0a2 2 0 0 1 4 0v5"/>',
        '<use href="#p" y="10"/><rect x="30" width="2" height="3"/>',
        '</g></svg>',
      ),
    read: length,
    value: 20 + 7 * Math.PI,
  },
  {
    file: 'a.nc',
    takes: ['case', 'blanks'],
    text: (name) =>
      lines(
        [
          '%',
          `(${name})`,
          '(kezuri tool 1=flat 6,flute=20)',
          '(kezuri stock 0,0,0,9,9,9)',
          'G21 G90 G17',
        ],
        [
          '#1=[3/2]',
          'G0 X0 Y0 Z0',
          `G1 X#1 F100 ; ${name}`,
          'G2 X5.5 R2',
          'O1 repeat [2]',
          'G91 G1 Y1',
          'O1 endrepeat',
        ],
        ['G90 G81 X0 Y0 Z-2 R0', 'G80', 'M30', '%'],
      ),
    read: feedLength,
    value: 5.5 + 2 * Math.PI,
  },
  {
    file: 'a.kezuri',
    takes: ['blanks'],
    text: (name) =>
      JSON.stringify(
        {
          formatVersion: 3,
          parameters: { side: 'max(1/4in, 2 * 10)' },
          features: [{ name, type: 'box', size: [1.5, 'side', 'sqrt(4)'] }],
          setups: [{ name, tools: ['flat:6'], operations: [{ strategy: 'rough', tool: 1 }] }],
        },
        undefined,
        1,
      ),
    read: builtVolume,
    value: 60,
  },
  {
    file: 'a.mould',
    takes: ['case', 'blanks'],
    text: (name) => lines(`* ${name}`, 'BEGIN CV1', 'SPT/(0,0)', 'LN', 'EPT/(31.5,0)', 'END CV1'),
    read: mouldFeatures,
    value: 31.5,
  },
];

const ENCODINGS = {};

/** Node writes no code page but Latin-1, so this turns one's decoder round. */
export function encoded(text, codePage) {
  const decoder = new TextDecoder(codePage);
  const bytesOf = (letter) => {
    if (letter < '\x80') return [letter.charCodeAt(0)];
    for (let code = 0x80; code <= 0xffff; code++) {
      const bytes = Uint8Array.from(code < 0x100 ? [code] : [code >> 8, code & 0xff]);
      if (decoder.decode(bytes, { stream: true }) + decoder.decode() === letter) return [...bytes];
    }
    throw new Error(`${codePage} has no ${letter}`);
  };
  const known = (ENCODINGS[codePage] ??= {});
  return Uint8Array.from([...text].flatMap((letter) => (known[letter] ??= bytesOf(letter))));
}
