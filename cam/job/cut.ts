import { InputError } from '../../kernel/errors/input-error.js';
import { fault, nameOf, setTo, warned } from '../../kernel/errors/message.js';
import { parseSettings } from '../../kernel/errors/parse-settings.js';
import { sizeOf } from '../../kernel/geometry/box.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import type { Unit } from '../../kernel/geometry/units.js';
import { times } from '../../kernel/geometry/vector.js';
import { singleThread } from '../../kernel/threads/pool.js';
import type { Post } from '../controllers/post-schema.js';
import type { Unreached } from '../linking/link.js';
import type { Selection } from '../operations/operation.js';
import { OPERATIONS } from '../operations/operations.js';
import { type CutSettings, cutSettingsSchema } from '../planner/cut-settings.js';
import { permittedOvercutsOf } from '../planner/declarations.js';
import {
  operationsOfOneStrategy,
  plainOperations,
  type Operation,
} from '../planner/operation-list.js';
import { type CutScene, type Plan, planOperations, type PlanOptions } from '../planner/plan.js';
import { surveyOf } from '../planner/survey.js';
import { wholeJob } from '../planner/whole-job.js';
import { conditionsOf, POSTS } from '../posts/built-in.js';
import { formatFor, type NumberFormat } from '../posts/numbers.js';
import { DEFAULT_POST, postToolpaths } from '../posts/posts.js';
import { movedOvercut } from '../setup/permitted-overcut.js';
import { checkSetup, sceneOf, type Setup, stockOf, type PartSetup } from '../setup/setup.js';
import { DEFAULT_TOLERANCE } from '../setup/tolerance.js';
import { materialOf } from '../tooling/feeds.js';
import { type Program, type Report, verifyScene } from '../verify/verify.js';
import { nameInSeries } from './file-names.js';
import { headerComments } from './header.js';
import { notesOn } from './notes.js';
import { type OperationSummary, summaryOf } from './summary.js';

export interface CutOptions extends PlanOptions {
  /** The name of the program; a job in several files numbers them after it. */
  readonly name?: string;
  /** The unit that the part's file was read in, for the header. */
  readonly partUnit?: Unit;
  /** The operations of a project, in place of those that the settings would choose. */
  readonly operations?: readonly Operation[];
  /** What the operations that the settings choose are to work from. */
  readonly selection?: Selection;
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
  readonly post: Post;
  /** With its controller, and the cuts that were declared. */
  readonly setup: Setup;
}

/** Plans, posts and verifies a job. The verifier is given the posted text and nothing else of the plan. */
export async function attemptCut(
  given: PartSetup,
  wanted: CutSettings,
  options: CutOptions,
): Promise<Attempt> {
  const started = performance.now();
  const settings = parseSettings(cutSettingsSchema, wanted);
  const material = materialOf(settings.material);
  const post = given.template ?? POSTS[given.post ?? DEFAULT_POST];
  checkSetup(given);
  const format = formatFor(post, settings.postUnits ?? 'mm', given.tolerance ?? DEFAULT_TOLERANCE);
  const bare = sceneOf(given) as CutScene;
  checkFits(bare);
  const operations = options.operations ?? operationsFor(given, settings, options.selection);
  const overcuts = permittedOvercutsOf(given, operations);
  const setup = { ...given, post: post.dialect, allowances: overcuts };
  const scene = {
    ...bare,
    permittedOvercuts: overcuts.map((one) => movedOvercut(one, times(bare.zero, -1))),
  };

  const { rpm, feed, plunge, steadyFeed = settings.plain } = settings;
  const { isSheet, sag: holeDeviation = 0 } = setup;
  const cutting = { material, rpm, feed, plunge, steadyFeed, isSheet, holeDeviation };
  const plan = await planOperations(operations, scene, cutting, options);
  const programs = await postPlan(plan, { scene, setup, post, format, settings }, options);
  const planned = performance.now();

  const report = await verifyScene(programs, scene, { ...options, post: post.dialect });
  const notes = notesOn({
    plan,
    operations,
    scene,
    post,
    settings,
    inProcess: report.remains,
    isSheet,
  });
  const result = {
    ...report,
    ...warned([...report.messages, ...conditionsOf(post, format.unit), ...notes]),
    programs: report.verdict === 'pass' ? programs : [],
    operations: plan.toolpaths.map((toolpath) => summaryOf(toolpath, scene.machine)),
    unreached: plan.unreached,
    material: material.name,
    timings: { plan: (planned - started) / 1000, verify: (performance.now() - planned) / 1000 },
  };
  return { result, posted: programs, plan, scene, post, setup };
}

/** The operations that some settings ask for. Each is given as much of the selection as it can use. */
export function operationsFor(
  setup: PartSetup,
  settings: CutSettings,
  { drawn, boundary }: Selection = {},
): Operation[] {
  const { tools, blank: stockShape } = setup;
  const operations = settings.only
    ? operationsOfOneStrategy(settings.only, tools, settings, typeof stockShape === 'object')
    : settings.plain || boundary
      ? plainOperations(tools, settings)
      : wholeJob(tools, settings, surveyOf(setup), materialOf(settings.material));
  return operations.map((operation) => {
    const takes = (OPERATIONS[operation.strategy].schema.meta()?.picks ?? []) as string[];
    return {
      ...operation,
      selection: {
        drawn: takes.includes('sketch') ? drawn : undefined,
        boundary: takes.includes('boundary') ? boundary : undefined,
      },
    };
  });
}

interface Posting extends Pick<Attempt, 'scene' | 'setup' | 'post'> {
  readonly format: NumberFormat;
  readonly settings: CutSettings;
}

async function postPlan(
  { toolpaths }: Plan,
  { scene: { tools, tolerance, machine }, setup, post, format, settings }: Posting,
  { pool = singleThread, name = 'program.nc', partUnit, operations }: CutOptions,
): Promise<Program[]> {
  // A project's own operations tell the verifier of their overcuts. Otherwise the header must.
  const isDeclaring =
    !operations && (Boolean(setup.allowances?.length) || settings.depth !== undefined);
  const header = {
    tools,
    tolerance,
    machine,
    partUnit,
    post: post.dialect,
    origin: setup.origin ?? 'top-corner',
    stock: stockOf(setup),
    blank: setup.blank,
    asked: isDeclaring ? settings : undefined,
  };
  const files = await postToolpaths(toolpaths, {
    post,
    format,
    header: (after) => headerComments({ ...header, after }),
    tolerance,
    pool,
    machine,
    coolant: settings.coolant ?? false,
  });
  return files.map(({ tool, text }, index) => ({
    name: files.length > 1 ? nameInSeries(name, index, tool) : name,
    text,
  }));
}

function checkFits({ stock, machine: { travel } }: CutScene): void {
  const size = sizeOf(stock);
  if (size.every((length, axis) => length <= travel[axis])) return;
  const [have, need] = [travel, size].map((lengths) =>
    lengths.map((length) => shortNumber(length, 1)).join(' × '),
  );
  throw new InputError(
    fault(
      'beyond-travel',
    )`the stock is ${need} mm, but the machine travels ${have} mm. Check the part's size (and ${nameOf('units')}, if it was imported), or ${setTo('travel')}.`,
  );
}
