import { DIALECTS } from '../../../cam/controllers/dialects.js';
import { withoutComments } from '../../../cam/gcode/source-lines.js';
import { clamp } from '../../../kernel/geometry/scalar.js';
import { CANCEL_JOG, DOOR, HOLD, OVERRIDES, RESET, RESUME, STATUS } from '../grbl/realtime.js';
import { Board, type Work } from './board.js';
import { runGcode } from './gcode-lines.js';
import { PracticePlate, type Touchable } from './plate.js';
import { statusReport } from './reports.js';
import { ROUTER_SETTINGS, type StoredSettings } from './stored-settings.js';
import { BUFFER_BYTES, runSystemCommand } from './system-commands.js';

const STEP_SECONDS = 0.002;
const [LOCKED, TOO_LONG] = [9, 11];
const OVERRIDE_NAMES = new Map(Object.entries(OVERRIDES).map(([name, byte]) => [byte, name]));

export interface VirtualOptions {
  readonly settings?: StoredSettings;
  readonly plate?: Touchable;
}

/** Grbl 1.1 as it is seen from its serial port. Time passes only when it is told to. */
export class VirtualGrbl {
  readonly board: Board;
  /** Bytes that came when the receive buffer was full, and were lost without a word. */
  overflowed = 0;
  private buffer = '';
  private line = '';
  private work?: Work;

  constructor(
    write: (text: string) => void,
    { settings = ROUTER_SETTINGS, plate = new PracticePlate() }: VirtualOptions = {},
  ) {
    this.board = new Board(settings, plate, (line) => write(`${line}\r\n`));
    if (settings[22]) this.board.state = 'Alarm';
  }

  /** Whether time would change anything. */
  get isBusy(): boolean {
    const { planner, dwell } = this.board;
    return planner.speed > 0 || (!this.isSuspended && (planner.count > 0 || dwell > 0));
  }

  receive(text: string): void {
    for (const byte of text) {
      if (byte > '\x7f' || [STATUS, HOLD, RESUME, RESET].includes(byte)) {
        this.carryOn();
        this.actAtOnce(byte);
      } else if (this.buffer.length < BUFFER_BYTES) this.buffer += byte;
      else this.overflowed++;
    }
    this.carryOn();
  }

  advance(seconds: number): void {
    for (let left = seconds; left > 0 && this.isBusy; left -= STEP_SECONDS) {
      const step = Math.min(left, STEP_SECONDS);
      this.board.planner.advance(step);
      if (!this.isSuspended) this.board.dwell -= step;
      this.carryOn();
    }
  }

  /** Does at once all that it has been given. Only a probe and a brake need their time. */
  hurry(): void {
    const { board } = this;
    while (this.isBusy) {
      if (board.isProbing || board.planner.isBraking) this.advance(STEP_SECONDS);
      else {
        board.planner.finishBlock();
        board.dwell = 0;
        this.carryOn();
      }
    }
  }

  closeLimitSwitch(): void {
    if (this.board.settings[21] && this.board.state !== 'Alarm') this.board.alarm(1);
  }

  /** As at power-on, and after 0x18. */
  restart(): void {
    const { board } = this;
    const { state, planner } = board;
    if (state === 'Home') board.alarm(6);
    else if (state === 'Run' || state === 'Jog' || planner.speed > 0) board.alarm(3);
    // The line that it was waiting on gets its `ok`, though it never ran.
    if (this.work) board.print('ok');
    board.state = board.state === 'Alarm' || state === 'Sleep' ? 'Alarm' : 'Idle';
    board.forget();
    this.work = undefined;
    this.buffer = this.line = '';
    board.print('');
    board.print("Grbl 1.1h ['$' for help]");
    if (board.state === 'Alarm') board.print("[MSG:'$H'|'$X' to unlock]");
  }

  private get isSuspended(): boolean {
    return this.board.isCritical || ['Hold', 'Door', 'Sleep'].includes(this.board.state);
  }

  /** Reads and runs lines until one has to wait. */
  private carryOn(): void {
    const { board } = this;
    const { planner } = board;
    if (board.state === 'Jog' && planner.isBraking && planner.speed === 0) board.flush();
    if ((board.state === 'Run' || board.state === 'Jog') && planner.count === 0)
      board.state = 'Idle';
    while (!this.isSuspended && !(board.state === 'Jog' && planner.isBraking)) {
      this.work ??= this.nextLine();
      const step = this.work?.next();
      if (!step?.done) return;
      this.work = undefined;
      board.print(step.value === 0 ? 'ok' : `error:${step.value}`);
      if (board.wantsReset) this.restart();
    }
  }

  private nextLine(): Work | undefined {
    const end = this.buffer.search(/[\r\n]/);
    const text = this.line + (end < 0 ? this.buffer : this.buffer.slice(0, end));
    this.buffer = end < 0 ? '' : this.buffer.slice(end + 1);
    this.line = end < 0 ? text : '';
    return end < 0 ? undefined : this.run(withoutComments(text).replaceAll('/', ''));
  }

  private *run(code: string): Work {
    const { board } = this;
    if (code.length > DIALECTS.grbl.longestLine) return TOO_LONG;
    if (code === '') return 0;
    if (code[0] === '$') return yield* runSystemCommand(board, code.slice(1));
    return board.state === 'Alarm' || board.state === 'Jog' ? LOCKED : yield* runGcode(board, code);
  }

  private actAtOnce(byte: string): void {
    const { board } = this;
    const { state, planner } = board;
    if (byte === RESET) return this.restart();
    if (board.isCritical || state === 'Home') return;
    if (byte === STATUS) board.print(statusReport(board, BUFFER_BYTES - this.buffer.length));
    else if (state === 'Jog' && [HOLD, CANCEL_JOG, DOOR].includes(byte)) planner.isBraking = true;
    else if (byte === HOLD && (state === 'Idle' || state === 'Run')) this.suspend('Hold');
    else if (byte === DOOR && ['Idle', 'Run', 'Hold'].includes(state)) this.suspend('Door');
    else if (byte === RESUME && (state === 'Hold' || state === 'Door') && planner.speed === 0) {
      planner.isBraking = false;
      board.state = planner.count > 0 ? 'Run' : 'Idle';
    } else this.override(OVERRIDE_NAMES.get(byte));
  }

  private suspend(state: 'Hold' | 'Door'): void {
    if (state === 'Door') this.board.print('[MSG:Check Door]');
    this.board.state = state;
    this.board.planner.isBraking = true;
  }

  private override(name = ''): void {
    const { board } = this;
    if (name === 'flood') {
      board.controller.flood = !board.outputs.flood;
      board.outputs = { ...board.outputs, flood: board.controller.flood };
      board.reportsUntil.overrides = 0;
    }
    const match = /^(feed|rapid|spindle)(=?)(.+)$/.exec(name);
    if (!match) return;
    const what = match[1] as keyof Board['overrides'];
    const value = Number(match[3]) + (match[2] ? 0 : board.overrides[what]);
    board.setOverrides({ ...board.overrides, [what]: clamp(value, 10, 200) });
  }
}
