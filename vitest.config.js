import os from 'node:os';
import path from 'node:path';
import { defineConfig } from 'vitest/config';

const root = import.meta.dirname;

/** Tests get the built modules, which Node runs as they are: as shipped, and far faster than through Vite. */
const built = {
  name: 'built-modules',
  enforce: 'pre',
  resolveId(source, importer) {
    if (!importer || !source.startsWith('.')) return undefined;
    const file = path.relative(root, path.resolve(importer, '..', source));
    return /^(kernel|cam|main)\b.*\.js$/.test(file) ? path.join(root, 'dist', file) : undefined;
  },
};

export default defineConfig({
  plugins: [built],
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/support/fresh-build.js'],
    server: { deps: { external: [/[\\/]dist[\\/]/] } },
    // The machine's tests mostly wait, so one more worker keeps the cores busy.
    maxWorkers: os.availableParallelism() + 1,
    // A worker keeps its modules, and V8 their compiled code, from one file to the next.
    isolate: false,
    // Geometry makes many short-lived arrays, and a larger nursery collects them far less often.
    execArgv: ['--max-semi-space-size=64'],
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
