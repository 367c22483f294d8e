// Node spends most of a second finding and linking five hundred modules. So each program that is
// started by itself is replaced, in dist/, by a bundle of the same modules.
import fs from 'node:fs';
import { build } from 'vite';

const ENTRIES = [
  'cli/kezuri',
  'workers/cam-process',
  'workers/kernel-process',
  'workers/machine-process',
  'workers/worker',
];

/** The bundle's map must lead back through the compiler's own, to the lines of the source. */
const compilersMaps = {
  name: 'compilers-maps',
  load(file) {
    if (file.includes('node_modules') || !fs.existsSync(`${file}.map`)) return undefined;
    const [code, map] = [file, `${file}.map`].map((name) => fs.readFileSync(name, 'utf8'));
    return { code, map };
  },
};

export async function bundleEntries() {
  const { dependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
  await build({
    configFile: false,
    logLevel: 'error',
    plugins: [compilersMaps],
    // zod alone is a hundred files. The other packages stay as they were installed.
    ssr: {
      noExternal: ['zod'],
      external: Object.keys(dependencies).filter((name) => name !== 'zod'),
    },
    build: {
      ssr: true,
      sourcemap: true,
      target: 'node20',
      outDir: 'dist/main',
      emptyOutDir: false,
      rolldownOptions: {
        input: Object.fromEntries(ENTRIES.map((name) => [name, `dist/main/${name}.js`])),
        // Chunks lie as deep as the modules did, so that the files which those name are still found.
        output: {
          sourcemapExcludeSources: true,
          entryFileNames: '[name].js',
          chunkFileNames: 'bundle/[name].js',
        },
      },
    },
  });
}
