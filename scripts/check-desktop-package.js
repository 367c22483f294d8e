// Packs the desktop application, and runs its kernel, its CAM and serialport from what was packed.
// A placeholder stands for Electron's binary, so this needs no download; the jobs run in Node.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { listPackage } from '@electron/asar';
import { build, Platform } from 'electron-builder';
import { cubeStep } from '../test/support/step-files.js';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'kezuri-desktop-'));
const archive = path.join(folder, 'out/linux-unpacked/resources/app.asar');
const unpacked = `${archive}.unpacked`;
const packed = (file) => import(pathToFileURL(path.join(unpacked, 'dist', file)).href);

async function pack() {
  const electronDist = path.join(folder, 'electron');
  fs.mkdirSync(path.join(electronDist, 'resources'), { recursive: true });
  fs.writeFileSync(path.join(electronDist, 'electron'), '');
  await build({
    projectDir: fileURLToPath(new URL('..', import.meta.url)),
    publish: 'never',
    targets: Platform.LINUX.createTarget('dir'),
    config: { electronDist, directories: { output: path.join(folder, 'out') } },
  });
}

function checkArchive() {
  const files = listPackage(archive);
  const wanted = [
    'dist/main/electron/main.js',
    'dist/main/electron/preload.cjs',
    'dist/renderer/index.html',
    'assets/icons/icon.png',
    'assets/examples/bracket.kezuri',
  ];
  for (const file of wanted) assert.ok(files.includes(`/${file}`), `${file} is not packed`);
  assert.ok(
    !files.some((file) => /^\/node_modules\/(vue|three|typescript|electron)$/.test(file)),
    'a build tool is packed',
  );
}

/** A 10 mm cube from a STEP file, with a step, cut from a block 2 mm larger all round and 1 mm taller. */
async function checkJobs() {
  const [{ Supervised }, { forkChild }, { Attachments }] = await Promise.all(
    ['main/workers/supervised.js', 'main/workers/fork.js', 'main/project/attachments.js'].map(
      packed,
    ),
  );
  const attachments = new Attachments(path.join(folder, 'attachments'));
  const start = (script, arg) =>
    new Supervised(
      () => forkChild(path.join(unpacked, 'dist/main/workers', script), [arg]),
      () => undefined,
    );
  const [kernel, cam] = [
    start('kernel-process.js', attachments.folder),
    start('cam-process.js', '2'),
  ];
  const setup = {
    name: 'top',
    margin: [2, 1, 0],
    tools: ['flat:3'],
    operations: [
      { strategy: 'rough', tool: 1 },
      { strategy: 'flats', tool: 1 },
    ],
  };
  const features = [
    {
      name: 'cube',
      type: 'import',
      file: 'cube.step',
      data: attachments.add(Buffer.from(cubeStep(10))),
    },
    { name: 'step', type: 'box', size: [5, 10, 4], at: [0, 0, 6] },
    { name: 'part', type: 'boolean', operator: 'subtract', bodies: ['cube', 'step'] },
  ];
  const project = { formatVersion: 2, parameters: {}, features, setups: [setup] };
  try {
    const model = await kernel.run('Building', (jobs) =>
      jobs.view(project, { also: [], known: [] }),
    );
    assert.ok(Math.abs(model.shapes[0].view.volume - 800) < 1e-6);
    const job = await kernel.run('Building', (jobs) => jobs.job(project, 0));
    const { view } = await cam.run('Planning', (jobs) => jobs.plan('run', 'cube.nc', job));
    assert.equal(view.verdict, 'pass');
    assert.ok(Math.abs(view.removedVolume - (14 * 14 * 11 - 800)) < 25);
  } finally {
    kernel.stop();
    cam.stop();
  }
}

/** Only the native binding can say why a port will not open. */
async function checkSerialPort() {
  const require = createRequire(path.join(unpacked, 'package.json'));
  const { SerialPort } = require('serialport');
  const opening = SerialPort.binding.open({
    path: path.join(folder, 'no-port'),
    baudRate: 115_200,
  });
  await assert.rejects(opening, /No such file or directory/);
  const bindings = Object.keys(require.cache).filter(
    (file) => file.startsWith(fs.realpathSync(unpacked)) && file.endsWith('.node'),
  );
  assert.equal(bindings.length, 1);
}

async function checkMachine() {
  const [{ MachineProcess }, { forkChild }] = await Promise.all(
    ['main/services/machine-process.js', 'main/workers/fork.js'].map(packed),
  );
  const script = path.join(unpacked, 'dist/main/workers/machine-process.js');
  const machine = new MachineProcess(() => forkChild(script, [folder]), {
    show: () => undefined,
    warn: assert.fail,
  });
  try {
    await machine.jobs.control('connect', [{ controller: 'grbl', port: 'virtual' }]);
    assert.equal((await machine.jobs.readState()).firmware, 'Grbl');
  } finally {
    await machine.leave();
  }
}

try {
  await pack();
  checkArchive();
  await checkJobs();
  await checkSerialPort();
  await checkMachine();
  console.log(
    'The desktop package runs a kernel job, a CAM job, serialport and the machine from its unpacked files.',
  );
} finally {
  fs.rmSync(folder, { recursive: true });
}
