import type { Range, Task } from '../../kernel/threads/pool.js';
import { openStock, type StockState } from '../stock/stock-state.js';
import type { Probe } from '../stock/stock.js';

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
