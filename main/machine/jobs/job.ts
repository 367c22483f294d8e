import type { JobView } from '../../api/machine.js';

/** A job that has been started, on either kind of controller. */
export interface RunningJob {
  readonly view: JobView;
  /** Settles when the machine stands and the place is on disk. */
  readonly ended: Promise<void>;
  stop(): void;
}
