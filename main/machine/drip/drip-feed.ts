import { setTimeout as sleep } from 'node:timers/promises';
import type { LineSettings } from '../../api/machine.js';
import type { DripLine } from './drip-line.js';

const LINE_ENDS: Readonly<Record<LineSettings['lineEnd'], string>> = {
  lf: '\n',
  crlf: '\r\n',
  cr: '\r',
  lfcrcr: '\n\r\r',
};

/**
 * Sends a program in small pieces, none before the last has left the wire. A USB adapter sends on
 * whatever it holds after XOFF, so it is never given more than a piece.
 */
export class DripFeed {
  /** Whole lines. */
  sent = 0;
  bytesLeft: number;
  readonly bytes: number;
  isHeld = false;
  isStopped = false;
  /** Whether the control is what it waits for. */
  isWaiting = false;
  private wireFreeAt = 0;

  constructor(
    private readonly line: DripLine,
    private readonly lines: readonly string[],
    private readonly changed: () => void,
  ) {
    const ending = LINE_ENDS[line.settings.lineEnd].length;
    this.bytes = this.bytesLeft = lines.reduce((sum, text) => sum + text.length + ending, 0);
  }

  private get isOver(): boolean {
    return this.isStopped || this.line.isLost;
  }

  async run(): Promise<'done' | 'stopped' | 'failed'> {
    const { piece, lineEnd, linePause } = this.line.settings;
    for (const code of this.lines) {
      const text = code.replace(/[^\x20-\x7e]/g, ' ') + LINE_ENDS[lineEnd];
      // A control may say XOFF for good on reading the closing "%", so its line end goes with it.
      const size = code === '%' ? text.length : piece;
      for (let at = 0; at < text.length; at += size) {
        await this.awaitTurn();
        if (!this.isOver) await this.write(text.slice(at, at + size));
        if (this.isOver) return this.isStopped ? 'stopped' : 'failed';
      }
      this.wireFreeAt += linePause;
      this.sent++;
      this.changed();
    }
    return 'done';
  }

  steer(change: Partial<Pick<DripFeed, 'isHeld' | 'isStopped'>>): void {
    Object.assign(this, change);
    this.line.waiting.stir();
  }

  private async awaitTurn(): Promise<void> {
    const { line } = this;
    // An adapter reports itself drained while it still holds bytes, so the wire's own time is kept too.
    const early = this.wireFreeAt - performance.now();
    if (early >= 1) await sleep(early);
    const waiting = (): void => {
      this.isWaiting = true;
      this.changed();
    };
    await line.awaitCts(() => this.isOver, waiting);
    if (!line.isWanted) waiting();
    await line.waiting.until(() => this.isOver || (line.isWanted && !this.isHeld));
    this.isWaiting = false;
  }

  private async write(piece: string): Promise<void> {
    const { line } = this;
    this.wireFreeAt =
      Math.max(this.wireFreeAt, performance.now()) + piece.length * line.millisecondsPerByte;
    line.port.write(piece);
    let drained = false;
    void line.port.drain().then(() => {
      drained = true;
      line.waiting.stir();
    });
    await line.waiting.until(() => drained || this.isOver);
    this.bytesLeft -= piece.length;
  }
}
