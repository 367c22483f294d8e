import { z } from 'zod';

import { profileOf } from '../tooling/tool.js';
import { CHORD_SHARE, type Passes } from '../toolpath/stage.js';
import { clearLevel, type Level } from './clearing.js';
import { stockToLeave, stepdown, stepLength, finishAllowanceOf } from './fields.js';
import { flatLevels, floorOf, stepsDown } from './levels.js';
import { boundaryOf } from './limits.js';
import {
  checkEffort,
  checkStepover,
  MILLS,
  type OperationKind,
  type OperationContext,
  roughTolerance,
  stepdownFor,
  USUAL_STEPOVER,
  usualLoad,
} from './operation.js';

export const USUAL_FINISH_ALLOWANCE = 0.3;

export const roughingSchema = z.strictObject({
  stepover: stepLength('Distance between rings; 45 % of the diameter by default'),
  stepdown,
  leave: stockToLeave,
  allowance: finishAllowanceOf(USUAL_FINISH_ALLOWANCE),
  entry: z
    .enum(['helix', 'ramp'])
    .default('helix')
    .describe('A helix where it fits, or always a ramp'),
});

type Settings = z.output<typeof roughingSchema>;

/** Clears the stock level by level, with a further level on every flat. */
export const rough: OperationKind<typeof roughingSchema> = {
  schema: roughingSchema.meta({
    title: 'Rough',
    description: 'Clears the stock level by level',
    group: 'surface',
    picks: ['boundary', 'avoid'],
  }),
  kinds: MILLS,
  async *plan(context, settings) {
    yield await roughLevels(context, settings, everyLevel(context, settings));
  },
};

export function everyLevel(context: OperationContext, settings: Settings): Omit<Level, 'order'>[] {
  const { box, part, tool } = context;
  const step = stepdownFor(context, settings.stepdown);
  checkEffort(
    context,
    settings.stepover ?? USUAL_STEPOVER * tool.diameter,
    (box[1][2] - floorOf(box)) / step,
  );
  const within = boundaryOf(context);
  return [
    ...stepsDown(box[1][2], floorOf(box), step).map((height) => ({
      z: height,
      onFlat: false,
      within,
    })),
    ...flatLevels(part, box, settings.leave + settings.allowance).map((height) => ({
      z: height,
      onFlat: true,
      within,
    })),
  ];
}

/** Stock thinner than `minRest` is passed over. */
export async function roughLevels(
  context: OperationContext,
  settings: Settings,
  wanted: readonly Omit<Level, 'order'>[],
  minRest = 0,
): Promise<Passes> {
  const { tool, stock, pool, progress } = context;
  const { stepover = USUAL_STEPOVER * tool.diameter, allowance: finishAllowance, entry } = settings;
  checkStepover(stepover, tool);
  const tolerance = roughTolerance(context, finishAllowance);
  const cutter = context.cutterFor(settings.leave + finishAllowance, CHORD_SHARE * tolerance);
  const levels = wanted
    .toSorted((a, b) => b.z - a.z)
    .map((level, order): Level => ({ ...level, order }));
  const thinnest = Math.max(1.2 * tolerance, Math.min(finishAllowance / 2, tool.diameter / 10));
  const clearing = {
    cutter,
    tool: profileOf(tool),
    stock,
    stepover,
    thinnest: Math.max(thinnest, Math.min(minRest, tool.diameter / 4)),
  };
  const passes = (await pool.map(clearLevel, clearing, levels, progress)).flat();
  return {
    passes,
    cutter,
    spacing: stepover,
    tolerance,
    thinnest,
    clearing: true,
    followsWalls: true,
    entry,
    load: usualLoad(context),
  };
}
