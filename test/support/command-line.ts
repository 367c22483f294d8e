import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeEach } from 'vitest';
import { writeMesh } from '../../kernel/index.js';
import { scratchFolder } from './outside.js';

const COMMAND = fileURLToPath(new URL('../../dist/main/cli/kezuri.js', import.meta.url));

/** The built command, run in a folder that is empty at the start of each test. */
export function commandLine() {
  let folder;
  beforeEach(() => {
    folder = scratchFolder();
  });
  return {
    put: (name, content) =>
      fs.writeFileSync(
        path.join(folder, name),
        content.positions ? writeMesh(name, content) : content,
      ),
    get: (name) => fs.readFileSync(path.join(folder, name), 'latin1'),
    remove: (name) => fs.rmSync(path.join(folder, name)),
    listing: () => fs.readdirSync(folder),
    kezuri(line) {
      const result = spawnSync(process.execPath, [COMMAND, ...line.split(' ')], {
        cwd: folder,
        encoding: 'utf8',
      });
      return {
        ...result,
        json: line.includes('--json') && result.stdout ? JSON.parse(result.stdout) : undefined,
      };
    },
  };
}
