import { MILLIMETRES_PER } from '../../kernel/geometry/units.js';
import type { PlaneCode } from './arc.js';
import { TAKES_AXES, type Block } from './block.js';
import { ZERO, type Controller } from './controller.js';
import { dwellSeconds } from './cycles.js';
import { move } from './moves.js';
import { goHome, setLengthOffset, setShift, setWorkOffset } from './offsets.js';
import { Refusal } from './refusal.js';

const WORK_SYSTEMS = [54, 55, 56, 57, 58, 59, 59.1, 59.2, 59.3];
const HIGHEST_TOOL = 99_999_999;

/** Carries out one line, in the order that RS274/NGC lays down whatever the order of its words. */
export function execute(controller: Controller, block: Block): void {
  const { once, motion, lengthOffset } = block.codes;
  const dwellsOnX =
    once === 4 && !block.has('P') && ['fanuc', 'any'].includes(controller.dialect.name);
  const axesTaken = TAKES_AXES.has(once) || lengthOffset === 43.1 || dwellsOnX;
  const lenient =
    !block.hasAxes || controller.dialect.name === 'fanuc' || controller.dialect.name === 'any';
  if (axesTaken && motion !== undefined && motion !== 80 && !lenient) {
    throw new Refusal(
      `G${once ?? lengthOffset} and G${motion} both want the line's X, Y and Z`,
      24,
    );
  }
  setModes(controller, block);
  setFeed(controller, block);
  setToolAndSpindle(controller, block);
  setCoolant(controller, block);
  if (lengthOffset !== undefined) setLengthOffset(controller, block, lengthOffset);
  if (once !== undefined) runOnce(controller, block, once);
  const feedBefore = controller.recorder.feedLength;
  move(controller, block, block.hasAxes && !axesTaken);
  block.checkAllUsed();
  if (controller.lengthOffset === 'cancelled' && controller.recorder.feedLength > feedBefore) {
    controller.lengthOffset = 'unset';
    throw new Refusal(
      "G49 has cancelled the tool's length, so this cut would be too deep by that much",
    );
  }
}

function setModes(controller: Controller, block: Block): void {
  const { units, plane, distance, arcDistance, retract, workOffset, blending, radiusOffset } =
    block.codes;
  if (units !== undefined) controller.millimetresPerUnit = units === 20 ? MILLIMETRES_PER.in : 1;
  if (plane !== undefined) controller.plane = plane as PlaneCode;
  if (distance !== undefined) controller.incremental = distance === 91;
  if (arcDistance !== undefined) controller.absoluteCentres = arcDistance === 90.1;
  if (retract !== undefined) controller.retractsToStart = retract === 98;
  if (workOffset !== undefined) controller.workSystem = WORK_SYSTEMS.indexOf(workOffset);
  if (blending !== undefined) {
    // Grbl and LinuxCNC keep moving through G61 where the path is smooth.
    controller.exactStop = blending === (controller.dialect.name === 'fanuc' ? 61 : 61.1);
    if (blending === 64) ['P', 'Q'].forEach((letter) => block.use(letter));
  }
  if (radiusOffset === 41 || radiusOffset === 42) {
    throw new Refusal(
      `G${radiusOffset} shifts the path by a radius that only the machine knows; post it uncompensated`,
    );
  }
}

function setFeed(controller: Controller, block: Block): void {
  const { feedMode } = block.codes;
  if (feedMode === 95) throw new Refusal('feed per revolution (G95) cannot be followed');
  if (controller.inverseTime || feedMode === 93) controller.feed = 0;
  if (feedMode !== undefined) controller.inverseTime = feedMode === 93;
  const feed = controller.inverseTime ? block.use('F') : controller.length(block, 'F');
  controller.feed = feed ?? controller.feed;
}

function setToolAndSpindle(controller: Controller, block: Block): void {
  const { toolChange, spindle } = block.codes;
  controller.speed = block.use('S') ?? controller.speed;
  const tool = toolChange === 61 ? block.use('Q') : block.use('T');
  if (tool !== undefined && !(Number.isInteger(tool) && tool >= 0 && tool <= HIGHEST_TOOL)) {
    throw new Refusal(`${tool} is not a tool number`);
  }
  controller.nextTool = tool ?? controller.nextTool;
  // Grbl has no tool change: its T word names the tool that the operator has put in.
  if (toolChange !== undefined || controller.dialect.name === 'grbl') {
    controller.tool = controller.nextTool ?? controller.tool;
  }
  if (toolChange === 6) {
    controller.spindleOn = false;
    controller.lengthOffset = 'unset';
  }
  if (spindle !== undefined) controller.spindleOn = spindle === 3 || spindle === 4;
  if (spindle !== undefined) controller.spindleReversed = spindle === 4;
  if (toolChange !== undefined || spindle !== undefined) controller.rest();
}

function setCoolant(controller: Controller, { codes: { coolant } }: Block): void {
  if (coolant === 7) controller.mist = true;
  if (coolant === 8) controller.flood = true;
  if (coolant === 9) controller.flood = controller.mist = false;
}

function runOnce(controller: Controller, block: Block, code: number): void {
  if (code === 4) dwell(controller, block);
  else if (code === 10) setWorkOffset(controller, block);
  else if (code === 28 || code === 30) goHome(controller, block, code);
  else if (code === 28.1 || code === 30.1) controller.homes[Math.floor(code)] = controller.position;
  else if (code !== 53) setShift(controller, block, code);
}

function dwell(controller: Controller, block: Block): void {
  const pause = block.use('P');
  const takesX = ['fanuc', 'any'].includes(controller.dialect.name);
  const seconds =
    pause !== undefined ? dwellSeconds(controller, pause) : takesX ? block.use('X') : undefined;
  if (seconds === undefined || seconds < 0) throw new Refusal('G4 needs a time in P', 28);
  controller.rest(seconds);
}

/** What M2 and M30 put back. */
export function resetModes(controller: Controller): void {
  controller.motionMode = 1;
  controller.plane = 17;
  controller.incremental = controller.inverseTime = controller.spindleOn = false;
  controller.flood = controller.mist = false;
  controller.workSystem = 0;
  if (controller.dialect.name !== 'grbl') controller.shift = ZERO;
  controller.rest();
}
