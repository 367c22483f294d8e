// Meshing and segmenting: the published figures beside ours, and how time grows with size.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import Delaunator from 'delaunator';
import { readPoints } from '../dist/kernel/formats/points/point-files.js';
import { cleaned } from '../dist/kernel/scan/cloud/cleaning.js';
import { meshPoints } from '../dist/kernel/scan/cloud/meshing.js';
import { segmentMesh } from '../dist/kernel/scan/segment.js';
import {
  cloudOf,
  errorsOfTurned,
  onTorus,
  PUBLISHED_ERRORS,
  turnedScan,
} from '../test/support/scans.js';
import { printTable, timed } from './measure.js';

/** Each makes an input of about some size, and the work to time on it. */
const WORKS = {
  'Meshing points on a torus': (size) => {
    const positions = cloudOf(size, onTorus(30, 10));
    return { positions, work: () => meshPoints(cleaned(positions).positions) };
  },
  'Segmenting noisy triangles': (size) => {
    const edge = 1.5 * Math.sqrt(82_700 / size);
    const scan = turnedScan(edge, 0.05 * edge);
    return { positions: scan.positions, work: () => segmentMesh(scan) };
  },
};

/** In a process of its own, for its memory. The peer triangulates the same points as they are seen from above. */
async function measureOne(name, size) {
  const { positions, work } = WORKS[name](Number(size));
  const { seconds } = await timed(work, 1);
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
  const peer = await timed(() => new Delaunator(positions.filter((_, at) => at % 3 < 2)));
  console.log(JSON.stringify({ seconds, megabytes, "times Delaunator's": seconds / peer.seconds }));
}

export async function benchScans(corpus) {
  const scan = turnedScan(1.5, 0.075);
  const errors = errorsOfTurned(segmentMesh(scan), scan.faceOf);
  printTable(
    `A part of ${scan.faceOf.length} triangles, with noise of 5 % of an edge: largest errors`,
    Object.entries(PUBLISHED_ERRORS).map(([error, published]) => ({
      error,
      published,
      ours: errors[error],
    })),
  );
  if (corpus) {
    const { positions } = readPoints(
      'bunny.xyz',
      fs.readFileSync(path.join(corpus, 'cloud/stanford-bunny.xyz')),
    );
    const { seconds, result } = await timed(() => meshPoints(cleaned(positions).positions));
    printTable('The Stanford bunny', [
      { source: 'published', points: 35_947, triangles: 71_939, seconds: NaN },
      {
        source: 'ours',
        points: result.mesh.positions.length / 3,
        triangles: result.mesh.triangles.length / 3,
        seconds,
      },
    ]);
  }
  const rows = Object.keys(WORKS).flatMap((work) => {
    const [small, large] = [100_000, 1_000_000].map((size) => ({
      work,
      size,
      ...JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), work, size])),
    }));
    return [
      { ...small, growth: NaN },
      { ...large, growth: large.seconds / small.seconds },
    ];
  });
  printTable('Speed', rows);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await measureOne(...process.argv.slice(2));
