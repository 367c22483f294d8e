import { describe, expect, it } from 'vitest';
import { decodeText } from '../../kernel/formats/text/encoding.js';
import { measureMesh, readMesh } from '../../kernel/index.js';
import { commandLine } from '../support/command-line.js';
import { encoded, SAMPLES } from '../support/samples.js';
import { cubeStep } from '../support/step-files.js';

const NAME = 'Fräse 表ソ';
const utf8 = (change) => (text) => Buffer.from(change(text));
const utf16 = (text) => Buffer.from(text.replaceAll('\n', '\r\n'), 'utf16le');

/** Each with the name that it can hold. The second bytes of 表 and ソ are backslashes in Shift-JIS. */
const ENCODINGS = [
  ['UTF-8', NAME, utf8((text) => text)],
  ['UTF-8 with a mark', NAME, utf8((text) => `\ufeff${text}`)],
  ['UTF-16', NAME, (text) => utf16(`\ufeff${text}`)],
  ['big-endian UTF-16', NAME, (text) => utf16(`\ufeff${text}`).swap16()],
  ['UTF-16 with no mark', NAME, utf16],
  ['Windows-1252', 'Größe Ø6 – à 90°', (text) => encoded(text, 'windows-1252')],
  ['Shift-JIS, ended by Ctrl-Z', '表ソ 外形', (text) => encoded(`${text}\x1a`, 'shift_jis')],
  ['Windows-1251', 'Фреза концевая', (text) => encoded(text, 'windows-1251')],
  ['CR LF', NAME, utf8((text) => text.replaceAll('\n', '\r\n'))],
  ['CR', NAME, utf8((text) => text.replaceAll('\n', '\r'))],
  ['no last line end', NAME, utf8((text) => text.trimEnd())],
];

const withCommas = (text) => text.replaceAll('1.5', '1,5');
const HABITS = {
  case: [(text) => text.toUpperCase(), (text) => text.toLowerCase()],
  commas: [withCommas],
  blanks: [(text) => `\n${text.replaceAll('\n', ' \t\n\n')}`],
  title: [(text) => `Exported 2024-01-31, line 3\n\n${text}`],
  separators: [';', '\t'].map((mark) => (text) => withCommas(text.replaceAll(',', mark))),
};

describe.each(SAMPLES)('$file', ({ file, text, read, value, takes }) => {
  it.each(ENCODINGS)('reads the same in %s, and keeps its names', async (_, name, save) => {
    expect({ name, ...(await read(file, save(text(name)))) }).toEqual({
      name,
      value: expect.closeTo(value, 6),
    });
  });

  it.each(takes)('reads the same with other %s', async (habit) => {
    for (const change of HABITS[habit]) {
      const result = await read(file.toUpperCase(), Buffer.from(change(text('part'))));
      expect(result.value).toBeCloseTo(value, 6);
    }
  });
});

it.each([
  ['a.csv', 'a row of totals', 'label,x,y,z\na,1,2,3\nb,4,5,6\nTotal,5,7,9\n', 21],
  [
    'a.csv',
    'numbers in its labels',
    'label,x,y,z\nhole 3 of 4 top,1,2,3\nhole 4 of 4 top,4,5,6\n',
    21,
  ],
  ['tools.csv', 'a row of units', 'name,kind,diameter\n,,[in]\na,flat,0.25\nTotal,,0.25\n', 6.35],
])('reads %s with %s', (name, _, text, value) => {
  const { read } = SAMPLES.find(({ file }) => file === name);
  expect(read(name, Buffer.from(text)).value).toBe(value);
});

it('reads a STEP file in UTF-16 and in Shift-JIS', async () => {
  const text = cubeStep(10).replace('HEADER;', 'HEADER;\n/* 表ソ */');
  for (const bytes of [utf16(`\ufeff${text}`), encoded(text, 'shift_jis')])
    expect(measureMesh((await readMesh('a.STP', bytes)).mesh).volume).toBeCloseTo(1000, 6);
});

it.each([
  [
    'windows-1252',
    ['Fräser Ø6', 'Größe, Maße', 'Fraise à bout sphérique – 90°', 'Päällä', '“a”', '½ €'],
  ],
  ['shift_jis', ['エンドミル', '外形', '6mm 平', 'ｴﾝﾄﾞﾐﾙ', 'φ6 ボール']],
  ['gbk', ['平底铣刀']],
])('tells %s from a single name', (codePage, names) => {
  for (const name of names)
    expect(decodeText(encoded(`a,${name},6`, codePage))).toBe(`a,${name},6`);
});

it('takes one damaged letter in UTF-8 for damage, and not for a code page', () => {
  const bytes = Buffer.concat([Buffer.from('エンドミル 外形 '), Buffer.from([0xff])]);
  expect(decodeText(bytes)).toBe('エンドミル 外形 \ufffd');
});

describe('file names', () => {
  const { kezuri, put, listing } = commandLine();

  it('may have spaces, accents and Japanese, from part to checked program', async () => {
    const [part, program] = ['部品 n° 1 (é).STL', '加工 é.nc'];
    put(part, SAMPLES[0].text('part'));
    const tools = ['--tool', 'flat:6', '--tool', 'ball:3', '--tolerance', '0.1', '--post', 'grbl'];
    const { files } = (
      await kezuri(['cut', part, ...tools, '--sheet', '段取り é.pdf', '-o', program, '--json'])
    ).json;
    expect(listing()).toEqual(
      expect.arrayContaining(['加工 é-1-T1.nc', '加工 é-2-T2.nc', '段取り é.pdf']),
    );
    const programs = files.filter((file) => file.endsWith('.nc'));
    expect((await kezuri(['verify', ...programs, '--part', part, '--json'])).json.verdict).toBe(
      'pass',
    );
  });
});
