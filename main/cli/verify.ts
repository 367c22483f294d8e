import fs from 'node:fs';
import { Option } from 'commander';
import { verify } from '../../cam/job/check.js';
import { earlierNames } from '../../cam/job/file-names.js';
import { readHeader } from '../../cam/job/header.js';
import { checkSetup, chordFor } from '../../cam/job/setup.js';
import type { Program } from '../../cam/verify/verify.js';
import { withPlace } from '../../kernel/input-error.js';
import { writeWhole } from '../project/files.js';
import { readMeshes, readProgram } from '../project/inputs.js';
import { ThreadPool } from '../workers/thread-pool.js';
import type { CommandSpec } from './command.js';
import { repeated } from './flags.js';
import { checkViews, outcomeOf, viewsOf } from './report.js';
import { setupFrom, setupOptions, type SetupFlags } from './setup-flags.js';

interface VerifyFlags extends SetupFlags {
  readonly part?: string[];
  readonly blockDelete?: boolean;
}

export const verifyCommand: CommandSpec<VerifyFlags> = {
  name: 'verify',
  usage: '<programs...>',
  summary: "check anyone's G-code against a part, its stock and its tools",
  options: () => [
    repeated('--part <file>', 'the part; repeat for several'),
    ...setupOptions(),
    new Option('--block-delete', 'skip the lines that start with "/"'),
  ],

  async run(files, flags, { warn, progress }) {
    const { part: parts = [], fixture = [], blockDelete } = flags;
    const programs = files.map((file) => readProgram(file));
    const header = withPlace(files[0], () => readHeader(programs[0].text));
    const setup = setupFrom(flags, header.machine);
    const tolerance = setup.tolerance ?? header.tolerance;
    checkSetup({ ...setup, tolerance });
    checkViews(flags, [...files, ...parts, ...fixture]);

    const pool = new ThreadPool(flags.threads);
    try {
      const reading = { unit: flags.units ?? header.partUnit, chord: chordFor(tolerance) };
      const part = await readMeshes(parts, reading, warn);
      const fixtures = await readMeshes(fixture, reading, warn);
      const earlier = readEarlier(files[0], header.after ?? [], warn);
      const report = await verify(
        programs,
        { ...setup, part, fixtures },
        { pool, progress, blockDelete, earlier },
      );
      report.warnings.forEach(warn);
      if (!part) warn('no --part was given, so gouges were not looked for.');
      writeWhole(viewsOf(report, flags));
      return outcomeOf(
        report,
        part ? 'the part and the stock' : report.remains ? 'the stock' : "the controller's rules",
      );
    } finally {
      await pool.close();
    }
  },
};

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
