import type { DripCheck } from '../../../cam/sending/drip-check.js';
import type { JobView } from '../../api/machine.js';
import type { RunningJob } from '../jobs/job.js';
import { DripFeed } from './drip-feed.js';
import type { DripLine } from './drip-line.js';

export interface DripOrder extends Omit<DripCheck, 'clearance'> {
  readonly name: string;
  /** The estimated cutting time. */
  readonly seconds: number;
}

const STILL_CUTTING = 'The control runs on through what it holds: press FEED HOLD there';
const TO_RESUME = `${STILL_CUTTING}, then RESET. To resume, start from a line before the one that it shows.`;

/** A drip feed. The control acknowledges nothing, so how far it has cut is not known here. */
export class DripJob implements RunningJob {
  readonly ended: Promise<void>;
  private readonly feed: DripFeed;
  private ending?: 'done' | 'stopped' | 'failed';

  constructor(
    private readonly line: DripLine,
    private readonly order: DripOrder,
    changed: () => void,
  ) {
    this.feed = new DripFeed(line, order.outgoing.lines, changed);
    this.ended = this.feed.run().then((ending) => {
      this.ending = ending;
      line.flow = undefined;
    });
  }

  get view(): JobView {
    const { name, outgoing, jobLines, seconds } = this.order;
    const { sent, bytes, bytesLeft, isHeld } = this.feed;
    return {
      name,
      state: this.ending ?? (isHeld ? 'held' : 'running'),
      line: outgoing.sources[Math.max(0, sent - 1)],
      lines: jobLines,
      linesSent: sent,
      linesAccepted: sent,
      fraction: 1 - bytesLeft / bytes,
      secondsLeft: Math.max(
        (bytesLeft * this.line.millisecondsPerByte) / 1000,
        (seconds * bytesLeft) / bytes,
      ),
      message: this.message,
    };
  }

  hold(isHeld: boolean): void {
    this.feed.steer({ isHeld });
  }

  stop(): void {
    this.feed.steer({ isStopped: true });
  }

  private get message(): string | undefined {
    const { isHeld, isWaiting, sent } = this.feed;
    if (this.ending === 'done') return 'it is all sent. The control may still be cutting.';
    if (this.ending === 'stopped') return `sending was stopped. ${TO_RESUME}`;
    if (this.ending === 'failed') return `the connection to the control was lost. ${TO_RESUME}`;
    if (isHeld) return `sending is paused. ${STILL_CUTTING}.`;
    if (!isWaiting) return undefined;
    return sent === 0
      ? 'waiting for the control. Put it in tape or DNC mode, and start it.'
      : 'waiting for the control to make room.';
  }
}
