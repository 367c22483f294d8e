import { z } from 'zod';

import { InputError } from '../../kernel/errors/input-error.js';
import { LineIndex } from '../../kernel/geometry/planar/line-index.js';
import { range } from '../../kernel/geometry/scalar.js';
import { Cutter } from '../cutter/cutter.js';
import { openStock } from '../stock/stock-state.js';
import { CHORD_SHARE } from '../toolpath/stage.js';
import { strokeAt } from './drill.js';
import { stepLength, thickness } from './fields.js';
import { floorOf } from './levels.js';
import type { OperationKind } from './operation.js';

const MAX_HOLES = 200_000;
/** A drill wanders into a hole that it overlaps, so a web is left between them. */
const DRILL_SPACING = 1.05;
/** At this spacing, circles in a honeycomb just cover the plane. */
const MILL_SPACING = 0.85;

const schema = z
  .strictObject({
    stepover: stepLength(
      'Between holes; by default just over the diameter of a drill, and under that of a mill',
    ),
    allowance: z.number().min(0.05).max(50).default(0.5).meta({
      title: 'Finish allowance',
      unit: 'mm',
      description: 'How far it keeps from the part, in every direction',
    }),
    leave: thickness('Stock to leave', 'Further stock to leave', 0),
    peck: stepLength('Depth between clearings of the chips'),
  })
  .meta({
    title: 'Plunge',
    description: 'Roughs with a honeycomb of drilled holes',
    group: 'surface',
    picks: ['boundary', 'avoid'],
  });

/** Each hole stops where the tool, grown by the allowance, would touch the surface. */
export const plunge: OperationKind<typeof schema> = {
  schema,
  kinds: ['drill', 'flat', 'bull', 'ball'],
  *plan(context, settings) {
    const { tool, box, selection, tolerance } = context;
    const [low, high] = box;
    const {
      stepover = tool.diameter * (tool.kind === 'drill' ? DRILL_SPACING : MILL_SPACING),
      peck,
    } = settings;
    const index = context.cutterFor(settings.allowance + settings.leave, CHORD_SHARE * tolerance);
    const [cutter, probe] = [new Cutter(index), openStock(context.stock)];
    const boundary = selection.boundary && new LineIndex(selection.boundary, tool.diameter);
    // A drill that is half off the stock is pushed aside, so it keeps wholly on it.
    const inset = tool.kind === 'drill' ? tool.diameter / 2 : 0;
    const steps = [stepover, (stepover * Math.sqrt(3)) / 2];
    const [columns, rows] = steps.map((step, axis) =>
      Math.max(0, Math.floor((high[axis] - low[axis] - 2 * inset) / step) + 1),
    );
    if (columns * rows > MAX_HOLES)
      throw new InputError(
        `it would need over ${MAX_HOLES.toLocaleString('en')} holes. Use a larger tool.`,
      );
    const holes = range(rows).flatMap((row) => {
      const y = (low[1] + high[1]) / 2 + (row - (rows - 1) / 2) * steps[1];
      const count = columns - (row % 2);
      return range(count).flatMap((column) => {
        const x =
          (low[0] + high[0]) / 2 + (row % 2 ? -1 : 1) * (column - (count - 1) / 2) * stepover;
        const bottom = cutter.drop(x, y, floorOf(box));
        return bottom > high[2] - tool.diameter / 4 || boundary?.encloses(x, y) === false
          ? []
          : strokeAt(context, x, y, bottom, probe);
      });
    });
    yield { holes, cutter: index, peck };
  },
};
