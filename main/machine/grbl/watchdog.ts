export const POLL_MILLISECONDS = 210;
const SILENT_SECONDS = 3;
const HOMING_SECONDS = 300;
const IDLE_SECONDS = 2;
/** A spindle drive may be waited for, and flash memory is slow to write. */
const SLOW_LINE = /M0*[345](?!\d)|S\d|^\$/i;
const SLOW_SECONDS = 30;

const polls = (seconds: number): number => (1000 * seconds) / POLL_MILLISECONDS;

/** Tells a silent or stalled controller from a busy one. It counts polls, so our own delays prove nothing. */
export class Watchdog {
  private unansweredPolls = 0;
  private idleReports = 0;

  /** Whether it is time to give up, as one more poll is sent. Grbl is mute while it homes. */
  isSilent(homing: boolean): boolean {
    return ++this.unansweredPolls > polls(homing ? HOMING_SECONDS : SILENT_SECONDS);
  }

  heard(): void {
    this.unansweredPolls = this.idleReports = 0;
  }

  /** Whether the machine has stood idle too long with `unanswered` as its oldest line. */
  isStalled(state: string, unanswered: string | undefined): boolean {
    this.unansweredPolls = 0;
    if (unanswered === undefined || !['Idle', 'Check', 'Alarm'].includes(state)) {
      this.idleReports = 0;
      return false;
    }
    const dwell = Number(/P([\d.]+)/i.exec(unanswered)?.[1] ?? 0);
    return (
      ++this.idleReports >
      polls(IDLE_SECONDS + dwell + (SLOW_LINE.test(unanswered) ? SLOW_SECONDS : 0))
    );
  }
}
