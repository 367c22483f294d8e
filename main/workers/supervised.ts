import { InputError } from '../../kernel/errors/input-error.js';
import type { Activity } from '../api/api.js';
import { Cancelled, type Channel, connect, type Remote } from '../api/rpc.js';
import type { Parent } from './parent.js';

/** A process of the host's own kind. */
export interface Child extends Channel {
  onExit(listener: () => void): void;
  kill(): void;
}

/** Work that kills this many processes running is given up. */
const MAX_TRIES = 3;

class Died extends Error {}

/** A process that does one job at a time. It is started when needed, and again if it dies. */
export class Supervised<Jobs extends object> {
  activity?: Activity;
  private running?: { readonly child: Child; readonly jobs: Remote<Jobs> };
  private queue: Promise<unknown> = Promise.resolve();
  private cancellations = 0;

  constructor(
    private readonly spawn: () => Child,
    private readonly onActivity: () => void,
  ) {}

  /** `work` runs again from its start if the process dies under it. */
  run<Result>(stage: string, work: (jobs: Remote<Jobs>) => Promise<Result>): Promise<Result> {
    const { cancellations } = this;
    const attempt = async (tries: number): Promise<Result> => {
      if (cancellations !== this.cancellations) throw new Cancelled();
      this.show({ stage });
      try {
        return await work(this.start());
      } catch (error) {
        if (!(error instanceof Died)) throw error;
        if (tries < MAX_TRIES) return await attempt(tries + 1);
        throw new InputError(
          `${stage} stopped ${MAX_TRIES} times, perhaps for lack of memory. The project is safe. Try a coarser chord or tolerance.`,
        );
      } finally {
        this.show(undefined);
      }
    };
    const result = this.queue.then(() => attempt(1));
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** Geometry never stops to listen, so the one way to stop it at once is to end its process. */
  cancel(): void {
    this.cancellations++;
    if (this.activity) this.stop();
  }

  stop(): void {
    const { running } = this;
    this.running = undefined;
    running?.jobs.$close(new Cancelled());
    running?.child.kill();
  }

  start(): Remote<Jobs> {
    if (this.running) return this.running.jobs;
    const child = this.spawn();
    const parent: Parent = {
      progress: (stage, fraction) => this.activity && this.show({ stage, fraction }),
    };
    const jobs = connect<Jobs>(child, parent);
    child.onExit(() => {
      if (this.running?.child === child) this.running = undefined;
      jobs.$close(new Died());
    });
    this.running = { child, jobs };
    return jobs;
  }

  private show(activity: Activity | undefined): void {
    this.activity = activity;
    this.onActivity();
  }
}
