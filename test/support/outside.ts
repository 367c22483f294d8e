// What the tests take from outside the project: the corpus, and LinuxCNC's interpreter.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { describe, it, onTestFinished } from 'vitest';
import { readMesh } from '../../kernel/index.js';

const corpus = process.env.KEZURI_CORPUS ?? '';

/** A suite that is skipped loudly when what it needs is missing, and fails instead in CI. */
export function needing(present, what) {
  return (name, body) => {
    if (present) return describe(name, body);
    const message = `${name}: ${what} is missing`;
    if (!process.env.CI) process.stderr.write(`SKIPPED ${message}\n`);
    return it.skipIf(!process.env.CI)(name, () => {
      throw new Error(message);
    });
  };
}

export const withCorpus = needing(
  corpus !== '' && fs.existsSync(corpus),
  'the corpus (KEZURI_CORPUS)',
);
export const withRs274 = needing(!spawnSync('rs274', ['-h']).error, "LinuxCNC's rs274");

export const withSocat = needing(!spawnSync('socat', ['-V']).error, 'socat');

export function corpusText(file) {
  return fs.readFileSync(path.join(corpus, file), 'utf8');
}

export function corpusFacts(...folders) {
  const facts = Object.entries(JSON.parse(corpusText('facts.json')));
  return facts.filter(([file]) => folders.includes(path.dirname(file)));
}

export function corpusRows(file) {
  return corpusText(file)
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split('\t'));
}

export function corpusPart(file, options) {
  return readMesh(file, fs.readFileSync(path.join(corpus, file)), options);
}

export async function corpusMesh(file, options) {
  return (await corpusPart(file, options)).mesh;
}

export function scratchFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'kezuri-test-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  return folder;
}

/** Whether rs274 accepts a program, and the end of each of its moves, in millimetres from G54. */
export function rs274(text) {
  const folder = scratchFolder();
  fs.writeFileSync(path.join(folder, 'in.ngc'), text);
  fs.writeFileSync(
    path.join(folder, 'tool.tbl'),
    [1, 2, 3, 7].map((n) => `T${n} P${n} Z0 D1\n`).join(''),
  );
  // It keeps a file in the home folder, which runs side by side must not share.
  const env = { ...process.env, HOME: folder };
  const { status, stderr } = spawnSync('rs274', ['-g', '-t', 'tool.tbl', 'in.ngc', 'out.txt'], {
    cwd: folder,
    env,
  });
  const calls = fs.readFileSync(path.join(folder, 'out.txt'), 'utf8');
  return { accepted: status === 0, complaint: String(stderr), moves: movesIn(calls) };
}

function movesIn(calls) {
  const moves = [];
  const offsets = { SET_G5X_OFFSET: [0, 0, 0], SET_G92_OFFSET: [0, 0, 0] };
  let scale = 1;
  let plane = 'XY';
  for (const [, name, list] of calls.matchAll(/ ([A-Z_0-9]+)\((.*)\)/g)) {
    const values = list.split(',').map((value) => scale * Number(value));
    if (name === 'USE_LENGTH_UNITS') scale = list.endsWith('INCHES') ? 25.4 : 1;
    if (name === 'SELECT_PLANE') plane = list.slice(-2);
    if (name in offsets) offsets[name] = values.slice(name === 'SET_G5X_OFFSET' ? 1 : 0);
    if (!['STRAIGHT_TRAVERSE', 'STRAIGHT_FEED', 'ARC_FEED'].includes(name)) continue;
    const order =
      name === 'ARC_FEED' ? { XY: [0, 1, 5], XZ: [1, 5, 0], YZ: [5, 0, 1] }[plane] : [0, 1, 2];
    const to = order.map(
      (at, axis) => values[at] + offsets.SET_G5X_OFFSET[axis] + offsets.SET_G92_OFFSET[axis],
    );
    moves.push({ rapid: name === 'STRAIGHT_TRAVERSE', arc: name === 'ARC_FEED', to });
  }
  return moves;
}
