// Brings dist/ up to date from a fresh clone or after an edit; does nothing when it already is.
import { execFileSync, execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const NODE_FOLDERS = ['kernel', 'cam', 'main'];
const LOCK = 'package-lock.json';
const INSTALLED = 'node_modules/.package-lock.json';

function dependenciesAreMissing() {
  if (!fs.existsSync(INSTALLED)) return !fs.existsSync('node_modules/typescript');
  const installed = JSON.parse(fs.readFileSync(INSTALLED, 'utf8')).packages;
  const wanted = JSON.parse(fs.readFileSync(LOCK, 'utf8')).packages;
  return Object.entries(wanted).some(
    ([name, { version, optional }]) => name && !optional && installed[name]?.version !== version,
  );
}

function fingerprint(folders) {
  const files = folders
    .flatMap((folder) =>
      fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name)),
    )
    .filter((file) => /(?<!\.generated)\.(c?[jt]s|vue|css|html|svg)$/.test(file));
  const hash = createHash('sha256');
  for (const file of [...files.sort(), 'tsconfig.json', 'vite.config.js', 'package.json', LOCK]) {
    hash.update(file).update(fs.readFileSync(file));
  }
  return hash.digest('hex');
}

async function whenChanged(name, folders, build) {
  const [stamp, current] = [`dist/.built-${name}`, fingerprint(folders)];
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === current) return;
  fs.rmSync(stamp, { force: true });
  await build();
  fs.writeFileSync(stamp, current);
}

function runTool(...args) {
  try {
    execFileSync(process.execPath, args, { stdio: ['ignore', 2, 2] });
  } catch {
    process.exit(1);
  }
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

// As npm's own `prepare` step, this runs inside an install and must not start another.
if (process.env.npm_lifecycle_event !== 'prepare' && dependenciesAreMissing()) {
  execSync('npm ci --include=dev --ignore-scripts --loglevel=error', { stdio: ['ignore', 2, 2] });
}

await whenChanged('node', [...NODE_FOLDERS, 'scripts'], async () => {
  await (await import('./compile-webassembly.js')).compileWebAssembly();
  (await import('./embed-font.js')).embedFont();
  for (const folder of NODE_FOLDERS)
    fs.rmSync(path.join('dist', folder), { recursive: true, force: true });
  runTool('node_modules/typescript-native/bin/tsc');
  await (await import('./bundle-entries.js')).bundleEntries();
  fs.chmodSync('dist/main/cli/kezuri.js', 0o755);
});

await whenChanged('window', [...NODE_FOLDERS, 'renderer', 'assets/icons'], () =>
  runTool('node_modules/vite/bin/vite.js', 'build'),
);
