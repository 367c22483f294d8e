import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { commandLine } from '../support/command-line.js';
import { scratchFolder } from '../support/outside.js';
import { connectTo } from '../support/services.js';
import { eventually, fileOf, serving } from '../support/serving.js';
import {
  bytesOf,
  connectVirtual,
  expectWithin,
  movesOf,
  putAll,
  recorded,
  RELEASED,
} from './recorded.js';

const { kezuri, put, get, link } = commandLine();
const { projects, setups } = recorded('projects.json');

/** A copy of a data folder, whose autosaves are too old to belong to a running process. */
function homeFrom(fixture) {
  const home = scratchFolder();
  fs.cpSync(path.join(RELEASED, fixture), home, { recursive: true });
  for (const name of fs.readdirSync(home, { recursive: true }))
    fs.utimesSync(path.join(home, name), 0, 0);
  return home;
}

describe('a released project', () => {
  it('opens in every format, and is saved with nothing lost', async () => {
    const { api, told } = await connectTo(await serving());
    let copy;
    told.on('download', (_name, bytes) => (copy = JSON.parse(Buffer.from(bytes))));
    const others = ['assembly', 'freeform', 'scan'].map((name) => `../format-3-${name}.kezuri`);
    for (const file of [...Object.keys(projects), ...others]) {
      await api.openProject((await api.upload('old.kezuri', bytesOf(file))).ticket, []);
      await api.save({ as: 'copy' });
      expect(copy, file).toMatchObject({ ...recorded(file), formatVersion: expect.any(Number) });
    }
  });

  it.each(Object.entries(projects))('%s builds the same bodies', async (file, volumes) => {
    put('a.kezuri', bytesOf(file));
    const { json } = await kezuri('inspect a.kezuri --json');
    expect([json.failures, json.bodies.map(({ name }) => name)]).toEqual([
      [],
      Object.keys(volumes),
    ]);
    for (const { name, volume } of json.bodies) expectWithin(0.01, volume, volumes[name], name);
  });

  it.each(Object.entries(setups))('%s cuts as it did', async (line, { removedVolume, ...rest }) => {
    putAll(put, 'projects');
    const { json } = await kezuri(`cut ${line} -o a.nc --json`);
    expect(json).toMatchObject(rest);
    expectWithin(0.1, json.removedVolume, removedVolume, 'the volume removed');
  });

  it('is as coarse as its chord says', async () => {
    const trianglesOf = async (changes) => {
      put('a.kezuri', JSON.stringify({ ...recorded('projects/plate.kezuri'), ...changes }));
      return (await kezuri('inspect a.kezuri --json')).json.bodies[0].triangles;
    };
    expect(await trianglesOf({})).toBeLessThan(await trianglesOf({ chord: undefined }));
  });

  const usual = {};
  const outcomeOf = async (project, setup) => {
    put('a.kezuri', JSON.stringify(project));
    const { json } = await kezuri(`cut a.kezuri --setup ${setup} -o a.nc --json`);
    return json?.files.map((file) => movesOf(get(file)));
  };

  it.each([
    ['plate', 'own', 'ownPost'],
    ['plate', 'own', 'ownMaterial'],
    ['plate', 'own', 'machine'],
    ['plate', 'rough', 'leave'],
    ['plate', 'rough', 'allowance'],
    ['plate', 'rough', 'blank'],
    ['plate', 'rough', 'blankBody'],
    ['dome', 'slopes', 'leastSlope'],
    ['dome', 'slopes', 'mostSlope'],
    ['dome', 'rest', 'thicker'],
  ])("%s's setup %s is still changed by its %s", async (name, setup, field) => {
    const text = bytesOf(`projects/${name}.kezuri`);
    const whole = (usual[`${name} ${setup}`] ??= await outcomeOf(JSON.parse(text), setup));
    const without = JSON.parse(text, (key, value) => (key === field ? undefined : value));
    expect(whole).toHaveLength(1);
    expect(await outcomeOf(without, setup)).not.toEqual(whole);
  });
});

it.each(Object.entries(recorded('programs.json')))(
  '%s passes from its header alone',
  async (line, { removedVolume, leftVolume, seconds }) => {
    putAll(put, 'inputs', 'programs');
    const { status, json } = await kezuri(`${line} --json`);
    expect([status, json.verdict]).toEqual([0, 'pass']);
    expectWithin(0.05, json.removedVolume, removedVolume, 'the volume removed');
    const spare = json.removedVolume + json.leftVolume;
    expectWithin(0.05, spare, removedVolume + leftVolume, 'the stock that is not part');
    expectWithin(0.2, json.seconds, seconds, 'the time');
  },
);

describe('a released data folder', () => {
  const library = recorded('home/library.json');
  const FACE = 'cut plate.stl --only face --tool flat:6 --stock 0,0,0,20,16,5 -o a.nc --json';

  it('keeps its library, settings and recent projects', async () => {
    const home = homeFrom('home');
    const { theme, unit, pointer, machine } = recorded('home/settings.json');
    const recent = recorded('home/settings.json').recent.map((file) => path.join(home, file));
    fileOf('settings.json', JSON.stringify({ ...recorded('home/settings.json'), recent }), home);
    const { api, ...start } = await connectTo(await serving([], home));
    expect(start.preferences).toMatchObject({ theme, unit, pointer });
    expect(start.machinePreferences).toMatchObject(machine);
    expect(await api.library()).toMatchObject(library);
    expect((await api.welcome()).recent).toMatchObject([{ name: expect.stringMatching(/^dome/) }]);
  });

  it('gives back its unsaved work, with the file that it imported', async () => {
    const { api, told } = await connectTo(await serving([], homeFrom('home')));
    const [{ id, name }] = (await api.welcome()).recoverable;
    const draft = recorded(`home/autosave/${id}/draft.json`);
    const { project, unsaved } = await api.recover(id);
    expect([name, unsaved]).toEqual(['Unsaved bracket', true]);
    expect(project).toMatchObject({ ...draft.project, formatVersion: expect.any(Number) });
    told.on('download', (_name, bytes) => put('a.kezuri', bytes));
    await api.save({ as: 'a' });
    const { bodies } = (await kezuri('inspect a.kezuri --json')).json;
    expect(bodies.map(({ volume }) => Math.round(volume))).toEqual([508, 500]);
  });

  it('goes on from its restart point, checked against its part, to the end', async () => {
    const { api } = await connectTo(await serving([], homeFrom('home')));
    const [kept] = await api.keptJobs();
    const { name, line, lines } = recorded(`home/jobs/${kept.key}/place.json`);
    expect(kept).toMatchObject({ name, line, lines, isVirtual: true });
    expect((await api.showKeptJob(kept.key)).tools).toMatchObject([
      { number: 1, kind: 'flat', diameter: 3, teeth: 3, flute: 9 },
    ]);
    await connectVirtual(api);
    const check = await api.checkJob({ kept: kept.key });
    // A new virtual machine has not kept its position, and the check says so.
    const findings = [{ kind: 'program', line, message: expect.stringMatching(/position/) }];
    expect(check).toMatchObject({ from: line, against: 'part', findings });
    await api.startJob(check.id, true);
    await eventually(async () => (await api.start()).station.job?.state).toBe('done');
  });

  it("lists a real machine's restart point", async () => {
    const { api } = await connectTo(await serving([], homeFrom('../kept-1')));
    const [kept] = await api.keptJobs();
    expect(kept).toMatchObject({ name: 'job.nc', line: 32, lines: 83, isVirtual: false });
    expect((await api.showKeptJob(kept.key)).tools).toHaveLength(1);
  });

  it("cuts with its library's material and machine", async () => {
    putAll(put, 'inputs');
    link('home', homeFrom('home'));
    const words = [...FACE.split(' '), '--material', 'Tooling board', '--machine', 'Bench'];
    // The material asks for 3,700 rpm, and the machine turns no slower than 4,000.
    expect((await kezuri(words)).json).toMatchObject({
      material: 'Tooling board',
      operations: [{ rpm: 4000 }],
    });
  });

  it('has a CSV that brings in the same tools', async () => {
    put('tools.csv', bytesOf('tools.csv'));
    const { json } = await kezuri('library --import tools.csv --replace --json');
    expect(json.tools).toMatchObject(library.tools);
  });

  it('has a post and a machine file that cut still follows', async () => {
    putAll(put, 'inputs');
    for (const name of ['own-post.json', 'machine.json']) put(name, bytesOf(name));
    expect((await kezuri(`${FACE} --post own-post.json`)).status).toBe(0);
    expect(get('a.nc')).toMatch(/\(kezuri post grbl\)[^]*\(all done\)/);
    expect((await kezuri(`${FACE} --machine machine.json`)).stderr).toMatch(/15 × 1500/);
  });
});
