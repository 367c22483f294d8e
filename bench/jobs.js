import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { indexCutter } from '../dist/cam/cutter/cutter.js';
import { parseTools, verify } from '../dist/cam/index.js';
import { OPERATIONS } from '../dist/cam/operations/operations.js';
import { stockFor } from '../dist/cam/stock/stock-state.js';
import { materialOf } from '../dist/cam/tooling/feeds.js';
import { profileOf } from '../dist/cam/tooling/tool.js';
import { boundsOf } from '../dist/kernel/geometry/box.js';
import { writeMesh } from '../dist/kernel/index.js';
import { ThreadPool } from '../dist/main/workers/thread-pool.js';
import { landscape, rowsOfMoves } from './landscape.js';
import { printTable, timed } from './measure.js';

const COMMAND = fileURLToPath(new URL('../dist/main/cli/kezuri.js', import.meta.url));
const REPORT_MEMORY = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.log(process.resourceUsage().maxRSS))`;

/** The whole command, from reading the STL file to writing the program. */
async function cutLandscape(folder, triangles) {
  const part = path.join(folder, 'part.stl');
  fs.writeFileSync(part, writeMesh(part, landscape(triangles)));
  const flags = [
    '--tool',
    'flat:6',
    '--tool',
    'ball:3',
    '--stepover',
    '0.2',
    '--json',
    '-o',
    path.join(folder, 'part.nc'),
  ];
  const run = () =>
    execFileSync(process.execPath, ['--import', REPORT_MEMORY, COMMAND, 'cut', part, ...flags], {
      stdio: 'pipe',
    });
  const { seconds, result } = await timed(run, 1);
  const [json, kilobytes] = String(result).trim().split('\n');
  const { verdict, timings } = JSON.parse(json);
  return {
    triangles,
    verdict,
    seconds,
    ...timings,
    'verify / plan': timings.verify / timings.plan,
    MB: Math.round(kilobytes / 1024),
  };
}

export async function benchJobs() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'kezuri-bench-'));
  try {
    const rows = [];
    for (const triangles of [10_000, 100_000, 1_000_000]) {
      const row = await cutLandscape(folder, triangles);
      rows.push({ ...row, 'x the row above': row.seconds / (rows.at(-1)?.seconds ?? NaN) });
    }
    printTable('Whole job: flat:6 and ball:3 at 0.2 mm stepover, 100 x 100 mm, all threads', rows);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

export async function benchMoves() {
  const part = landscape(100_000);
  const tools = parseTools(['ball:3']);
  const rows = [];
  for (const moves of [100_000, 1_000_000]) {
    const program = { name: 'rows.nc', text: rowsOfMoves(moves) };
    const setup = {
      part,
      tools,
      origin: 'model',
      stock: [
        [0, 0, -10],
        [100, 100, 12],
      ],
    };
    const { seconds, result } = await timed(() => verify([program], setup), 1);
    rows.push({
      moves,
      verdict: result.verdict,
      seconds,
      'x the row above': seconds / (rows.at(-1)?.seconds ?? NaN),
    });
  }
  printTable('Verifying more moves, one thread', rows);
}

/** An operation does its work only as its stages are asked for. */
async function passesOf(stages) {
  let count = 0;
  for await (const { passes } of stages) count += passes.length;
  if (count === 0) throw new Error('the operation made no pass, so there is nothing to time');
}

export async function benchThreads() {
  const part = landscape(100_000);
  const [tool] = parseTools(['ball:3']);
  const cutter = indexCutter(part, profileOf(tool), 0.003);
  const stock = stockFor(boundsOf(part.positions), [tool]);
  const rows = [];
  for (const name of ['parallel', 'waterline']) {
    const { plan, schema } = OPERATIONS[name];
    const pools = [new ThreadPool(1), new ThreadPool(2)];
    const best = [Infinity, Infinity];
    let busy;
    // Turn and turn about, so that a busy spell on the computer slows both alike.
    for (let round = 0; round < 10; round++) {
      const context = {
        tool,
        part,
        stock,
        pool: pools[round % 2],
        tolerance: 0.01,
        box: boundsOf(part.positions),
        selection: {},
        material: materialOf(),
        progress: () => undefined,
        cutterFor: () => cutter,
      };
      const before = process.cpuUsage();
      const { seconds } = await timed(
        () => passesOf(plan(context, schema.parse({ stepover: 0.1 }))),
        1,
      );
      busy = process.cpuUsage(before).user / 1e6 / seconds;
      best[round % 2] = Math.min(best[round % 2], seconds);
    }
    await Promise.all(pools.map((pool) => pool.close()));
    rows.push({
      operation: name,
      '1 thread s': best[0],
      '2 threads s': best[1],
      'speed-up': best[0] / best[1],
      'threads busy': busy,
    });
  }
  printTable('Threads: passes 0.1 mm apart over 100,000 triangles, with the index built', rows);
}
