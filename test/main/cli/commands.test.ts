import { beforeEach, describe, expect, it } from 'vitest';
import { merged, scaled } from '../../../kernel/geometry/mesh/mesh.js';
import { commandLine } from '../../support/command-line.js';
import { expectNear } from '../../support/jobs.js';
import { box, dome, pocketedBlock } from '../../support/shapes.js';
import { cubeStep } from '../../support/step-files.js';

const { kezuri, put, get, remove, listing } = commandLine();

beforeEach(() => put('part.stl', pocketedBlock()));

it('inspects a part, a STEP file and a program', async () => {
  expect((await kezuri('inspect part.stl --json')).json).toMatchObject({
    kind: 'mesh',
    triangles: 28,
    closed: true,
    shells: 1,
    bounds: [
      [0, 0, 0],
      [40, 30, 12],
    ],
  });
  put('cube.step', cubeStep(10));
  expectNear((await kezuri('inspect cube.step --json')).json.volume, 1000, 1e-6);
  put('line.tap', Buffer.from('\ufeffg0 z5\r\ng1 x30 y40 f600\r\n', 'utf16le'));
  expect((await kezuri('inspect line.tap --json')).json).toMatchObject({
    kind: 'program',
    moves: 2,
    feedLength: 50,
    end: [30, 40, 5],
  });
});

it('converts a part, in millimetres', async () => {
  expect((await kezuri('convert part.stl --units in -o 部品.3mf --json')).json).toMatchObject({
    triangles: 28,
    closed: true,
    repairs: [],
  });
  expectNear((await kezuri('inspect 部品.3mf --json')).json.bounds[1], [1016, 762, 304.8], 1e-6);
});

it('cuts a part in inches, and verifies the program from its header alone', async () => {
  put('inch.obj', scaled(pocketedBlock(), 1 / 25.4));
  const made = await kezuri(
    'cut inch.obj --units in --tool flat:1/4in --stock -1,-1,0,41,31,13 --origin top-center -o a.nc --json',
  );
  expect(made.json).toMatchObject({
    verdict: 'pass',
    findings: [],
    files: ['a.nc'],
    timings: { plan: expect.any(Number), verify: expect.any(Number) },
  });
  const checked = await kezuri(
    'verify a.nc --part inch.obj --stock-out left.stl --picture left.png --json',
  );
  expect([made.status, checked.status]).toEqual([0, 0]);
  expectNear(checked.json.removedVolume, made.json.removedVolume, 1e-6);
  const left = (await kezuri('inspect left.stl --json')).json;
  expect(left.closed).toBe(true);
  expectNear(left.volume / (42 * 32 * 13 - made.json.removedVolume), 1, 0.001);
  expectNear(
    left.bounds,
    [
      [0, 0, 0],
      [40, 30, 12],
    ],
    0.15,
  );
  expect(get('left.png').slice(1, 4)).toBe('PNG');
});

it('writes the same bytes on any number of threads', async () => {
  put('dome.stl', dome());
  const cutOn = async (threads) => {
    const { json } = await kezuri(
      `cut dome.stl --tool flat:6 --tool ball:3 --threads ${threads} -o a.nc --json`,
    );
    return { program: get('a.nc'), json: { ...json, timings: undefined } };
  };
  const [one, two] = [await cutOn(1), await cutOn(2)];
  expect(one.json.verdict).toBe('pass');
  expect(two).toEqual(one);
});

it('verifies each Grbl file on the stock that those before it leave', async () => {
  const { files } = (
    await kezuri('cut part.stl --tool flat:10 --tool flat:3 --post grbl -o job.nc --json')
  ).json;
  expect(files).toEqual(['job-1-T1.nc', 'job-2-T2.nc']);
  const removed = async (programs) => {
    const { json } = await kezuri(`verify ${programs} --part part.stl --json`);
    expect(json.verdict).toBe('pass');
    return json.removedVolume;
  };
  expectNear(
    (await removed(files[0])) + (await removed(files[1])),
    await removed(files.join(' ')),
    1e-6,
  );
  remove(files[0]);
  expect((await kezuri(`verify ${files[1]} --part part.stl`)).stderr).toMatch(
    /job-1-T1.nc .* was not found/,
  );
});

it('exits with 1 on a finding, and says where and how deep', async () => {
  put('bad.nc', 'S9000 M3\nG0 X20 Y15 Z1\nG1 Z-8.5 F100\n');
  const { status, stdout } = await kezuri('verify bad.nc --part part.stl --tool flat:6');
  expect(status).toBe(1);
  expect(stdout).toContain('line 3: gouge: the cutter goes into the part by 0.5 mm');
});

it('combines parts, and takes overlapping shells in one file as their union', async () => {
  put('two.obj', merged([box(-5, -5, 10, 15, 35, 20), box(10, -5, 10, 45, 35, 20)]));
  const { json } = await kezuri('boolean subtract part.stl two.obj -o low.stl --json');
  expect(json).toMatchObject({
    triangles: 28,
    shells: 1,
    timings: { boolean: expect.any(Number) },
  });
  expectNear(
    [json.volume, (await kezuri('inspect low.stl --json')).json.volume],
    Array(2).fill(12_000 - 24 * 18 * 6),
    1e-6,
  );
  expect(
    (await kezuri('boolean subtract part.stl part.stl -o none.stl --json')).json,
  ).toMatchObject({
    triangles: 0,
    volume: 0,
    shells: 0,
  });
});

it('splits a part and gives its section', async () => {
  const { json } = await kezuri('split part.stl --plane 0,0,5,0,0,1 --front top.obj --json');
  expectNear([json.volumes.behind, json.volumes.front], [6000 - 432, 7 * 768], 1e-6);
  expect([json.section.outer, json.section.holes].map(([loop]) => loop.length)).toEqual([4, 4]);
  expect((await kezuri('inspect top.obj --json')).json.bounds[0]).toEqual([0, 0, 5]);
});

it('repairs and rounds a part, and says what it did', async () => {
  const { positions, triangles } = box(0, 0, 0, 10.004, 10, 10);
  put('open.obj', { positions, triangles: triangles.slice(3) });
  expect((await kezuri('convert open.obj --repair -o a.ply --json')).json).toMatchObject({
    closed: true,
    repairs: [{ kind: 'holes', count: 1 }],
  });
  await kezuri('convert open.obj --precision 0.01 -o b.3mf');
  expect((await kezuri('inspect b.3mf --json')).json.bounds[1]).toEqual([10, 10, 10]);
});

it('warns of a part that is probably in metres', async () => {
  put('small.stl', scaled(pocketedBlock(), 0.001));
  expect(await kezuri('inspect small.stl')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/probably in metres/),
  });
});

describe('bad input exits with 2 and one line, and writes nothing', () => {
  const cut = 'cut part.stl -o out.nc --tool flat:6';

  it.each([
    ['cut missing.stl -o out.nc --tool flat:6', /missing.stl: there is no such file/],
    ['cut empty.stl -o out.nc --tool flat:6', /empty/],
    ['cut vast.stl -o out.nc --tool flat:6', /machine travels/],
    ['cut wide.stl -o out.nc --tool ball:0.1', /km of passes/],
    ['cut part.stl -o out.nc', /no tool/],
    ['cut part.stl --tool flat:6', /--output/],
    ['cut part.stl -o nowhere/out.nc --tool flat:6', /nowhere/],
    ['cut part.stl -o part.stl --tool flat:6', /G-code/],
    [`${cut},flute=30,stickout=20`, /longer than its stickout/],
    [`${cut} --stepover 0`, /stepover: give a length/],
    [`${cut} --stepover 7`, /wider than T1/],
    [`${cut} --stepdown -1`, /stepdown/],
    [`${cut} --tolerance 0`, /tolerance/],
    [`${cut} --leave NaN`, /--leave/],
    [`${cut} --stock 0,0,0,1,1`, /--stock/],
    [`${cut} --stock 0,0,5,9,9,5`, /no volume/],
    [`${cut} --material cheese`, /known material/],
    [`${cut} --only spiral`, /spiral/],
    [`${cut} --threads 0`, /--threads/],
    [`${cut} --machine part.stl`, /not JSON/],
    [`${cut} --picture out.jpg`, /PNG/],
    ['convert part.stl -o out.step', /cannot write/],
    ['convert part.stl -o part.stl', /also an input/],
    ['convert part.stl -o out.stl --precision 0', /--precision/],
    ['boolean xor part.stl -o out.stl', /not an operator/],
    ['verify part.stl', /not G-code/],
    ['verify empty.nc', /empty/],
    ['verify plain.nc --part part.stl', /tools/],
    ['inspect .', /folder/],
    ['carve part.stl', /unknown command/],
  ])('%s', async (line, message) => {
    const files = {
      'empty.stl': '',
      'empty.nc': '',
      'plain.nc': 'G0 Z5',
      'vast.stl': box(0, 0, 0, 9000, 10, 10),
      'wide.stl': box(0, 0, 0, 900, 900, 9),
    };
    for (const [name, content] of Object.entries(files)) put(name, content);
    const before = listing();
    const { status, stdout, stderr } = await kezuri(line);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toMatch(/^kezuri: [^\n]+\n$/);
    expect(stderr).toMatch(message);
    expect(listing()).toEqual(before);
  });
});
