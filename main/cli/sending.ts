import { durationText } from '../../cam/gcode/duration-text.js';
import type { Clearance } from '../../cam/sending/outgoing-blocks.js';
import type { Job } from '../../cam/sending/preflight.js';
import type { History } from '../../cam/sending/resume.js';
import { isUnderWay, VIRTUAL_PORT, type JobView } from '../api/machine.js';
import { type Check, type Checker, checkerOf, Gate, machineryOf, mayStart } from '../app/send.js';
import { holdOffSleep } from '../machine/awake.js';
import { ThreadPool } from '../workers/thread-pool.js';
import type { Attendant } from './attendant.js';
import { HAND_COMMANDS, statusText, takeCommands } from './by-hand.js';
import { findingLines } from './report.js';
import { worded } from './wording.js';

export interface Consent {
  readonly yes?: boolean;
  readonly overrideFindings?: boolean;
  readonly threads?: number;
}

export interface Sent extends Pick<JobView, 'linesSent' | 'linesAccepted' | 'message'> {
  readonly state: JobView['state'] | 'refused' | 'declined';
  /** The line to resume from. */
  readonly line?: number;
  readonly findings: Clearance['findings'];
}

const AGAINST = {
  part: 'the part and the stock',
  stock: 'the stock',
  nothing: "the controller's rules",
};

/** Takes a job from its check to its end, through its tool changes. */
export class Sending {
  private readonly isVirtual: boolean;
  private readonly gate: Gate;
  private readonly totals = { linesSent: 0, linesAccepted: 0 };

  constructor(
    private readonly attendant: Attendant,
    private readonly job: Job,
    private readonly consent: Consent,
  ) {
    const { station, restartPoints, terminal } = attendant;
    this.isVirtual = station.view.connection?.port === VIRTUAL_PORT;
    this.gate = new Gate({
      machinery: machineryOf(station),
      checker: {
        preflight: (...args) => this.onThreads((checker) => checker.preflight(...args)),
        checkDripFeed: (...args) => this.onThreads((checker) => checker.checkDripFeed(...args)),
      },
      restartPoints,
      keepsVirtualJobs: false,
      warn: terminal.warn,
    });
  }

  async run(from: number, history?: History): Promise<Sent> {
    const { gate, job } = this;
    const { overrideFindings } = this.consent;
    let check = await gate.check({ job, from, history });
    const { findings, warnings } = check.clearance;
    warnings.forEach(this.attendant.terminal.warn);
    if (!mayStart(check, overrideFindings)) return this.refusal(check);
    if (!(await this.confirm(check)))
      return { state: 'declined', ...this.totals, findings, message: 'nothing was sent.' };
    for (;;) {
      await gate.start(check.id, overrideFindings);
      const { state, line, message } = await this.watch();
      const sent = {
        state,
        line: state === 'done' ? undefined : line,
        message,
        findings,
        ...this.totals,
      };
      if (state !== 'tool-change') return sent;
      if (!(await this.changeTool(message ?? ''))) return sent;
      check = await gate.check({ job, from: line, history: check.history });
      if (!mayStart(check, overrideFindings)) return { ...this.refusal(check), line };
    }
  }

  /** The threads are let go before the machine starts, so that nothing competes with its stream. */
  private async onThreads<Result>(work: (checker: Checker) => Promise<Result>): Promise<Result> {
    const pool = new ThreadPool(this.consent.threads);
    try {
      return await work(checkerOf({ pool, progress: this.attendant.terminal.progress }));
    } finally {
      await pool.close();
    }
  }

  private refusal({ clearance: { findings } }: Check): Sent {
    return {
      state: 'refused',
      ...this.totals,
      findings,
      message:
        'it was not started. Correct the findings, or pass --override-findings if you are sure.',
    };
  }

  private async confirm({ name, clearance }: Check): Promise<boolean> {
    const { against, seconds, tool, from, findings, warnings } = clearance;
    const { attendant } = this;
    if (attendant.isInterrupted || this.consent.yes) return !attendant.isInterrupted;
    const { status, firmware = 'a drip feed', connection } = attendant.station.view;
    const lines = [
      `${name}${from > 1 ? ` from line ${from}` : ''} to ${firmware} on ${connection?.port}: about ${durationText(seconds)}, checked against ${AGAINST[against]}.`,
      ...(status ? [statusText(status)] : []),
      ...findingLines(findings),
      ...warnings.map((warning) => `warning: ${worded(warning)}`),
      `${tool === undefined ? '' : `T${tool} must be in the spindle. `}Start? [y/N]`,
    ];
    return /^y(?:es)?$/i.test((await attendant.ask(lines.join('\n'))) ?? '');
  }

  /** At a terminal, Enter holds and resumes. From a pipe, a line only ends a pause. */
  private async watch(): Promise<JobView> {
    const { attendant } = this;
    const { station, terminal, waiting, typed } = attendant;
    const release = this.isVirtual ? undefined : holdOffSleep(terminal.warn);
    const job = (): JobView => station.view.job as JobView;
    const isAtTerminal = terminal.streams.stdin.isTTY;
    if (isAtTerminal && !this.isVirtual) terminal.say('Enter holds and resumes. Ctrl+C stops.');
    if (isAtTerminal) attendant.listen();
    const shower = setInterval(() => terminal.progress(progressText(job()), job().fraction), 200);
    if (attendant.isInterrupted) void station.stop();
    for (let was = 'running'; isUnderWay(job());) {
      const isHeld = (): boolean => job().state === 'held';
      await waiting.until(
        () =>
          job().state !== was ||
          (typed.length > 0 && (isAtTerminal || isHeld())) ||
          (isHeld() && this.isVirtual),
      );
      if (isHeld() && was !== 'held' && !this.isVirtual) {
        terminal.say(`Held near line ${job().line}. Enter resumes.`);
        attendant.listen();
      }
      was = job().state;
      const pressed =
        isUnderWay(job()) && (isAtTerminal || isHeld()) && typed.shift() !== undefined;
      if (isHeld() && (pressed || this.isVirtual)) station.resume();
      else if (pressed) station.hold();
      else continue;
      if (station.view.status) await station.grbl.link.freshStatus();
    }
    clearInterval(shower);
    release?.();
    this.totals.linesSent += job().linesSent;
    this.totals.linesAccepted += job().linesAccepted;
    return job();
  }

  /** Whether the user says to resume. `--yes` never does for a real machine: somebody must change the tool. */
  private async changeTool(what: string): Promise<boolean> {
    const { attendant } = this;
    if (this.isVirtual && this.consent.yes) return true;
    return takeCommands(
      attendant,
      `Tool change: ${what}\nType ${HAND_COMMANDS}. "go" resumes.`,
      'go',
    );
  }
}

function progressText({ line, lines, secondsLeft, message }: JobView): string {
  return message ?? `line ${line} of ${lines}, ${durationText(secondsLeft)} left`;
}
