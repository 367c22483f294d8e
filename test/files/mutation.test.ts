// Whatever is done to a file, its parser gives a result or an InputError: never a crash, never a hang.
import { unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { DIALECTS } from '../../cam/controllers/dialects.js';
import { interpret } from '../../cam/gcode/interpret.js';
import { tapeOf } from '../../cam/sending/tape.js';
import { parseTools } from '../../cam/tooling/tool.js';
import { evaluate } from '../../kernel/expressions/expression.js';
import { readDrawing } from '../../kernel/formats/drawings/drawing-files.js';
import { typefaceFor } from '../../kernel/formats/drawings/lettering.js';
import { withInnerGroups } from '../../kernel/formats/meshes/step-tree.js';
import { readPoints } from '../../kernel/formats/points/point-files.js';
import { InputError, readMesh, writeMesh } from '../../kernel/index.js';
import { readReply, StatusReader } from '../../main/machine/grbl/replies.js';
import { binaryDxf, dxf, entity } from '../support/drawings.js';
import { SAMPLES } from '../support/samples.js';
import { box, seeded } from '../support/shapes.js';

const ROUNDS = process.env.KEZURI_THOROUGH ? 10_000 : 300;
const ODD_WORDS = [
  '',
  '0',
  '-1',
  '1e308',
  '1e-320',
  '99999999999',
  '4294967295',
  '0.5',
  'NaN',
  '-',
  '"',
  '\n',
  '\0',
  '(',
  '[',
  '__proto__',
  'constructor',
];

function mutated(bytes, random) {
  const below = (count) => Math.floor(random() * count);
  const words = Buffer.from(bytes)
    .toString('latin1')
    .match(/[a-z_]+|[\d.]+|[^]/gi);
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const at = below(words.length);
    const other = below(words.length);
    const numbers = words.flatMap((word, index) => (/^\d/.test(word) ? index : []));
    const odd = ODD_WORDS[below(ODD_WORDS.length)];
    [
      () => (words[numbers[below(numbers.length)] ?? 0] = odd),
      () => (words[numbers[below(numbers.length)] ?? 0] = String(below(80))),
      () => (words[at] = odd),
      () => (words[at] = words[other] ?? ''),
      () => (words[at] = String.fromCharCode(below(256))),
      () => words.splice(at, below(12)),
      () => words.splice(at, 0, ...words.slice(other, other + below(40))),
      () => words.splice(at + 1),
    ][below(8)]();
  }
  return Buffer.from(words.join(''), 'latin1');
}

const textOf = (file) => SAMPLES.find((sample) => sample.file === file).text('part');
const onText = (name, text, read) => [name, Buffer.from(text), (bytes) => read(String(bytes))];
const brick = box(0, 0, 0, 1, 2, 3);
const threeMf = unzipSync(writeMesh('a.3mf', brick));
const MODEL = '3D/3dmodel.model';
const NESTED =
  '<object id="2"><components><component objectid="1" transform="1 0 0 0 1 0 0 0 1 5 0 0"/></components></object></resources><build><item objectid="2"/>';
const lettering = { chord: 0.1, layers: ['lettering'], typeface: await typefaceFor(['lettering']) };
const CURVES = [
  entity('TEXT', { 1: 'L%%d', 40: 5, 41: 1, 50: 30, 72: 1, 73: 2, 11: 4, 21: 4 }),
  entity('MTEXT', { 1: '{\\fa;T}\\PI', 40: 5, 71: 5, 11: 1, 44: 1 }),
  entity('ELLIPSE', { 11: 5, 40: 0.5, 41: 0, 42: 3 }),
  entity('SPLINE', { 70: 1 }, { 11: 0, 21: 0 }, { 11: 5, 21: 5 }, { 11: 9, 21: 0 }),
  entity('POLYLINE', { 70: 1, 230: -1 }),
  [0, 5, 9].map((x) => entity('VERTEX', { 10: x, 20: x % 2, 42: 0.5 })),
  entity('INSERT', { 2: 'b', 70: 2, 71: 2, 44: 9, 45: 9 }),
];
const DRAWING = dxf(CURVES, { blocks: { b: entity('ARC', { 40: 2, 50: 0, 51: 90 }) } });
const pcd = (data, ...body) =>
  Buffer.concat([
    Buffer.from(`FIELDS x y z\nSIZE 4 4 4\nCOUNT 1 1 1\nPOINTS 2\nDATA ${data}\n`),
    ...body.map((part) => new Uint8Array(part.buffer)),
  ]);
const POINTS = Float32Array.of(1, 2, 3, 4, 5, 6);
const PRODUCTS =
  "#1=PRODUCT('a','a',(#9));#2=PRODUCT_DEFINITION_FORMATION('',#1);#3=PRODUCT_DEFINITION('',#2);#4=NEXT_ASSEMBLY_USAGE_OCCURRENCE('',#3,#3);";

const PARSERS = [
  ...SAMPLES.map(({ file, text, read }) => [
    file,
    Buffer.from(text('part')),
    (bytes) => read(file, bytes),
  ]),
  ...['b.stl', 'b.ply', 'b.3mf'].map((file) => [
    file,
    writeMesh(file, brick),
    (bytes) => readMesh(file, bytes),
  ]),
  onText(
    'the model of a 3MF',
    String(Buffer.from(threeMf[MODEL])).replace(/<\/resources>\s*<build>/, NESTED),
    (text) => readMesh('a.3mf', zipSync({ ...threeMf, [MODEL]: Buffer.from(text) }, { level: 0 })),
  ),
  [
    'the curves of a DXF',
    Buffer.from(DRAWING),
    (bytes) => readDrawing('a.dxf', bytes, { chord: 0.1 }),
  ],
  [
    'the text of a DXF',
    Buffer.from(dxf(CURVES.slice(0, 2))),
    (bytes) => readDrawing('a.dxf', bytes, lettering),
  ],
  ['a binary DXF', binaryDxf(DRAWING), (bytes) => readDrawing('a.dxf', bytes, { chord: 0.1 })],
  ['a binary PCD', pcd('binary', POINTS), (bytes) => readPoints('a.pcd', bytes)],
  [
    'a packed PCD',
    pcd('binary_compressed', Uint32Array.of(25, 24), Uint8Array.of(23), POINTS),
    (bytes) => readPoints('a.pcd', bytes),
  ],
  ...['a.ply', 'a.obj'].map((file) => [
    `the points of ${file}`,
    Buffer.from(textOf(file)),
    (bytes) => readPoints(file, bytes),
  ]),
  ...['grbl', 'fanuc'].map((name) =>
    onText(`G-code for ${name}`, `${textOf('a.nc')}M98 P2 L2\nO2\nG83 Z-9 R1 Q2\nM99`, (text) =>
      interpret(text, { dialect: DIALECTS[name] }),
    ),
  ),
  onText('G-code to be sent', textOf('a.nc'), (text) => tapeOf([{ name: 'a.nc', text }])),
  onText('a tool', '7=bull:1/4in,corner=1,flute=20,stickout=30,holder=25', (text) =>
    parseTools([text]),
  ),
  onText('an expression', 'max(1/2in, -a ^ 2) / sin(30deg)', (text) => evaluate(text, () => 3)),
  onText("a STEP file's tree", PRODUCTS, (text) =>
    withInnerGroups({ name: 'a', bodies: [0], children: [] }, ['a'], text),
  ),
  onText("Grbl's report", '<Hold:0|MPos:1.5,2,3|FS:0,0|WCO:0,0,1|Ov:100,100,100>', (line) => [
    readReply(line),
    new StatusReader().read(line),
  ]),
];

it.each(PARSERS)('survives every mutation of %s', async (_, original, read) => {
  await read(original);
  const random = seeded(13);
  for (let round = 0; round < ROUNDS; round++) {
    const bytes = mutated(original, random);
    try {
      await read(bytes);
    } catch (error) {
      const story = `${error.stack}\nfrom ${JSON.stringify(bytes.toString('latin1'))}`;
      expect(error instanceof InputError, story).toBe(true);
      expect(error.message, story).not.toMatch(/\bundefined\b|\[object|[\0\r]/);
    }
  }
});
