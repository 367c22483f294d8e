import { shortNumber } from '../../kernel/geometry/scalar.js';
import { subtract, type Point } from '../../kernel/geometry/vector.js';
import type { Controller } from '../gcode/controller.js';
import { isCycle } from '../gcode/cycles.js';
import { interpretOn, type Interpretation } from '../gcode/interpret.js';
import { TO_MACHINE_POSITION } from '../gcode/motion.js';
import {
  lengthWord,
  modesOf,
  restoringLines,
  unitsCode,
  workSystemCode,
  type Modes,
} from './modes.js';

/** Rapids keep this far above the stock, in millimetres. */
const CLEARANCE = 2;
const PLUNGE_FEED = 300;

/** How a program stood when it came to the line that it is to resume from. Places are in work coordinates. */
export interface Standpoint {
  readonly modes: Modes;
  readonly tool: number;
  readonly place: Point;
  /** The highest that it had gone of its own accord. */
  readonly highest: number;
  readonly retractsToStart: boolean;
}

export interface Past {
  readonly run: Interpretation;
  /** Work zero at its first cut, in the coordinates of its motion. */
  readonly zero: Point;
  readonly standpoint: Standpoint;
  /** The index of the line that began a canned cycle which is still active. */
  readonly cycleStart?: number;
}

/** Runs the lines before a resume, so that every mode is rebuilt as the controller would have it. */
export function followPast(controller: Controller, lines: readonly string[]): Past {
  let zero: Point | undefined;
  let cycleStart: number | undefined;
  const run = interpretOn(controller, lines, {
    afterLine(index) {
      cycleStart = isCycle(controller.motionMode) ? (cycleStart ?? index) : undefined;
      if (controller.recorder.feedLength > 0) zero ??= controller.origin;
    },
  });
  const { count, points, flags } = run.motion;
  const { origin, position, tool, retractsToStart } = controller;
  let highest = -Infinity;
  for (let segment = 0; segment < count; segment++) {
    const z = points[3 * segment + 5];
    if (z !== points[3 * segment + 2] && !(flags[segment] & TO_MACHINE_POSITION))
      highest = Math.max(highest, z - origin[2]);
  }
  const place = subtract(position, origin);
  return {
    run,
    zero: zero ?? origin,
    cycleStart,
    standpoint: { modes: modesOf(controller), tool, place, highest, retractsToStart },
  };
}

export interface Surroundings {
  /** The highest point of anything on the table, if it is known. */
  readonly top?: number;
  readonly spinUp: number;
}

function safeHeight({ highest, place }: Standpoint, { top = 0 }: Surroundings): number {
  return Math.max(highest, place[2], top + CLEARANCE);
}

function spindleLines({ spindle, speed }: Modes): string[] {
  return [speed > 0 ? `S${shortNumber(speed)}M${spindle}` : `M${spindle}`];
}

function coolantLines({ flood, mist }: Modes): string[] {
  return [...(flood ? ['M8'] : []), ...(mist ? ['M7'] : [])];
}

/** Rapid only where the stock is known to be below; feed the rest, in case it was never cut. */
function descent(standpoint: Standpoint, around: Surroundings): string[] {
  const { modes, place } = standpoint;
  const safe = safeHeight(standpoint, around);
  const clear = Math.max(place[2], around.top === undefined ? safe : around.top + CLEARANCE);
  const feed =
    modes.feed > 0 && !modes.inverseTime ? Math.min(modes.feed, PLUNGE_FEED) : PLUNGE_FEED;
  return [
    ...(clear < safe ? [`G0${lengthWord('Z', clear, modes)}`] : []),
    ...(place[2] < clear
      ? [`G1${lengthWord('Z', place[2], modes)}${lengthWord('F', feed, modes)}`]
      : []),
  ];
}

function crossing({ modes, place }: Standpoint): string {
  return `G0${lengthWord('X', place[0], modes)}${lengthWord('Y', place[1], modes)}`;
}

/** Straight up from the height `z` to a safe one, if it is not there already. */
export function grblRise(standpoint: Standpoint, around: Surroundings, z: number): string[] {
  const { modes, tool } = standpoint;
  const safe = safeHeight(standpoint, around);
  return [
    `${unitsCode(modes)}G90G94${workSystemCode(modes)}T${tool}`,
    ...(z < safe ? [`G0${lengthWord('Z', safe, modes)}`] : []),
  ];
}

/** Up, spin up, across, and down to where the program left off. */
export function grblApproach(standpoint: Standpoint, around: Surroundings, z: number): string[] {
  const { modes } = standpoint;
  const safe = safeHeight(standpoint, around);
  return [
    ...grblRise(standpoint, around, z),
    ...spindleLines(modes),
    ...(modes.spindle === 5 ? [] : [`G4P${shortNumber(around.spinUp)}`]),
    ...coolantLines(modes),
    crossing(standpoint),
    ...(z > safe ? [`G0${lengthWord('Z', safe, modes)}`] : []),
    ...descent(standpoint, around),
    ...(standpoint.retractsToStart ? ['G98'] : []),
    ...restoringLines(modes),
  ];
}

/** The same from Z home, with the tool fetched and its length applied. The control waits for its spindle. */
export function fanucApproach(standpoint: Standpoint, around: Surroundings): string[] {
  const { modes, tool } = standpoint;
  return [
    unitsCode(modes),
    'G17G40G80G94',
    'G28G91Z0.',
    'G90',
    `T${tool}M6`,
    ...spindleLines(modes),
    `${workSystemCode(modes)}${crossing(standpoint)}`,
    `G43H${tool}${lengthWord('Z', safeHeight(standpoint, around), modes)}`,
    ...coolantLines(modes),
    ...descent(standpoint, around),
    standpoint.retractsToStart ? 'G98' : 'G99',
    ...restoringLines(modes).slice(1),
  ];
}

const MOTION_CODE = /G0*(?:[0-3]|38\.\d|7[34]|8\d)(?![\d.])/;
const TAKES_AXES = /G0*(?:4|10|28|30|52|92|43\.1)(?![\d.])/;

/**
 * An arc mode cannot be set without making an arc, so the first move that counts on the old mode is
 * given its code. `codeOf` gives a line without its comments and spaces.
 */
export function nameFirstMotion(
  lines: string[],
  { motion }: Modes,
  codeOf: (line: string) => string,
): void {
  for (const [index, line] of lines.entries()) {
    const code = codeOf(line);
    if (MOTION_CODE.test(code)) return;
    if (!/[XYZIJK]/.test(code) || TAKES_AXES.test(code)) continue;
    lines[index] = line.replace(/^[\s/]*(?:N\s*\d+)?/, `$&G${motion}`);
    return;
  }
}
