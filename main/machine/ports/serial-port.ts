import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { SerialPort } from 'serialport';
import { InputError } from '../../../kernel/errors/input-error.js';
import { fault, type Message, nameOf, placedAt } from '../../../kernel/errors/message.js';
import type { LineSettings, PortView } from '../../api/machine.js';
import type { Port, PortListener } from './port.js';

export type Framing = Pick<LineSettings, 'baud'> & Partial<LineSettings>;

const WATCH_MILLISECONDS = 250;
const LAST_WORDS_MILLISECONDS = 300;

export async function listSerialPorts(): Promise<PortView[]> {
  // On Linux the list comes from udev, which a small system may lack.
  const ports = await SerialPort.list().catch(() => usbDevices());
  const views = ports.map((port) => ({
    path: port.path,
    description: 'manufacturer' in port ? port.manufacturer : undefined,
  }));
  const isBuiltIn = ({ path }: PortView): number => Number(/ttyS\d|Bluetooth/.test(path));
  return views.sort(
    (a, b) => isBuiltIn(a) - isBuiltIn(b) || a.path.localeCompare(b.path, 'en', { numeric: true }),
  );
}

function usbDevices(): PortView[] {
  const names = fs.existsSync('/dev') ? fs.readdirSync('/dev') : [];
  return names
    .filter((name) => /^tty(?:USB|ACM)\d/.test(name))
    .map((name) => ({ path: `/dev/${name}` }));
}

export async function openSerialPort(
  path: string,
  { baud, dataBits, parity, stopBits, flow }: Framing,
): Promise<Port> {
  const isFile = process.platform !== 'win32';
  const stats = isFile && fs.existsSync(path) ? fs.statSync(path) : undefined;
  if (path === '' || (stats && !stats.isCharacterDevice()))
    throw new InputError(
      placedAt(
        path || 'the port',
        fault('no-port')`it is not a serial port. Choose one from ${nameOf('port')}.`,
      ),
    );
  const serial = new SerialPort({
    path,
    baudRate: baud,
    dataBits: dataBits ?? 8,
    parity: parity ?? 'none',
    stopBits: stopBits ?? 1,
    rtscts: flow === 'rtscts',
    autoOpen: false,
  });
  const refusal = await new Promise<Error | null>((resolve) => serial.open(resolve));
  if (refusal) throw new InputError(placedAt(path, adviceFor(refusal.message, baud)));
  return new SerialLine(serial, isFile);
}

export function adviceFor(reason: string, baud: number, platform = process.platform): Message {
  // Windows says "access denied" of a port that another program holds.
  if (
    /lock|busy|temporarily unavailable/i.test(reason) ||
    (platform === 'win32' && /access denied/i.test(reason))
  )
    return 'the port is busy. Close the other program that is using it, such as another sender or a serial monitor.';
  if (/denied|not permitted/i.test(reason))
    return 'permission is denied. Add yourself to the group that owns it, as in "sudo usermod -aG dialout $USER", and log in again.';
  if (/no such|not found|not a directory/i.test(reason))
    return fault(
      'no-port',
    )`there is no such port. Plug the cable in, switch the controller on, and look at ${nameOf('port')}.`;
  if (/baud|invalid argument/i.test(reason))
    return `it cannot run at ${baud} baud. Choose another rate.`;
  return `it cannot be opened (${reason}). Unplug it, plug it in again, and retry.`;
}

class SerialLine implements Port {
  private listener?: PortListener;
  private closing?: Promise<void>;
  private written = Promise.resolve();
  private readonly watch?: NodeJS.Timeout;

  constructor(
    private readonly serial: SerialPort,
    isFile: boolean,
  ) {
    serial.on('error', () => this.lose()).on('close', () => this.lose());
    // serialport may never notice that the other end has gone, but its device file goes too.
    if (isFile)
      this.watch = setInterval(() => fs.existsSync(serial.path) || this.lose(), WATCH_MILLISECONDS);
  }

  listen(listener: PortListener): void {
    this.listener = listener;
    this.serial.on('data', (bytes: Buffer) => {
      if (!this.closing) listener.received(bytes.toString('latin1'));
    });
  }

  write(text: string): void {
    if (this.closing) return;
    this.written = new Promise((resolve) =>
      this.serial.write(Buffer.from(text, 'latin1'), () => resolve()),
    );
  }

  /** serialport's own waits for the write in hand, and not for those that its stream has queued. */
  async drain(): Promise<void> {
    if (this.serial.isOpen) await this.written;
    if (this.serial.isOpen) await new Promise((resolve) => this.serial.drain(resolve));
  }

  isClearToSend(): Promise<boolean> {
    return new Promise((resolve) =>
      this.serial.get((_fault, wires) => resolve(wires?.cts ?? true)),
    );
  }

  close(discard = false): Promise<void> {
    clearInterval(this.watch);
    return (this.closing ??= this.shut(discard));
  }

  private async shut(discard: boolean): Promise<void> {
    const { serial } = this;
    if (!serial.isOpen) return;
    const emptied = discard ? new Promise((resolve) => serial.flush(resolve)) : this.drain();
    await Promise.race([emptied, sleep(LAST_WORDS_MILLISECONDS)]);
    if (serial.isOpen) await new Promise((resolve) => serial.close(resolve));
  }

  private lose(): void {
    if (this.closing) return;
    void this.close(true);
    this.listener?.lost();
  }
}
