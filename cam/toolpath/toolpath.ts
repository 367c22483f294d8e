import type { Range, Task } from '../../kernel/threads/pool.js';
import { openStock, type StockState } from '../stock/stock-state.js';
import type { Probe } from '../stock/stock.js';
import type { Feeds } from '../tooling/feeds.js';
import type { Tool } from '../tooling/tool.js';
import type { Drilling } from './stage.js';

export const RAPID = 0;

/** One operation, linked: it starts and ends at the safe height. */
export interface Toolpath {
  readonly strategy: string;
  readonly tool: Tool;
  readonly feeds: Feeds;
  readonly points: Float64Array;
  /** The feed of the move to each point, or `RAPID`. */
  readonly rates: Float64Array;
  /** How far the posted moves may stray from these. */
  readonly fit: number;
  /** The same moves as holes, for a post to write as a cycle. */
  readonly cycle?: Drilling & { readonly clear: number };
  /** The least length out of its holder at which that clears the stock. */
  readonly stickout: number;
}

export const cutStock: Task<
  { state: StockState; shape: Probe; points: Float64Array },
  Range,
  void
> = {
  name: 'cutStock',
  run({ state, shape, points }, band) {
    const stock = openStock(state, band);
    for (let at = 0; at < points.length - 3; at += 3) {
      if (stock.isNear(points, at, shape.radius)) stock.cut(shape, points, at);
    }
  },
};
