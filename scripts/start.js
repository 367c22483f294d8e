// Opens the workstation: in Electron if its binary can be had, and otherwise in a browser.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { run } from '../dist/main/cli/run.js';

const CHECKOUT = fileURLToPath(new URL('..', import.meta.url));
const FETCH_MILLISECONDS = 180_000;

/** Electron fetches its binary the first time that its path is asked for. */
function findElectron() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return undefined;
  console.error('Looking for Electron…');
  const options = { cwd: CHECKOUT, encoding: 'utf8', timeout: FETCH_MILLISECONDS };
  const { status, stdout } = spawnSync(process.execPath, ['-p', "require('electron')"], options);
  const binary = stdout.trim().split('\n').at(-1);
  return status === 0 && fs.existsSync(binary) ? binary : undefined;
}

function ranOnDesktop() {
  const electron = findElectron();
  // Editors built on Electron set this for their terminals, and it would turn ours into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  return (
    electron !== undefined &&
    spawnSync(electron, [CHECKOUT], { stdio: 'inherit', env }).status === 0
  );
}

// `npm start -- verify …` runs any other command.
const given = process.argv.slice(2);
process.chdir(process.env.INIT_CWD ?? '.');
if (given.length > 0) {
  process.exitCode = await run(given);
} else if (!ranOnDesktop()) {
  console.error('Electron cannot run here, so Kezuri opens in your browser.');
  process.exitCode = await run(['serve', '--open']);
}
