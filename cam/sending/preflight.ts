import { InputError } from '../../kernel/errors/input-error.js';
import { distance, type Point } from '../../kernel/geometry/vector.js';
import { DIALECTS } from '../controllers/dialects.js';
import { durationOf } from '../gcode/duration.js';
import { interpretOn, type Interpretation } from '../gcode/interpret.js';
import type { Motion } from '../gcode/motion.js';
import type { Scene, Setup } from '../setup/setup.js';
import { DEFAULT_MACHINE } from '../tooling/machine.js';
import { Findings, type Finding } from '../verify/finding.js';
import {
  ARC_SHARE,
  follow,
  type Followed,
  type Program,
  type VerifyOptions,
} from '../verify/verify.js';
import { nameFirstMotion } from './approach.js';
import { controllerIn, type MachineState } from './machine-state.js';
import { workSystemCode } from './modes.js';
import {
  checkAgainstScene,
  checkStartLine,
  forgiveFirstRise,
  onJobLines,
  sceneToCheck,
  topOf,
  type Clearance,
} from './outgoing-blocks.js';
import { checkEnvelope, checkSpan } from './reach.js';
import { beganAsNow, resumeAt, type History, type Resume } from './resume.js';
import { outgoingBlocksOf, tapeOf, type OutgoingBlocks, type Tape } from './tape.js';
import { toolSectionOf, type ToolSection } from './tool-section.js';

/** Programs that run one after another, and what is on the machine. */
export interface Job {
  readonly programs: readonly Program[];
  readonly setup: Setup;
  /** Programs that have already cut this stock. */
  readonly earlier?: readonly Program[];
}

export interface Start {
  readonly state: MachineState;
  readonly from: number;
  /** Without it, a start past line 1 takes the machine's word for everything. */
  readonly history?: History;
}

export interface Preflight {
  readonly clearance: Clearance;
  readonly section: ToolSection;
  readonly jobLines: number;
  /** The state that it was checked from. In any other it must be checked again. */
  readonly state: MachineState;
  readonly history: History;
}

/** Checks the exact lines that Grbl would be sent, from here to the job's end, on the machine as it stands. */
export async function preflight(
  job: Job,
  start: Start,
  options: Pick<VerifyOptions, 'pool' | 'progress'> = {},
): Promise<Preflight> {
  const { state, history } = start;
  const tape = tapeOf(job.programs);
  checkStartLine(start.from, tape.codes.length);
  const machine = { ...DEFAULT_MACHINE, ...job.setup.machine, ...state.profile };
  const scene = sceneToCheck({ ...job.setup, machine });
  const resume =
    start.from > 1 || history ? resumeAt(tape, start.from, state, scene, history) : undefined;
  const { from = 1, approach = [], doubts = [] } = resume ?? {};
  const outgoing = sheetWith(approach, tape, from, resume);
  const { run, dwells, zero, mismatch } = followOutgoing(outgoing, state, scene);

  const reach = new Findings();
  if (state.envelope) checkEnvelope(run.motion, state.envelope, reach);
  else checkSpan(run.motion, machine.travel, reach);
  const secondsBefore = resume ? durationOf(resume.past.run.motion, machine) : 0;
  const next = tape.changes.find(({ line }) => line > from);
  const section = toolSectionOf(outgoing, next, {
    motion: run.motion,
    dwells,
    machine,
    secondsBefore,
  });

  measureFrom(zero, run.motion);
  forgiveFirstRise(run.motion);
  const unbounded: Scene = {
    ...scene,
    machine: { ...machine, travel: [Infinity, Infinity, Infinity] },
  };
  const checked = await checkAgainstScene(
    { run, earlier: earlierOf(job, scene, resume), scene: unbounded },
    options,
  );
  const findings = [
    ...doubts.map((message): Finding => ({ kind: 'program', line: from, message })),
    ...tape.findings.filter(({ line }) => line >= from),
    ...onJobLines(
      [...mismatch, ...checked.findings, ...reach.inOrder()],
      outgoing.sources,
      approach.length,
    ),
  ].sort((a, b) => a.line - b.line);
  const warnings = [...checked.warnings, ...tape.warnings, ...cautions(job, start, scene)];
  const tool = tape.changes.findLast(({ line }) => line <= from) ?? { tool: tape.firstTool };
  const began = history ? beganAsNow(history, state) : state;
  const { position, workOffsets, shift, toolShift, modes } = began;
  return {
    clearance: { ...checked, findings, warnings, from, approach, tool: tool.tool },
    section,
    jobLines: tape.codes.length,
    state,
    history: { began: { position, workOffsets, shift, toolShift, modes }, epoch: state.epoch },
  };
}

function sheetWith(
  approach: readonly string[],
  tape: Tape,
  from: number,
  resume?: Resume,
): OutgoingBlocks {
  const { lines, sources } = outgoingBlocksOf(tape, from);
  if (lines.length === 0)
    throw new InputError(`there is nothing to send from line ${from} on. Give an earlier line.`);
  if (resume) nameFirstMotion(lines, resume.past.standpoint.modes, (line) => line);
  return { lines: approach.concat(lines), sources: approach.map(() => from).concat(sources) };
}

interface FollowedBlocks {
  /** The run is in the machine's own coordinates. */
  readonly run: Interpretation;
  readonly dwells: Float64Array;
  /** Work zero at the first cut, which is where the part is taken to be. */
  readonly zero: Point;
  readonly mismatch: readonly Finding[];
}

function followOutgoing(
  { lines }: OutgoingBlocks,
  state: MachineState,
  scene: Scene,
): FollowedBlocks {
  const controller = controllerIn(state, ARC_SHARE * scene.tolerance);
  const { recorder } = controller;
  const dwells = new Float64Array(lines.length);
  const mismatch: Finding[] = [];
  let dwelt = 0;
  let zero: Point | undefined;
  const run = interpretOn(controller, lines, {
    afterLine(index) {
      dwells[index] = recorder.dwellSeconds - dwelt;
      dwelt = recorder.dwellSeconds;
      if (zero || recorder.feedLength === 0) return;
      zero = controller.origin;
      const [used, shown] = [controller, state.modes];
      if (
        distance(
          controller.workOffsets[used.workSystem],
          controller.workOffsets[shown.workSystem],
        ) < 1e-3
      )
        return;
      const message = `it cuts in ${workSystemCode(used)}, but the machine is in ${workSystemCode(shown)}, whose zero is elsewhere. Choose ${workSystemCode(used)} and check its zero`;
      mismatch.push({ kind: 'program', line: index + 1, message });
    },
  });
  return { run, dwells, mismatch, zero: zero ?? controller.lastOrigin };
}

function measureFrom(zero: Point, { points }: Motion): void {
  for (let at = 0; at < points.length; at++) points[at] -= zero[at % 3];
}

/** What has already cut the stock. */
function earlierOf({ earlier = [] }: Job, scene: Scene, resume?: Resume): Followed[] {
  const programs = earlier.map(({ name, text }) => ({
    name,
    follow: () => follow(text, scene, {}),
  }));
  if (!resume) return programs;
  const { run, zero } = resume.past;
  measureFrom(zero, run.motion);
  return [...programs, { name: 'the lines before', follow: () => run }];
}

function cautions({ setup }: Job, { state, from, history }: Start, scene: Scene): string[] {
  const said: [applies: boolean, text: string][] = [
    [
      !state.envelope,
      'the machine does not home, so only the size of the job is checked against its travel.',
    ],
    [
      state.isLaser,
      'laser mode ($32) is on, so a spindle would stop between cuts. Turn it off to mill.',
    ],
    [
      setup.post !== undefined && DIALECTS[setup.post].name !== 'grbl',
      `the program was posted for ${setup.post}. Post it for grbl.`,
    ],
    [
      from > 1 && !history,
      `the lines before ${from} are taken to have been cut, from the present work zero.`,
    ],
    [
      from > 1 && topOf(scene) === undefined,
      'with no stock to go by, the approach crosses at the highest Z that the program had reached.',
    ],
  ];
  return said.flatMap(([applies, text]) => (applies ? [text] : []));
}
