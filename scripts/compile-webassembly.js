import { createHash } from 'node:crypto';
import fs from 'node:fs';

const FOLDERS = ['cam/cutter', 'cam/stock'];

// No runtime and no static data: threads share one memory, which the host lays out.
const FLAGS = [
  ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd,threads'],
  // Warning 112 is about vectors passed between our own files, which never reach the host.
  ['--disableWarning', '112'],
  ['--importMemory', '--sharedMemory', '--noExportMemory'],
  ['--initialMemory', '1', '--maximumMemory', '65536'],
].flat();

/** The compiler takes seconds to load, so a module is compiled again only when this changes. */
function fingerprint(folder) {
  const sources = fs.readdirSync(`${folder}/wasm`).map((name) => `${folder}/wasm/${name}`);
  const hash = createHash('sha256').update(FLAGS.join());
  for (const file of [...sources.sort(), 'node_modules/assemblyscript/package.json'])
    hash.update(fs.readFileSync(file));
  return hash.digest('hex');
}

/**
 * Each module becomes a string in a source file, so pure code loads it with no file system and
 * no packager can lose it.
 */
export async function compileWebAssembly() {
  for (const folder of FOLDERS) {
    const [target, stamp] = [`${folder}/wasm.generated.ts`, `// ${fingerprint(folder)}\n`];
    if (fs.existsSync(target) && fs.readFileSync(target, 'utf8').startsWith(stamp)) continue;
    const { default: asc } = await import('assemblyscript/asc');
    let binary;
    const { error } = await asc.main([`${folder}/wasm/index.ts`, '-o', 'out.wasm', ...FLAGS], {
      stderr: process.stderr,
      writeFile: (_name, contents) => (binary = contents),
    });
    if (error) throw error;
    const base64 = Buffer.from(binary).toString('base64');
    fs.writeFileSync(target, `${stamp}export const WASM: string = '${base64}';\n`);
  }
}
