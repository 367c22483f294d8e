import { add, distance, subtract, type Point } from '../../kernel/geometry/vector.js';
import { AXES, ZERO, type Controller } from '../gcode/controller.js';
import type { Scene } from '../setup/setup.js';
import { ARC_SHARE } from '../verify/verify.js';
import { followPast, grblApproach, grblRise, type Past } from './approach.js';
import { controllerIn, originOf, type MachineState, type ControlState } from './machine-state.js';
import { lengthWord, workSystemCode } from './modes.js';
import { topOf } from './outgoing-blocks.js';
import { outgoingBlocksOf, type Tape } from './tape.js';

/** What is kept of a job that has begun, so that it can resume. */
export interface History {
  /** Position, modes and G92 at its first line; work offsets and tool length at its last start. */
  readonly began: ControlState;
  /** The controller's epoch while it ran. */
  readonly epoch: string;
  /** Where it came to rest, if it stopped under control. */
  readonly restedAt?: Point;
}

export interface Resume {
  readonly from: number;
  readonly past: Past;

  readonly approach: readonly string[];
  /** Reasons not to trust it. */
  readonly doubts: readonly string[];
}

const SAME_PLACE = 0.005;
const isSame = (a: Point, b: Point): boolean => distance(a, b) < SAME_PLACE;

/** The control's state at the job's first line, measured from the present work offsets. */
export function beganAsNow({ began }: History, now: ControlState): ControlState {
  const system = began.modes.workSystem;
  const moved = subtract(now.workOffsets[system], began.workOffsets[system]);
  return {
    ...began,
    position: add(began.position, moved),
    workOffsets: now.workOffsets,
    toolShift: now.toolShift === 0 ? began.toolShift : now.toolShift,
  };
}

/** Rebuilds the state before line `from`, and the way back to it from where the machine stands. */
export function resumeAt(
  tape: Tape,
  from: number,
  state: MachineState,
  scene: Scene,
  history?: History,
): Resume {
  const began = history ? beganAsNow(history, state) : state;
  const controller = controllerIn({ ...state, ...began }, ARC_SHARE * scene.tolerance);
  const outgoing = outgoingBlocksOf(tape, 1, from);
  const past = followPast(controller, outgoing.lines);
  if (past.cycleStart !== undefined)
    return resumeAt(tape, outgoing.sources[past.cycleStart], state, scene, history);
  const doubts = past.run.faults
    .slice(0, 1)
    .map(
      ({ line, message }) =>
        `line ${outgoing.sources[line - 1]} cannot be followed, so the state here is a guess: ${message}`,
    );
  if (history) doubts.push(...lostPosition(history, state));

  const lost = lostOffsets(controller, state);
  if (
    lost.lines.length > 0 &&
    !(history && history.epoch === state.epoch && keptZero(history, state))
  )
    doubts.push(
      'a G92 or G43.1 offset is set again as the program had it, which is wrong if zero has been set since',
    );
  const height =
    state.position[2] - originOf({ ...state, ...lost.offsets, modes: past.standpoint.modes })[2];
  const around = { top: topOf(scene), spinUp: scene.machine.spinUp };
  // A later file finds its own way from wherever the last one left the tool.
  const way = from > 1 && tape.fileStarts.includes(from) ? grblRise : grblApproach;
  return { from, past, doubts, approach: [...lost.lines, ...way(past.standpoint, around, height)] };
}

/** A reset clears G92 and the tool length offset. One that has been set since is left alone. */
function lostOffsets(
  past: Controller,
  now: MachineState,
): { lines: string[]; offsets: Pick<ControlState, 'shift' | 'toolShift'> } {
  const shift = isSame(now.shift, ZERO) ? past.shift : now.shift;
  const toolShift = now.toolShift === 0 ? past.toolShift : now.toolShift;
  const modes = { ...now.modes, inches: false, workSystem: past.workSystem };
  const here = subtract(now.position, originOf({ ...now, modes, shift, toolShift }));
  const words = AXES.map((letter, axis) => lengthWord(letter, here[axis], modes)).join('');
  const lines = [
    ...(toolShift === now.toolShift ? [] : [`G21G43.1${lengthWord('Z', toolShift, modes)}`]),
    ...(isSame(shift, now.shift) ? [] : [`G21${workSystemCode(modes)}G92${words}`]),
  ];
  return { lines, offsets: { shift, toolShift } };
}

function keptZero({ began }: History, { workOffsets }: ControlState): boolean {
  return began.workOffsets.every((offset, system) => isSame(offset, workOffsets[system]));
}

/** Work offsets outlast a restart, but they are measured from a machine zero that does not. */
function lostPosition(history: History, state: MachineState): string[] {
  const { began, epoch, restedAt } = history;
  if (epoch === state.epoch || state.homed) return [];
  if (restedAt && isSame(restedAt, state.position)) return [];
  const zeroedAgain = state.workOffsets.some((offset, system) =>
    offset.every((value, axis) => value !== began.workOffsets[system]?.[axis]),
  );
  if (zeroedAgain) return [];
  return [
    'the controller may have lost its position since the job stopped. Home it, or set X, Y and Z zero again',
  ];
}
