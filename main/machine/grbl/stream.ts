import { linesSurelyDone, type ToolSection } from '../../../cam/sending/tool-section.js';
import { clamp } from '../../../kernel/geometry/scalar.js';
import { firstAtLeast } from '../../../kernel/geometry/search.js';
import { explainError } from './explanations.js';
import type { Fault, GrblLink } from './link.js';
import type { Answer } from './outbox.js';
import { AWAIT_REST } from './routines.js';

/** More lines than the receive buffer can hold, however short they are. */
const LINES_AHEAD = 64;

export type Ending =
  { readonly state: 'done' | 'stopped' } | { readonly state: 'failed'; readonly message: string };

/** Sends one tool section of a job. Each line goes once: nothing is ever sent again. */
export class Stream {
  sent = 0;
  accepted = 0;
  ending?: Ending;
  private readonly lines: string[];
  private queued = 0;
  private halting?: Promise<void>;
  /** The estimated seconds that have been cut, and when that was reckoned. */
  private clock = { seconds: 0, at: performance.now() };

  /** `halt` stops the machine at once and safely. */
  constructor(
    private readonly link: GrblLink,
    readonly section: ToolSection,
    private readonly plannerBlocks: number,
    private readonly halt: () => Promise<void>,
  ) {
    this.lines = section.text.split('\n').slice(0, -1);
  }

  /** The job's line before which everything is surely cut. */
  get place(): number {
    return this.sourceOf(linesSurelyDone(this.section, this.accepted, this.plannerBlocks));
  }

  get line(): number {
    return this.sourceOf(Math.max(0, firstAtLeast(this.section.seconds, this.clock.seconds) - 1));
  }

  get secondsDone(): number {
    return this.clock.seconds;
  }

  /** Settles when the machine stands still, whatever has happened. */
  async run(): Promise<Ending> {
    const { link } = this;
    const onFault = ({ message }: Fault): void => this.end({ state: 'failed', message });
    const onStatus = (): void => this.reckon();
    link.on('fault', onFault).on('status', onStatus);
    this.fill();
    link.outbox.pump();
    await link.waiting.until(
      () => this.ending !== undefined || this.accepted === this.lines.length,
    );
    if (!this.ending) await this.awaitRest();
    if (this.ending) await this.halting;
    link.off('fault', onFault).off('status', onStatus);
    return (this.ending ??= { state: 'done' });
  }

  stop(): void {
    this.end({ state: 'stopped' });
  }

  private end(ending: Ending): void {
    if (this.ending) return;
    this.ending = ending;
    // After an error, the lines already in the buffer would still run.
    this.halting = this.halt();
    this.link.waiting.stir();
  }

  /** A reset can be preceded by an `ok` for a line that never ran, so a status must follow it. */
  private async awaitRest(): Promise<void> {
    let rested = false;
    this.link.send({
      text: AWAIT_REST,
      answered: ({ error }) =>
        error === undefined
          ? (rested = true)
          : this.end({ state: 'failed', message: explainError(error) }),
    });
    await this.link.waiting.until(() => rested || this.ending !== undefined);
    if (!this.ending) await this.link.freshStatus();
  }

  private fill(): void {
    for (; this.queued < Math.min(this.lines.length, this.accepted + LINES_AHEAD); this.queued++)
      this.link.outbox.add({
        text: this.lines[this.queued],
        sent: this.onSent,
        answered: this.onAnswer,
      });
  }

  private readonly onSent = (): void => void this.sent++;

  private readonly onAnswer = ({ error }: Answer): void => {
    if (this.ending) return;
    if (error !== undefined)
      return this.end({
        state: 'failed',
        message: `line ${this.sourceOf(this.accepted)}: ${explainError(error)}`,
      });
    this.accepted++;
    this.fill();
  };

  /** The clock runs with the machine, and is kept between what is surely cut and what has been accepted. */
  private reckon(): void {
    const { seconds } = this.section;
    const { state, overrides } = this.link.status ?? {};
    const at = performance.now();
    const rate = ['Run', 'Idle'].includes(state ?? '') ? (overrides?.[0] ?? 100) / 100 : 0;
    const minimum = seconds[linesSurelyDone(this.section, this.accepted, this.plannerBlocks)];
    const maximum = seconds[Math.min(this.accepted + Number(state === 'Idle'), this.lines.length)];
    this.clock = {
      at,
      seconds: clamp(this.clock.seconds + (rate * (at - this.clock.at)) / 1000, minimum, maximum),
    };
  }

  private sourceOf(index: number): number {
    const { sources } = this.section;
    return sources[Math.min(index, sources.length - 1)];
  }
}
