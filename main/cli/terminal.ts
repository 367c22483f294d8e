import type { Message } from '../../kernel/errors/message.js';
import { worded } from './wording.js';

const BAR_WIDTH = 24;
const REDRAW_MILLISECONDS = 80;

/** What a command has to say, for a script and for a person. */
export interface Outcome {
  readonly json: object;
  readonly lines: readonly string[];
  readonly failed?: boolean;
}

/** The standard streams of a process, or stand-ins for them. */
export interface Streams {
  readonly stdin: NodeJS.ReadableStream & { readonly isTTY?: boolean };
  readonly stdout: { write(text: string): unknown };
  readonly stderr: { write(text: string): unknown; readonly isTTY?: boolean };
}

/** Results go to stdout; progress, warnings and errors go to stderr. */
export class Terminal {
  exitCode = 0;
  /** Held until the end, so that a refusal is the only message. */
  readonly warnings: string[] = [];
  private drawnAt?: number;

  constructor(
    readonly streams: Streams,
    private readonly word: (message: Message) => string = worded,
  ) {}

  readonly warn = (message: Message): void => {
    this.warnings.push(this.word(message));
  };

  readonly progress = (stage: string, fraction: number): void => {
    if (!this.streams.stderr.isTTY || performance.now() < (this.drawnAt ?? 0) + REDRAW_MILLISECONDS)
      return;
    this.drawnAt = performance.now();
    const bar = '#'.repeat(Math.round(BAR_WIDTH * fraction)).padEnd(BAR_WIDTH, '.');
    this.streams.stderr.write(`\r\x1b[K[${bar}] ${stage}`);
  };

  finish({ json, lines, failed }: Outcome, asJson: boolean): void {
    this.clearBar();
    const text = asJson
      ? JSON.stringify({ ...json, warnings: this.warnings })
      : lines.map(printable).join('\n');
    this.streams.stdout.write(`${text}\n`);
    for (const warning of this.warnings)
      this.streams.stderr.write(`warning: ${printable(warning)}\n`);
    this.exitCode = failed ? 1 : 0;
  }

  /** A question or a remark that cannot wait for the end. */
  say(text: string): void {
    this.clearBar();
    this.streams.stderr.write(`${printable(text)}\n`);
  }

  error(message: string): void {
    this.clearBar();
    this.streams.stderr.write(`kezuri: ${printable(message)}\n`);
  }

  private clearBar(): void {
    if (this.drawnAt !== undefined) this.streams.stderr.write('\r\x1b[K');
    this.drawnAt = undefined;
  }
}

/** A file's name must not be able to steer the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '?');
}
