// Packs the project, installs it in an empty folder, and uses it there as a user would.
// With --git, it is installed from the checkout's last commit instead, which npm must then build.
import assert from 'node:assert/strict';
import { execFileSync, execSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { serve } from '../test/support/server.js';
import { cubeStep } from '../test/support/step-files.js';

const checkout = fileURLToPath(new URL('..', import.meta.url));
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'kezuri-package-'));
const inFolder = { cwd: folder, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] };
const kezuri = (line) => JSON.parse(execSync(`npx --no-install kezuri ${line} --json`, inFolder));

/** This program uses every type and field of the first release. */
const RELEASED_USE = 'test/fixtures/released/typed-use.ts';

const LIBRARY_USE = `
import fs from 'node:fs';
import { cut, parseTools } from 'kezuri/cam';
import { readMesh } from 'kezuri/kernel';
import { ThreadPool } from './node_modules/kezuri/dist/main/workers/thread-pool.js';

const file = 'node_modules/kezuri/assets/examples/knob.stl';
const { mesh } = await readMesh(file, fs.readFileSync(file));
const pool = new ThreadPool(2);
const { verdict } = await cut({ part: mesh, tools: parseTools(['flat:6', 'ball:3']) }, {}, { pool });
await pool.close();
console.log(JSON.stringify({ verdict, delegated: pool.delegated }));
`;

const TYPED_USE = `
import { cut, parseTools } from 'kezuri/cam';
import { type Mesh, measureMesh } from 'kezuri/kernel';

declare const part: Mesh;
const volume: number = measureMesh(part).volume;
const { verdict } = await cut({ part, tools: parseTools(['flat:6']) }, { leave: volume });
// @ts-expect-error: with no types, this would pass.
verdict satisfies number;
`;

function packed() {
  execSync(`npm pack --silent "${checkout}"`, inFolder);
  return `./${fs.readdirSync(folder)[0]}`;
}

try {
  const source = process.argv.includes('--git') ? `git+${pathToFileURL(checkout)}` : packed();
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  execSync(`npm install --prefer-offline --no-audit --no-fund "${source}"`, inFolder);

  fs.writeFileSync(path.join(folder, 'typed.ts'), TYPED_USE);
  fs.copyFileSync(path.join(checkout, RELEASED_USE), path.join(folder, 'released.ts'));
  const compiler = path.join(checkout, 'node_modules/typescript-native/bin/tsc');
  const strictly = [
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    'typed.ts',
    'released.ts',
  ];
  execFileSync(process.execPath, [compiler, ...strictly], { ...inFolder, stdio: 'inherit' });

  fs.writeFileSync(path.join(folder, 'cube.step'), cubeStep(10));
  const fromStep = kezuri('cut cube.step --tool flat:6 --stock -2,-2,0,12,12,11 -o cube.nc');
  assert.equal(fromStep.verdict, 'pass');
  assert.ok(Math.abs(fromStep.removedVolume - (14 * 14 * 11 - 1000)) < 25);
  assert.equal(kezuri('verify cube.nc --part cube.step').verdict, 'pass');

  fs.writeFileSync(path.join(folder, 'use.js'), LIBRARY_USE);
  const { verdict, delegated } = JSON.parse(execFileSync(process.execPath, ['use.js'], inFolder));
  assert.equal(verdict, 'pass');
  if (os.availableParallelism() > 1) assert.ok(delegated > 0, 'no worker thread ran anything');
  const command = path.join(folder, 'node_modules/kezuri/dist/main/cli/kezuri.js');
  const server = await serve(path.join(folder, 'home'), [], command);
  const page = await fetch(server.url)
    .then((response) => response.text())
    .finally(() => server.stop());
  assert.match(page, /<title>Kezuri/);
  console.log(
    'The package runs outside the checkout, with its types, WebAssembly, threads and its window.',
  );
} finally {
  fs.rmSync(folder, { recursive: true });
}
