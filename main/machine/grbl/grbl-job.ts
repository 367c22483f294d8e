import type { Preflight } from '../../../cam/sending/preflight.js';
import type { JobState, JobView } from '../../api/machine.js';
import type { RunningJob } from '../jobs/job.js';
import type { RestartPoints } from '../jobs/restart-points.js';
import type { Grbl } from './grbl.js';
import type { Ending, Stream } from './stream.js';

const KEEP_MILLISECONDS = 1000;
const MAY_BE_RUNNING =
  'The machine may finish the moves that it holds, and its spindle may still be turning: stop it at the machine.';

export interface GrblOrder extends Omit<Preflight, 'clearance'> {
  readonly name: string;
  /** The restart point is saved under this key. Without one, none is saved. */
  readonly key?: string;
}

/** One tool section of a job on a Grbl, with its restart point saved as it goes. */
export class GrblJob implements RunningJob {
  readonly ended: Promise<void>;
  private readonly stream: Stream;
  private outcome?: Pick<JobView, 'state' | 'line' | 'message' | 'tool'>;
  private keeping = false;
  private keepingFailed = false;

  constructor(
    private readonly grbl: Grbl,
    private readonly order: GrblOrder,
    private readonly restartPoints: RestartPoints,
    private readonly warn: (text: string) => void,
  ) {
    const { stream, ended } = grbl.stream(order.section);
    this.stream = stream;
    const keep = (): void => void (this.keeping || this.keep(stream.place, false));
    const keeper = setInterval(keep, KEEP_MILLISECONDS);
    keep();
    this.ended = ended.then((ending) => {
      clearInterval(keeper);
      return this.finish(ending);
    });
  }

  get view(): JobView {
    const { key, name, jobLines, section } = this.order;
    const { stream, outcome } = this;
    const legSeconds = section.seconds[section.seconds.length - 1];
    const done = stream.ending?.state === 'done' ? legSeconds : stream.secondsDone;
    const left = legSeconds - done + section.secondsAfter;
    const total = section.secondsBefore + legSeconds + section.secondsAfter;
    return {
      key,
      name,
      lines: jobLines,
      linesSent: stream.sent,
      linesAccepted: stream.accepted,
      fraction: total > 0 ? 1 - left / total : Number(outcome?.state === 'done'),
      secondsLeft: left / ((this.grbl.link.status?.overrides[0] ?? 100) / 100),
      ...(outcome ?? { state: this.state, line: stream.line }),
    };
  }

  stop(): void {
    this.stream.stop();
  }

  private get state(): JobState {
    if (this.stream.ending) return this.stream.ending.state === 'done' ? 'running' : 'stopping';
    return ['Hold', 'Door'].includes(this.grbl.link.status?.state ?? '') ? 'held' : 'running';
  }

  private async finish(ending: Ending): Promise<void> {
    const { key, section, jobLines, history } = this.order;
    const { link, epoch } = this.grbl;
    if (ending.state === 'done' && !section.next) {
      if (key) await this.restartPoints.forget(key).catch(() => undefined);
      this.outcome = { state: 'done', line: jobLines };
      return;
    }
    const change = ending.state === 'done' ? section.next : undefined;
    const line = change?.line ?? this.stream.place;
    await this.keep(line, epoch === history.epoch);
    if (change) {
      const tool = change.tool === undefined ? 'the next tool' : `T${change.tool}`;
      this.outcome = {
        state: 'tool-change',
        line,
        tool: change.tool,
        message: `put ${tool} in, and set Z zero for it. Then resume.`,
      };
      return;
    }
    const why = ending.state === 'failed' ? ending.message : 'the job was stopped.';
    const now = link.ended ? MAY_BE_RUNNING : 'The machine and its spindle are stopped.';
    this.outcome = {
      state: ending.state,
      line,
      message: `${why} ${now} It can resume from line ${line}.`,
    };
  }

  private async keep(line: number, atRest: boolean): Promise<void> {
    const { key, name, jobLines, history } = this.order;
    if (!key) return;
    const restedAt = atRest ? this.grbl.link.status?.machine : undefined;
    this.keeping = true;
    try {
      await this.restartPoints.keepPlace(key, {
        name,
        line,
        lines: jobLines,
        at: Date.now(),
        history: { ...history, restedAt },
      });
    } catch {
      if (!this.keepingFailed)
        this.warn(
          'the restart point cannot be written to disk, so it would be lost in a crash. Free some space.',
        );
      this.keepingFailed = true;
    }
    this.keeping = false;
  }
}
