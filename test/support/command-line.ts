import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { beforeEach, vi } from 'vitest';
import { writeMesh } from '../../kernel/index.js';
import { run } from '../../main/cli/run.js';
import { scratchFolder } from './outside.js';

const COMMAND = fileURLToPath(new URL('../../dist/main/cli/kezuri.js', import.meta.url));

/** The built command, run in a folder that is empty at the start of each test. */
export function commandLine() {
  let folder;
  beforeEach(() => {
    folder = scratchFolder();
  });
  const environment = () => ({ ...process.env, KEZURI_HOME: path.join(folder, 'home') });
  return {
    put: (name, content) =>
      fs.writeFileSync(
        path.join(folder, name),
        content.positions ? writeMesh(name, content) : content,
      ),
    get: (name) => fs.readFileSync(path.join(folder, name), 'latin1'),
    link: (name, target) => fs.symlinkSync(target, path.join(folder, name), 'junction'),
    remove: (name) => fs.rmSync(path.join(folder, name)),
    listing: () => fs.readdirSync(folder),
    /** As a process of its own, for when the test must answer on a port or send a signal meanwhile. */
    start(line, env = {}) {
      const child = spawn(
        process.execPath,
        ['--enable-source-maps', COMMAND, ...line.split(' '), '--json'],
        {
          cwd: folder,
          env: { ...environment(), ...env },
        },
      );
      const running = { child, stdout: '', stderr: '' };
      for (const stream of ['stdout', 'stderr'])
        child[stream].on('data', (text) => (running[stream] += text));
      const ended = once(child, 'close').then(([status]) => ({
        ...running,
        status,
        json: running.stdout && JSON.parse(running.stdout),
      }));
      return Object.assign(running, { ended });
    },
    /**
     * Runs in this process, where the modules are loaded and compiled already. `line` is its words,
     * or a text that has spaces only between them.
     */
    async kezuri(line, input = '') {
      const words = Array.isArray(line) ? line : line.split(' ');
      const heard = { stdout: '', stderr: '' };
      const status = await within(folder, () =>
        run(words, {
          stdin: Readable.from([input]),
          stdout: { write: (text) => (heard.stdout += text) },
          stderr: { write: (text) => (heard.stderr += text) },
        }),
      );
      const json = words.includes('--json') && heard.stdout ? JSON.parse(heard.stdout) : undefined;
      return { ...heard, status, json };
    },
  };
}

let isRunning = false;

/** A process has one working folder and one environment, so commands must take turns. */
async function within(folder, work) {
  if (isRunning) throw new Error('Another command is still running. Await each in turn.');
  const before = process.cwd();
  isRunning = true;
  process.chdir(folder);
  vi.stubEnv('KEZURI_HOME', path.join(folder, 'home'));
  try {
    return await work();
  } finally {
    vi.unstubAllEnvs();
    process.chdir(before);
    isRunning = false;
  }
}
