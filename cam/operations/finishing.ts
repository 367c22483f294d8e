import { z } from 'zod';
import { DEGREE } from '../../kernel/geometry/scalar.js';
import type { CutterIndex } from '../cutter/cutter.js';
import type { StockState } from '../stock/stock-state.js';
import type { Profile } from '../tooling/profile.js';
import { profileOf, type Tool } from '../tooling/tool.js';
import { CHORD_SHARE } from '../toolpath/stage.js';
import { stockToLeave, stepLength } from './fields.js';
import { slopeLimits } from './limits.js';
import { checkStepover, type OperationContext } from './operation.js';

export const USUAL_SCALLOP = 0.01;
/** Stock thinner than this share of the tolerance is left alone. */
export const WORTH_FINISHING = 0.8;
/** Parallel passes and waterlines meet at 45°, and each runs on 5° into the other's slopes. */
const DIVIDE = 45 * DEGREE;
export const STEEPEST_SHALLOW = Math.tan(DIVIDE + 5 * DEGREE);
export const FLATTEST_STEEP = Math.tan(DIVIDE - 5 * DEGREE);

const scallopError = 'give a height from 0.0001 to 10 mm';

export const finishingSchema = z.strictObject({
  stepover: stepLength('Distance between passes; from the scallop by default'),
  scallop: z
    .number({ error: scallopError })
    .min(1e-4, scallopError)
    .max(10, scallopError)
    .optional()
    .meta({
      unit: 'mm',
      usual: USUAL_SCALLOP,
      description: 'Height of the ridges left between passes',
    }),
  leave: stockToLeave,
  slopes: z
    .enum(['all', 'suited'])
    .default('all')
    .meta({
      description:
        'Cut every slope, or only the steep ones with waterline and the shallow ones with parallel',
      labels: { suited: 'Best for the strategy' },
    }),
  ...slopeLimits,
});

export type FinishingSettings = z.output<typeof finishingSchema> & { readonly thicker?: number };

/** What the threads need to make finishing passes. */
export interface Finishing {
  readonly cutter: CutterIndex;
  readonly tool: Profile;
  readonly stock: StockState;
  readonly thinnest: number;
  readonly allSlopes: boolean;
}

export function finishingOf(context: OperationContext, settings: FinishingSettings): Finishing {
  const { tool, stock, tolerance } = context;
  return {
    cutter: context.cutterFor(settings.leave, CHORD_SHARE * tolerance),
    tool: profileOf(tool),
    stock,
    thinnest: Math.max(
      WORTH_FINISHING * tolerance,
      Math.min(settings.thicker ?? 0, tool.diameter / 4),
    ),
    allSlopes: settings.slopes === 'all',
  };
}

/** The step between passes: across for parallel ones, and down for waterlines. */
export function stepFor(tool: Tool, { stepover, scallop, slopes }: FinishingSettings): number {
  if (stepover !== undefined) {
    checkStepover(stepover, tool);
    return stepover;
  }
  // On the slope where the strategies meet, passes lie further apart than their step.
  const foreshortening = slopes === 'all' ? 1 : Math.cos(DIVIDE);
  return foreshortening * spacingOnSurface(profileOf(tool), scallop);
}

/** Two circles of radius r whose centres are 2√(2rh − h²) apart cross at a height h. */
function spacingOnSurface({ radius, corner, rise }: Profile, scallop?: number): number {
  if (corner > 0) {
    const height = Math.min(scallop ?? USUAL_SCALLOP, corner / 2);
    return 2 * Math.sqrt(2 * corner * height - height * height);
  }
  // A sharp corner leaves steps half as high as their spacing, so fine ones would take days.
  return scallop === undefined ? radius / 10 : Math.min(radius, (2 * scallop) / Math.max(1, rise));
}
