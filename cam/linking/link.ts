import type { Pool } from '../../kernel/threads/pool.js';
import { bandsOf } from '../stock/stock-state.js';
import type { Probe } from '../stock/stock.js';
import { shrunk } from '../tooling/profile.js';
import { profileOf } from '../tooling/tool.js';
import { inCuttingOrder } from '../toolpath/order.js';
import { type Pass, segmentLength, stretchesWhere, subdivided } from '../toolpath/pass.js';
import { type Drilling, FIT_SHARE, type Passes } from '../toolpath/stage.js';
import type { Toolpath, WorkFrame } from '../toolpath/toolpath.js';
import type { Clearance, Limit } from './clearance.js';
import { cutStock } from './cut-stock.js';
import { linkHoles } from './drilling.js';
import { Linker, type LinkSettings } from './linker.js';
import { LoadFollower } from './load.js';
import { StickoutFinder } from './stickout.js';

/** In a skin of this share of the diameter, chips are whole at this share of the feed. */
const SKINS = [
  { thickness: 0.11, share: 1.6 },
  { thickness: 0.2, share: 1.25 },
];

/** Passes that were left out, because more than the cutter would have touched. */
export interface Unreached {
  readonly tool: number;
  readonly limit: Exclude<Limit, 'avoided'>;
  /** This is the length of the passes, in millimetres. */
  length: number;
  /** The lowest of them. */
  lowest: number;
}

export interface LinkJob extends LinkSettings {
  readonly strategy: string;
  readonly clearance: Clearance;
  readonly frame: WorkFrame;
}

/** Orders an operation's passes, drops what the tool cannot reach, and joins the rest, stage by stage. */
export class Linking {
  /** Passes are added to this as they are left out. */
  readonly unreached: Unreached[] = [];
  private readonly linker: Linker;
  private readonly follower?: LoadFollower;
  private readonly stickout: StickoutFinder;
  private readonly skins: readonly { core: Probe; share: number }[];
  private fit = Infinity;
  /** The moves before this one have cut the stock. */
  private simulated = 0;

  constructor(private readonly job: LinkJob) {
    const { clearance, radius, feeds, maxFeed, tool } = job;
    this.linker = new Linker(clearance, job);
    this.follower =
      maxFeed === undefined ? undefined : new LoadFollower(radius, feeds.feed, maxFeed);
    this.skins = SKINS.map(({ thickness, share }) => ({
      core: shrunk(profileOf(tool), thickness * tool.diameter),
      share,
    }));
    this.stickout = new StickoutFinder(tool, clearance.stock);
  }

  add(plan: Passes): void {
    const { linker, job } = this;
    const { clearance, radius } = job;
    this.fit = Math.min(this.fit, FIT_SHARE * plan.tolerance);
    linker.begin(plan);
    const [low, high] = clearance.stock.box;
    // Whatever clears the stock above a clearing pass runs within a diameter of it.
    const reach = Math.max(plan.spacing, plan.clearing ? 2 * radius : radius);
    const start = linker.position ?? [low[0], low[1], high[2]];
    const followsLoad = this.follower !== undefined && plan.load !== undefined;
    for (const pass of plan.isOrdered
      ? plan.passes
      : inCuttingOrder(plan.passes, reach, !plan.clearing, start)) {
      const stretches = this.withinReach(pass.points);
      if (plan.isWhole && stretches[0] !== pass.points) continue;
      for (const stretch of stretches) {
        if (!linker.canEnter(stretch)) continue;
        this.stickout.measure(stretch);
        const first = linker.path.segmentCount;
        linker.add(
          { ...pass, points: followsLoad ? subdivided(stretch, radius / 2) : stretch },
          followsLoad,
        );
        // Each clearing pass changes what the next may do, so the stock is cut as they are joined.
        if (plan.clearing) this.simulate(plan, pass);
        else if (plan.skims) this.weighSkin(first);
      }
    }
  }

  drill(drilling: Drilling, tolerance: number): void {
    const { job } = this;
    const holes = drilling.holes.filter(({ x, y, start, bottom }) => {
      const stroke = Float64Array.of(x, y, start, x, y, bottom);
      // Flutes clear the way for the shank, so only where the stroke ends can that be in trouble.
      const limit = job.clearance.obstruction([x, y, bottom, x, y, bottom])?.limit;
      if (limit) this.leaveOut(limit, start - bottom, bottom);
      else this.stickout.measure(stroke);
      return !limit;
    });
    if (holes.length === 0) return;
    this.fit = FIT_SHARE * tolerance;
    linkHoles({ ...drilling, holes }, this.linker, job);
  }

  /** Cuts the stock with all that is not yet cut from it, for what follows. */
  async applyToStock(pool: Pool): Promise<void> {
    const { linker, job } = this;
    if (this.simulated >= linker.path.segmentCount) return;
    const { state } = job.clearance;
    const points = linker.path.sharedPoints(this.simulated);
    this.simulated = linker.path.segmentCount;
    await pool.map(
      cutStock,
      { state, shape: shrunk(profileOf(job.tool), this.fit), points },
      bandsOf(state),
    );
  }

  /** Gives nothing if there was nothing to cut. */
  finish(): Toolpath | undefined {
    const { linker, fit } = this;
    const { strategy, tool, feeds, frame } = this.job;
    if (!linker.position) return undefined;
    linker.finish();
    this.follower?.applyTo(linker.path.feeds);
    return {
      strategy,
      tool,
      feeds,
      frame,
      ...linker.path.typed(fit),
      fit,
      stickout: this.stickout.minimum,
    };
  }

  private simulate({ tolerance, load }: Passes, { finishes }: Pass): void {
    const { points, feeds: rates } = this.linker.path;
    const { clearance, tool, feeds } = this.job;
    const surelyCut = shrunk(profileOf(tool), FIT_SHARE * tolerance);
    for (; this.simulated < rates.length - 1; this.simulated++) {
      const move = this.simulated;
      const depth = clearance.stock.cut(surelyCut, points.values, 3 * move);
      const volume = clearance.stock.takeRemoved();
      const descends = points.values[3 * move + 5] < points.values[3 * move + 2] - 1e-9;
      if (load === undefined || rates.values[move + 1] !== feeds.feed) continue;
      this.follower?.add(points.values, move, {
        volume,
        depth,
        load,
        maximum: descends && volume > 0 ? 1 : finishes ? SKINS[0].share : Infinity,
      });
    }
  }

  /** Finishing passes are not cut from the stock one by one. Each is measured against what roughing left. */
  private weighSkin(first: number): void {
    const {
      linker: {
        path: { points, feeds: rates },
      },
      follower,
      skins,
      job: { clearance, feeds },
    } = this;
    for (let move = first; follower && move < rates.length - 1; move++) {
      if (rates.values[move + 1] !== feeds.feed) continue;
      const within = skins.find(
        ({ core }) => clearance.stock.overlap(core, points.values, 3 * move) === 0,
      );
      follower.addShare(points.values, move, within?.share ?? 1);
    }
  }

  /** The pass itself, if all of it is. */
  private withinReach(pass: Float64Array): Float64Array[] {
    const { clearance, radius } = this.job;
    let lowest = Infinity;
    for (let at = 2; at < pass.length; at += 3) lowest = Math.min(lowest, pass[at]);
    if (!clearance.isLimitedAt(lowest)) return [pass];
    const fine = subdivided(pass, radius / 2);
    let isWhole = true;
    const isClear = (at: number): boolean => {
      const limit = clearance.obstruction(fine, at)?.limit;
      if (limit) this.leaveOut(limit, segmentLength(fine, at), fine[at + 2]);
      isWhole &&= !limit;
      return !limit;
    };
    const stretches = stretchesWhere(fine, isClear, 0);
    return isWhole ? [pass] : stretches;
  }

  private leaveOut(limit: Limit, length: number, z: number): void {
    if (limit === 'avoided') return;
    const [{ tool }, { unreached }] = [this.job, this];
    let entry = unreached.find((known) => known.tool === tool.number && known.limit === limit);
    if (!entry) unreached.push((entry = { tool: tool.number, limit, length: 0, lowest: Infinity }));
    entry.length += length;
    entry.lowest = Math.min(entry.lowest, z);
  }
}
