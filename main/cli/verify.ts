import { Option } from 'commander';
import { verify } from '../../cam/job/check.js';
import { writeWhole } from '../files/files.js';
import { ThreadPool } from '../workers/thread-pool.js';
import type { CommandSpec } from './command.js';
import { type JobFlags, jobOptions, readJob } from './job-flags.js';
import { checkViews, outcomeOf, viewsOf } from './report.js';

interface VerifyFlags extends JobFlags {
  readonly blockDelete?: boolean;
}

export const verifyCommand: CommandSpec<VerifyFlags> = {
  options: () => [
    ...jobOptions(),
    new Option('--block-delete', 'skip the lines that start with "/"'),
  ],
  async run(files, flags, { warn, progress }) {
    const { part: parts = [], fixture = [], blockDelete } = flags;
    const { programs, setup, earlier } = await readJob(files, flags, warn);
    checkViews(flags, [...files, ...parts, ...fixture]);
    const pool = new ThreadPool(flags.threads);
    try {
      const report = await verify(programs, setup, { pool, progress, blockDelete, earlier });
      report.messages.forEach(warn);
      if (!setup.part) warn('no --part was given, so gouges were not looked for.');
      writeWhole(viewsOf(report, flags));
      return outcomeOf(
        report,
        setup.part
          ? 'the part and the stock'
          : report.remains
            ? 'the stock'
            : "the controller's rules",
      );
    } finally {
      await pool.close();
    }
  },
};
