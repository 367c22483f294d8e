import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parseProject, projectText } from '../../../cam/project/project.js';
import { commandLine } from '../../support/command-line.js';
import { expectNear } from '../../support/jobs.js';
import { box } from '../../support/shapes.js';

const { kezuri, put, get, listing } = commandLine();
const saved = fs.readFileSync(new URL('../../fixtures/format-1.kezuri', import.meta.url), 'utf8');
const example = fs.readFileSync(
  new URL('../../../assets/examples/bracket.kezuri', import.meta.url),
  'utf8',
);
const { PI } = Math;

describe('a project saved in format 1', () => {
  it('is saved again with nothing lost', () => {
    expect(JSON.parse(projectText(parseProject(saved)))).toEqual(JSON.parse(saved));
  });

  it('builds every kind of feature', async () => {
    put('a.kezuri', saved);
    const { status, json } = await kezuri('build a.kezuri -o a.3mf --json');
    const volumes = {
      drilled: 4000 - 40 * PI,
      tip: 12 * PI,
      ball: 36 * PI,
      ring: 40 * PI * PI,
      wedge: 12,
      washer: 12 * PI,
      clamp: 36,
    };
    expect([status, json.bodies.map(({ name }) => name)]).toEqual([0, Object.keys(volumes)]);
    for (const { name, volume } of json.bodies) expectNear(volume / volumes[name], 1, 0.025);
    expect((await kezuri('inspect a.3mf --json')).json).toMatchObject({ closed: true, shells: 7 });
  });

  it('cuts its setup', async () => {
    put('a.kezuri', saved);
    const { json } = await kezuri('cut a.kezuri -o a.nc --json');
    expect(json).toMatchObject({
      verdict: 'pass',
      material: 'wax',
      operations: [{ strategy: 'rough', tool: 3, feed: 1000 }, { strategy: 'flats' }],
    });
    // The hole is shown with 16 sides, and is cut to its true circle.
    expectNear(json.removedVolume, 400 + 40 * PI, 2);
    expect(get('a.nc')).toContain('(kezuri post grbl)');
  });
});

describe('a project saved in format 2', () => {
  const text = fs.readFileSync(new URL('../../fixtures/format-2.kezuri', import.meta.url), 'utf8');

  it('builds without what is suppressed, and with a base under a sheet', async () => {
    put('a.kezuri', text);
    const { bodies } = (await kezuri('build a.kezuri -o a.3mf --json')).json;
    expectNear(
      bodies.map(({ volume }) => volume),
      [4800 - 140 * 3.175, 300],
      1e-6,
    );
  });

  it('cuts the side that is up, with its own feeds, units and coolant', async () => {
    put('a.kezuri', text);
    const { json } = await kezuri('cut a.kezuri -o a.nc --json');
    expect(json).toMatchObject({
      verdict: 'pass',
      operations: [{ strategy: 'rough' }, { strategy: 'flats' }],
    });
    // The top margin, and the pocket but for the four corners that a 4 mm tool leaves.
    expectNear(json.removedVolume, 600 + (140 - (16 - 4 * PI)) * 3.175, 3);
    expect(get('a.nc')).toMatch(/G20[^]*S9000[^]*M8[^]*F20\b[^]*S11000/);
    expect((await kezuri('verify a.nc --part a.kezuri')).status).toBe(0);
  });
});

it('follows a changed parameter into the part, a saved copy and the program', async () => {
  put('a.kezuri', Buffer.from(`\ufeff${example.replaceAll('\n', '\r\n')}`, 'utf16le'));
  const [before] = (await kezuri('build a.kezuri -o a.stl --json')).json.bodies;
  await kezuri('build a.kezuri --set width=3in -o b.kezuri');
  const [after] = (await kezuri('inspect b.kezuri --json')).json.bodies;
  expectNear(after.volume - before.volume, 6.2 * 36 * 6.35, 1e-3);
  expect((await kezuri('cut a.kezuri --set width=3in -o a.nc')).status).toBe(0);
  expect((await kezuri('verify a.nc --part b.kezuri')).status).toBe(0);
  expect((await kezuri('verify a.nc --part a.kezuri')).status).toBe(1);
});

it('reads an import beside it, and builds the rest when that is lost', async () => {
  const features = [
    { name: 'base', type: 'box', size: [1, 1, 1], at: [-5, 0, 0] },
    { name: 'bought', type: 'import', file: '.\\bought.stl' },
  ];
  put('a.kezuri', JSON.stringify({ formatVersion: 1, features }));
  const lost = await kezuri('build a.kezuri -o a.stl --json');
  expect(lost).toMatchObject({
    status: 1,
    json: {
      bodies: [{ name: 'base' }],
      failures: [{ feature: 'bought', message: expect.stringMatching(/no such file/) }],
    },
  });
  expect(await kezuri('cut a.kezuri --tool flat:6 -o a.nc')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/feature "bought"/),
  });
  put('bought.stl', box(0, 0, 0, 10, 10, 10));
  expect(
    (await kezuri('build a.kezuri -o a.stl --json')).json.bodies.map(({ volume }) => volume),
  ).toEqual([1, 1000]);
  expect((await kezuri('build a.kezuri -o bought.stl')).stderr).toMatch(/also an input/);
});

it.each([
  ['cut short', example.slice(0, 200), /line \d+, column \d+/],
  ['empty', '', /empty/],
  [
    'newer',
    example.replace('"formatVersion": 1', '"formatVersion": 7, "sketches": []'),
    /format 7, from a newer Kezuri/,
  ],
  [
    'of an unknown feature',
    example.replace('"cone"', '"origami"'),
    /features\[1\]\.type: give a type/,
  ],
  [
    'with a misspelt field',
    example.replace('"topRadius"', '"topRadios"'),
    /features\[1\].*topRadios/,
  ],
  [
    'with a name twice',
    example.replace('"name": "blank"', '"name": "plate"'),
    /features\[2\]\.name/,
  ],
  ['nested without end', '['.repeat(100_000), /nested/],
])(
  'a project that is %s is refused with the place, and left as it was',
  async (_, text, message) => {
    put('a.kezuri', text);
    const { status, stderr } = await kezuri('build a.kezuri -o a.kezuri');
    expect({ status, files: listing(), text: get('a.kezuri') }).toEqual({
      status: 2,
      files: ['a.kezuri'],
      text,
    });
    expect(stderr).toMatch(/^kezuri: a.kezuri: [^\n]+\n$/);
    expect(stderr).toMatch(message);
  },
);
