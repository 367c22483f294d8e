import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** The program named by KEZURI_PEER; docs/performance.md gives the format of its two files. */
export const peerProgram = process.env.KEZURI_PEER;

function ask(mode, mesh, { radius, corner }, extra, queryCount, queries) {
  const corners = [...mesh.triangles].flatMap((vertex) => [
    ...mesh.positions.subarray(3 * vertex, 3 * vertex + 3),
  ]);
  const head = [mode, radius, corner, extra, mesh.triangles.length / 3, queryCount];
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'kezuri-peer-'));
  const [job, result] = ['job.bin', 'result.bin'].map((name) => path.join(folder, name));
  try {
    fs.writeFileSync(job, Float64Array.from(head.concat(corners, [...queries])));
    execFileSync(peerProgram, [job, result], { stdio: 'ignore' });
    const numbers = new Float64Array(new Uint8Array(fs.readFileSync(result)).buffer);
    return { seconds: numbers[0], answers: numbers.subarray(1) };
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

export function peerDrop(mesh, profile, floor, points) {
  return ask(0, mesh, profile, floor, points.length / 2, points);
}

export function peerWaterline(mesh, profile, spacing, levels) {
  return ask(1, mesh, profile, spacing, levels.length, levels);
}
