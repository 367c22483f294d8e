import { setTimeout as sleep } from 'node:timers/promises';
import { times, type Point } from '../../../kernel/geometry/vector.js';
import { JOG_LEASE_MILLISECONDS } from '../../api/machine.js';
import { Refused, type GrblLink } from './link.js';
import { CANCEL_JOG, RESUME } from './realtime.js';
import { axisWords, word } from './routines.js';
import type { Settings } from './settings.js';

/** Beyond the time it needs to stop, only this many seconds of jog are ever queued. */
const LEAD_SECONDS = 0.2;
const PIECES_QUEUED = 6;
const PAST_TRAVEL = '15';

export function jogLine(by: Point, feed: number): string {
  return `$J=G21G91${axisWords(by.map((value) => value || undefined))}${word('F', feed)}`;
}

/**
 * Settles at rest, since Grbl throws away a jog that arrives sooner. A cancel that comes just as a jog
 * ends leaves Grbl 1.1h saying Idle and reading no lines: so it is sent once, and a resume frees it.
 */
export async function cancelJog(link: GrblLink): Promise<void> {
  link.realtime(CANCEL_JOG);
  while ((await link.freshStatus())?.state === 'Jog' && !link.ended);
  if (link.status?.state === 'Idle') link.realtime(RESUME);
}

/**
 * A jog that lasts while it is asked for. It is sent in short pieces, so the machine stops by itself
 * within a moment even if this process dies or the cable is pulled.
 */
export class ContinuousJog {
  private leasedUntil = 0;
  private ended = false;

  constructor(readonly press: number) {
    this.renew();
  }

  renew(): void {
    this.leasedUntil = performance.now() + JOG_LEASE_MILLISECONDS;
  }

  end(): void {
    this.ended = true;
  }

  async run(link: GrblLink, direction: Point, wanted: number, settings?: Settings): Promise<void> {
    const minimum = (first: number, otherwise: number): number =>
      Math.min(
        ...direction.map((share, axis) =>
          share === 0 ? Infinity : settings?.ofAxes(first)[axis] || otherwise,
        ),
      );
    const speed = Math.min(wanted, minimum(110, wanted)) / 60;
    const queued = speed / (2 * minimum(120, 100)) + LEAD_SECONDS;
    const piece = queued / PIECES_QUEUED;
    const line = jogLine(times(direction, (speed * piece) / Math.hypot(...direction)), 60 * speed);
    let queuedUntil = performance.now();
    try {
      while (!this.ended && performance.now() < this.leasedUntil) {
        if (queuedUntil > performance.now() + 1000 * queued) await sleep(5);
        else {
          // The cancel must follow this line's `ok`, or the line would start a new jog.
          await link.ask(line);
          queuedUntil = Math.max(queuedUntil, performance.now()) + 1000 * piece;
        }
      }
    } catch (error) {
      // What is queued ends short of the limit, which is as far as it can go.
      if (error instanceof Refused && error.code === PAST_TRAVEL)
        while (!this.ended && performance.now() < this.leasedUntil) await sleep(5);
      else throw error;
    } finally {
      await cancelJog(link);
    }
  }
}
