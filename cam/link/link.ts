import { sharedArray, type Pool } from '../../kernel/pool.js';
import { FIT_SHARE, type Passes } from '../operations/operation.js';
import { segmentLength, stretchesWhere, subdivided } from '../operations/pass.js';
import { bandsOf } from '../simulate/stock.js';
import { shrunk } from '../tools/profile.js';
import { profileOf } from '../tools/tool.js';
import type { Clearance, Limit } from './clearance.js';
import { Linker, type LinkSettings } from './linker.js';
import { inCuttingOrder } from './order.js';
import { cutStock, type Toolpath } from './toolpath.js';

/** Passes that were left out, because more than the cutter would have touched. */
export interface Unreached {
  readonly tool: number;
  readonly limit: Limit;
  /** Of the passes, in millimetres. */
  length: number;
  /** The lowest of them. */
  lowest: number;
}

export interface LinkJob extends LinkSettings {
  readonly strategy: string;
  readonly clearance: Clearance;
  /** Added to as passes are left out. */
  readonly unreached: Unreached[];
}

/** Orders an operation's passes, drops what the tool cannot reach, and joins the rest. */
export function link(plan: Passes, job: LinkJob): Toolpath {
  const { tool, clearance, radius } = job;
  const fit = FIT_SHARE * plan.tolerance;
  const surelyCut = shrunk(profileOf(tool), fit);
  const linker = new Linker(plan, clearance, job);
  const [low, high] = clearance.stock.field.box;
  // Whatever clears the stock above a clearing pass runs within a diameter of it.
  const reach = Math.max(plan.spacing, plan.clearing ? 2 * radius : radius);
  let simulated = 0;
  for (const pass of inCuttingOrder(plan.passes, reach, !plan.clearing, [
    low[0],
    low[1],
    high[2],
  ])) {
    for (const stretch of withinReach(pass, job)) {
      if (linker.canEnter(stretch)) linker.add(stretch);
      // Each clearing pass changes what the next may do, so the stock is cut as they are joined.
      for (; plan.clearing && simulated < linker.points.length - 3; simulated += 3) {
        clearance.stock.cut(surelyCut, linker.points.values, simulated);
      }
    }
  }
  linker.finish();
  const [points, rates] = [linker.points, linker.rates].map((values) => {
    const shared = sharedArray(Float64Array, values.length);
    shared.set(values.view());
    return shared;
  });
  return { strategy: job.strategy, tool, feeds: job.feeds, points, rates, fit };
}

/** Cuts the stock with a toolpath that was not clearing, for the operations that follow it. */
export async function applyToStock(
  { tool, points, fit }: Toolpath,
  clearance: Clearance,
  pool: Pool,
): Promise<void> {
  const { field } = clearance.stock;
  await pool.map(cutStock, { field, shape: shrunk(profileOf(tool), fit), points }, bandsOf(field));
}

function withinReach(
  pass: Float64Array,
  { tool, clearance, radius, unreached }: LinkJob,
): Float64Array[] {
  let lowest = Infinity;
  for (let at = 2; at < pass.length; at += 3) lowest = Math.min(lowest, pass[at]);
  if (!clearance.isLimitedAt(lowest)) return [pass];
  const fine = subdivided(pass, radius / 2);
  const isClear = (at: number): boolean => {
    const limit = clearance.obstruction(fine, at)?.limit;
    if (!limit) return true;
    let entry = unreached.find((known) => known.tool === tool.number && known.limit === limit);
    if (!entry) unreached.push((entry = { tool: tool.number, limit, length: 0, lowest: Infinity }));
    entry.length += segmentLength(fine, at);
    entry.lowest = Math.min(entry.lowest, fine[at + 2]);
    return false;
  };
  return stretchesWhere(fine, isClear, 0);
}
