import { DEGREE, length2, length3 } from '../../kernel/geometry/scalar.js';
import { type Point, pointAt } from '../../kernel/geometry/vector.js';
import { Cutter, arcDeviationFor } from '../cutter/cutter.js';
import { doglegCorners } from '../gcode/controller.js';
import type { Probe } from '../stock/stock.js';
import type { Feeds } from '../tooling/feeds.js';
import { shrunk } from '../tooling/profile.js';
import { profileOf, type Tool } from '../tooling/tool.js';
import { type Pass, pathLength } from '../toolpath/pass.js';
import { type Origin, Recorder } from '../toolpath/recorder.js';
import { type Passes, APPROACH } from '../toolpath/stage.js';
import { RAPID, type Circle } from '../toolpath/toolpath.js';
import type { Clearance } from './clearance.js';
import { descent, helixLaps, type Lap, rampLap } from './entries.js';
import { TrueArcs } from './true-arcs.js';

/** Rapids cross this far above the least height that would do. */
const RAPID_HEADROOM = 1;
/** The feed of a cut as wide as the tool, as a share of the usual feed. */
const SLOT_SHARE = 0.6;

const LINK: Origin = { role: 'link' };
const ENTRY: Origin = { role: 'entry' };

export interface LinkSettings {
  readonly tool: Tool;
  readonly radius: number;
  readonly feeds: Feeds;
  readonly rampAngle: number;
  readonly safeHeight: number;
  /** Given if feeds may follow the load. */
  readonly maxFeed?: number;
}

/** Joins passes, in the order given, into one path. */
export class Linker {
  readonly path = new Recorder();
  position?: Point;
  private plan!: Passes;
  private cutter!: Cutter;
  private core!: Probe;
  private arcs!: TrueArcs;

  constructor(
    private readonly clearance: Clearance,
    private readonly settings: LinkSettings,
  ) {}

  /** Comes before the passes of each stage of an operation. */
  begin(plan: Passes): void {
    const { settings } = this;
    this.plan = plan;
    this.arcs = new TrueArcs(plan);
    this.cutter = new Cutter(plan.cutter);
    // Walls that earlier passes have cut, to within their tolerance, must not count as stock.
    this.core = shrunk(profileOf(settings.tool), Math.max(1.5 * plan.tolerance, plan.thinnest));
  }

  add({ points: pass, share = 1, circles, side }: Pass, followsLoad: boolean): void {
    const { feed, plunge } = this.settings.feeds;
    const stayedDown =
      this.position !== undefined && this.stayDown(this.position, pointAt(pass, 0));
    const ramped = !stayedDown && this.enter(pass, circles);
    const slowed = share * (ramped && !followsLoad ? SLOT_SHARE : 1);
    const rate = slowed === 1 ? feed : Math.ceil(slowed * feed);
    const cutting = { role: 'cut', side } as const;
    for (let at = 3; at < pass.length; at += 3) {
      const dives =
        this.plan.isOrdered &&
        pass[at - 1] - pass[at + 2] > length2(pass[at] - pass[at - 3], pass[at + 1] - pass[at - 2]);
      const circle = this.arcs.under(pass, at - 3, circles);
      const origin = circle ? ({ role: circle.role ?? 'cut', side, circle } as const) : cutting;
      this.path.add(
        pass[at],
        pass[at + 1],
        pass[at + 2],
        dives ? Math.min(rate, plunge) : rate,
        origin,
      );
    }
    this.position = pointAt(pass, pass.length / 3 - 1);
  }

  finish(): void {
    if (this.position) this.moveTo(this.position, this.settings.safeHeight);
  }

  /** A crumb of stock with no room for a ramp is left for a smaller tool, not plunged into. */
  canEnter(pass: Float64Array): boolean {
    const start = pointAt(pass, 0);
    return (
      !this.plan.clearing ||
      pathLength(pass) > this.settings.radius / 20 ||
      this.stockOver([start, start]) === 0
    );
  }

  /** Feeds straight to a pass nearby, hopping over the part if it bulges between them. */
  private stayDown(from: Point, to: Point): boolean {
    const { radius, feeds } = this.settings;
    const { clearing, spacing, farthestLink = 8 * radius } = this.plan;
    const run = length2(to[0] - from[0], to[1] - from[1]);
    const distance = length3(run, 0, to[2] - from[2]);
    if (distance === 0) return true;
    if (distance > farthestLink) return false;
    const minimum = this.cutter.lift(...from, ...to);
    // A hop at the least height would graze a floor that is already cut.
    const lift = minimum > 0 ? minimum + this.plan.cutter.deviation : 0;
    if (lift > radius) return false;
    const over: Lap = [from, to].map(([x, y, z]) => [x, y, z + lift]);
    if (this.clearance.obstruction(over.flat())) return false;

    const level = Math.abs(to[2] - from[2]) + lift < 1e-6;
    const mayCut = clearing
      ? level && run <= 1.5 * spacing
      : distance <= Math.max(2 * radius, 2 * spacing);
    if (!mayCut && this.stockOver([...over, to]) > 0) return false;
    const steep = from[2] - to[2] > run && this.stockOver([to, to]) > 0;
    this.moveTo(from, from[2] + lift, feeds.feed, LINK);
    this.moveTo(to, to[2] + lift, steep ? feeds.plunge : feeds.feed, LINK);
    this.moveTo(to, to[2], feeds.plunge, LINK);
    return true;
  }

  /** Comes down onto a pass from above. Returns whether it had to ramp through solid stock. */
  private enter(pass: Float64Array, circles?: readonly Circle[]): boolean {
    const { feeds, rampAngle } = this.settings;
    const start = pointAt(pass, 0);
    const buried = this.stockOver([start, start]);
    const { lap, circle } = (buried > 0 && this.plan.clearing && this.lapInto(pass)) || {};
    const depth = APPROACH + (lap ? this.stockOver(lap) : buried);
    const near = this.clearance.rapidHeight(this.cutter, start, start, start[2] + depth);

    this.cross(start, near);
    this.moveTo(start, near);
    this.moveTo(start, start[2] + depth, feeds.feed, ENTRY);
    if (!lap) {
      this.moveTo(start, start[2], feeds.plunge, ENTRY);
      return false;
    }
    const rate = Math.ceil(SLOT_SHARE * feeds.feed);
    for (const point of descent(lap, depth, Math.tan(rampAngle * DEGREE))) {
      const under = this.arcs.under(
        [...(this.position as Point), ...point],
        0,
        circle ? [circle] : circles,
      );
      this.moveTo(point, point[2], rate, { ...ENTRY, circle: under });
    }
    return true;
  }

  /** Up, then across: rapids never mix Z with X and Y, and are clear whether or not they bend. */
  private cross(to: Point, lowest: number): void {
    const from = this.position;
    const { safeHeight } = this.settings;
    if (!from) return this.moveTo(to, safeHeight);
    const floor = Math.max(from[2], lowest);
    const [bend = to] = doglegCorners([from[0], from[1], 0], [to[0], to[1], 0]);
    const legs =
      bend === to
        ? [[from, to]]
        : [
            [from, to],
            [from, bend],
            [bend, to],
          ];
    const needed = legs.reduce(
      (z, [a, b]) => this.clearance.rapidHeight(this.cutter, a, b, z),
      floor,
    );
    const height = Math.min(safeHeight, needed + RAPID_HEADROOM);
    this.moveTo(from, height);
    this.moveTo(to, height);
  }

  private lapInto(pass: Float64Array): { lap: Lap; circle?: Circle } {
    const { radius } = this.settings;
    if (this.plan.entry === 'helix') {
      for (const { lap, circle } of helixLaps(pass, radius, arcDeviationFor(this.plan.cutter))) {
        const fits = lap
          .slice(1)
          .every(
            (to, at) =>
              this.cutter.lift(...lap[at], ...to) === 0 &&
              !this.clearance.obstruction([...lap[at], ...to]),
          );
        if (fits) return { lap, circle };
      }
    }
    return { lap: rampLap(pass, 4 * radius) };
  }

  /** The most that stock stands above the cutter along a path. */
  private stockOver(path: Lap): number {
    const points = path.flat();
    let maximum = 0;
    for (let at = 0; at < points.length - 3; at += 3)
      maximum = this.clearance.stock.overlap(this.core, points, at, maximum);
    return maximum > 0 ? maximum + (this.core.tip ?? 0) : 0;
  }

  moveTo([x, y]: Point, z: number, feed = RAPID, origin: Origin = { role: 'rapid' }): void {
    const from = this.position;
    if (from && from[0] === x && from[1] === y && from[2] === z) return;
    this.path.add(x, y, z, feed, origin);
    this.position = [x, y, z];
  }
}
