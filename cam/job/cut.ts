import { InputError } from '../../kernel/errors/input-error.js';
import { fault, nameOf, setTo, warned } from '../../kernel/errors/message.js';
import { parseSettings } from '../../kernel/errors/parse-settings.js';
import { sizeOf } from '../../kernel/geometry/box.js';
import type { Mesh } from '../../kernel/geometry/mesh/mesh.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import type { Unit } from '../../kernel/geometry/units.js';
import { times } from '../../kernel/geometry/vector.js';
import { singleThread } from '../../kernel/threads/pool.js';
import type { Post } from '../controllers/post-schema.js';
import { durationOf } from '../gcode/duration.js';
import type { Unreached } from '../linking/link.js';
import type { Selection } from '../operations/operation.js';
import { OPERATIONS } from '../operations/operations.js';
import { type CutSettings, cutSettingsSchema } from '../planner/cut-settings.js';
import { declarationsOf } from '../planner/declarations.js';
import { onlySteps, plainSteps, type Operation } from '../planner/operation-list.js';
import { type CutScene, type Plan, planSteps } from '../planner/plan.js';
import { surveyOf } from '../planner/survey.js';
import { wholeJob } from '../planner/whole-job.js';
import { conditionsOf, POSTS } from '../posts/built-in.js';
import { formatFor } from '../posts/numbers.js';
import { DEFAULT_POST, postToolpaths } from '../posts/posts.js';
import { movedOvercut } from '../setup/permitted-overcut.js';
import { checkSetup, DEFAULT_TOLERANCE, sceneOf, type Setup, stockOf } from '../setup/setup.js';
import { type Feeds, materialOf } from '../tooling/feeds.js';
import type { Machine } from '../tooling/machine.js';
import { segmentLength } from '../toolpath/pass.js';
import { RAPID, type Toolpath } from '../toolpath/toolpath.js';
import { type Program, type Report, type RunOptions, verifyScene } from '../verify/verify.js';
import { nameInSeries } from './file-names.js';
import { headerComments } from './header.js';
import { notesOn } from './notes.js';

export interface CutOptions extends RunOptions {
  /** The name of the program; a job in several files numbers them after it. */
  readonly name?: string;
  /** The unit that the part's file was read in, for the header. */
  readonly partUnit?: Unit;
  /** The operations of a project, in place of those that the settings would choose. */
  readonly steps?: readonly Operation[];
  /** What the operations that the settings choose are to work from. */
  readonly picks?: Selection;
}

export interface OperationSummary extends Feeds {
  readonly strategy: string;
  readonly tool: number;
  readonly feedLength: number;
  readonly rapidLength: number;
  /** The least that keeps the holder clear of the stock. */
  readonly stickout: number;
  readonly seconds: number;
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
export async function cut(
  setup: Setup & { readonly part: Mesh },
  given: CutSettings = {},
  options: CutOptions = {},
): Promise<CutResult> {
  return (await attemptCut(setup, given, options)).result;
}

/** The operations that some settings ask for. Each is given those of the picks that it can use. */
export function stepsFor(
  setup: Setup & { readonly part: Mesh },
  settings: CutSettings,
  picks: Selection = {},
): Operation[] {
  const { tools, blank } = setup;
  const steps = settings.only
    ? onlySteps(settings.only, tools, settings, typeof blank === 'object')
    : settings.plain || picks.boundary
      ? plainSteps(tools, settings)
      : wholeJob(tools, settings, surveyOf(setup), materialOf(settings.material));
  return steps.map((step) => {
    const takes = (OPERATIONS[step.strategy].schema.meta()?.picks ?? []) as string[];
    return {
      ...step,
      picks: {
        drawn: takes.includes('sketch') ? picks.drawn : undefined,
        boundary: takes.includes('boundary') ? picks.boundary : undefined,
      },
    };
  });
}

export async function attemptCut(
  given: Setup & { readonly part: Mesh },
  wanted: CutSettings,
  options: CutOptions,
): Promise<Attempt> {
  const started = performance.now();
  const { pool = singleThread, name = 'program.nc', partUnit } = options;
  const settings = parseSettings(cutSettingsSchema, wanted);
  const material = materialOf(settings.material);
  const post = given.template ?? POSTS[given.post ?? DEFAULT_POST];
  checkSetup(given);
  const format = formatFor(post, settings.postUnits ?? 'mm', given.tolerance ?? DEFAULT_TOLERANCE);
  const bare = sceneOf(given) as CutScene;
  checkFits(bare);
  const steps = options.steps ?? stepsFor(given, settings, options.picks);
  const setup = { ...given, post: post.dialect, allowances: declarationsOf(given, steps) };
  const scene = {
    ...bare,
    allowances: setup.allowances.map((allowance) => movedOvercut(allowance, times(bare.zero, -1))),
  };
  const { tools, tolerance, machine } = scene;

  const cutting = {
    ...settings,
    material,
    steadyFeed: settings.steadyFeed ?? settings.plain,
    isSheet: setup.isSheet,
    sag: setup.sag,
  };
  const plan = await planSteps(steps, scene, cutting, options);
  const isDeclaring =
    !options.steps && (setup.allowances.length > 0 || settings.depth !== undefined);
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
  const files = await postToolpaths(plan.toolpaths, {
    post,
    format,
    header: (after) => headerComments({ ...header, after }),
    tolerance,
    pool,
    machine,
    coolant: settings.coolant ?? false,
  });
  const programs = files.map(({ tool, text }, index) => ({
    name: files.length > 1 ? nameInSeries(name, index, tool) : name,
    text,
  }));
  const planned = performance.now();

  const report = await verifyScene(programs, scene, { ...options, post: post.dialect });
  const result = {
    ...report,
    ...warned([
      ...report.messages,
      ...conditionsOf(post, format.unit),
      ...notesOn({
        plan,
        steps,
        scene,
        post,
        settings,
        remains: report.remains,
        isSheet: setup.isSheet,
      }),
    ]),
    programs: report.verdict === 'pass' ? programs : [],
    operations: plan.toolpaths.map((toolpath) => summarise(toolpath, machine)),
    unreached: plan.unreached,
    material: material.name,
    timings: { plan: (planned - started) / 1000, verify: (performance.now() - planned) / 1000 },
  };
  return { result, posted: programs, plan, scene, post, setup };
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
    )`the stock is ${need} mm, but the machine travels ${have} mm. Check the part's size and ${nameOf('units')}, or ${setTo('travel')}.`,
  );
}

function summarise(
  { strategy, tool, feeds, points, rates, stickout }: Toolpath,
  machine: Machine,
): OperationSummary {
  let feedLength = 0;
  let rapidLength = 0;
  for (let move = 1; move < rates.length; move++) {
    if (rates[move] === RAPID) rapidLength += segmentLength(points, 3 * move - 3);
    else feedLength += segmentLength(points, 3 * move - 3);
  }
  const count = rates.length - 1;
  const motion = {
    count,
    points,
    feeds: Float32Array.from(rates.subarray(1)),
    flags: new Uint8Array(count),
  };
  return {
    strategy,
    tool: tool.number,
    ...feeds,
    feedLength,
    rapidLength,
    stickout: Math.ceil(10 * stickout) / 10,
    seconds: durationOf(motion, machine),
  };
}
