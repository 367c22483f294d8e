import fs from 'node:fs';
import type { Option } from 'commander';
import { earlierNames } from '../../cam/job/file-names.js';
import { readHeader } from '../../cam/job/header.js';
import { checkSetup, chordFor, overlaid } from '../../cam/job/setup.js';
import type { Job } from '../../cam/sending/preflight.js';
import type { Program } from '../../cam/verify/verify.js';
import { withPlace } from '../../kernel/input-error.js';
import { readMeshes, readProgram } from '../project/inputs.js';
import { repeated } from './flags.js';
import { setupFrom, setupOptions, type SetupFlags } from './setup-flags.js';

/** The flags that `verify` and `send` share. */
export interface JobFlags extends SetupFlags {
  readonly part?: string[];
}

export function jobOptions(): Option[] {
  return [repeated('--part <file>', 'the part; repeat for several'), ...setupOptions()];
}

/** Programs, with the setup that their header records and the flags amend. */
export async function readJob(
  files: readonly string[],
  flags: JobFlags,
  warn: (text: string) => void,
): Promise<Job> {
  const programs = files.map((file) => readProgram(file));
  const {
    partUnit,
    after = [],
    ...recorded
  } = withPlace(files[0], () => readHeader(programs[0].text));
  const given = setupFrom(flags, recorded.machine);
  const tolerance = given.tolerance ?? recorded.tolerance;
  checkSetup({ ...given, tolerance });
  const reading = { unit: flags.units ?? partUnit, chord: chordFor(tolerance) };
  const part = await readMeshes(flags.part ?? [], reading, warn);
  const fixtures = await readMeshes(flags.fixture ?? [], reading, warn);
  return {
    programs,
    setup: overlaid(recorded, { ...given, part, fixtures }),
    earlier: readEarlier(files[0], after, warn),
  };
}

/** A later file of a job counts on the stock that the files beside it have removed. */
function readEarlier(
  file: string,
  tools: readonly number[],
  warn: (text: string) => void,
): Program[] {
  return earlierNames(file, tools).flatMap((name) => {
    if (fs.existsSync(name)) return [readProgram(name)];
    warn(`${name} runs before this program but was not found, so its stock counts as uncut.`);
    return [];
  });
}
