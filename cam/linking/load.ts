import type { GrowingArray } from '../../kernel/geometry/growing-array.js';
import { clamp } from '../../kernel/geometry/scalar.js';
import { segmentLength } from '../toolpath/pass.js';

/** The shares of the usual feed that a cut may have. Few, so that arcs are not broken up. The last is for air. */
const SHARES = [0.6, 0.8, 1, 1.25, 1.6, 2, 4];
/** A faster feed is taken only for at least this many radii. */
const WORTH_SPEEDING = 1.5;

interface Stretch {
  readonly first: number;
  readonly end: number;
  readonly length: number;
  readonly share: number;
}

/** Sets feeds from what each move takes off the simulated stock. */
export class LoadFollower {
  private readonly stretches: Stretch[] = [];
  private open = { first: 0, end: 0, length: 0, volume: 0, depth: 0, load: 0, maximum: 0 };

  constructor(
    private readonly radius: number,
    private readonly feed: number,
    private readonly maxFeed: number,
  ) {}

  /** `load` is the section of chips, in mm², that the usual feed is meant for. `most` caps the share. */
  add(
    points: Float64Array,
    move: number,
    cut: { volume: number; depth: number; load: number; maximum: number },
  ): void {
    if (
      move !== this.open.end ||
      cut.maximum !== this.open.maximum ||
      this.open.length >= this.radius / 2
    )
      this.close(move);
    const { open } = this;
    open.end = move + 1;
    open.length += segmentLength(points, 3 * move);
    open.volume += cut.volume;
    open.depth = Math.max(open.depth, cut.depth);
    [open.load, open.maximum] = [cut.load, cut.maximum];
  }

  /** Adds a move whose load is not measured, and is known to allow this share of the feed. */
  addShare(points: Float64Array, move: number, share: number): void {
    this.close(move + 1);
    const [last, length] = [this.stretches.at(-1), segmentLength(points, 3 * move)];
    const goesOn = last?.end === move && last.share === share && last.length < this.radius / 2;
    if (goesOn) this.stretches.pop();
    this.stretches.push({
      first: goesOn ? last.first : move,
      end: move + 1,
      length: length + (goesOn ? last.length : 0),
      share,
    });
  }

  applyTo(rates: GrowingArray): void {
    this.close(0);
    const { stretches } = this;
    const reach = WORTH_SPEEDING * this.radius;
    // The least within reach ahead, and then the most within reach behind: short peaks go, and no feed rises.
    const spread = (
      shares: readonly number[],
      way: number,
      pick: (a: number, b: number) => number,
    ): number[] =>
      shares.map((share, at) => {
        for (let length = stretches[at].length, next = at + way; length < reach; next += way) {
          const [earlier, later] = [
            stretches[Math.min(next, next - way)],
            stretches[Math.max(next, next - way)],
          ] as (Stretch | undefined)[];
          if (!earlier || earlier.end !== later?.first) break;
          share = pick(share, shares[next]);
          length += stretches[next].length;
        }
        return share;
      });
    const own = stretches.map(({ share }) => share);
    spread(spread(own, 1, Math.min), -1, Math.max).forEach((share, at) => {
      const rate = Math.min(this.maxFeed, Math.ceil(Math.min(share, own[at]) * this.feed));
      rates.values.fill(rate, stretches[at].first + 1, stretches[at].end + 1);
    });
  }

  /** A narrow cut makes thin chips, and may go faster until they are whole again. A shallow one may not. */
  private close(next: number): void {
    const { first, end, length, volume, depth, load, maximum } = this.open;
    this.open = { first: next, end: next, length: 0, volume: 0, depth: 0, load, maximum };
    if (length === 0) return;
    const section = volume / length;
    const width = clamp(section / depth / this.radius, 0, 1);
    const wanted =
      volume === 0 ? Infinity : Math.min(load / section, 1 / Math.sqrt(width * (2 - width)), 2);
    const share = SHARES.findLast((one) => one <= 1.04 * Math.min(wanted, maximum)) ?? SHARES[0];
    this.stretches.push({ first, end, length, share });
  }
}
