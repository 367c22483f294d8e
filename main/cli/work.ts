// What is to be cut, as `cut`, `verify` and `send` all read it: parts, a drawing or a project.
import { Option } from 'commander';
import { drawingJob, drawnOf } from '../../cam/job/drawing-job.js';
import type { Drawn } from '../../cam/operations/operation.js';
import type { CutSettings } from '../../cam/planner/cut-settings.js';
import { overlaid, type Setup } from '../../cam/setup/setup.js';
import { drawingToleranceFor } from '../../cam/setup/tolerance.js';
import { isClosed } from '../../cam/toolpath/pass.js';
import { InputError } from '../../kernel/errors/input-error.js';
import type { Message } from '../../kernel/errors/message.js';
import { isDrawing } from '../../kernel/formats/drawings/drawing-files.js';
import type { Path } from '../../kernel/formats/drawings/join.js';
import { merged } from '../../kernel/geometry/mesh/mesh.js';
import { readParts } from '../app/inputs.js';
import { jobIn, readProject } from '../app/open.js';
import type { Work } from '../app/plan.js';
import { opensAsProject } from '../project/project-file.js';
import { setOption } from './build.js';
import { type DrawingFlags, drawingOptions, openDrawing } from './drawings.js';
import type { SetupFlags } from './setup-flags.js';

export interface WorkFlags extends SetupFlags, DrawingFlags {
  readonly set?: string[];
  readonly setup?: string;
  readonly pattern?: string;
  readonly boundary?: string;
}

export function workOptions(): Option[] {
  return [
    new Option('--setup <name>', "which of a project's setups (default: its first)"),
    setOption(),
    new Option('--pattern <drawing>', "a DXF or SVG to follow on a part, in the part's X and Y"),
    ...drawingOptions(),
  ];
}

/**
 * `setupOver` lays the flags over whatever a project says. Given nothing, it gives the flags alone,
 * whose tolerance decides how finely a project is built.
 */
export async function readWork(
  files: readonly string[],
  flags: WorkFlags,
  setupOver: (saved: Setup) => Setup,
  asked: CutSettings,
  warn: (message: Message) => void,
): Promise<Work> {
  const only = files.length === 1 ? files[0] : '';
  const isWhole = opensAsProject(only);
  if (!isWhole && (flags.set ?? flags.setup))
    throw new InputError('--set and --setup are for a project. Give a .kezuri file.');
  const project = isWhole ? readProject(only, flags.set) : undefined;
  project?.warnings.forEach(warn);
  const job = project && (await jobIn(project, flags.setup, setupOver({ tools: [] }).tolerance));
  const given = setupOver(job?.setup ?? { tools: [] });
  const reading = { unit: flags.units, tolerance: given.tolerance };
  const clamps = [job?.setup.fixtures, await readParts(flags.fixture ?? [], reading, warn)].filter(
    (mesh) => mesh !== undefined,
  );
  const setup = overlaid(given, {
    fixtures: clamps.length > 0 ? merged(clamps) : undefined,
    blank: await readParts(flags.stockFile ? [flags.stockFile] : [], reading, warn),
  });

  const chordTolerance = drawingToleranceFor(given.tolerance);
  const pathsIn = async (file: string): Promise<readonly Path[]> =>
    (await openDrawing(file, { ...flags, chord: chordTolerance }, warn)).paths;
  const drawnIn = async (file?: string): Promise<Drawn | undefined> =>
    file === undefined ? undefined : drawnOf(await pathsIn(file), chordTolerance);
  const boundary = (await drawnIn(flags.boundary))?.paths.filter(isClosed);
  if (boundary?.length === 0)
    throw new InputError(`${flags.boundary}: it has no closed outline. Close it, or pass --join.`);
  if (files.some((file) => isDrawing(file))) {
    if (files.length > 1)
      throw new InputError(
        'a drawing is cut by itself. To follow it on a part, give it as --pattern.',
      );
    const { drawn, ...sheet } = drawingJob(await pathsIn(only), setup, asked);
    return { ...sheet, selection: { drawn, boundary } };
  }
  const part = job?.setup.part ?? (await readParts(files, reading, warn));
  return {
    ...job,
    setup: { ...setup, part },
    settings: { ...job?.settings, ...asked },
    selection: { drawn: await drawnIn(flags.pattern), boundary },
  };
}
