import { clamp } from '../../../kernel/geometry/scalar.js';
import {
  lerp,
  distance,
  dot,
  subtract,
  times,
  type Point,
} from '../../../kernel/geometry/vector.js';

export const PLANNER_BLOCKS = 15;

/** These limits are in millimetres and seconds. */
export interface Limits {
  readonly speeds: readonly number[];
  readonly accelerations: readonly number[];
  readonly junctionDeviation: number;
}

interface Block {
  readonly from: Point;
  readonly to: Point;
  readonly length: number;
  readonly direction: Point;
  /** Zero for a rapid. */
  readonly feed: number;
  readonly isJog: boolean;
  readonly fastest: number;
  readonly acceleration: number;
  /** The most speed at the corner that it starts with. */
  readonly corner: number;
}

/** A queue of straight moves, run so that the machine can always stop by the end of the last. */
export class Planner {
  position: Point = [0, 0, 0];
  speed = 0;
  isBraking = false;
  feedShare = 1;
  rapidShare = 1;
  private blocks: Block[] = [];
  private gone = 0;

  get count(): number {
    return this.blocks.length;
  }

  /** `feed` is in millimetres a minute. */
  add(to: Point, feed: number, isJog: boolean, limits: Limits): void {
    const last = this.blocks.at(-1);
    const from = last?.to ?? this.position;
    const length = distance(from, to);
    if (length < 1e-6) return;
    const direction = times(subtract(to, from), 1 / length);
    const along = (byAxis: readonly number[]): number =>
      Math.min(...direction.map((share, axis) => byAxis[axis] / Math.abs(share) || Infinity));
    const acceleration = along(limits.accelerations);
    const half = last ? Math.sqrt(clamp((1 + dot(last.direction, direction)) / 2, 0, 1)) : 0;
    const corner =
      half < 1
        ? Math.sqrt((acceleration * limits.junctionDeviation * half) / (1 - half))
        : Infinity;
    this.blocks.push({
      from,
      to,
      length,
      direction,
      feed: feed / 60,
      isJog,
      fastest: along(limits.speeds),
      acceleration,
      corner,
    });
  }

  advance(seconds: number): void {
    for (let left = seconds; left > 0 && this.blocks.length > 0;) {
      const [block] = this.blocks;
      const remaining = block.length - this.gone;
      const exit = this.exitSpeed();
      const change = block.acceleration * left;
      const wanted = clamp(
        this.isBraking ? 0 : this.cruise(block),
        this.speed - change,
        this.speed + change,
      );
      const next = Math.min(wanted, Math.sqrt(exit * exit + 2 * block.acceleration * remaining));
      const mean = (this.speed + next) / 2;
      if (mean * left < remaining) {
        this.gone += mean * left;
        this.speed = next;
        this.position = lerp(block.from, block.to, this.gone / block.length);
        return;
      }
      left -= remaining / mean;
      this.finishBlock(Math.min(next, exit));
    }
  }

  /** Jumps to the end of the first block. */
  finishBlock(speed = 0): void {
    this.position = this.blocks.shift()?.to ?? this.position;
    this.gone = 0;
    this.speed = speed;
  }

  /** Stops dead, wherever it is. */
  clear(): void {
    this.blocks = [];
    this.gone = this.speed = 0;
    this.isBraking = false;
  }

  private cruise({ feed, fastest, isJog }: Block): number {
    return feed === 0
      ? fastest * this.rapidShare
      : Math.min(fastest, isJog ? feed : feed * this.feedShare);
  }

  private exitSpeed(): number {
    let speed = 0;
    for (let index = this.blocks.length - 1; index > 0; index--) {
      const block = this.blocks[index];
      speed = Math.min(
        block.corner,
        this.cruise(block),
        Math.sqrt(speed * speed + 2 * block.acceleration * block.length),
      );
    }
    return speed;
  }
}
