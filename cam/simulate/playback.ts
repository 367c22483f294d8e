import { sizeOf, type Box } from '../../kernel/geometry/box.js';
import { clamp } from '../../kernel/geometry/scalar.js';
import { lerp, pointAt } from '../../kernel/geometry/vector.js';
import type { Pool, Progress, Range, Task } from '../../kernel/threads/pool.js';
import type { StockShape } from '../setup/setup.js';
import {
  rowBandsOf,
  createHeightField,
  HeightStock,
  type HeightField,
} from '../stock/height-field.js';
import { shapedAs } from '../stock/stock-shape.js';
import { profileOf, type Tool } from '../tooling/tool.js';
import type { Timeline } from './timeline.js';

/** Coarser than the verifier's stock, since all of it is drawn. */
const COLUMNS = 400_000;
const CHECKPOINTS = 40;
/** Fewer segments than this are cut sooner than they could be shared out. */
const WORTH_SHARING = 500;

interface Stretch extends Pick<Timeline, 'points' | 'tools'> {
  readonly field: HeightField;
  readonly cutters: readonly Tool[];
  readonly segments: Range;
}

export const replay: Task<Stretch, Range | undefined, void> = {
  name: 'replay',
  run({ field, points, tools, cutters, segments: [first, end] }, band) {
    const stock = new HeightStock(field, band);
    const profiles = new Map(cutters.map((tool) => [tool.number, profileOf(tool)]));
    for (let segment = first; segment < end; segment++) {
      const profile = profiles.get(tools[segment]);
      if (profile && stock.isNear(points, 3 * segment, profile.radius))
        stock.cut(profile, points, 3 * segment);
    }
  },
};

/** Stock that can be put at any moment of a program. Going back starts from a copy kept on the way. */
export class Playback {
  readonly field: HeightField;
  private readonly interval: number;
  private readonly checkpoints: Uint8Array[] = [];
  private position = 0;

  constructor(
    box: Box,
    private readonly timeline: Timeline,
    private readonly cutters: readonly Tool[],
    stockShape?: StockShape,
  ) {
    const [width, depth] = sizeOf(box);
    this.field = shapedAs(createHeightField(box, Math.sqrt((width * depth) / COLUMNS)), stockShape);
    this.interval = Math.max(1, Math.ceil(timeline.count / CHECKPOINTS));
    this.checkpoints.push(this.bytes.slice());
  }

  /** `position` is a number of segments, and may end part of the way along one. */
  async seek(position: number, pool: Pool, progress?: Progress): Promise<void> {
    const { interval, checkpoints, field, cutters } = this;
    const { count, points, tools } = this.timeline;
    const wanted = clamp(position, 0, count);
    const whole = Math.floor(wanted);
    const nearest = Math.min(Math.floor(whole / interval), checkpoints.length - 1);
    let done = Math.floor(this.position);
    if (wanted < this.position || nearest * interval > done) {
      this.bytes.set(checkpoints[nearest]);
      done = nearest * interval;
    }
    while (done < whole) {
      progress?.(done / whole);
      const end = Math.min(whole, checkpoints.length * interval);
      const bands = end - done < WORTH_SHARING ? [undefined] : rowBandsOf(field);
      await pool.map(replay, { field, points, tools, cutters, segments: [done, end] }, bands);
      if (end === checkpoints.length * interval) checkpoints.push(this.bytes.slice());
      done = end;
    }
    const tool = cutters.find(({ number }) => number === tools[whole]);
    if (tool && wanted > whole) {
      const [from, to] = [pointAt(points, whole), pointAt(points, whole + 1)];
      new HeightStock(field).cut(profileOf(tool), [...from, ...lerp(from, to, wanted - whole)]);
    }
    this.position = wanted;
  }

  private get bytes(): Uint8Array {
    return new Uint8Array(this.field.memory.buffer);
  }
}
