import fs from 'node:fs';
import path from 'node:path';
import { traceContours } from '../dist/cam/cutter/contours.js';
import { Cutter, indexCutter } from '../dist/cam/cutter/cutter.js';
import { parseTools, profileOf } from '../dist/cam/tooling/tool.js';
import { boundsOf } from '../dist/kernel/geometry/box.js';
import { readMesh } from '../dist/kernel/index.js';
import { landscape } from './landscape.js';
import { geometricMean, printTable, timed } from './measure.js';
import { peerDrop, peerProgram, peerWaterline } from './peer.js';
import { PlainCutter } from './plain-cutter.js';

const GRID = 300;
const LEVELS = 20;
const KINDS = ['flat', 'ball', 'bull'];

function caseOf(part, mesh, text) {
  const [tool] = parseTools([text]);
  return {
    part,
    kind: tool.kind,
    mesh,
    profile: profileOf(tool),
    bounds: boundsOf(mesh.positions),
  };
}

/** The parts and tools for which the corpus holds OpenCAMLib's heights. */
async function corpusCases(corpus) {
  const rows = fs.readFileSync(path.join(corpus, 'cutter/heights.tsv'), 'utf8').trim().split('\n');
  const pairs = new Set(rows.slice(1).map((row) => row.split('\t', 2).join('\t')));
  return Promise.all(
    [...pairs].map(async (pair) => {
      const [file, tool] = pair.split('\t');
      const { mesh } = await readMesh(file, fs.readFileSync(path.join(corpus, file)));
      return caseOf(path.basename(file), mesh, tool);
    }),
  );
}

function generatedCases() {
  return ['flat:6', 'ball:6', 'bull:6,corner=1.5'].map((tool) =>
    caseOf('landscape', landscape(5000), tool),
  );
}

/** A copy of the mesh has nothing cached, so every run pays for its whole index, as the peer does. */
function freshCutter(mesh, profile) {
  return new Cutter(indexCutter({ ...mesh }, profile, profile.radius / 1000));
}

function dropAll(cutter, points, floor) {
  const heights = new Float64Array(points.length / 2);
  for (let at = 0; at < heights.length; at++)
    heights[at] = cutter.drop(points[2 * at], points[2 * at + 1], floor);
  return heights;
}

async function measureDrop({ part, kind, mesh, profile, bounds: [low, high] }) {
  const points = Float64Array.from({ length: 2 * GRID * GRID }, (_, at) => {
    const axis = at % 2;
    const step = axis === 0 ? (at >> 1) % GRID : Math.floor((at >> 1) / GRID);
    return low[axis] + ((step + 0.382) * (high[axis] - low[axis])) / GRID;
  });
  const floor = low[2] - 1;
  const tuned = await timed(() => dropAll(freshCutter(mesh, profile), points, floor), 5);
  const plain = await timed(() => dropAll(new PlainCutter(mesh, profile), points, floor), 1);
  const peer = peerProgram && peerDrop(mesh, profile, floor, points);
  const other = peer ? peer.answers : plain.result;
  const difference = tuned.result.reduce(
    (most, z, at) => Math.max(most, Math.abs(z - other[at])),
    0,
  );
  return { ...ratios(part, kind, tuned, plain, peer), 'largest difference': difference };
}

async function measureWaterline({ part, kind, mesh, profile, bounds }) {
  const [low, high] = bounds.map((corner) => corner[2]);
  const levels = Array.from(
    { length: LEVELS },
    (_, at) => low + ((at + 0.382) * (high - low)) / LEVELS,
  );
  const spacing = profile.radius / 6;
  const tuned = await timed(() => {
    const cutter = freshCutter(mesh, profile);
    return levels.flatMap((z) => traceContours(cutter, z, spacing));
  }, 5);
  const plain = await timed(() => {
    const cutter = new PlainCutter(mesh, profile);
    return levels.map((z) => cutter.waterlinePoints(bounds, z, spacing));
  }, 1);
  const peer = peerProgram && peerWaterline(mesh, profile, spacing, levels);
  const length = tuned.result.reduce((sum, loop) => sum + perimeter(loop), 0);
  const peerLength = peer ? peer.answers.reduce((sum, value) => sum + value) : NaN;
  return { ...ratios(part, kind, tuned, plain, peer), "length / peer's": length / peerLength };
}

function perimeter(loop) {
  let length = 0;
  for (let at = 0; at < loop.length; at += 2) {
    length += Math.hypot(loop[at] - loop.at(at - 2), loop[at + 1] - loop.at(at - 1));
  }
  return length;
}

function ratios(part, tool, tuned, plain, peer) {
  return {
    part,
    tool,
    ms: 1000 * tuned.seconds,
    'x plain': plain.seconds / tuned.seconds,
    'x OpenCAMLib': peer ? peer.seconds / tuned.seconds : NaN,
  };
}

async function report(title, all, measure) {
  const rows = [];
  for (const one of all) rows.push(await measure(one));
  const means = KINDS.map((tool) => {
    const mean = (column) =>
      geometricMean(rows.filter((row) => row.tool === tool).map((row) => row[column]));
    return {
      part: 'geometric mean',
      tool,
      'x plain': mean('x plain'),
      'x OpenCAMLib': mean('x OpenCAMLib'),
    };
  });
  printTable(title, [...rows, ...means]);
}

export async function benchCutters(corpus) {
  const all = corpus ? await corpusCases(corpus) : generatedCases();
  await report(`Drop-cutter: ${GRID} x ${GRID} points, one thread`, all, measureDrop);
  await report(`Waterline: ${LEVELS} levels, one thread`, all, measureWaterline);
}
