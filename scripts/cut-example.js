import fs from 'node:fs';
import { run } from '../dist/main/cli/run.js';

const EXAMPLE = [
  ['cut', 'assets/examples/knob.stl', '--material', 'hardwood'],
  ['--tool', 'flat:6,flute=20,stickout=28', '--tool', 'ball:3,flute=15,stickout=22'],
  ['-o', 'out/knob.nc', '--picture', 'out/knob.png'],
].flat();

// `npm start -- verify …` runs any other command.
const given = process.argv.slice(2);
if (given.length > 0) {
  process.chdir(process.env.INIT_CWD ?? '.');
} else {
  fs.mkdirSync('out', { recursive: true });
  console.log(`kezuri ${EXAMPLE.join(' ')}\n`);
}
process.exitCode = await run(given.length > 0 ? given : EXAMPLE);
