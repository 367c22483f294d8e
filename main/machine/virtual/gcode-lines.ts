import { readBlock, type Block } from '../../../cam/gcode/block.js';
import type { Controller } from '../../../cam/gcode/controller.js';
import { execute, resetModes } from '../../../cam/gcode/execute.js';
import { Parameters } from '../../../cam/gcode/parameters.js';
import { Refusal } from '../../../cam/gcode/refusal.js';
import { ValueReader } from '../../../cam/gcode/value-reader.js';
import { modesOf } from '../../../cam/sending/modes.js';
import { distance } from '../../../kernel/geometry/vector.js';
import type { Board, Segments, Work } from './board.js';
import { PLANNER_BLOCKS } from './planner.js';
import { probeReport } from './reports.js';

const UNSUPPORTED = 20;
const [PAST_TRAVEL, BAD_JOG] = [15, 16];
const NO_PARAMETERS = new Parameters(() => undefined);

const isProbe = (mode: number): boolean => Math.floor(mode) === 38;

function snapshotOf(controller: Controller): object {
  return {
    ...controller,
    workOffsets: [...controller.workOffsets],
    homes: { ...controller.homes },
  };
}

/** Parses a line and gives its block, or its error number. A line that is refused changes nothing. */
function parse(
  { controller, segments }: Board,
  code: string,
  adjust: (block: Block) => void,
): Block | number {
  const before = snapshotOf(controller);
  segments.list = [];
  segments.dwellSeconds = 0;
  try {
    const block = readBlock(new ValueReader().start(code), controller.dialect, NO_PARAMETERS);
    adjust(block);
    execute(controller, block);
    return block;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    Object.assign(controller, before);
    return error.grblError ?? UNSUPPORTED;
  }
}

export function* runGcode(board: Board, code: string): Work {
  const { controller, segments } = board;
  let probing: number | undefined;
  const block = parse(board, code, ({ codes, hasAxes }) => {
    // The interpreter will not guess where a probe stops, so it is shown a feed to the far end.
    const mode = codes.motion ?? controller.motionMode;
    if (isProbe(mode) && hasAxes && codes.once === undefined) [probing, codes.motion] = [mode, 1];
  });
  if (typeof block === 'number') return block;
  controller.motionMode = probing ?? controller.motionMode;
  if (board.state !== 'Check') {
    yield* switchOutputs(board);
    if (block.codes.once === 4) yield* dwell(board, segments.dwellSeconds);
    yield* probing ? probe(board, probing) : queue(board, segments.list, false);
  }
  yield* endOrPause(board, block.codes.flow);
  return 0;
}

export function* runJog(board: Board, code: string): Work {
  const { controller, segments } = board;
  const before = snapshotOf(controller);
  const block = parse(board, code, (given) => {
    const { codes } = given;
    const allowed = Object.entries(codes).every(
      ([group, value]) => ['units', 'distance'].includes(group) || value === 53,
    );
    if (!allowed || given.has('S') || given.has('T')) throw new Refusal('not a jog', BAD_JOG);
    if (!given.has('F')) throw new Refusal('a jog needs its own feed', 22);
    codes.motion = 1;
    codes.feedMode = 94;
  });
  const { position } = controller;
  Object.assign(controller, before);
  if (typeof block === 'number') return block;
  if (board.isPastSoftLimit(position)) return PAST_TRAVEL;
  controller.position = position;
  board.plate.putAway?.();
  yield* queue(board, segments.list, true);
  return 0;
}

function* awaitRest(board: Board): Generator<void> {
  while (board.planner.count > 0) yield;
}

export function* dwell(board: Board, seconds: number): Generator<void> {
  yield* awaitRest(board);
  for (board.dwell = seconds; board.dwell > 0;) yield;
}

/** Spindle, coolant and offsets change only between moves. */
function* switchOutputs(board: Board): Generator<void> {
  const { origin } = board.controller;
  const wanted = modesOf(board.controller);
  const { spindle, speed, flood } = board.outputs;
  const switches =
    wanted.spindle !== spindle ||
    wanted.flood !== flood ||
    (spindle !== 5 && wanted.speed !== speed);
  const shifts = distance(origin, board.origin) > 0;
  if (!switches && !shifts) return;
  yield* awaitRest(board);
  if (switches) [board.outputs, board.reportsUntil.overrides] = [wanted, 0];
  if (shifts) [board.origin, board.reportsUntil.offset] = [origin, 0];
  board.plate.putAway?.();
}

function* queue(board: Board, segments: Segments['list'], isJog: boolean): Generator<void> {
  const { planner } = board;
  for (const { to, feed } of segments) {
    if (board.isPastSoftLimit(to)) {
      for (planner.isBraking = true; planner.speed > 0;) yield;
      board.alarm(2);
    }
    while (planner.count >= PLANNER_BLOCKS || board.isCritical) yield;
    planner.add(to, feed, isJog, board.limits);
    if (planner.count > 0 && board.state === 'Idle') board.state = isJog ? 'Jog' : 'Run';
  }
}

/** G38.2 and G38.3 stop on touching, G38.4 and G38.5 on parting; the even ones raise an alarm if they do not. */
function* probe(board: Board, mode: number): Generator<void> {
  const { planner, plate, segments } = board;
  const isTripped = (): boolean => plate.touches(planner.position) === mode < 38.4;
  yield* awaitRest(board);
  plate.expect?.(planner.position, board.controller.position);
  board.lastProbe.touched = false;
  if (isTripped()) return board.alarm(4);
  board.isProbing = true;
  yield* queue(board, segments.list, false);
  while (planner.count > 0 && !isTripped()) yield;
  const touched = isTripped();
  const insists = mode === 38.2 || mode === 38.4;
  if (touched || !insists) board.lastProbe = { at: planner.position, touched };
  for (planner.isBraking = true; planner.speed > 0;) yield;
  board.flush();
  board.isProbing = false;
  board.state = 'Idle';
  if (!touched && insists) board.alarm(5);
  board.print(probeReport(board));
}

function* endOrPause(board: Board, flow: number | undefined): Generator<void> {
  if (flow === undefined) return;
  yield* awaitRest(board);
  if (flow === 0 && board.state !== 'Check') {
    board.state = 'Hold';
    yield;
  }
  if (flow !== 2 && flow !== 30) return;
  resetModes(board.controller);
  board.reportsUntil = { offset: 0, overrides: 0 };
  board.setOverrides({ feed: 100, rapid: 100, spindle: 100 });
  if (board.state !== 'Check') yield* switchOutputs(board);
  board.print('[MSG:Pgm End]');
}
