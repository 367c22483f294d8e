import fs from 'node:fs';
import asc from 'assemblyscript/asc';

const FOLDERS = ['cam/cutter', 'cam/simulate'];

// No runtime and no static data: threads share one memory, which the host lays out.
const FLAGS = [
  ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd,threads'],
  // Warning 112 is about vectors passed between our own files, which never reach the host.
  ['--disableWarning', '112'],
  ['--importMemory', '--sharedMemory', '--noExportMemory'],
  ['--initialMemory', '1', '--maximumMemory', '65536'],
].flat();

/**
 * Each module becomes a string in a source file, so pure code loads it with no file system and
 * no packager can lose it.
 */
export async function compileWebAssembly() {
  for (const folder of FOLDERS) {
    let binary;
    const { error } = await asc.main([`${folder}/assembly/index.ts`, '-o', 'out.wasm', ...FLAGS], {
      stderr: process.stderr,
      writeFile: (_name, contents) => (binary = contents),
    });
    if (error) throw error;
    const base64 = Buffer.from(binary).toString('base64');
    fs.writeFileSync(`${folder}/wasm.generated.ts`, `export const WASM: string = '${base64}';\n`);
  }
}
