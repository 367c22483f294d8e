import { z } from 'zod';
import { InputError } from '../../kernel/input-error.js';
import { profileOf, type Tool } from '../tools/tool.js';
import { clearLevel, type Level } from './clearing.js';
import { flatLevels, floorOf } from './levels.js';
import {
  checkEffort,
  checkStepover,
  CHORD_SHARE,
  deepestStep,
  leave,
  stepLength,
  type Operation,
} from './operation.js';
import { WORTH_FINISHING } from './finishing.js';

const schema = z
  .strictObject({
    stepover: stepLength('Distance between rings; 45 % of the flat end by default'),
    leave,
  })
  .meta({ title: 'Flats', description: 'Finishes level faces and the upright walls on them' });

export function hasFlatEnd(tool: Tool): boolean {
  const { radius, corner, rise } = profileOf(tool);
  return rise === 0 && corner <= 0.75 * radius;
}

/** Finishes every flat, and the upright walls that stand on it, with the tool's flat end and side. */
export const flats: Operation<typeof schema> = {
  name: 'flats',
  schema,
  async plan(context, settings) {
    const { tool, stock, tolerance, pool, progress } = context;
    if (!hasFlatEnd(tool))
      throw new InputError(
        `T${tool.number} has no flat end to finish flats with. Give a flat or bull tool.`,
      );
    const profile = profileOf(tool);
    const { stepover = 0.9 * (profile.radius - profile.corner) } = settings;
    checkStepover(stepover, tool);
    checkEffort(context, stepover, 1);

    const cutter = context.cutterFor(settings.leave, CHORD_SHARE * tolerance);
    const floor = floorOf(stock.box);
    const levels = [...flatLevels(context.part, stock.box, settings.leave), floor].map(
      (height, order): Level => ({ z: height, onFlat: height > floor, order }),
    );
    const wallStep = deepestStep(tool, 1.5 * tool.diameter);
    const clearing = {
      cutter,
      tool: profile,
      stock,
      stepover,
      thinnest: WORTH_FINISHING * tolerance,
      wallStep,
    };
    const passes = (await pool.map(clearLevel, clearing, levels, progress)).flat();
    return {
      passes,
      cutter,
      spacing: stepover,
      tolerance,
      thinnest: clearing.thinnest,
      clearing: true,
      entry: 'ramp',
    };
  },
};
