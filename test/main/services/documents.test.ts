import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { fileOf, openServices, projectFile } from '../../support/serving.js';
import { box } from '../../support/shapes.js';

const read = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));
const PLATE = { name: 'plate', type: 'box', size: [20, 20, 4] };

it.each([1, 2])('opens format %i whole, and saves it with nothing lost', async (version) => {
  const text = fs.readFileSync(new URL(`../../fixtures/format-${version}.kezuri`, import.meta.url));
  const file = fileOf('old.kezuri', text);
  const { api } = await openServices(file);
  expect((await api.rebuild({ also: [], known: [] })).failures).toEqual([]);
  await api.save({});
  expect(read(file)).toEqual({ ...JSON.parse(text), formatVersion: 3 });
});

it('keeps a linked import as a link, and embeds it in a copy that leaves its folder', async () => {
  const file = projectFile({ features: [{ name: 'a', type: 'import', file: 'a.stl' }] });
  const stl = fileOf('a.stl', box(0, 0, 0, 1, 2, 3), path.dirname(file));
  const { api, told } = await openServices(file);
  await api.save({});
  expect(read(file).features[0]).toEqual({ name: 'a', type: 'import', file: 'a.stl' });

  let copy;
  told.on('download', (_name, bytes) => (copy = JSON.parse(Buffer.from(bytes))));
  await api.save({ as: 'copy' });
  expect(copy.features[0].data).toBe(fs.readFileSync(stl, 'base64'));
});

it('saves through a link, and keeps who may read the file', async () => {
  const file = projectFile({ features: [] });
  const link = path.join(path.dirname(file), 'link.kezuri');
  fs.chmodSync(file, 0o600);
  fs.symlinkSync(file, link);
  const { api, project } = await openServices(link);
  await api.edit({ ...project, features: [PLATE] });
  await api.save({});
  expect([read(file).features, fs.statSync(file).mode & 0o777]).toEqual([[PLATE], 0o600]);
});

it('keeps the open project when a file, an edit or a save is refused', async () => {
  const file = projectFile({ features: [] });
  const { api, project } = await openServices(file);
  const edited = await api.edit({ ...project, features: [PLATE] });

  const newer = await api.upload('newer.kezuri', Buffer.from('{"formatVersion": 99}'));
  await expect(api.openProject(newer.ticket, [])).rejects.toThrow(/^newer.kezuri: .*format 99/);
  await expect(api.edit({ ...project, features: [{ name: 'a', type: 'box' }] })).rejects.toThrow(
    /size/,
  );
  fs.rmSync(file);
  fs.mkdirSync(file);
  await expect(api.save({})).rejects.toThrow(/it is a folder/);
  expect((await api.start()).document).toEqual(edited);
});

it('hands over no program that has failed or is stale, whatever the window asks', async () => {
  const setup = {
    name: 'top',
    tools: ['flat:6,flute=20'],
    margin: [1, 0, 0],
    operations: [{ strategy: 'rough', tool: 1 }],
  };
  const { api, project } = await openServices(projectFile({ features: [PLATE], setups: [setup] }));
  await expect(api.savePrograms(0)).rejects.toThrow(/Plan it/);
  await api.plan(0);
  expect(await api.savePrograms(0)).toEqual(['part.nc']);

  await api.edit({ ...project, setups: [{ ...setup, machine: { travel: [300, 300, 5] } }] });
  await expect(api.savePrograms(0)).rejects.toThrow(/has changed/);
  expect((await api.plan(0)).verdict).toBe('fail');
  await expect(api.savePrograms(0)).rejects.toThrow(/failed its check/);
});
