// The one way in which a job starts on a machine, from the command line and from the window alike.

import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { nameOfSeries } from '../../cam/job/file-names.js';
import { checkDripFeed, type DripCheck } from '../../cam/sending/drip-check.js';
import type { MachineState } from '../../cam/sending/machine-state.js';
import type { Clearance } from '../../cam/sending/outgoing-blocks.js';
import { type Job, type Preflight, preflight, type Start } from '../../cam/sending/preflight.js';
import type { RunOptions } from '../../cam/verify/verify.js';
import { InputError } from '../../kernel/errors/input-error.js';
import { type Connection, VIRTUAL_PORT } from '../api/machine.js';
import type { DripOrder } from '../machine/drip/drip-job.js';
import type { GrblOrder } from '../machine/grbl/grbl-job.js';
import type { RestartPoints } from '../machine/jobs/restart-points.js';
import type { Station } from '../machine/station.js';

/** A station, which may be in another process. */
export interface Machinery {
  connection(): Promise<Connection | undefined>;
  readState(): Promise<MachineState>;
  startGrbl(order: GrblOrder): Promise<void>;
  startDrip(order: DripOrder): Promise<void>;
}

/** The checks before sending, which may run in another process. */
export interface Checker {
  preflight(job: Job, start: Start): Promise<Preflight>;
  checkDripFeed(job: Job, from: number): Promise<DripCheck>;
}

export function machineryOf(station: Station): Machinery {
  return {
    connection: async () => station.view.connection,
    readState: async () => station.grbl.readState(),
    startGrbl: (order) => station.startGrbl(order),
    startDrip: async (order) => station.startDrip(order),
  };
}

export function checkerOf(options: RunOptions): Checker {
  return {
    preflight: (job, start) => preflight(job, start, options),
    checkDripFeed: (job, from) => checkDripFeed(job, from, options),
  };
}

/** A job and the line to start it from. One that resumes has the history of what has run. */
export interface Order extends Pick<Start, 'from' | 'history'> {
  readonly job: Job;
  readonly name?: string;
}

export interface Check extends Pick<Start, 'history'> {
  readonly id: string;
  readonly name: string;
  readonly clearance: Clearance;
}

interface Surroundings {
  readonly machinery: Machinery;
  readonly checker: Checker;
  readonly restartPoints: RestartPoints;
  /** A virtual machine that is new for each job has nothing to come back to. */
  readonly keepsVirtualJobs: boolean;
  warn(text: string): void;
}

export function mayStart({ clearance }: Check, isOverridden?: boolean): boolean {
  return clearance.findings.length === 0 || isOverridden === true;
}

/** A job of several files is not named for the first alone, whose tool may be long out of the spindle. */
function nameOfJob({ programs }: Job): string {
  const names = programs.map(({ name }) => path.basename(name));
  return names.length > 1 ? `${nameOfSeries(names[0])} (${names.length} files)` : names[0];
}

/** Nothing starts but what has just been checked, on the machine as it stands, and only once. */
export class Gate {
  private latest?: Check & { start(): Promise<void> };

  constructor(private readonly around: Surroundings) {}

  async check({ job, from, history, name = nameOfJob(job) }: Order): Promise<Check> {
    const { machinery, checker, restartPoints, keepsVirtualJobs, warn } = this.around;
    this.close();
    const [id, connection] = [randomUUID(), await machinery.connection()];
    if (connection?.controller === 'dnc') {
      const { clearance, ...order } = await checker.checkDripFeed(job, from);
      const start = (): Promise<void> =>
        machinery.startDrip({ ...order, name, seconds: clearance.seconds });
      this.latest = { id, name, clearance, start };
      return { id, name, clearance };
    }
    const state = await machinery.readState();
    const { clearance, ...order } = await checker.preflight(job, { state, from, history });
    const isVirtual = connection?.port === VIRTUAL_PORT;
    const start = (): Promise<void> => {
      const key =
        isVirtual && !keepsVirtualJobs ? undefined : restartPoints.tryToStore(job, isVirtual, warn);
      return machinery.startGrbl({ ...order, name, key });
    };
    this.latest = { id, name, clearance, start };
    return { id, name, clearance, history: order.history };
  }

  /** Gives the order that resumes a job from its restart point. */
  async resuming(key: string): Promise<Order> {
    const { restartPoints, machinery } = this.around;
    const place = restartPoints.placeOf(key);
    if (!place)
      throw new InputError(
        'that restart point is gone. Open its program, and start it from a line.',
      );
    const isVirtual = (await machinery.connection())?.port === VIRTUAL_PORT;
    if (restartPoints.isVirtual(key) !== isVirtual)
      throw new InputError(
        `that job ran on ${isVirtual ? 'a real' : 'the virtual'} machine. Connect that one to resume it.`,
      );
    return {
      job: restartPoints.jobOf(key),
      from: place.line,
      history: place.history,
      name: place.name,
    };
  }

  /** Forgets the latest check, so that nothing can start on it. */
  close(): void {
    this.latest = undefined;
  }

  async start(id: string, isOverridden?: boolean): Promise<void> {
    const { latest } = this;
    if (latest?.id !== id) throw new InputError('that check is out of date. Check the job again.');
    if (!mayStart(latest, isOverridden))
      throw new InputError('the check has findings, so the job is not started. Correct them.');
    this.close();
    await latest.start();
  }
}
