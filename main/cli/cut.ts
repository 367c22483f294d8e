import { Option } from 'commander';
import { cut, DEFAULT_POST, type CutResult } from '../../cam/job/cut.js';
import { parseSettings } from '../../cam/job/settings.js';
import { checkSetup, chordFor } from '../../cam/job/setup.js';
import { cutSettingsSchema, type CutSettings } from '../../cam/job/steps.js';
import { STRATEGIES } from '../../cam/operations/operations.js';
import { DEFAULT_MATERIAL, MATERIAL_NAMES } from '../../cam/tools/feeds.js';
import { formatByName, readMesh } from '../../kernel/formats/mesh-files.js';
import { InputError } from '../../kernel/input-error.js';
import { parseLength } from '../../kernel/math/units.js';
import { checkWritable, readBytes, writeWhole } from '../project/files.js';
import { readMeshes } from '../project/inputs.js';
import { ThreadPool } from '../workers/thread-pool.js';
import type { CommandSpec } from './command.js';
import { flag, number } from './flags.js';
import { checkViews, outcomeOf, viewsOf } from './report.js';
import { setupFrom, setupOptions, type SetupFlags } from './setup-flags.js';
import type { Outcome } from './terminal.js';

type CutFlags = SetupFlags & CutSettings & { readonly output: string };

export const cutCommand: CommandSpec<CutFlags> = {
  name: 'cut',
  usage: '<part>',
  summary: `plan, post and verify a program for a part (for ${DEFAULT_POST}, unless --post says otherwise)`,
  options: () => [
    new Option('-o, --output <file>', 'the program to write').makeOptionMandatory(),
    ...setupOptions(),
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
    const setup = setupFrom(flags);
    checkSetup(setup);
    const settings = parseSettings(cutSettingsSchema.strip(), flags);
    if (formatByName(output))
      throw new InputError(`${output}: cut writes G-code. End the name in .nc, .ngc or .gcode.`);
    checkWritable(output, [file, ...fixture]);
    checkViews(flags, [file, ...fixture]);

    const pool = new ThreadPool(flags.threads);
    try {
      const reading = { unit, chord: chordFor(setup.tolerance) };
      const { mesh: part, warnings } = await readMesh(file, readBytes(file), reading);
      warnings.forEach(warn);
      const fixtures = await readMeshes(fixture, reading, warn);
      const result = await cut({ ...setup, part, fixtures }, settings, {
        pool,
        progress,
        name: output,
        partUnit: unit,
      });
      result.warnings.forEach(warn);
      const programs = result.programs.map(({ name, text }) => ({ file: name, content: text }));
      writeWhole([...programs, ...viewsOf(result, flags)]);
      return describe(result);
    } finally {
      await pool.close();
    }
  },
};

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
