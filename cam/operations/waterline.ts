import type { z } from 'zod';
import type { Box } from '../../kernel/geometry/box.js';
import { length2 } from '../../kernel/geometry/scalar.js';
import type { Task } from '../../kernel/threads/pool.js';
import { traceContours } from '../cutter/contours.js';
import { Cutter } from '../cutter/cutter.js';
import { openStock } from '../stock/stock-state.js';
import { heightAt, type OffsetProfile, shrunk } from '../tooling/profile.js';
import { liftedClear, loopAt, type Pass, stretchesWhere, subdivided } from '../toolpath/pass.js';
import type { Passes } from '../toolpath/stage.js';
import { stepLength } from './fields.js';
import {
  type Finishing,
  finishingOf,
  finishingSchema,
  type FinishingSettings,
  FLATTEST_STEEP,
  stepFor,
} from './finishing.js';
import { flatLevels, floorOf, stepsDown } from './levels.js';
import { limited, slopesInOrder, SURFACE_SELECTIONS } from './limits.js';
import {
  checkEffort,
  deepestStep,
  type OperationKind,
  type OperationContext,
  ROUND_ENDED,
} from './operation.js';

const NEARLY_UPRIGHT = 10;

const schema = finishingSchema
  .extend({
    stepdown: stepLength('Distance between levels; the stepover by default'),
  })
  .check(slopesInOrder)
  .meta({
    title: 'Waterline',
    description: 'Finishes round the part at one height after another, best on steep slopes',
    group: 'surface',
    picks: SURFACE_SELECTIONS,
  });

interface Level {
  readonly z: number;
  readonly rank: number;
  /** A level on a flat traces the foot of every slope that stands there. */
  readonly onFlat: boolean;
  /** The next main level, at or below this one. Upright walls are cut on main levels alone. */
  readonly main: number;
}

/** Follows the part's outline at one height after another. */
export const waterline: OperationKind<typeof schema> = {
  schema,
  kinds: ROUND_ENDED,
  async *plan(context, settings) {
    yield await waterlinePasses(context, settings);
  },
};

export async function waterlinePasses(
  context: OperationContext,
  settings: z.output<typeof schema> & FinishingSettings,
): Promise<Passes> {
  const { tool, stock, part, pool, progress } = context;
  const step = deepestStep(tool, settings.stepdown ?? stepFor(tool, settings));
  const floor = floorOf(stock.box);
  checkEffort(context, Infinity, (stock.box[1][2] - floor) / step);
  const finishing = finishingOf(context, settings);
  const mainStep = settings.stepdown ?? Math.max(step, deepestStep(tool, tool.diameter / 2));

  const levels: Level[] = [];
  let top = stock.box[1][2];
  for (const flat of [...flatLevels(part, stock.box, settings.leave), floor]) {
    const heights = stepsDown(top, flat, step);
    const perMain = Math.max(1, Math.floor(mainStep / step));
    heights.forEach((height, index) => {
      const main = heights[index + ((heights.length - 1 - index) % perMain)];
      levels.push({ z: height, rank: levels.length, onFlat: height === flat, main });
    });
    top = flat;
  }
  const passes = (await pool.map(traceLevel, finishing, levels, progress)).flat();
  const { cutter, thinnest } = finishing;
  return limited(
    {
      passes,
      cutter,
      thinnest,
      spacing: step,
      tolerance: context.tolerance,
      clearing: false,
      skims: true,
      followsWalls: true,
    },
    context,
    settings,
  );
}

export const traceLevel: Task<Finishing, Level, Pass[]> = {
  name: 'traceLevel',
  run({ tool, allSlopes, thinnest, ...shared }, { z, rank, onFlat, main }) {
    const cutter = new Cutter(shared.cutter);
    const stock = openStock(shared.stock);
    const core = shrunk(tool, thinnest);
    const aside = 1.5 * cutter.index.deviation;

    function isWanted(path: Float64Array, at: number): boolean {
      const x = (path[at] + path[at + 3]) / 2;
      const y = (path[at + 1] + path[at + 4]) / 2;
      if (missesBox(core, shared.stock.box, x, y, z)) return false;
      const run = length2(path[at + 3] - path[at], path[at + 4] - path[at + 1]) || 1;
      const rightX = ((path[at + 4] - path[at + 1]) * aside) / run;
      const rightY = ((path[at] - path[at + 3]) * aside) / run;
      const outer = cutter.drop(x - rightX, y - rightY, main - 1);
      const upright = outer <= main && z > main;
      if (upright) return false;
      const rise = cutter.drop(x + rightX, y + rightY, outer) - outer;
      const slope = rise / (2 * aside);
      // A thin skin on an upright wall can hide between the stock's columns, so main levels never ask.
      if (slope > NEARLY_UPRIGHT && z === main) return true;
      return (slope >= FLATTEST_STEEP || allSlopes || onFlat) && stock.overlap(core, path, at) > 0;
    }

    return traceContours(cutter, z, tool.radius / 4).flatMap((loop) => {
      // A true wall comes as one long line, and each part of it must be asked about.
      const path = subdivided(loopAt(loop, z), tool.radius / 2);
      const stretches = stretchesWhere(path, (at) => isWanted(path, at), 4 * tool.radius);
      return stretches.map((points) => ({ points: liftedClear(cutter, points), rank }));
    });
  },
};

function missesBox(
  cutter: OffsetProfile,
  [low, high]: Box,
  x: number,
  y: number,
  z: number,
): boolean {
  const outside = length2(
    Math.max(0, low[0] - x, x - high[0]),
    Math.max(0, low[1] - y, y - high[1]),
  );
  return outside > cutter.radius || z + cutter.tip + heightAt(cutter, outside) >= high[2];
}
