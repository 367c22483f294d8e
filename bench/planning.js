// Adaptive clearing beside ring pocketing, and the whole-job plan beside the plain one.

import { attemptCut } from '../dist/cam/job/cut.js';
import { drawingJob } from '../dist/cam/job/drawing-job.js';
import { parseTools } from '../dist/cam/tooling/tool.js';
import { readDrawing } from '../dist/kernel/formats/drawings/drawing-files.js';
import { jobIn, readProject } from '../dist/main/app/open.js';
import { geometricMean, printTable } from './measure.js';

const POCKET =
  '<svg width="200mm" height="200mm" viewBox="0 0 200 200"><rect width="200" height="200"/></svg>';
const EXAMPLES = ['flange', 'enclosure', 'mount', 'bracket', 'knob', 'dish'];

async function passed(...job) {
  const { result } = await attemptCut(...job);
  if (result.verdict !== 'pass') throw new Error(result.findings[0].message);
  return result;
}

async function benchPocket() {
  const { paths } = readDrawing('pocket.svg', Buffer.from(POCKET), { chord: 0.001 });
  const rows = [];
  for (const only of ['pocket', 'adaptive']) {
    const { setup, settings, drawn } = drawingJob(
      paths,
      { tools: parseTools(['flat:6']) },
      { only, depth: 6 },
    );
    const { timings, seconds } = await passed(setup, settings, { selection: { drawn } });
    rows.push({
      only,
      'plan s': timings.plan,
      'against pocket': timings.plan / (rows[0]?.['plan s'] ?? timings.plan),
      'cycle min': seconds / 60,
    });
  }
  printTable('A pocket of 200 × 200 × 6 mm with a 6 mm tool, on one thread', rows);
}

async function benchCycles() {
  const rows = [];
  for (const example of EXAMPLES) {
    const { setup, settings } = await jobIn(readProject(`assets/examples/${example}.kezuri`));
    const [plain, whole] = [
      await passed(setup, { ...settings, plain: true }, {}),
      await passed(setup, settings, {}),
    ];
    rows.push({
      example,
      'plain min': plain.seconds / 60,
      'whole job min': whole.seconds / 60,
      ratio: whole.seconds / plain.seconds,
      'left mm³': `${Math.round(plain.leftVolume)}, ${Math.round(whole.leftVolume)}`,
    });
  }
  printTable('Cycle times', [
    ...rows,
    { example: 'geometric mean', ratio: geometricMean(rows.map(({ ratio }) => ratio)) },
  ]);
}

export async function benchPlanning() {
  await benchPocket();
  await benchCycles();
}
