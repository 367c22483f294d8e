import { z } from 'zod';
import { boundsOf } from '../../kernel/geometry/box.js';
import { range } from '../../kernel/geometry/scalar.js';
import { profileOf } from '../tooling/tool.js';
import { stockToLeave, stepdown, stepLength } from './fields.js';
import { FLATNESS, SKIM, stepsDown } from './levels.js';
import {
  alongLines,
  checkEffort,
  checkStepover,
  FLAT_ENDED,
  type OperationKind,
  stepdownFor,
  usualLoad,
} from './operation.js';

const schema = z
  .strictObject({
    depth: stepLength("From the stock's top; by default down to the part's"),
    stepover: stepLength('Distance between rows; 70 % of the flat end by default'),
    stepdown,
    leave: stockToLeave,
  })
  .meta({ title: 'Face', description: 'Skims the top of the stock flat', group: 'flat' });

/** Rows along the stock's longer side. They turn just off it, and start in the air. */
export const face: OperationKind<typeof schema> = {
  schema,
  kinds: FLAT_ENDED,
  *plan(context, settings) {
    const { tool, part } = context;
    const [low, high] = context.box;
    const { radius, corner } = profileOf(tool);
    const { stepover = 1.4 * (radius - corner) || radius / 5, depth = Infinity } = settings;
    checkStepover(stepover, tool);
    const lowest = Math.max(low[2], boundsOf(part.positions)[1][2] + settings.leave) + SKIM;
    const bottom = Math.max(lowest, high[2] - depth);
    if (bottom > high[2] - (settings.depth ?? 2 * FLATNESS) + FLATNESS)
      context.note('it stops at the top of the part. Give the stock a margin on top.');
    if (bottom > high[2] - FLATNESS) return;

    const heights = stepsDown(high[2], bottom, stepdownFor(context, settings.stepdown));
    checkEffort(context, stepover, heights.length);
    const [along, across] = high[0] - low[0] >= high[1] - low[1] ? [0, 1] : [1, 0];
    const rows = Math.ceil((high[across] - low[across]) / stepover);
    // The last row's flat end just passes the far side.
    const last = high[across] - Math.min(stepover, 0.8 * (radius - corner));
    const passes = heights.map((height, rank) => {
      const points = range(2 * rows).flatMap((turn) => {
        const point = [0, 0, height];
        point[along] =
          (turn + 1) & 2 ? high[along] + corner : low[along] - (turn === 0 ? radius + 1 : corner);
        point[across] =
          last - (rows - 1 - (turn >> 1)) * Math.min(stepover, (high[across] - low[across]) / rows);
        return point;
      });
      return { points: Float64Array.from(points), rank, finishes: height === bottom };
    });
    yield {
      ...alongLines(context, passes),
      clearing: true,
      isOrdered: true,
      load: usualLoad(context),
    };
  },
};
