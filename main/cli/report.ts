import { durationText } from '../../cam/gcode/duration-text.js';
import { stockPicture } from '../../cam/simulate/picture.js';
import { stockMesh } from '../../cam/stock/stock-mesh.js';
import type { Finding } from '../../cam/verify/finding.js';
import type { Report } from '../../cam/verify/verify.js';
import { InputError } from '../../kernel/errors/input-error.js';
import { extensionOf, meshWriter, writeMesh } from '../../kernel/formats/meshes/mesh-files.js';
import { moved } from '../../kernel/geometry/mesh/mesh.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import { checkWritable, type Output } from '../files/files.js';
import type { SetupFlags } from './setup-flags.js';
import type { Outcome } from './terminal.js';

const MAX_SHOWN = 20;

export function checkViews({ stockOut, picture }: SetupFlags, inputs: readonly string[]): void {
  if (stockOut !== undefined) meshWriter(stockOut);
  if (picture !== undefined && extensionOf(picture) !== 'png')
    throw new InputError(`${picture}: a picture is a PNG. End its name in .png.`);
  for (const file of [stockOut, picture]) if (file !== undefined) checkWritable(file, inputs);
}

/** The cut stock as a mesh, in the part's coordinates, and as a picture. */
export function viewsOf(
  { remains: inProcess, zero, tolerance }: Report,
  { stockOut, picture }: SetupFlags,
): Output[] {
  if (stockOut === undefined && picture === undefined) return [];
  if (!inProcess) throw new InputError('there is no stock to show. Pass --part or --stock.');
  const views: Output[] = [];
  if (stockOut !== undefined)
    views.push({ file: stockOut, content: writeMesh(stockOut, moved(stockMesh(inProcess), zero)) });
  if (picture !== undefined)
    views.push({ file: picture, content: stockPicture(inProcess, tolerance) });
  return views;
}

export function outcomeOf(report: Report, against: string): Outcome {
  const {
    verdict,
    findings,
    seconds,
    removedVolume,
    leftVolume,
    remains: inProcess,
    tolerance,
  } = report;
  const resolution = inProcess && Math.max(inProcess.grid.cellX, inProcess.grid.cellY);
  const lines = findingLines(findings);
  const count = `${findings.length} finding${findings.length === 1 ? '' : 's'}`;
  lines.push(
    verdict === 'pass'
      ? `PASS: checked against ${against}, to ${shortNumber(tolerance, 4)} mm`
      : `FAIL: ${count}`,
  );
  lines.push(`Runs for about ${durationText(seconds)}`);
  if (resolution) {
    const [removed, left] = [removedVolume, leftVolume].map((volume) =>
      Math.round(volume).toLocaleString('en'),
    );
    lines.push(
      `Removes ${removed} mm³ and leaves ${left} mm³ (columns ${shortNumber(resolution, 2)} mm apart)`,
    );
  }
  return {
    json: { verdict, findings, seconds, removedVolume, leftVolume, resolution },
    lines,
    failed: verdict === 'fail',
  };
}

export function findingText({ file, line, kind, message }: Finding): string {
  return `${file ? `${file}, ` : ''}line ${line}: ${kind}: ${message}`;
}

export function findingLines(findings: readonly Finding[]): string[] {
  const more = findings.length - MAX_SHOWN;
  const shown = findings.slice(0, MAX_SHOWN).map(findingText);
  return more > 0 ? [...shown, `and ${more} more; --json lists them`] : shown;
}
