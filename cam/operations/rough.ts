import { z } from 'zod';
import { InputError } from '../../kernel/input-error.js';
import { fluteLength, profileOf } from '../tools/tool.js';
import { clearLevel, type Level } from './clearing.js';
import { flatLevels, floorOf, stepsDown } from './levels.js';
import {
  checkEffort,
  checkStepover,
  CHORD_SHARE,
  deepestStep,
  leave,
  stepLength,
  thickness,
  type Operation,
} from './operation.js';

const USUAL_STEPOVER = 0.45;

const schema = z
  .strictObject({
    stepover: stepLength('Distance between rings; 45 % of the diameter by default'),
    stepdown: stepLength('Greatest depth of a level; from the material by default'),
    leave,
    allowance: thickness('Further stock to leave, for finishing to remove', 0.3),
    entry: z
      .enum(['helix', 'ramp'])
      .default('helix')
      .describe('A helix where it fits, or always a ramp'),
  })
  .meta({ title: 'Rough', description: 'Clears the stock level by level' });

/** Clears the stock level by level, with a further level on every flat. */
export const rough: Operation<typeof schema> = {
  name: 'rough',
  schema,
  async plan(context, settings) {
    const { tool, material, stock, pool, progress } = context;
    const { stepover = USUAL_STEPOVER * tool.diameter, allowance, entry } = settings;
    checkStepover(stepover, tool);
    if (settings.stepdown !== undefined && settings.stepdown > fluteLength(tool)) {
      throw new InputError(
        `a stepdown of ${settings.stepdown} mm is deeper than the flutes of T${tool.number}. Give a smaller one.`,
      );
    }
    const stepdown = deepestStep(tool, settings.stepdown ?? material.stepdown * tool.diameter);
    const [top, floor] = [stock.box[1][2], floorOf(stock.box)];
    checkEffort(context, stepover, (top - floor) / stepdown);

    // What finishing will remove need not be exact, and a looser path has far fewer moves.
    const tolerance = Math.max(context.tolerance, Math.min(allowance / 4, tool.diameter / 30));
    const slack = CHORD_SHARE * tolerance;
    const margin = settings.leave + allowance;
    const cutter = context.cutterFor(margin, slack);
    const levels = [
      ...stepsDown(top, floor, stepdown).map((height) => ({ z: height, onFlat: false })),
      ...flatLevels(context.part, stock.box, margin).map((height) => ({ z: height, onFlat: true })),
    ]
      .sort((a, b) => b.z - a.z)
      .map((level, order): Level => ({ ...level, order }));

    const thinnest = Math.max(1.2 * tolerance, Math.min(allowance / 2, tool.diameter / 10));
    const clearing = { cutter, tool: profileOf(tool), stock, stepover, thinnest };
    const passes = (await pool.map(clearLevel, clearing, levels, progress)).flat();
    return { passes, cutter, spacing: stepover, tolerance, thinnest, clearing: true, entry };
  },
};
