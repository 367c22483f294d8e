import { InputError } from '../../kernel/input-error.js';
import { sizeOf } from '../../kernel/math/box.js';
import { shortNumber } from '../../kernel/math/scalar.js';
import type { Unit } from '../../kernel/math/units.js';
import type { Mesh } from '../../kernel/mesh/mesh.js';
import { singleThread } from '../../kernel/pool.js';
import type { Unreached } from '../link/link.js';
import { RAPID, type Toolpath } from '../link/toolpath.js';
import { segmentLength } from '../operations/pass.js';
import { formatFor } from '../posts/numbers.js';
import { DEFAULT_POST, POSTS, postToolpaths } from '../posts/posts.js';
import { DEFAULT_MATERIAL, materialNamed, type Feeds } from '../tools/feeds.js';
import { verifyScene, type Program, type Report, type RunOptions } from '../verify/verify.js';
import { nameInSeries } from './file-names.js';
import { notesOn } from './notes.js';
import { planSteps, type CutScene, type Plan } from './plan.js';
import { parseSettings } from './settings.js';
import { sceneOf, stockOf, type Setup } from './setup.js';
import { cutSettingsSchema, stepsFor, type CutSettings, type Step } from './steps.js';

export interface CutOptions extends RunOptions {
  /** The name of the program; a job in several files numbers them after it. */
  readonly name?: string;
  /** The unit that the part's file was read in, for the header. */
  readonly partUnit?: Unit;
  /** The operations of a project, in place of those that the settings would choose. */
  readonly steps?: readonly Step[];
}

export interface OperationSummary extends Feeds {
  readonly strategy: string;
  readonly tool: number;
  readonly feedLength: number;
  readonly rapidLength: number;
}

export interface CutResult extends Report {
  /** Empty unless the verdict is a pass. */
  readonly programs: readonly Program[];
  readonly operations: readonly OperationSummary[];
  readonly unreached: readonly Unreached[];
  readonly material: string;
  /** In seconds. Planning includes posting. */
  readonly timings: { readonly plan: number; readonly verify: number };
}

/** A job with its workings, which are there to be looked at even when its verdict fails. */
export interface Attempt {
  readonly result: CutResult;
  readonly posted: readonly Program[];
  readonly plan: Plan;
  readonly scene: CutScene;
}

/** Plans, posts and verifies a job. The verifier is given the posted text and nothing else of the plan. */
export async function cut(
  setup: Setup & { readonly part: Mesh },
  given: CutSettings = {},
  options: CutOptions = {},
): Promise<CutResult> {
  return (await attemptCut(setup, given, options)).result;
}

export async function attemptCut(
  setup: Setup & { readonly part: Mesh },
  given: CutSettings,
  options: CutOptions,
): Promise<Attempt> {
  const started = performance.now();
  const { pool = singleThread, name = 'program.nc', partUnit } = options;
  const settings = parseSettings(cutSettingsSchema, given);
  const material = materialNamed(settings.material ?? DEFAULT_MATERIAL);
  const scene = sceneOf(setup) as CutScene;
  const { tools, tolerance, machine } = scene;
  const post = POSTS[setup.post ?? DEFAULT_POST];
  const format = formatFor(post, settings.postUnits ?? 'mm', tolerance);
  checkFits(scene);

  const plan = await planSteps(
    options.steps ?? stepsFor(tools, settings),
    scene,
    material,
    settings,
    options,
  );
  const header = {
    tools,
    tolerance,
    machine,
    partUnit,
    post: post.name,
    origin: setup.origin ?? 'top-corner',
    stock: stockOf(setup),
  };
  const posting = {
    post,
    format,
    header,
    tolerance,
    pool,
    spinUpSeconds: machine.spinUp,
    coolant: settings.coolant ?? false,
  };
  const files = await postToolpaths(plan.toolpaths, posting);
  const programs = files.map(({ tool, text }, index) => ({
    name: files.length > 1 ? nameInSeries(name, index, tool) : name,
    text,
  }));

  const planned = performance.now();
  const report = await verifyScene(programs, scene, { ...options, post: post.name });
  const result = {
    ...report,
    warnings: [...report.warnings, ...notesOn(plan, scene, settings, report.remains)],
    programs: report.verdict === 'pass' ? programs : [],
    operations: plan.toolpaths.map(summarise),
    unreached: plan.unreached,
    material: material.name,
    timings: { plan: (planned - started) / 1000, verify: (performance.now() - planned) / 1000 },
  };
  return { result, posted: programs, plan, scene };
}

function checkFits({ stock, machine: { travel } }: CutScene): void {
  const size = sizeOf(stock);
  if (size.every((length, axis) => length <= travel[axis])) return;
  const [have, need] = [travel, size].map((lengths) =>
    lengths.map((length) => shortNumber(length, 1)).join(' × '),
  );
  throw new InputError(
    `the stock is ${need} mm, but the machine travels ${have} mm. Check the part's size and --units, or pass --travel.`,
  );
}

function summarise({ strategy, tool, feeds, points, rates }: Toolpath): OperationSummary {
  let feedLength = 0;
  let rapidLength = 0;
  for (let move = 1; move < rates.length; move++) {
    if (rates[move] === RAPID) rapidLength += segmentLength(points, 3 * move - 3);
    else feedLength += segmentLength(points, 3 * move - 3);
  }
  return { strategy, tool: tool.number, ...feeds, feedLength, rapidLength };
}
