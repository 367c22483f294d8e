import { Option } from 'commander';
import { cut, type CutResult } from '../../cam/job/cut.js';
import type { ProjectJob } from '../../cam/job/project-job.js';
import { parseSettings } from '../../cam/job/settings.js';
import { checkSetup, chordFor, overlaid } from '../../cam/job/setup.js';
import { cutSettingsSchema, type CutSettings, type Step } from '../../cam/job/steps.js';
import { STRATEGIES } from '../../cam/operations/operations.js';
import { DEFAULT_POST } from '../../cam/posts/posts.js';
import { DEFAULT_MATERIAL, MATERIAL_NAMES } from '../../cam/tools/feeds.js';
import { formatByName } from '../../kernel/formats/mesh-files.js';
import { InputError } from '../../kernel/input-error.js';
import { parseLength } from '../../kernel/math/units.js';
import { merged, type Mesh } from '../../kernel/mesh/mesh.js';
import { checkWritable, writeWhole } from '../project/files.js';
import { readMeshes } from '../project/inputs.js';
import { isProject, jobOf, openProject } from '../project/project-file.js';
import { ThreadPool } from '../workers/thread-pool.js';
import { setOption } from './build.js';
import type { CommandSpec } from './command.js';
import { flag, number } from './flags.js';
import { checkViews, outcomeOf, viewsOf } from './report.js';
import { setupFrom, setupOptions, type SetupFlags } from './setup-flags.js';
import type { Outcome } from './terminal.js';

type CutFlags = SetupFlags &
  CutSettings & { readonly output: string; readonly set?: string[]; readonly setup?: string };

export const cutCommand: CommandSpec<CutFlags> = {
  name: 'cut',
  usage: '<part>',
  summary: `plan, post and verify a program for a part (for ${DEFAULT_POST}, unless --post says otherwise)`,
  options: () => [
    new Option('-o, --output <file>', 'the program to write').makeOptionMandatory(),
    ...setupOptions(),
    new Option('--setup <name>', "which of a project's setups to cut (default: its first)"),
    setOption(),
    new Option('--material <name>', `${MATERIAL_NAMES.join(', ')} (default: ${DEFAULT_MATERIAL})`),
    new Option('--only <strategy>', 'one operation, not the whole job').choices(STRATEGIES),
    flag(
      '--scallop <length>',
      'height of the ridges between finishing passes (default: 0.01)',
      parseLength,
    ),
    flag(
      '--stepover <length>',
      'distance between finishing passes, or those of --only',
      parseLength,
    ),
    flag('--stepdown <length>', 'depth of each roughing level, or those of --only', parseLength),
    flag('--leave <length>', 'stock to leave on the part (default: 0)', parseLength),
    flag(
      '--allowance <length>',
      'stock that roughing leaves for finishing (default: 0.3)',
      parseLength,
    ),
    flag('--angle <degrees>', 'direction of parallel passes, from X (default: 0)', number),
    new Option('--entry <way>', 'how roughing enters the stock (default: helix)').choices([
      'helix',
      'ramp',
    ]),
    flag('--rpm <speed>', 'spindle speed, for every tool', number),
    flag('--feed <length>', 'feed a minute, for every tool', parseLength),
    flag('--plunge <length>', 'plunge feed a minute, for every tool', parseLength),
    new Option('--coolant', 'run flood coolant (M8)'),
    new Option('--post-units <unit>', "the program's units (default: mm)").choices(['mm', 'in']),
  ],

  async run([file], flags, { warn, progress }) {
    const { output, fixture = [], units: unit } = flags;
    checkSetup(setupFrom(flags));
    const settings = parseSettings(cutSettingsSchema.strip(), flags);
    if (formatByName(output) || isProject(output))
      throw new InputError(`${output}: cut writes G-code. End the name in .nc, .ngc or .gcode.`);
    checkWritable(output, [file, ...fixture]);
    checkViews(flags, [file, ...fixture]);

    const pool = new ThreadPool(flags.threads);
    try {
      const { setup, settings: saved, steps } = await jobFrom(file, flags, warn);
      const options = { pool, progress, steps, name: output, partUnit: unit };
      const result = await cut(setup, { ...saved, ...settings }, options);
      result.warnings.forEach(warn);
      const programs = result.programs.map(({ name, text }) => ({ file: name, content: text }));
      writeWhole([...programs, ...viewsOf(result, flags)]);
      return describe(result);
    } finally {
      await pool.close();
    }
  },
};

/** The flags that choose how to plan, and so stand in place of a project's own operations. */
const PLANNING = [
  'only',
  'scallop',
  'stepover',
  'stepdown',
  'leave',
  'allowance',
  'angle',
  'entry',
] as const;

/** A part with its flags, or a project's setup with the flags laid over it. */
async function jobFrom(
  file: string,
  flags: CutFlags,
  warn: (text: string) => void,
): Promise<ProjectJob & { steps?: Step[] }> {
  if (!isProject(file) && (flags.set ?? flags.setup))
    throw new InputError('--set and --setup are for a project. Give a .kezuri file.');
  const job = isProject(file) ? jobOf(await openProject(file, flags.set), flags.setup) : undefined;
  const given = overlaid(job?.setup ?? { tools: [] }, setupFrom(flags, job?.setup.machine));
  const reading = { unit: flags.units, chord: chordFor(given.tolerance) };
  const part = job?.setup.part ?? ((await readMeshes([file], reading, warn)) as Mesh);
  const clamps = [job?.setup.fixtures, await readMeshes(flags.fixture ?? [], reading, warn)].filter(
    (mesh) => mesh !== undefined,
  );
  const setup = { ...given, part, fixtures: clamps.length > 0 ? merged(clamps) : undefined };
  const replanned = PLANNING.some((name) => flags[name] !== undefined);
  return {
    setup,
    settings: job?.settings ?? {},
    steps: replanned ? undefined : job?.stepsWith(setup.tools),
  };
}

function describe(result: CutResult): Outcome {
  const { operations, timings, material, unreached } = result;
  const { json, lines, failed } = outcomeOf(result, 'the part and the stock');
  const files = result.programs.map(({ name }) => name);
  const steps = operations.map(
    ({ strategy, tool, rpm, feed, feedLength }) =>
      `  T${tool}  ${strategy.padEnd(9)}  ${(feedLength / 1000).toFixed(2).padStart(7)} m at ${feed} mm/min, ${rpm} rpm`,
  );
  const written = failed ? 'No program was written' : `Wrote ${files.join(', then ')}`;
  return {
    json: { ...json, files, operations, unreached, material, timings },
    lines: [`Cutting ${material}:`, ...steps, ...lines, written],
    failed,
  };
}
