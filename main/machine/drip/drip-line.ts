import { setTimeout as sleep } from 'node:timers/promises';
import type { LineSettings } from '../../api/machine.js';
import type { Port } from '../ports/port.js';
import { Waiting } from '../ports/waiting.js';

export const XON = '\x11';
const XOFF = '\x13';
const CTS_MILLISECONDS = 20;

/** An RS-232 line to a control. XON and XOFF are heeded here, since a driver would hide them and send on. */
export class DripLine {
  readonly waiting = new Waiting();
  /** The last that the control said, since the last program. */
  flow?: 'on' | 'off';
  isLost = false;
  onText?: (text: string) => void;

  constructor(
    readonly port: Port,
    readonly settings: LineSettings,
    onLost: () => void,
  ) {
    port.listen({
      received: (text) => this.receive(text),
      lost: () => {
        this.isLost = true;
        this.waiting.stir();
        onLost();
      },
    });
  }

  get isWanted(): boolean {
    const { flow, waitForXon } = this.settings;
    if (this.flow === undefined) return !waitForXon;
    return this.flow === 'on' || flow !== 'xonxoff';
  }

  get millisecondsPerByte(): number {
    const { baud, dataBits, parity, stopBits } = this.settings;
    return (1000 * (1 + dataBits + Number(parity !== 'none') + stopBits)) / baud;
  }

  async awaitCts(giveUp: () => boolean, onWait: () => void): Promise<void> {
    while (this.settings.flow === 'rtscts' && !giveUp() && !(await this.port.isClearToSend())) {
      onWait();
      await sleep(CTS_MILLISECONDS);
    }
  }

  private receive(raw: string): void {
    // The eighth bit is parity, which an adapter may pass on: XOFF then comes as 0x93.
    const text = raw.replace(/[\x80-\xff]/g, (byte) =>
      String.fromCharCode(byte.charCodeAt(0) & 0x7f),
    );
    const [on, off] = [text.lastIndexOf(XON), text.lastIndexOf(XOFF)];
    if (on !== off) this.flow = on > off ? 'on' : 'off';
    this.onText?.(text);
    this.waiting.stir();
  }
}
