import { ZERO } from '../../../cam/gcode/controller.js';
import type { Board, Work } from './board.js';
import { dwell, runJog } from './gcode-lines.js';
import { PLANNER_BLOCKS } from './planner.js';
import { modesReport, offsetsReport, settingsReport } from './reports.js';
import { hasDecimals } from './stored-settings.js';

export const BUFFER_BYTES = 128;
const [BAD_NUMBER, UNKNOWN, NEGATIVE, NO_HOMING, SHORT_PULSE, NOT_IDLE, NEEDS_HOMING] = [
  2, 3, 4, 5, 6, 8, 10,
];
const HOMING_SECONDS = 2;
const COMMANDS = [
  '$$',
  '$#',
  '$G',
  '$I',
  '$N',
  '$x=val',
  '$Nx=line',
  '$J=line',
  '$SLP',
  '$C',
  '$X',
  '$H',
  '~',
  '!',
  '?',
  'ctrl-x',
];

/** Runs what follows the `$` of a line. */
export function* runSystemCommand(board: Board, command: string): Work {
  const { state } = board;
  if (command === '') return say(board, [`[HLP:${COMMANDS.join(' ')}]`]);
  if (command === 'G') return say(board, [modesReport(board)]);
  if (command === '$') return state === 'Run' ? NOT_IDLE : say(board, settingsReport(board));
  if (command === 'C') return toggleCheckMode(board);
  if (command === 'X') return unlock(board);
  if (command[0] === 'J') {
    if (state !== 'Idle' && state !== 'Jog') return NOT_IDLE;
    return command[1] === '=' ? yield* runJog(board, command.slice(2)) : UNKNOWN;
  }
  if (state !== 'Idle' && state !== 'Alarm') return NOT_IDLE;
  return command === 'H' ? yield* home(board) : runAtRest(board, command);
}

function runAtRest(board: Board, command: string): number {
  if (command === '#') return say(board, offsetsReport(board));
  if (command === 'I')
    return say(board, ['[VER:1.1h.20190830:]', `[OPT:V,${PLANNER_BLOCKS},${BUFFER_BYTES}]`]);
  if (command === 'N') return say(board, ['$N0=', '$N1=']);
  // It has no room for start-up lines or a build note.
  if (/^(?:N\d|I)=/.test(command)) return UNKNOWN;
  if (command === 'SLP') {
    board.state = 'Sleep';
    return say(board, ['[MSG:Sleeping]']);
  }
  if (/^RST=[$#*]$/.test(command)) return restore(board, command[4]);
  return changeSetting(board, command);
}

function say(board: Board, lines: readonly string[]): number {
  lines.forEach((line) => board.print(line));
  return 0;
}

function toggleCheckMode(board: Board): number {
  if (board.state === 'Check') {
    board.wantsReset = true;
    return say(board, ['[MSG:Disabled]']);
  }
  if (board.state !== 'Idle') return NOT_IDLE;
  board.state = 'Check';
  return say(board, ['[MSG:Enabled]']);
}

function unlock(board: Board): number {
  if (board.state !== 'Alarm') return 0;
  board.state = 'Idle';
  return say(board, ['[MSG:Caution: Unlocked]']);
}

function* home(board: Board): Work {
  const { settings } = board;
  if (!settings[22]) return NO_HOMING;
  board.state = 'Home';
  yield* dwell(board, HOMING_SECONDS);
  const end = (axis: number): number =>
    settings[23] & (1 << axis) ? settings[27] - settings[130 + axis] : -settings[27];
  board.planner.position = [end(0), end(1), end(2)];
  board.flush();
  board.state = 'Idle';
  return 0;
}

function restore(board: Board, what: string): number {
  if (what !== '#') Object.assign(board.settings, board.defaults);
  if (what !== '$') board.controller.workOffsets.fill(ZERO);
  board.wantsReset = true;
  return say(board, ['[MSG:Restoring defaults]']);
}

function changeSetting({ settings, reportsUntil }: Board, command: string): number {
  if (!/^[\d.]/.test(command)) return BAD_NUMBER;
  const match = /^(\d+)=(.*)$/.exec(command);
  if (!match) return UNKNOWN;
  const [code, value] = [Number(match[1]), Number(match[2] || NaN)];
  if (Number.isNaN(value)) return BAD_NUMBER;
  if (value < 0) return NEGATIVE;
  if (!(code in settings)) return UNKNOWN;
  if (code === 0 && value < 3) return SHORT_PULSE;
  if (code === 20 && value && !settings[22]) return NEEDS_HOMING;
  settings[code] = hasDecimals(code) ? value : Math.trunc(value);
  if (code === 22 && !value) settings[20] = 0;
  if (code === 13) reportsUntil.offset = 0;
  return 0;
}
