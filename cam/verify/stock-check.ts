import type { Range, Task } from '../../kernel/threads/pool.js';
import { SPINDLE_ON, type Motion } from '../gcode/motion.js';
import { openStock, type StockState } from '../stock/stock-state.js';
import type { Probe } from '../stock/stock.js';
import { cylinder, shrunk, type Profile } from '../tooling/profile.js';
import { collarsOf, profileOf, type Tool } from '../tooling/tool.js';
import { Findings, measured, type Finding, type FindingKind } from './finding.js';

export interface StockCheck {
  readonly state: StockState;
  readonly motion: Motion;
  readonly tools: readonly Tool[];
  readonly tolerance: number;
}

/** Cuts a band of the stock with every move in turn, and reports what should not have met it. */
export const cutAndCheck: Task<StockCheck, Range, Finding[]> = {
  name: 'cutAndCheck',
  run({ state, motion, tools, tolerance }, band) {
    const { points, feeds, flags, lines } = motion;
    const stock = openStock(state, band);
    const findings = new Findings();
    const report = (kind: FindingKind, segment: number, depth: number, what: string): void => {
      if (depth > 0) findings.add(measured(kind, lines[segment], depth + tolerance, what));
    };
    const shapes = new Map(tools.map((tool) => [tool.number, shapesOf(tool, tolerance)]));

    for (let segment = 0; segment < motion.count; segment++) {
      const tool = shapes.get(motion.tools[segment]);
      const at = 3 * segment;
      if (!tool || !stock.isNear(points, at, tool.widest)) continue;
      if (feeds[segment] === 0) {
        report(
          'rapid-in-stock',
          segment,
          stock.overlap(tool.core, points, at),
          'a rapid goes into the stock',
        );
      } else if (!(flags[segment] & SPINDLE_ON)) {
        report(
          'spindle-off',
          segment,
          stock.overlap(tool.core, points, at),
          'a stopped tool goes into the stock',
        );
      }
      // On the way down the flutes clear a path for what follows, but only within their radius.
      for (const { kind, shape, what } of tool.collars) {
        report(kind, segment, stock.overlapOnArrival(shape, points, at), what);
      }
      stock.cut(tool.profile, points, at);
      for (const { kind, shape, what } of tool.collars) {
        report(kind, segment, stock.overlap(shape, points, at), what);
      }
    }
    return findings.inOrder();
  },
};

interface Shapes {
  readonly profile: Profile;
  /** The cutter less the tolerance. */
  readonly core: Probe;
  readonly collars: readonly { kind: FindingKind; shape: Probe; what: string }[];
  readonly widest: number;
}

function shapesOf(tool: Tool, tolerance: number): Shapes {
  const profile = profileOf(tool);
  const collars = collarsOf(tool).map(({ kind, radius, height }) => ({
    kind,
    shape: { ...cylinder(radius - tolerance), tip: height + tolerance },
    what: `the ${kind} goes into the stock`,
  }));
  const widest = Math.max(profile.radius, ...collars.map(({ shape }) => shape.radius));
  return { profile, core: shrunk(profile, tolerance), collars, widest };
}
