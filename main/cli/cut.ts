import path from 'node:path';

import { Option } from 'commander';

import type { CutResult } from '../../cam/job/cut.js';
import { slopesInOrder } from '../../cam/operations/limits.js';
import {
  type CutSettings,
  cutSettingsSchema,
  planningSchema,
} from '../../cam/planner/cut-settings.js';
import { surveyOf } from '../../cam/planner/survey.js';
import { DEFAULT_POST } from '../../cam/posts/posts.js';
import { toolsFor } from '../../cam/project/suggest.js';
import { setupSheet } from '../../cam/setup-sheet/setup-sheet.js';
import { checkSetup, overlaid, type PartSetup, type Setup } from '../../cam/setup/setup.js';
import { DEFAULT_MATERIAL, MATERIAL_NAMES, materialSchema } from '../../cam/tooling/feeds.js';
import { describeTool, type Tool } from '../../cam/tooling/tool.js';
import { InputError } from '../../kernel/errors/input-error.js';
import type { Message } from '../../kernel/errors/message.js';
import { parseSettings } from '../../kernel/errors/parse-settings.js';
import { isDrawing } from '../../kernel/formats/drawings/drawing-files.js';
import { extensionOf, formatByName } from '../../kernel/formats/meshes/mesh-files.js';
import { parseLength } from '../../kernel/geometry/units.js';
import { settingsIn } from '../app/inputs.js';
import { plan, type Work } from '../app/plan.js';
import { dataFolder } from '../files/data-folder.js';
import { checkWritable, writeWhole } from '../files/files.js';
import { LibraryFile } from '../project/library-file.js';
import { isProject } from '../project/project-file.js';
import { ThreadPool } from '../workers/thread-pool.js';
import type { CommandSpec } from './command.js';
import { flag, number } from './flags.js';
import { planningOptions } from './planning-flags.js';
import { checkViews, outcomeOf, viewsOf } from './report.js';
import { setupFrom, setupOptions } from './setup-flags.js';
import type { Outcome } from './terminal.js';
import { unusedFlags } from './unused-flags.js';
import { readWork, type WorkFlags, workOptions } from './work.js';

type CutFlags = WorkFlags &
  Omit<CutSettings, 'material'> & {
    readonly output: string;
    readonly material?: string;
    readonly library?: boolean;
    readonly sheet?: string;
  };

export const cutCommand: CommandSpec<CutFlags> = {
  options: () => [
    new Option('-o, --output <file>', 'the program to write').makeOptionMandatory(),
    ...setupOptions(DEFAULT_POST),
    new Option('--library', 'choose the tools from the library').conflicts('tool'),
    ...workOptions(),
    new Option(
      '--material <name>',
      `${MATERIAL_NAMES.join(', ')}, one from the library, or a JSON file (default: ${DEFAULT_MATERIAL})`,
    ),
    ...planningOptions(),
    flag('--rpm <speed>', 'spindle speed, for every tool', number),
    flag('--feed <length>', 'feed a minute, for every tool', parseLength),
    flag('--plunge <length>', 'plunge feed a minute, for every tool', parseLength),
    new Option('--steady-feed', 'do not vary the feed with the load'),
    new Option('--coolant', 'run flood coolant (M8)'),
    new Option('--post-units <unit>', "the program's units (default: mm)").choices(['mm', 'in']),
    new Option('--sheet <file>', 'write a setup sheet, as a PDF'),
  ],

  async run(files, flags, { warn, progress }) {
    const { output, sheet, units: partUnit } = flags;
    checkSetup(setupFrom(flags));
    const asked = parseSettings(cutSettingsSchema.strip().check(slopesInOrder), {
      ...flags,
      ...(flags.material && { material: materialFrom(flags.material) }),
    });
    checkOutputs(files, flags);

    const pool = new ThreadPool(flags.threads);
    try {
      const work = await workToCut(files, flags, asked, warn);
      const attempt = await plan(work, { pool, progress, name: output, partUnit });
      const { result } = attempt;
      [...unusedFlags(asked, work), ...result.messages].forEach(warn);
      const programs = result.programs.map(({ name, text }) => ({ file: name, content: text }));
      const sheets =
        sheet && result.verdict === 'pass'
          ? [
              {
                file: sheet,
                content: await setupSheet(attempt, path.parse(files[0]).name, work.up),
              },
            ]
          : [];
      writeWhole([...programs, ...sheets, ...viewsOf(result, flags)]);
      return describe(result, work.setup.tools);
    } finally {
      await pool.close();
    }
  },
};

async function workToCut(
  files: readonly string[],
  flags: CutFlags,
  asked: CutSettings,
  warn: (message: Message) => void,
): Promise<Work<PartSetup>> {
  if (flags.pattern !== undefined && !asked.only)
    throw new InputError('say what to do with the pattern, as in --only engrave.');
  const over = (saved: Setup): Setup => overlaid(saved, setupFrom(flags, saved.machine));
  const work = (await readWork(files, flags, over, asked, warn)) as Work<PartSetup>;
  const tools = flags.library
    ? toolsFor(surveyOf(work.setup), new LibraryFile(dataFolder()).read().tools)
    : work.setup.tools;
  // A flag that chooses how to plan stands in place of a project's own operations.
  const isReplanned = [...Object.keys(planningSchema.shape), 'library', 'boundary'].some(
    (name) => name in flags,
  );
  return {
    ...work,
    setup: { ...work.setup, tools },
    operations: isReplanned ? undefined : work.operations,
  };
}

function materialFrom(given: string): CutSettings['material'] {
  if (extensionOf(given) === 'json') return settingsIn(materialSchema, given);
  return (
    new LibraryFile(dataFolder())
      .read()
      .materials.find(({ name }) => name.toLowerCase() === given.toLowerCase()) ?? given
  );
}

function checkOutputs(files: readonly string[], flags: CutFlags): void {
  const { output, sheet, fixture = [], stockFile, pattern, boundary } = flags;
  const inputs = [...files, ...fixture, stockFile, pattern, boundary].filter(
    (file) => file !== undefined,
  );
  if (formatByName(output) || isProject(output) || isDrawing(output))
    throw new InputError(`${output}: cut writes G-code. End the name in .nc, .ngc or .gcode.`);
  if (sheet !== undefined && extensionOf(sheet) !== 'pdf')
    throw new InputError(`${sheet}: a setup sheet is a PDF. End its name in .pdf.`);
  for (const file of [output, sheet]) if (file !== undefined) checkWritable(file, inputs);
  checkViews(flags, inputs);
}

function describe(result: CutResult, all: readonly Tool[]): Outcome {
  const { operations, timings, material, unreached } = result;
  const { json, lines, failed } = outcomeOf(result, 'the part and the stock');
  const files = result.programs.map(({ name }) => name);
  const listed = operations.map(
    ({ strategy, tool, rpm, feed, feedLength }) =>
      `  T${tool}  ${strategy.padEnd(9)}  ${(feedLength / 1000).toFixed(2).padStart(7)} m at ${feed} mm/min, ${rpm} rpm`,
  );
  const tools = all.flatMap((tool) => {
    const needs = operations
      .filter((one) => one.tool === tool.number)
      .map(({ stickout }) => stickout);
    return needs.length > 0
      ? [{ number: tool.number, tool: describeTool(tool), stickout: Math.max(...needs) }]
      : [];
  });
  const stickouts = tools.map(
    ({ number: own, tool, stickout }) =>
      `T${own} (${tool.split(',')[0]}) needs a stickout of at least ${stickout} mm`,
  );
  const written = failed ? 'No program was written' : `Wrote ${files.join(', then ')}`;
  return {
    json: { ...json, files, operations, tools, unreached, material, timings },
    lines: [`Cutting ${material}:`, ...listed, ...stickouts, ...lines, written],
    failed,
  };
}
