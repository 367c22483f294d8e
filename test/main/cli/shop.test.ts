import { describe, expect, it } from 'vitest';

import { toolsAsCsv, toolsFromCsv } from '../../../cam/tooling/tool-csv.js';
import { commandLine } from '../../support/command-line.js';
import { dxf, entity } from '../../support/drawings.js';
import { pocketedBlock } from '../../support/shapes.js';

const { kezuri, put, get } = commandLine();
const DISC = dxf([entity('CIRCLE', { 10: 15, 20: 15, 40: 10 })]);

it('cuts a drawing with a post of your own, verifies it from its header, and finds a planted gouge', async () => {
  put('disc.dxf', DISC);
  await kezuri('post --from grbl -o mine.json');
  put('mine.json', get('mine.json').replace('"M30"', '"(all done)", "M30"'));
  const { json } = await kezuri(
    'cut disc.dxf --only profile --depth 3 --tool flat:4 --origin model --post mine.json --sheet disc.pdf -o disc.nc --json',
  );
  expect(json.tools).toEqual([{ number: 1, tool: 'flat:4', stickout: 4 }]);
  expect([get('disc.nc'), get('disc.pdf')]).toEqual([
    expect.stringMatching(/\(all done\)\nM30\n$/),
    expect.stringMatching(/^%PDF/),
  ]);
  expect((await kezuri('verify disc.nc --part disc.dxf')).status).toBe(0);
  put('bad.nc', get('disc.nc').replace('M5', 'G0 X15 Y3\nG1 Z-1 F100\nG1 Y3.5\nG0 Z5\nM5'));
  expect((await kezuri('verify bad.nc --part disc.dxf --json')).json.findings[0]).toMatchObject({
    kind: 'gouge',
    depth: expect.closeTo(0.5, 2),
  });
});

it('engraves a pattern on a part, which passes only where the pattern is given again', async () => {
  put('block.stl', pocketedBlock());
  put('mark.dxf', dxf([entity('LINE', { 10: 2, 20: 2, 11: 30, 21: 2 })]));
  expect(
    (
      await kezuri(
        'cut block.stl --only engrave --pattern mark.dxf --depth 0.2 --tool vee:6,angle=60 -o mark.nc',
      )
    ).status,
  ).toBe(0);
  expect(await kezuri('verify mark.nc --part block.stl --pattern mark.dxf')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/engrave may cut 0.2 mm into the part/),
  });
  expect(await kezuri('verify mark.nc --part block.stl')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--pattern/),
  });
});

it('chooses tools from the library', async () => {
  put('block.stl', pocketedBlock());
  put('mine.csv', 'kind,diameter,flute\nflat,5,20\nflat,20,40\nball,3,9\n');
  await kezuri('library --import mine.csv --replace');
  expect(
    (await kezuri('cut block.stl --library --material foam -o a.nc --json')).json.tools,
  ).toMatchObject([{ tool: 'flat:5,flute=20', stickout: 9 }]);
});

describe('a list of tools', () => {
  const read = (text, encoding) => toolsFromCsv(Buffer.from(text, encoding));

  it('comes back as it went, and no name is a formula', () => {
    const tools = [
      { name: '=SUM(A1), "Ø6"', tool: 'bull:6,teeth=3,corner=0.5,flute=18' },
      { name: 'M6', tool: 'tap:6,pitch=1' },
    ];
    expect(toolsAsCsv(tools)).toContain(`"'=SUM`);
    expect(read(toolsAsCsv(tools))).toEqual(tools);
  });

  it('is read as spreadsheets save it', () => {
    const text =
      '\ufeffShop tools\r\n\r\nTYPE\tDiameter [in]\tFlute length\tAngle\r\nBall nose\t1/4\t20,5\t-\r\n\t\t\t\r\n';
    expect(read(text, 'utf16le')).toEqual([{ name: 'ball:6.35', tool: 'ball:6.35,flute=20.5' }]);
    expect(read('name,kind,diameter\n"Two\nlines\x07",flat,6')[0].name).toBe('Two lines');
    expect(() => read('kind,diameter\nflat,6\nsaw,3\n')).toThrow(
      /row 3: "saw" is not a kind of tool/,
    );
  });
});
