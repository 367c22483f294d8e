/** What the controller made of a line, and what it printed on the way. */
export interface Answer {
  readonly said: readonly string[];
  readonly error?: string;
}

export interface Outgoing {
  readonly text: string;
  sent?(): void;
  answered(answer: Answer): void;
}

const SPARE_BYTES = 4;
const BUFFER_BYTES = 128;
/** While Grbl writes its EEPROM it loses whatever arrives. Every `$` line but a jog is taken to. */
const MUST_GO_ALONE = /^\$(?!J=)|G0*(?:10(?![\d.])|28\.1|30\.1)/i;

/** Character counting: never more bytes unanswered than the controller's receive buffer holds. */
export class Outbox {
  private waiting: Outgoing[] = [];
  private unanswered: Outgoing[] = [];
  private bytes = 0;
  private room = BUFFER_BYTES - SPARE_BYTES;

  constructor(private readonly write: (text: string) => void) {}

  /** Some builds have less than the usual buffer. More is not used, since all of it runs on after an error. */
  set bufferBytes(bytes: number) {
    this.room = Math.min(bytes, BUFFER_BYTES) - SPARE_BYTES;
  }

  get oldest(): Outgoing | undefined {
    return this.unanswered[0];
  }

  add(line: Outgoing): void {
    this.waiting.push(line);
  }

  /** Sends all that fits. */
  pump(): void {
    let text = '';
    while (this.waiting.length > 0 && this.fits(this.waiting[0].text)) {
      const line = this.waiting.shift() as Outgoing;
      this.unanswered.push(line);
      this.bytes += line.text.length + 1;
      // CR LF would be two lines, and get two replies.
      text += `${line.text}\n`;
      line.sent?.();
    }
    if (text !== '') this.write(text);
  }

  /** Gives the line that a reply is for. */
  settle(): Outgoing | undefined {
    const line = this.unanswered.shift();
    if (line) this.bytes -= line.text.length + 1;
    return line;
  }

  dropWaiting(): void {
    this.waiting = [];
  }

  dropAll(): void {
    this.waiting = [];
    this.unanswered = [];
    this.bytes = 0;
  }

  private fits(text: string): boolean {
    const { oldest } = this;
    if (!oldest) return true;
    return (
      !MUST_GO_ALONE.test(text) &&
      !MUST_GO_ALONE.test(oldest.text) &&
      this.bytes + text.length + 1 <= this.room
    );
  }
}
