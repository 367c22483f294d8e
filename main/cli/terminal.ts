const BAR_WIDTH = 24;
const REDRAW_MILLISECONDS = 80;

/** What a command has to say, for a script and for a person. */
export interface Outcome {
  readonly json: object;
  readonly lines: readonly string[];
  readonly failed?: boolean;
}

/** Results go to stdout; progress, warnings and errors go to stderr. */
export class Terminal {
  exitCode = 0;
  /** Held until the end, so that a refusal is the only message. */
  readonly warnings: string[] = [];
  private drawnAt?: number;

  readonly warn = (text: string): void => {
    this.warnings.push(text);
  };

  readonly progress = (stage: string, fraction: number): void => {
    if (!process.stderr.isTTY || performance.now() < (this.drawnAt ?? 0) + REDRAW_MILLISECONDS)
      return;
    this.drawnAt = performance.now();
    const bar = '#'.repeat(Math.round(BAR_WIDTH * fraction)).padEnd(BAR_WIDTH, '.');
    process.stderr.write(`\r\x1b[K[${bar}] ${stage}`);
  };

  finish({ json, lines, failed }: Outcome, asJson: boolean): void {
    this.clearBar();
    const text = asJson
      ? JSON.stringify({ ...json, warnings: this.warnings })
      : lines.map(printable).join('\n');
    process.stdout.write(`${text}\n`);
    for (const warning of this.warnings) process.stderr.write(`warning: ${printable(warning)}\n`);
    this.exitCode = failed ? 1 : 0;
  }

  /** A question or a remark that cannot wait for the end. */
  say(text: string): void {
    this.clearBar();
    process.stderr.write(`${printable(text)}\n`);
  }

  error(message: string): void {
    this.clearBar();
    process.stderr.write(`kezuri: ${printable(message)}\n`);
  }

  private clearBar(): void {
    if (this.drawnAt !== undefined) process.stderr.write('\r\x1b[K');
    this.drawnAt = undefined;
  }
}

/** A file's name must not be able to steer the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '?');
}
