import fs from 'node:fs';

import type { Option } from 'commander';

import { earlierNames } from '../../cam/job/file-names.js';
import type { Asked } from '../../cam/job/header.js';
import { type CutSettings, cutSettingsSchema } from '../../cam/planner/cut-settings.js';
import type { Job } from '../../cam/sending/preflight.js';
import { checkSetup, overlaid, type Setup } from '../../cam/setup/setup.js';
import type { Program } from '../../cam/verify/verify.js';
import type { Message } from '../../kernel/errors/message.js';
import { parseSettings } from '../../kernel/errors/parse-settings.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import { readProgram } from '../app/inputs.js';
import { headerOf, setupToVerify } from '../app/verify.js';
import { repeated } from './flags.js';
import { declaringOptions } from './planning-flags.js';
import { setupFrom, setupOptions } from './setup-flags.js';
import { readWork, type WorkFlags, workOptions } from './work.js';

/** The flags that `verify` and `send` share. */
export interface JobFlags extends WorkFlags, Asked {
  readonly part?: string[];
}

export function jobOptions(): Option[] {
  return [
    repeated('--part <file>', 'the part, drawing or project; repeat for several parts'),
    ...setupOptions("the header's, or any"),
    ...workOptions(),
    ...declaringOptions(),
  ];
}

/** Programs, with the setup that their header records and the flags amend. */
export async function readJob(
  files: readonly string[],
  flags: JobFlags,
  warn: (message: Message) => void,
): Promise<Job> {
  const programs = files.map((file) => readProgram(file));
  const {
    partUnit,
    after = [],
    asked: recordedAsked,
    needsStockBody,
    ...recorded
  } = headerOf(programs);
  const given = overlaid(recorded, setupFrom(flags, recorded.machine));
  checkSetup(given);
  const asked: CutSettings = {
    ...recordedAsked,
    ...parseSettings(cutSettingsSchema.strip(), flags),
  };
  // Of a project, only what a header cannot carry is taken.
  const setupOver = ({ blank, sag }: Setup): Setup => ({ blank, sag, ...given });
  const work = await readWork(
    flags.part ?? [],
    { ...flags, units: flags.units ?? partUnit },
    setupOver,
    asked,
    warn,
  );
  const setup = await setupToVerify(work, {});
  if (needsStockBody && typeof setup.blank !== 'object')
    warn('its stock was no box, and is now taken to be one. Pass --stock-file, or the project.');
  warnOfOvercuts(setup, work.settings, warn);
  return { programs, setup, earlier: readEarlier(files[0], after, warn) };
}

/** The user is told of the overcuts that a program's header, and no project, has asked for. */
function warnOfOvercuts(
  { allowances: overcuts = [], isSheet }: Setup,
  { only }: CutSettings,
  warn: (message: Message) => void,
): void {
  if (!only || isSheet || overcuts.length === 0) return;
  const deepest = overcuts.reduce((maximum, { depth }) => Math.max(maximum, depth), 0);
  const how = deepest === Infinity ? 'right through' : `${shortNumber(deepest)} mm into`;
  warn(`${only} may cut ${how} the part, where it is declared.`);
}

/** A later file of a job counts on the stock that the files beside it have removed. */
function readEarlier(
  file: string,
  tools: readonly number[],
  warn: (message: Message) => void,
): Program[] {
  return earlierNames(file, tools).flatMap((name) => {
    if (fs.existsSync(name)) return [readProgram(name)];
    warn(`${name} runs before this program but was not found, so its stock counts as uncut.`);
    return [];
  });
}
