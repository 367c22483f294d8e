import { z } from 'zod';

import { InputError } from '../../kernel/errors/input-error.js';
import { isMill, profileOf, type Tool } from '../tooling/tool.js';
import { CHORD_SHARE, type Passes } from '../toolpath/stage.js';
import { clearLevel, type Level } from './clearing.js';
import { stockToLeave, stepLength } from './fields.js';
import { WORTH_FINISHING } from './finishing.js';
import { flatLevels, floorOf } from './levels.js';
import { boundaryOf } from './limits.js';
import {
  checkEffort,
  checkStepover,
  deepestStep,
  FLAT_ENDED,
  type OperationKind,
  type OperationContext,
  stepdownFor,
  usualLoad,
} from './operation.js';

const schema = z
  .strictObject({
    stepover: stepLength('Distance between rings; 45 % of the flat end by default'),
    leave: stockToLeave,
  })
  .meta({
    title: 'Flats',
    description: 'Finishes level faces and the upright walls on them',
    group: 'surface',
    picks: ['boundary', 'avoid'],
  });

export function hasFlatEnd(tool: Tool): boolean {
  const { radius, corner, rise } = profileOf(tool);
  return isMill(tool) && rise === 0 && corner <= 0.75 * radius;
}

/** Finishes every flat, and the upright walls that stand on it, with the tool's flat end and side. */
export const flats: OperationKind<typeof schema> = {
  schema,
  kinds: FLAT_ENDED,
  async *plan(context, settings) {
    const { tool } = context;
    if (!hasFlatEnd(tool))
      throw new InputError(
        `T${tool.number} has no flat end to finish flats with. Give a flat or bull tool.`,
      );
    yield await finishLevels(context, settings, everyFlat(context, settings.leave));
  },
};

/** With the bottom of the stock. */
export function everyFlat(context: OperationContext, margin: number): Omit<Level, 'order'>[] {
  const [floor, within] = [floorOf(context.box), boundaryOf(context)];
  return [...flatLevels(context.part, context.box, margin), floor].map((height) => ({
    z: height,
    onFlat: height > floor,
    within,
  }));
}

/** A wall is finished in steps this deep. */
export function wallStepOf(tool: Tool): number {
  return deepestStep(tool, 1.5 * tool.diameter);
}

export async function finishLevels(
  context: OperationContext,
  settings: z.output<typeof schema>,
  levels: readonly Omit<Level, 'order'>[],
): Promise<Passes> {
  const { tool, stock, tolerance, pool, progress } = context;
  const profile = profileOf(tool);
  const { stepover = 0.9 * (profile.radius - profile.corner) || profile.radius / 5 } = settings;
  checkStepover(stepover, tool);
  checkEffort(context, stepover, 1);
  const cutter = context.cutterFor(settings.leave, CHORD_SHARE * tolerance);
  const thinnest = WORTH_FINISHING * tolerance;
  const clearing = {
    cutter,
    tool: profile,
    stock,
    stepover,
    thinnest,
    wallStep: wallStepOf(tool),
    heavyStep: stepdownFor(context),
  };
  const passes = (
    await pool.map(
      clearLevel,
      clearing,
      levels.map((level, order) => ({ ...level, order })),
      progress,
    )
  ).flat();
  return {
    passes,
    cutter,
    spacing: stepover,
    tolerance,
    thinnest,
    clearing: true,
    followsWalls: true,
    entry: 'ramp',
    load: usualLoad(context),
  };
}
