// Usage: npm run bench [-- cutters|threads|jobs|moves|booleans|modelling|freeform|scans|patterns|moulds|assemblies|planning|workstation|streaming]. docs/performance.md explains the figures.
import os from 'node:os';
import { benchAssemblies } from './assemblies.js';
import { benchBooleans } from './booleans.js';
import { benchCutters } from './cutters.js';
import { benchFreeform } from './freeform.js';
import { benchJobs, benchMoves, benchThreads } from './jobs.js';
import { benchModelling } from './modelling.js';
import { benchMoulds } from './moulds.js';
import { benchPatterns } from './patterns.js';
import { peerProgram } from './peer.js';
import { benchPlanning } from './planning.js';
import { benchWorkstation } from './workstation.js';
import { benchScans } from './scans.js';
import { benchStreaming } from './streaming.js';

const BENCHMARKS = {
  cutters: () => benchCutters(process.env.KEZURI_CORPUS),
  threads: benchThreads,
  jobs: benchJobs,
  moves: benchMoves,
  booleans: benchBooleans,
  modelling: benchModelling,
  freeform: benchFreeform,
  scans: () => benchScans(process.env.KEZURI_CORPUS),
  patterns: () => benchPatterns(process.env.KEZURI_CORPUS),
  moulds: benchMoulds,
  assemblies: benchAssemblies,
  planning: benchPlanning,
  workstation: benchWorkstation,
  streaming: benchStreaming,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = chosen.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) {
  console.error(
    `There is no benchmark "${unknown}". Choose from ${Object.keys(BENCHMARKS).join(', ')}.`,
  );
  process.exit(2);
}

console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} threads, Node ${process.version}`);
if (!process.env.KEZURI_CORPUS)
  console.log('KEZURI_CORPUS is not set, so cutters run over a generated part.');
if (!peerProgram) console.log('KEZURI_PEER is not set, so OpenCAMLib is not measured.');
for (const name of chosen) await BENCHMARKS[name]();
