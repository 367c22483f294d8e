import { describe, expect, it } from 'vitest';
import * as cam from '../../cam/index.js';
import * as kernel from '../../kernel/index.js';
import { bytesOf, expectKept, factsOf, movesOf, recorded } from './recorded.js';

const { cut, parseTools, verify } = cam;
const { InputError, measureMesh, readMesh, writeMesh } = kernel;

const read = (name, options) => readMesh(name, bytesOf(`inputs/${name}`), options);
const [plate, dome, clamp, casting] = await Promise.all(
  ['plate', 'dome', 'clamp', 'casting'].map(async (name) => (await read(`${name}.stl`)).mesh),
);
const expectFields = (name, value) => expectKept('exports.json', name, factsOf(value));
const boxOf = (...values) => [values.slice(0, 3), values.slice(3)];
const pathOf = (z, ...values) =>
  Float64Array.from(values.flatMap((value, at) => (at % 2 ? [value, z] : [value])));
const square = (x, y, side, z) =>
  pathOf(z, x, y, x + side, y, x + side, y + side, x, y + side, x, y);
const sheet = (x, y, side, z) => ({
  positions: square(x, y, side, z).slice(0, 12),
  triangles: Uint32Array.of(0, 1, 2, 0, 2, 3),
});
const kindsOf = ({ findings }) => [...new Set(findings.map(({ kind }) => kind))];

it('exports every released name', () => {
  const names = (module) => Object.entries(module).map(([name, value]) => [name, typeof value]);
  expectKept('exports.json', 'kezuri/kernel', names(kernel));
  expectKept('exports.json', 'kezuri/cam', names(cam));
});

describe('kezuri/kernel', () => {
  it('reads and measures with the released fields', async () => {
    expectFields('readMesh of an STL', await read('plate.stl'));
    expectFields('readMesh of a STEP', await read('cube.step', { chord: 0.1 }));
    expectFields('measureMesh', measureMesh(plate));
  });

  it.each(Object.entries({ um: 0.001, mm: 1, cm: 10, m: 1000, in: 25.4, ft: 304.8 }))(
    'reads a part in %s',
    async (unit, size) => {
      const { mesh } = await read('open.obj', { unit });
      expect(measureMesh(mesh).bounds[1][0]).toBeCloseTo(9 * size, 6);
    },
  );

  it.each(['stl', 'obj', 'ply', '3mf'])('writes %s', async (extension) => {
    const bytes = writeMesh(`a.${extension}`, casting);
    expect(bytes).toBeInstanceOf(Uint8Array);
    const { mesh } = await readMesh(`a.${extension}`, bytes);
    expect(measureMesh(mesh).volume).toBeCloseTo(22 * 18 * 5, 3);
  });

  it('has an InputError that is named, and is one printable line', () => {
    const error = new InputError('two\nlines');
    expect([error instanceof Error, error.name, error.message]).toEqual([
      true,
      'InputError',
      'two?lines',
    ]);
  });

  it('refuses bad input with an InputError, as kezuri/cam does', async () => {
    const tools = parseTools(['flat:3']);
    expect(() => writeMesh('a.txt', plate)).toThrow(InputError);
    expect(() => parseTools(['saw:3'])).toThrow(InputError);
    await expect(readMesh('a.stl', new Uint8Array())).rejects.toThrow(InputError);
    await expect(cut({ part: plate, tools }, { leave: -1 })).rejects.toThrow(InputError);
    await expect(verify([], { tools, tolerance: 9 })).rejects.toThrow(InputError);
  });
});

it('reads every kind of tool, and every option', () => {
  const { texts, tools } = recorded('tools.json');
  expect(parseTools(texts)).toMatchObject(tools);
});

describe('cut', () => {
  const job = (tool, only, settings, setup, options) => ({
    setup: { part: plate, tools: parseTools(tool.split(' ')), tolerance: 0.05, ...setup },
    settings: { only, material: 'foam', ...settings },
    options,
  });
  const drawn = { paths: [square(3, 3, 9, 4)], marks: [] };
  const marks = [{ at: [15, 2, 4], diameter: 3 }];
  const JOBS = {
    face: job('flat:6', 'face', { material: 'steel' }, { stock: boxOf(0, 0, 0, 20, 16, 5) }),
    rough: job('flat:3', 'rough'),
    whole: job('flat:3', undefined),
    rest: job('flat:6 ball:2', 'rest', { stepover: 1 }, { part: dome }),
    parallel: job('ball:3', 'parallel', { scallop: 0.1 }, { part: dome }),
    pencil: job('ball:3', 'pencil', {}, { part: dome }),
    profile: job('flat:3', 'profile', { tabs: 2 }, { stock: boxOf(-5, -5, 0, 25, 21, 4) }),
    outline: job('flat:3', 'profile', { side: 'inside', depth: 1 }, {}, { picks: { drawn } }),
    drill: job('drill:3', 'drill', { depth: 3 }, {}, { picks: { drawn: { paths: [], marks } } }),
    hole: job('drill:4', 'drill'),
    bore: job('flat:3', 'bore'),
    thread: job('flat:3 thread:2', 'thread'),
    chamfer: job('vee:6,angle=90', 'chamfer', { width: 0.3 }),
  };
  const run = ({ setup, settings, options }, change = {}) =>
    cut(
      {
        ...setup,
        tools: setup.tools.map((tool) => ({ ...tool, ...change.tool })),
        ...change.setup,
      },
      { ...settings, ...change.settings },
      { ...options, ...change.options },
    );
  const textOf = ({ programs }) => programs.map(({ text }) => text).join('');
  const outcomeOf = (job, change) =>
    run(job, change).then((result) => [result.verdict, movesOf(textOf(result))]);
  const usual = {};
  const material = { name: 'Own', surfaceSpeed: 70, chipLoad: 0.01, stepdown: 0.5, rampAngle: 9 };
  const { machine } = recorded('home/library.json').machines[0];

  it('gives the released fields, for a pass and for a fail', async () => {
    expectFields('cut', await run(JOBS.rough));
    const short = { flute: 1, stickout: 1.2, holder: 12 };
    expectFields('cut out of reach', await run(JOBS.rough, { tool: short }));
    const failed = await run(JOBS.face, {
      setup: { machine: { ...machine, travel: [20, 16, 5] } },
    });
    expectFields('cut that fails', failed);
    expect(failed.programs).toEqual([]);
  });

  // Planning may improve, so each field only has to change what the same job does without it.
  it.each([
    ['rough', 'settings', 'only', 'flats'],
    ['whole', 'settings', 'plain', true],
    ['parallel', 'settings', 'stepover', 2],
    ['parallel', 'settings', 'scallop', 0.3],
    ['parallel', 'settings', 'leastSlope', 30],
    ['parallel', 'settings', 'mostSlope', 30],
    ['parallel', 'settings', 'angle', 90],
    ['rough', 'settings', 'stepdown', 0.7],
    ['parallel', 'settings', 'leave', 0.5],
    ['rough', 'settings', 'allowance', 0.8],
    ['rough', 'settings', 'entry', 'ramp'],
    ['rough', 'settings', 'steadyFeed', true],
    ['outline', 'settings', 'depth', 0.5],
    ['outline', 'settings', 'side', 'on'],
    ['outline', 'settings', 'dogBones', true],
    ['profile', 'settings', 'lead', 1],
    ['profile', 'settings', 'tabs', 3],
    ['profile', 'settings', 'tabWidth', 5],
    ['profile', 'settings', 'tabHeight', 2],
    ['drill', 'settings', 'peck', 0.5],
    ['drill', 'settings', 'dwell', 2],
    ['bore', 'settings', 'diameter', 9],
    ['thread', 'settings', 'pitch', 0.5],
    ['chamfer', 'settings', 'width', 0.6],
    ['pencil', 'settings', 'crease', 89],
    ['rest', 'settings', 'thicker', 1],
    ['face', 'settings', 'material', 'brass'],
    ['face', 'settings', 'material', material],
    ['face', 'settings', 'rpm', 3210],
    ['face', 'settings', 'feed', 321],
    ['drill', 'settings', 'plunge', 32],
    ['face', 'settings', 'coolant', true],
    ['face', 'settings', 'postUnits', 'in'],
    ['face', 'tool', 'number', 9],
    ['face', 'tool', 'diameter', 8],
    ['face', 'tool', 'teeth', 4],
    ['parallel', 'tool', 'kind', 'flat'],
    ['rough', 'tool', 'flute', 1],
    ['chamfer', 'tool', 'angle', 60],
    ['face', 'setup', 'stock', boxOf(0, 0, 0, 20, 16, 6)],
    ['face', 'setup', 'fixtures', clamp],
    ['face', 'setup', 'origin', 'top-center'],
    ['face', 'setup', 'origin', 'bottom-corner'],
    ['face', 'setup', 'origin', 'model'],
    ['face', 'setup', 'post', 'fanuc'],
    ['face', 'setup', 'template', recorded('own-post.json')],
    ['face', 'setup', 'machine', { ...machine, maxRpm: 4100 }],
    ['parallel', 'setup', 'tolerance', 0.01],
    ['rough', 'setup', 'blank', 'cylinder'],
    ['rough', 'setup', 'blank', casting],
    ['hole', 'setup', 'sag', 0.05],
    ['parallel', 'options', 'picks', { boundary: [square(2, 2, 5, 0)] }],
  ])('changes the %s job by its %s.%s (%#)', async (name, group, field, value) => {
    usual[name] ??= await outcomeOf(JOBS[name]);
    const changed = await outcomeOf(JOBS[name], { [group]: { [field]: value } });
    expect([usual[name][0], changed[0]]).toEqual(['pass', 'pass']);
    expect(changed).not.toEqual(usual[name]);
  });

  it('leaves the stock that it is told to leave', async () => {
    const { remains } = await run(JOBS.face, { settings: { leave: 0.4 } });
    expect(remains.heights[remains.heights.length >> 1]).toBeCloseTo(4.4, 1);
  });

  it('takes a sheet to run on past its box', async () => {
    const stock = boxOf(2, 0, 0, 20, 16, 5);
    const [box, sheet] = await Promise.all(
      [false, true].map((isSheet) => run(JOBS.face, { setup: { stock, isSheet } })),
    );
    expect(sheet.warnings.length).toBeLessThan(box.warnings.length);
  });

  it('runs the steps that it is given, with their settings and feeds', async () => {
    const [tool] = JOBS.face.setup.tools;
    const feeds = { rpm: 5000, feed: 400, plunge: 90 };
    const steps = [{ strategy: 'face', tool, settings: { leave: 0.5 }, feeds }];
    const result = await run(JOBS.face, { options: { steps } });
    expect(result.operations).toMatchObject([{ strategy: 'face', tool: 1, ...feeds }]);
    expect(result.removedVolume).toBeCloseTo(160, -1);
  });

  it.each([
    ['engrave', 'edges', [pathOf(4, 2, 1.5, 12, 1.5)], { edges: [pathOf(4, 2, 15, 9, 15)] }],
    ['parallel', 'faces', sheet(2, 3, 9, 2), {}],
    ['parallel', 'avoided', sheet(2, 3, 4, 2), {}],
  ])("points the %s step by its picks' %s", async (strategy, field, value, others) => {
    const [tool] = parseTools(['ball:3']);
    const settings = strategy === 'engrave' ? { depth: 0.3 } : { stepover: 1.5 };
    const withPicks = (picks) =>
      outcomeOf(job('ball:3'), { options: { steps: [{ strategy, tool, settings, picks }] } });
    const picked = await withPicks({ [field]: value });
    expect(picked[0]).toBe('pass');
    expect(picked).not.toEqual(await withPicks(others));
  });

  it("follows the flows of a step's picks", async () => {
    const [tool] = parseTools(['ball:3']);
    const basis = { degree: 1, knots: [0, 0, 1, 1] };
    const controls = Float64Array.of(4, 5, 2, 1, 4, 11, 2, 1, 9, 5, 2, 1, 9, 11, 2, 1);
    const flows = [{ surface: { bases: [basis, basis], controls }, offset: 0, facing: 1 }];
    const steps = [{ strategy: 'flowline', tool, settings: { stepover: 1 }, picks: { flows } }];
    const { verdict, removedVolume } = await run(job('ball:3'), { options: { steps } });
    expect([verdict, removedVolume > 60, removedVolume < 180]).toEqual(['pass', true, true]);
  });

  it("names its program, records the part's unit, tells its progress and uses a pool", async () => {
    const [told, tasks] = [[], []];
    const pool = {
      async map(task, shared, items) {
        tasks.push(task.name);
        return items.map((item) => task.run(shared, item));
      },
    };
    const progress = (...args) => told.push(args);
    const options = { name: 'lid.nc', partUnit: 'in', progress, pool };
    const { programs } = await run(JOBS.parallel, { options });
    expect(programs).toMatchObject([
      { name: 'lid.nc', text: expect.stringContaining('part-units in') },
    ]);
    expect([told[0], tasks[0]]).toEqual([
      [expect.any(String), expect.any(Number)],
      expect.any(String),
    ]);
  });
});

describe('verify', () => {
  const program = (moves, name = 'a.nc') => ({
    name,
    text: `G21 G90\nT1 M6\nS9000 M3\nG0 Z20\n${moves}\nG0 Z20\nM30\n`,
  });
  const plunge = (x, y, z) => program(`G0 X${x} Y${y}\nG1 Z${z} F100`);
  const check = (programs, setup, tool, options) =>
    verify(
      [programs].flat(),
      {
        part: plate,
        origin: 'model',
        tools: [{ number: 1, kind: 'flat', diameter: 3, ...tool }],
        ...setup,
      },
      options,
    );

  it('gives the released fields', async () => {
    expectFields('verify', await check([plunge(6, 8, 2), { ...plunge(6, 8, 1), name: 'b.nc' }]));
  });

  it.each([
    ['gouge', plunge(6, 8, 1)],
    ['rapid-in-stock', program('G0 X6 Y8\nG0 Z3')],
    ['shank', plunge(6, 8, 2), {}, { flute: 1, shank: 5 }],
    ['holder', plunge(6, 8, 2), {}, { flute: 1, stickout: 1.5, holder: 6 }],
    ['fixture', plunge(-3, 8, 6), { fixtures: clamp }],
    ['travel', program('G0 X1\nG0 X9000')],
    ['spindle-off', program('M5\nG0 X6 Y8\nG1 Z3 F100')],
    ['program', program('G123')],
  ])('calls a finding "%s"', async (kind, ...given) => {
    expect(kindsOf(await check(...given))).toContain(kind);
  });

  it.each([
    ['shank', { flute: 6, shank: 3 }, { shank: 12 }],
    ['stickout', { flute: 6, stickout: 20, holder: 12 }, { stickout: 6 }],
    ['holder', { flute: 6, stickout: 6, holder: 3 }, { holder: 12 }],
  ])("checks a tool's %s against a clamp", async (_, clear, change) => {
    const verdictOf = async (tool) =>
      (await check(plunge(2, -3, 1), { fixtures: clamp }, tool)).verdict;
    expect([await verdictOf(clear), await verdictOf({ ...clear, ...change })]).toEqual([
      'pass',
      'fail',
    ]);
  });

  it("cuts with a tool's corner", async () => {
    const removed = async (corner) =>
      (await check(plunge(6, 8, 2), {}, { kind: 'bull', corner })).removedVolume;
    expect(await removed(1.2)).toBeLessThan((await removed(0.2)) - 1);
  });

  it('lets a cut into the part pass within an allowance, and only there', async () => {
    const line = { tool: 1, lines: [pathOf(0, 5, 8, 7, 8)], zone: 0.1, depth: 1 };
    const loop = { ...line, lines: [square(3, 5, 6, 0)], zone: 'inside', top: 2 };
    const verdicts = [];
    for (const allowance of [
      line,
      loop,
      { ...line, tool: 2 },
      { ...line, depth: 0.2 },
      { ...loop, zone: 'outside' },
      { ...loop, top: 4 },
    ])
      verdicts.push((await check(plunge(6, 8, 1.5), { allowances: [allowance] })).verdict);
    expect(verdicts).toEqual(['pass', 'pass', 'fail', 'fail', 'fail', 'fail']);
  });

  it('skips deleted blocks, and starts from what earlier programs left', async () => {
    const rapid = program('G0 X6 Y8\n/G0 Z3');
    const verdictOf = async (options) => (await check(rapid, {}, {}, options)).verdict;
    expect([
      await verdictOf({}),
      await verdictOf({ blockDelete: true }),
      await verdictOf({ earlier: [plunge(6, 8, 2)] }),
    ]).toEqual(['fail', 'pass', 'pass']);
  });
});
