import { createInterface, type Interface } from 'node:readline';
import type { Connection } from '../api/machine.js';
import { dataFolder } from '../files/data-folder.js';
import { openPort } from '../machine/controls.js';
import { RestartPoints } from '../machine/jobs/restart-points.js';
import { Waiting } from '../machine/ports/waiting.js';
import { Station } from '../machine/station.js';
import type { Terminal } from './terminal.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** A station with someone at the terminal: what they type, and their Ctrl+C, which stops it safely. */
export class Attendant {
  readonly restartPoints = new RestartPoints(dataFolder());
  readonly station: Station;
  readonly waiting = new Waiting();
  readonly typed: string[] = [];
  isInterrupted = false;
  private input?: Interface;
  private inputEnded = false;

  private constructor(readonly terminal: Terminal) {
    this.station = new Station({
      restartPoints: this.restartPoints,
      open: (connection) => openPort(connection, 'instant'),
      changed: () => this.waiting.stir(),
      warn: terminal.warn,
    });
  }

  /** Connects, does `work`, and leaves the machine stopped and the port closed. */
  static async attend<Result>(
    connection: Connection,
    terminal: Terminal,
    work: (attendant: Attendant) => Promise<Result>,
  ): Promise<Result> {
    const attendant = new Attendant(terminal);
    const { station } = attendant;
    await station.connect(connection);
    const interrupt = (): void => {
      attendant.isInterrupted = true;
      attendant.waiting.stir();
      if (station.isActive) void station.stop();
    };
    for (const signal of SIGNALS) process.on(signal, interrupt);
    try {
      return await work(attendant);
    } finally {
      await station.disconnect();
      attendant.input?.close();
      for (const signal of SIGNALS) process.off(signal, interrupt);
    }
  }

  listen(): void {
    this.input ??= createInterface({ input: this.terminal.streams.stdin, terminal: false })
      .on('line', (line) => {
        this.typed.push(line.trim());
        this.waiting.stir();
      })
      .on('close', () => {
        this.inputEnded = true;
        this.waiting.stir();
      });
  }

  /** Gives nothing if there is nobody to answer. What was typed at a terminal before the question is no answer. */
  async ask(question: string): Promise<string | undefined> {
    if (this.terminal.streams.stdin.isTTY) this.typed.length = 0;
    this.terminal.say(question);
    this.listen();
    await this.waiting.until(() => this.typed.length > 0 || this.inputEnded || this.isInterrupted);
    return this.isInterrupted ? undefined : this.typed.shift();
  }
}
