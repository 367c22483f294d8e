// Every command in the manual is run as it is written, on small files of the names that it uses.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { commandLine } from '../support/command-line.js';
import { SIGN } from '../support/drawings.js';
import { blocksIn, PAGES, ROOT } from '../support/manual.js';
import { scratchFolder, withSocat } from '../support/outside.js';
import { cable, soon } from '../support/rig.js';
import { fileOf } from '../support/serving.js';
import { box, pocketedBlock } from '../support/shapes.js';
import { cubeStep } from '../support/step-files.js';

const { kezuri, start, put, get, link } = commandLine();

const RING =
  '<svg width="20mm" height="20mm" viewBox="0 0 20 20"><circle cx="9" cy="9" r="8"/><circle cx="9" cy="9" r="2"/></svg>';
const TAPE = '%\nO0042\nG21 G90\nG0 Z5.\nM30\n%\n';
const FILES = {
  ...Object.fromEntries(['block', 'part'].map((name) => [`${name}.step`, cubeStep(10)])),
  'pocket.stl': box(2, 2, 5, 8, 8, 12),
  'holes.obj': box(4, 4, -1, 6, 6, 11),
  'scan.stl': box(0, 0, 0, 12, 12, 12),
  'gasket.dxf': SIGN,
  'sign.dxf': SIGN,
  'sign.svg': RING,
  'tools.csv': 'kind,diameter\nball,2\n',
  'part.nc': TAPE,
  'plate.kezuri': blocksIn('docs/projects.md', 'json')[0],
  'flange.kezuri': JSON.stringify({
    formatVersion: 3,
    features: [
      { name: 'plate', type: 'box', size: [20, 20, 6] },
      { name: 'hole', type: 'cylinder', radius: 2.5, height: 6, at: [10, 10, 0] },
      { name: 'part', type: 'boolean', operator: 'subtract', bodies: ['plate', 'hole'] },
    ],
  }),
};

function commandsIn(page) {
  const lines = blocksIn(page, 'sh').flatMap((block) => block.split(/\r?\n/));
  // The README's npm commands are how CI itself starts.
  return lines.flatMap((line) => /^kezuri (.*?)\s*(?:#.*)?$/.exec(line)?.[1] ?? []);
}

function putFiles() {
  for (const [name, content] of Object.entries(FILES)) put(name, content);
  link('assets', path.join(ROOT, 'assets'));
}

const DRIP_FEED = 'docs/drip-feed.md';

it.each(PAGES.filter((page) => page !== DRIP_FEED && commandsIn(page).length > 0))(
  'runs those of %s',
  async (page) => {
    putFiles();
    for (const line of commandsIn(page)) {
      // The answers that `send` asks for: at its start, and round a tool change.
      const { status, stderr } = await kezuri(line, 'y\ngo\ny\n');
      expect(status, `${line}\n${stderr}`).toBe(0);
    }
  },
);

withSocat('with a cable for the port', () => {
  it(`runs those of ${DRIP_FEED}`, async () => {
    putFiles();
    const line = await cable();
    let heard = '';
    line.listen((text) => (heard += text));
    const [send, receive] = commandsIn(DRIP_FEED).map((text) =>
      text.replace('/dev/ttyUSB0', line.port),
    );
    expect((await start(`${send} --yes`).ended).status).toBe(0);
    await soon(() => heard).toBe(TAPE.replaceAll('\n', '\r\n'));
    const receiving = start(receive);
    await soon(() => heard.at(-1)).toBe('\x11');
    line.write(TAPE);
    expect([(await receiving.ended).status, get('O0042.nc')]).toEqual([0, TAPE]);
  });
});

it("runs the library's example", () => {
  const cwd = scratchFolder();
  fs.mkdirSync(path.join(cwd, 'node_modules'));
  fs.symlinkSync(ROOT, path.join(cwd, 'node_modules/kezuri'), 'junction');
  fileOf('knob.stl', pocketedBlock(), cwd);
  const script = `${blocksIn('docs/library.md', 'js')[0]}console.log(verdict);`;
  expect(
    execFileSync(process.execPath, [fileOf('use.mjs', script, cwd)], { cwd, encoding: 'utf8' }),
  ).toBe('pass\n');
});
