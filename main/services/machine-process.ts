import { InputError } from '../../kernel/errors/input-error.js';
import { isUnderWay, type StationView } from '../api/machine.js';
import { connect, type Remote } from '../api/rpc.js';
import type { MachineJobs, MachineWatcher } from '../workers/machine-jobs.js';
import type { Child } from '../workers/supervised.js';

type Jobs = Remote<MachineJobs & { leave(): void }>;

const DIED =
  "the machine's process stopped, so the machine is disconnected. It may finish the moves that it holds, and its spindle may still be turning: stop it at the machine.";

/** Unlike the kernel and CAM it is never killed, and nothing that it was doing is tried again. */
export class MachineProcess {
  view: StationView = { talk: [] };
  private running?: { readonly jobs: Jobs; readonly exited: Promise<void> };

  constructor(
    private readonly spawn: () => Child,
    private readonly watcher: MachineWatcher,
  ) {}

  get jobs(): Jobs {
    return (this.running ??= this.start()).jobs;
  }

  /** Settles when the machine has been stopped and its port closed. */
  async leave(): Promise<void> {
    const { running } = this;
    this.running = undefined;
    await running?.jobs.leave.asEvent();
    await running?.exited;
  }

  private start(): NonNullable<MachineProcess['running']> {
    const child = this.spawn();
    const jobs: Jobs = connect(child, {
      ...this.watcher,
      show: (view: StationView) => this.show(view),
    });
    const exited = new Promise<void>((resolve) => child.onExit(resolve)).then(() => {
      jobs.$close(new InputError(DIED));
      const { job, talk, connection } = this.view;
      if (this.running?.jobs !== jobs) return this.show({ talk });
      this.running = undefined;
      const message = `${DIED}${job?.key ? ' It has a restart point.' : ''}`;
      this.show({
        talk,
        trouble: connection && DIED,
        job: job && isUnderWay(job) ? { ...job, state: 'failed', message } : job,
      });
    });
    return { jobs, exited };
  }

  private show(view: StationView): void {
    this.view = view;
    this.watcher.show(view);
  }
}
