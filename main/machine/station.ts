import { isDeepStrictEqual } from 'node:util';
import type { MachineState } from '../../cam/sending/machine-state.js';
import { InputError, placed } from '../../kernel/errors/input-error.js';
import {
  isUnderWay,
  VIRTUAL_PORT,
  type Connection,
  type JobView,
  type StationView,
} from '../api/machine.js';
import { DripJob, type DripOrder } from './drip/drip-job.js';
import { DripLine } from './drip/drip-line.js';
import { receiveProgram, type Received } from './drip/receive.js';
import { GrblJob, type GrblOrder } from './grbl/grbl-job.js';
import { Grbl } from './grbl/grbl.js';
import { shakeHands } from './grbl/handshake.js';
import { GrblLink, type Fault } from './grbl/link.js';
import { RESUME } from './grbl/realtime.js';
import type { RunningJob } from './jobs/job.js';
import type { RestartPoints } from './jobs/restart-points.js';
import type { Port } from './ports/port.js';
import { TalkLog } from './talk-log.js';

export interface StationOptions {
  readonly restartPoints: RestartPoints;
  open(connection: Connection): Promise<Port>;
  /** Called whenever the view may be different, which can be very often. */
  changed(): void;
  warn(text: string): void;
}

/** The lines that routines send on their own account would drown the console. */
const QUIET_WORK = [
  'Running a job',
  'Jogging',
  'Reading the machine',
  'Reading settings',
  'Changing a setting',
];

/** One machine: its connection, and the job that is running on it. The command line and the workstation share it. */
export class Station {
  private connecting = false;
  private connection?: Connection;
  private controller?: Grbl;
  private line?: DripLine;
  private job?: RunningJob;
  private receiving?: { bytes: number; isStopped: boolean };
  private trouble?: string;
  private alarmed = false;
  private readonly talk = new TalkLog();

  constructor(private readonly options: StationOptions) {}

  get view(): StationView {
    const { connecting, connection, controller: grbl, receiving, trouble } = this;
    const status = grbl?.link.status;
    return {
      connecting,
      connection,
      trouble,
      firmware: grbl && `${grbl.identity.firmware} ${grbl.identity.version}`.trim(),
      status: status && grbl.link.isHoming ? { ...status, state: 'Home' } : status,
      workSystem: grbl?.workSystem,
      isMoving: grbl?.isMoving,
      isReceiving: receiving && true,
      doing: receiving ? `Receiving: ${receiving.bytes.toLocaleString('en')} bytes` : grbl?.doing,
      job: this.job?.view,
      talk: this.talk.lines,
    };
  }

  get grbl(): Grbl {
    if (this.controller) return this.controller;
    throw new InputError(
      this.line
        ? 'a drip feed only sends and receives programs. Do that at the control.'
        : 'no machine is connected. Connect one.',
    );
  }

  /** Whether there is anything to stop. */
  get isActive(): boolean {
    const { job, doing, status } = this.view;
    if (isUnderWay(job) || doing !== undefined || this.controller?.isHalting) return true;
    return (
      status !== undefined && (status.speed > 0 || ['Run', 'Jog', 'Hold'].includes(status.state))
    );
  }

  async connect(connection: Connection): Promise<void> {
    if (this.connecting || this.connection)
      throw new InputError('a machine is already connected. Disconnect it first.');
    if (connection.controller === 'dnc' && connection.port === VIRTUAL_PORT)
      throw new InputError(
        'the virtual machine is a Grbl, and takes no drip feed. Choose a serial port, or Grbl.',
      );
    this.connecting = true;
    this.trouble = undefined;
    this.options.changed();
    try {
      const port = await this.options.open(connection);
      if (connection.controller === 'grbl') this.controller = await this.meet(port, connection);
      else
        this.line = new DripLine(
          port,
          connection.line,
          () => void this.lose('the connection to the control was lost. Check its cable.'),
        );
      this.connection = connection;
    } finally {
      this.connecting = false;
      this.options.changed();
    }
  }

  /** A job, or anything else that is moving, is stopped first. */
  async disconnect(): Promise<void> {
    if (this.isActive) await this.stop();
    await this.release();
  }

  hold(): void {
    this.controller?.hold();
    if (this.job instanceof DripJob) this.job.hold(true);
    this.options.changed();
  }

  resume(): void {
    // While stopping, a resume would set it moving just before the reset.
    if (this.controller && !this.controller.isHalting) this.controller.link.realtime(RESUME);
    if (this.job instanceof DripJob) this.job.hold(false);
    this.options.changed();
  }

  async stop(): Promise<void> {
    if (this.receiving) this.receiving.isStopped = true;
    this.line?.waiting.stir();
    if (!isUnderWay(this.job?.view)) return this.controller?.halt();
    this.job?.stop();
    this.options.changed();
    return this.job?.ended;
  }

  /** Refused unless the machine stands exactly as it did when the job was checked. */
  async startGrbl(order: GrblOrder): Promise<void> {
    const { grbl } = this;
    const now: MachineState = await grbl.readState();
    if (!isDeepStrictEqual(plain(now), plain(order.state)))
      throw new InputError(
        'the machine has moved or changed since the job was checked. Check it again.',
      );
    this.begin(new GrblJob(grbl, order, this.options.restartPoints, this.options.warn));
  }

  startDrip(order: DripOrder): void {
    this.begin(new DripJob(this.freeLine(), order, this.options.changed));
  }

  /** The job, once it has ended or paused for a tool. */
  async ended(): Promise<JobView | undefined> {
    await this.job?.ended;
    return this.job?.view;
  }

  forgetJob(key: string): void {
    if (this.job?.view.key === key && !isUnderWay(this.job.view)) this.job = undefined;
    this.options.changed();
  }

  async receive(): Promise<Received> {
    const line = this.freeLine();
    const receiving = { bytes: 0, isStopped: false };
    this.receiving = receiving;
    this.options.changed();
    try {
      return await receiveProgram(
        line,
        () => receiving.isStopped,
        (bytes) => {
          receiving.bytes = bytes;
          this.options.changed();
        },
      );
    } finally {
      this.receiving = undefined;
      this.options.changed();
    }
  }

  private freeLine(): DripLine {
    if (!this.line) throw new InputError('no control is connected for a drip feed. Connect one.');
    if (this.receiving || isUnderWay(this.job?.view))
      throw new InputError('the line is busy. Wait, or stop it.');
    return this.line;
  }

  private begin(job: RunningJob): void {
    this.job = job;
    this.trouble = undefined;
    this.options.changed();
    void job.ended.then(this.options.changed);
  }

  private async meet(
    port: Port,
    { port: name, baud }: Connection & { controller: 'grbl' },
  ): Promise<Grbl> {
    const link = new GrblLink(port);
    try {
      const grbl = new Grbl(link, await shakeHands(link, baud), this.options.changed);
      await grbl.getAcquainted();
      if (link.ended) throw new InputError(link.ended.message);
      if (link.banner) this.talk.add(link.banner, false);
      const log = (text: string, sent: boolean): void => {
        if (!QUIET_WORK.includes(grbl.doing ?? '') || /^(?:\[MSG|ALARM|error)/.test(text))
          this.talk.add(text, sent);
      };
      link.on('asked', (text) => log(text, true)).on('heard', (text) => log(text, false));
      link.on('status', () => this.onStatus(link)).on('fault', (fault) => this.onFault(fault));
      return grbl;
    } catch (error) {
      await link.close();
      throw placed(name, error);
    }
  }

  private onStatus({ status }: GrblLink): void {
    const alarmed = status?.state === 'Alarm';
    if (this.alarmed && !alarmed) this.trouble = undefined;
    this.alarmed = alarmed;
    this.options.changed();
  }

  private onFault({ kind, message }: Fault): void {
    if (kind === 'silent' || kind === 'lost') return void this.lose(message);
    this.trouble = message;
    this.alarmed = kind === 'alarm';
    this.options.changed();
  }

  private async lose(trouble: string): Promise<void> {
    this.trouble = trouble;
    this.alarmed = false;
    this.options.changed();
    // One that cannot be heard may still hear, so the port stays open until it has been told to stop.
    await this.controller?.halt();
    await this.job?.ended;
    await this.release();
  }

  private async release(): Promise<void> {
    const { controller, line } = this;
    this.controller = undefined;
    this.line = undefined;
    this.connection = undefined;
    this.options.changed();
    await controller?.link.close();
    await line?.port.close(this.job?.view.state !== 'done');
  }
}

/** As it would be after passing between processes. */
function plain(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value));
}
