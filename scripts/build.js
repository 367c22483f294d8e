// Brings dist/ up to date from a fresh clone or after an edit; does nothing when it already is.
import { execFileSync, execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCES = ['kernel', 'cam', 'main', 'scripts'];
const STAMP = 'dist/.built';
const INSTALLED = 'node_modules/.package-lock.json';

function dependenciesAreMissing() {
  if (!fs.existsSync(INSTALLED)) return !fs.existsSync('node_modules/typescript');
  const installed = JSON.parse(fs.readFileSync(INSTALLED, 'utf8')).packages;
  const wanted = JSON.parse(fs.readFileSync('package-lock.json', 'utf8')).packages;
  return Object.entries(wanted).some(
    ([name, { version, optional }]) => name && !optional && installed[name]?.version !== version,
  );
}

function fingerprint() {
  const files = SOURCES.flatMap((folder) =>
    fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name)),
  ).filter((file) => /(?<!\.generated)\.[jt]s$/.test(file));
  const hash = createHash('sha256');
  for (const file of [...files.sort(), 'tsconfig.json', 'package.json']) {
    hash.update(file).update(fs.readFileSync(file));
  }
  return hash.digest('hex');
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

// As npm's own `prepare` step, this runs inside an install and must not start another.
if (process.env.npm_lifecycle_event !== 'prepare' && dependenciesAreMissing()) {
  execSync('npm ci --include=dev --ignore-scripts', { stdio: ['ignore', 2, 2] });
}

const current = fingerprint();
if (!fs.existsSync(STAMP) || fs.readFileSync(STAMP, 'utf8') !== current) {
  const { compileWebAssembly } = await import('./compile-webassembly.js');
  await compileWebAssembly();
  fs.rmSync('dist', { recursive: true, force: true });
  try {
    execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], {
      stdio: ['ignore', 2, 2],
    });
  } catch {
    process.exit(1);
  }
  fs.chmodSync('dist/main/cli/kezuri.js', 0o755);
  fs.writeFileSync(STAMP, current);
}
