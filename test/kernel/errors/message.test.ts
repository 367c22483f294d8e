import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { cut, parseTools } from '../../../cam/index.js';
import { parseProject } from '../../../cam/project/project.js';
import { withPlace } from '../../../kernel/errors/input-error.js';
import { readMesh, writeMesh } from '../../../kernel/index.js';
import { worded as inWindow } from '../../../main/api/wording.js';
import { worded as onCommandLine } from '../../../main/cli/wording.js';
import { ROOT } from '../../support/manual.js';
import { box } from '../../support/shapes.js';

async function refusalOf(work) {
  try {
    await work();
  } catch (error) {
    return error;
  }
  return expect.unreachable();
}

it('words one warning with a flag, with a field, and with the name of the setting', async () => {
  const { warnings, messages } = await readMesh('a.stl', writeMesh('a.stl', box(0, 0, 0, 2, 1, 1)));
  expect(messages).toMatchObject([{ code: 'units-in-doubt', setting: 'units', place: ['a.stl'] }]);
  const advice = [onCommandLine(messages[0]), inWindow(messages[0]), warnings[0]].map(
    (text) => text.split('If so ')[1],
  );
  expect(advice).toEqual(['pass --units in.', 'set Units to inches.', 'set units to in.']);
});

it('gives the example of a flag only on the command line', async () => {
  const { fault } = await refusalOf(() =>
    cut({ part: box(0, 0, 0, 9, 9, 9), tools: parseTools(['drill:3']) }),
  );
  expect(fault).toMatchObject({ code: 'no-tool', setting: 'tool' });
  expect([onCommandLine(fault), inWindow(fault)]).toEqual([
    'there is no tool to mill with. Add one, as in --tool flat:6.',
    'there is no tool to mill with. Add one.',
  ]);
});

it('names the field of a saved file, and each place on the way to it', async () => {
  const text = JSON.stringify({
    formatVersion: 3,
    features: [],
    setups: [{ name: '', tools: [] }],
  });
  const { fault } = await refusalOf(() => withPlace('a.kezuri', () => parseProject(text)));
  expect(fault).toMatchObject({
    code: 'bad-setting',
    setting: 'setups[0].name',
    place: ['a.kezuri', 'setups[0].name'],
  });
});

it("leaves the user's own text alone, even where it looks like a flag", async () => {
  const { fault } = await refusalOf(() => parseTools(['pass --units in']));
  expect(inWindow(fault)).toMatch(/^tool "pass --units in": /);
});

it('names no flag in the kernel, in CAM or in the application layer', () => {
  const files = ['kernel', 'cam', 'main/app'].flatMap((folder) =>
    fs
      .readdirSync(path.join(ROOT, folder), { recursive: true })
      .map((name) => path.join(folder, name)),
  );
  const sources = files.filter((file) => /(?<!generated)\.ts$/.test(file));
  expect(sources.length).toBeGreaterThan(300);
  const namesFlag = (file) =>
    /['"`][^'"`\n]*(?<![\w(-])--[a-z]{2}/.test(fs.readFileSync(path.join(ROOT, file), 'utf8'));
  expect(sources.filter(namesFlag)).toEqual([]);
});
