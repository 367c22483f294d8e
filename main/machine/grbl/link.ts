import { EventEmitter } from 'node:events';
import { InputError, quote } from '../../../kernel/errors/input-error.js';
import type { Status } from '../../api/machine.js';
import type { Port } from '../ports/port.js';
import { Waiting } from '../ports/waiting.js';
import { alarmKeepsPosition, explainAlarm, explainError } from './explanations.js';
import { Outbox, type Outgoing } from './outbox.js';
import { RESET, STATUS } from './realtime.js';
import { readReply, StatusReader } from './replies.js';
import { POLL_MILLISECONDS, Watchdog } from './watchdog.js';

const LONGEST_REPLY = 4096;
const BANNER_MILLISECONDS = 2500;

export interface Fault {
  readonly kind: 'alarm' | 'reset' | 'garbled' | 'stalled' | 'silent' | 'lost';
  readonly message: string;
  readonly losesPosition?: boolean;
}

interface Events {
  status: [];
  fault: [Fault];
  /** Every line that is heard but a status report. */
  heard: [string];
  /** Every line that is sent by `ask`. */
  asked: [string];
}

/** The conversation with a Grbl: lines out, replies in, a status five times a second, and what goes wrong. */
export class GrblLink extends EventEmitter<Events> {
  readonly outbox: Outbox;
  readonly reader = new StatusReader();
  readonly waiting = new Waiting();
  status?: Status;
  firmware = 'Grbl';
  banner?: string;
  /** After a limit alarm Grbl answers nothing until it is reset. */
  needsReset = false;
  /** Why nothing more can be heard. */
  ended?: Fault;
  /** Counts of what has been heard, for telling a wrong baud rate from a dead line. */
  readonly heard = { bytes: 0, replies: 0 };
  private readonly watchdog = new Watchdog();
  private readonly askers = new Set<(error: Error) => void>();
  private poller?: NodeJS.Timeout;
  private polls = 0;
  private reportedAtPoll = -1;
  private expectsBanner = true;
  private partial = '';
  private said: string[] = [];

  constructor(private readonly port: Port) {
    super();
    this.outbox = new Outbox((text) => port.write(text));
    port.listen({
      received: (text) => this.receive(text),
      lost: () =>
        this.end({
          kind: 'lost',
          message: 'the connection to the controller was lost. Check its cable and power.',
          losesPosition: true,
        }),
    });
  }

  get isHoming(): boolean {
    return (
      /^\$H[A-Z]*$/i.test(this.outbox.oldest?.text ?? '') &&
      !/HELP/i.test(this.outbox.oldest?.text ?? '')
    );
  }

  realtime(byte: string): void {
    this.port.write(byte);
  }

  send(line: Outgoing): void {
    this.outbox.add(line);
    this.outbox.pump();
  }

  /** Sends one line, and gives what was printed before its `ok`. */
  ask(text: string): Promise<readonly string[]> {
    if (this.ended) return Promise.reject(new InputError(this.ended.message));
    if (this.needsReset)
      return Promise.reject(new InputError('the controller is locked by an alarm. Unlock it.'));
    return new Promise((resolve, reject) => {
      this.askers.add(reject);
      this.emit('asked', text);
      this.send({
        text,
        answered: ({ said, error }) => {
          this.askers.delete(reject);
          if (error === undefined) resolve(said);
          else reject(new Refused(error));
        },
      });
    });
  }

  /** Sends nothing more of what is waiting, and fails every `ask` that is open. */
  interrupt(reason: Error): void {
    this.outbox.dropWaiting();
    for (const reject of this.askers) reject(reason);
    this.askers.clear();
  }

  /** A status that was asked for after this call; or the last, if no more can come. */
  async freshStatus(): Promise<Status | undefined> {
    const { polls } = this;
    await this.waiting.until(
      () => this.reportedAtPoll > polls || this.ended !== undefined || this.needsReset,
    );
    return this.status;
  }

  async reset(): Promise<void> {
    this.expectsBanner = true;
    this.realtime(RESET);
    // Some boards send no banner.
    await this.waiting.until(
      () => !this.expectsBanner || this.ended !== undefined,
      BANNER_MILLISECONDS,
    );
    this.restarted();
  }

  startPolling(): void {
    this.expectsBanner = false;
    this.poller ??= setInterval(() => this.poll(), POLL_MILLISECONDS);
  }

  async close(): Promise<void> {
    this.removeAllListeners();
    this.end({ kind: 'lost', message: 'the machine was disconnected. Connect it again.' });
    await this.port.close();
  }

  private poll(): void {
    this.polls++;
    this.realtime(STATUS);
    if (this.needsReset || !this.watchdog.isSilent(this.isHoming)) return;
    this.end({
      kind: 'silent',
      message: 'the controller stopped answering. Check its cable and power.',
      losesPosition: true,
    });
  }

  private end(fault: Fault): void {
    if (this.ended) return;
    this.ended = fault;
    clearInterval(this.poller);
    this.raise(fault);
    this.waiting.stir();
  }

  private raise(fault: Fault): void {
    this.interrupt(new InputError(fault.message));
    this.emit('fault', fault);
  }

  private receive(text: string): void {
    if (this.ended) return;
    this.heard.bytes += text.length;
    const lines = (this.partial + text).split(/[\r\n]/);
    this.partial = (lines.pop() as string).slice(-LONGEST_REPLY);
    for (const line of lines) if (line.trim() !== '') this.take(line.trim());
    // Only now, so that nothing is sent on an `ok` that has an error right behind it.
    this.outbox.pump();
    this.waiting.stir();
  }

  private take(line: string): void {
    const reply = readReply(line);
    if (reply.kind === 'report') return this.takeReport(line);
    if (reply.kind !== 'unknown') this.heard.replies++;
    this.emit('heard', line);
    if (reply.kind === 'ok') this.takeAnswer(line);
    else if (reply.kind === 'error') this.takeAnswer(line, reply.code);
    else if (reply.kind === 'alarm') this.takeAlarm(reply.code);
    else if (reply.kind === 'banner') this.takeBanner(line);
    else this.takeRemark(line, reply.kind === 'remark');
  }

  private takeReport(line: string): void {
    const status = this.reader.read(line);
    if (!status) return;
    this.status = status;
    this.reportedAtPoll = this.polls;
    const unanswered = this.outbox.oldest?.text;
    if (this.watchdog.isStalled(status.state, unanswered)) {
      this.outbox.dropAll();
      this.raise({
        kind: 'stalled',
        message: `the machine is idle, but ${quote(unanswered ?? '')} was never answered: a line or a reply was lost. Check the cable for noise.`,
      });
    }
    this.emit('status');
  }

  private takeAnswer(line: string, error?: string): void {
    const { said } = this;
    this.said = [];
    this.watchdog.heard();
    const outgoing = this.outbox.settle();
    if (outgoing) outgoing.answered({ said, error });
    else if (!this.expectsBanner) this.garbled(`${quote(line)} when no line was waiting for it`);
  }

  private takeAlarm(code: number): void {
    if (this.status)
      this.status = { ...this.status, state: 'Alarm', substate: undefined, feed: 0, speed: 0 };
    this.raise({
      kind: 'alarm',
      message: explainAlarm(code, this.firmware),
      losesPosition: !alarmKeepsPosition(code),
    });
  }

  private takeBanner(line: string): void {
    const expected = this.expectsBanner;
    this.banner = line;
    this.restarted();
    if (expected) return;
    this.raise({
      kind: 'reset',
      message:
        'the controller restarted by itself, and may have lost its position. Check its power, and its cable for noise.',
      losesPosition: true,
    });
  }

  private takeRemark(line: string, isWellFormed: boolean): void {
    if (this.outbox.oldest && this.said.length < LONGEST_REPLY) this.said.push(line);
    if (line === '[MSG:Reset to continue]') this.needsReset = true;
    // Leaving check mode, and restoring defaults, both restart Grbl.
    if (/^\[MSG:(?:Disabled|Restoring defaults)\]$/.test(line)) this.expectsBanner = true;
    // Some `$` commands print free text.
    if (!isWellFormed && !this.expectsBanner && !this.outbox.oldest?.text.startsWith('$'))
      this.garbled(quote(line));
  }

  private garbled(what: string): void {
    this.raise({
      kind: 'garbled',
      message: `the controller sent ${what}, so its replies cannot be trusted. Check the cable for noise.`,
    });
  }

  private restarted(): void {
    this.expectsBanner = this.poller === undefined;
    this.needsReset = false;
    this.said = [];
    this.outbox.dropAll();
    this.watchdog.heard();
  }
}

/** The controller answered a line with an error. */
export class Refused extends InputError {
  constructor(readonly code: string) {
    super(explainError(code));
  }
}
