// Tests run against dist/, so it is brought up to date however they were started.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const BUILD = fileURLToPath(new URL('../../scripts/build.js', import.meta.url));

export default function setup(project) {
  execFileSync(process.execPath, [BUILD], { stdio: 'inherit' });
  // Node cannot load a module a second time, so a watched run would go on testing the old build.
  if (project.vitest.config.watch) throw new Error('Tests cannot be watched. Use "vitest run".');
}
