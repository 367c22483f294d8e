import type { Talk } from '../api/machine.js';

const MAX_LINES = 200;

/** The last of what was said to and by the controller, for the console. */
export class TalkLog {
  lines: readonly Talk[] = [];
  private count = 0;

  add(text: string, sent: boolean): void {
    const printable = text.slice(0, 300).replace(/[^\x20-\x7e]/g, '·');
    this.lines = [...this.lines.slice(1 - MAX_LINES), { id: this.count++, sent, text: printable }];
  }
}
