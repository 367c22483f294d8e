import { z } from 'zod';
import { InputError } from '../../kernel/input-error.js';
import type { Mesh } from '../../kernel/mesh/mesh.js';
import type { Pool, Progress } from '../../kernel/pool.js';
import type { CutterIndex } from '../cutter/cutter.js';
import type { StockField } from '../simulate/stock.js';
import type { Material } from '../tools/feeds.js';
import { fluteLength, profileOf, type Tool } from '../tools/tool.js';
import type { Pass } from './pass.js';

// The tolerance is shared out: this much for the chords of a pass, this much for fitting and
// rounding them in the post, and a tenth for the verifier's own chords along arcs.
export const CHORD_SHARE = 0.3;
export const FIT_SHARE = 0.55;

/** A cone is held to less, since its point sinks further than its side does. */
export function toleranceFor(tool: Tool, tolerance: number): number {
  return tolerance / Math.hypot(1, profileOf(tool).rise);
}

/** Everything is in the program's coordinates. */
export interface OperationContext {
  readonly tool: Tool;
  readonly material: Material;
  readonly part: Mesh;
  /** As earlier operations have left it. No tool goes below its box. */
  readonly stock: StockField;
  readonly tolerance: number;
  readonly pool: Pool;
  readonly progress: Progress;
  /** The tool over the part, kept `margin` from it, for paths that may stray by `slack`. */
  cutterFor(margin: number, slack: number): CutterIndex;
}

export interface Passes {
  readonly passes: readonly Pass[];
  readonly cutter: CutterIndex;
  /** The distance between neighbouring passes. */
  readonly spacing: number;
  /** The tolerance that they were made to. */
  readonly tolerance: number;
  /** Stock thinner than this counts as air. */
  readonly thinnest: number;
  /** Passes that clear solid stock keep their direction, and are entered by a helix or a ramp. */
  readonly clearing: boolean;
  readonly entry?: 'helix' | 'ramp';
}

export interface Operation<Schema extends z.ZodType = z.ZodType> {
  readonly name: string;
  /** Its `title` and `description` name the operation to the user. */
  readonly schema: Schema;
  plan(context: OperationContext, settings: z.output<Schema>): Promise<Passes>;
}

const SMALLEST_STEP = 0.005;
const MOST_LEVELS = 20_000;
/** In millimetres: about a week of cutting. */
const LONGEST_PATH = 5e6;

export function stepLength(help: string): z.ZodOptional<z.ZodNumber> {
  const error = `give a length from ${SMALLEST_STEP} to 500 mm`;
  return z
    .number({ error })
    .min(SMALLEST_STEP, error)
    .max(500, error)
    .optional()
    .meta({ unit: 'mm', description: help });
}

export function thickness(help: string, usual: number): z.ZodDefault<z.ZodNumber> {
  const error = 'give a length from 0 to 50 mm';
  return z
    .number({ error })
    .min(0, error)
    .max(50, error)
    .default(usual)
    .meta({ unit: 'mm', description: help });
}

export const leave = thickness('Stock to leave on the part, in every direction', 0);

export function checkStepover(stepover: number, tool: Tool): void {
  if (stepover <= tool.diameter) return;
  throw new InputError(
    `a stepover of ${stepover} mm is wider than T${tool.number}. Give at most ${tool.diameter} mm.`,
  );
}

/** The deepest that one pass goes, with room left for chips below the end of the flutes. */
export function deepestStep(tool: Tool, wanted: number): number {
  return Math.min(wanted, 0.8 * fluteLength(tool));
}

/** Refuses a job that would run for days, before any of it is worked out. */
export function checkEffort(
  { stock: { box }, tool }: OperationContext,
  stepover: number,
  levels: number,
): void {
  const area = (box[1][0] - box[0][0]) * (box[1][1] - box[0][1]);
  if (levels <= MOST_LEVELS && (levels * area) / stepover <= LONGEST_PATH) return;
  const excess =
    levels > MOST_LEVELS ? `${MOST_LEVELS} levels` : `${LONGEST_PATH / 1e6} km of passes`;
  throw new InputError(
    `T${tool.number} would need over ${excess}. Check the part's size, or use a larger tool or step.`,
  );
}
