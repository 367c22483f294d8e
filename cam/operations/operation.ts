import { z } from 'zod';
import { InputError } from '../../kernel/errors/input-error.js';
import type { Message } from '../../kernel/errors/message.js';
import type { Box } from '../../kernel/geometry/box.js';
import type { Mesh } from '../../kernel/geometry/mesh/mesh.js';
import type { NurbsSurface } from '../../kernel/geometry/nurbs/surface.js';
import type { Curve } from '../../kernel/geometry/planar/curve.js';
import type { Region } from '../../kernel/geometry/planar/region.js';
import type { Point } from '../../kernel/geometry/vector.js';
import type { Pool, Progress } from '../../kernel/threads/pool.js';
import type { CutterIndex } from '../cutter/cutter.js';
import type { Part } from '../setup/part.js';
import type { PermittedOvercut } from '../setup/permitted-overcut.js';
import type { StockState } from '../stock/stock-state.js';
import type { Material } from '../tooling/feeds.js';
import { fluteLength, profileOf, type Tool } from '../tooling/tool.js';
import type { Pass } from '../toolpath/pass.js';
import { CHORD_SHARE, type Passes, type Drilling } from '../toolpath/stage.js';

/** A sketch or a drawing. Each path is x, y, z of its points, and ends on its first if it is closed. */
export interface Drawn {
  readonly paths: readonly Float64Array[];
  /** The same paths as true curves, seen from above. */
  readonly curves?: readonly Curve[];
  /** The centres of circles, with their diameters, and lone points, with none. */
  readonly marks: readonly { readonly at: Point; readonly diameter?: number }[];
}

/** A face by its parameter lines. It lies `offset` in front of the surface, and with a `facing` of −1 looks the other way. */
export interface Flow {
  readonly surface: NurbsSurface;
  readonly offset: number;
  readonly facing: number;
}

export interface Selection {
  readonly flows?: readonly Flow[];
  readonly drawn?: Drawn;
  readonly faces?: Mesh;
  readonly edges?: readonly Float64Array[];
  /** Closed paths that the tool's axis keeps within. */
  readonly boundary?: readonly Float64Array[];
  readonly avoided?: Mesh;
}

/** A cone is held to less, since its point sinks further than its side does. */
export function toleranceFor(tool: Tool, tolerance: number): number {
  return tolerance / Math.hypot(1, profileOf(tool).rise);
}

/** What an operation is given to work from. */
export interface Basis {
  readonly tool: Tool;
  readonly tools: readonly Tool[];
  readonly part: Part;
  /** This is the stock's box. No mill goes below it. */
  readonly box: Box;
  readonly tolerance: number;
  /** A ring of facets that strays no further than this from a circle stands for a round hole. */
  readonly holeDeviation: number;
  readonly selection: Selection;
}

/** Everything is in the program's coordinates. */
export interface OperationContext extends Basis {
  readonly material: Material;
  /** If there is one, `part` is a slab with it taken out. */
  readonly carving?: Carving;
  /** As earlier operations and stages have left it. */
  readonly stock: StockState;
  readonly pool: Pool;
  readonly progress: Progress;
  /** The tool over the part, kept `margin` from it, for paths that may stray by `deviation`. */
  cutterFor(margin: number, deviation: number): CutterIndex;
  /** Where fixtures and avoided faces keep the tool's axis from going, with its tip at z. */
  keepOut(z: number): Region;
  /** Tells the user of something that was left out. */
  note(message: Message): void;
  /** Names a place in each of its tabs, where there must still be stock when the setup is done. */
  leavesTabs(places: readonly Point[]): void;
  /** A place as the user knows it. */
  placeText(x: number, y: number): string;
}

/** Passes that follow a line of their own, and are no part of a pattern that covers an area. */
export function alongLines(context: OperationContext, passes: readonly Pass[]): Passes {
  const { tolerance } = context;
  const cutter = context.cutterFor(0, CHORD_SHARE * tolerance);
  return { passes, cutter, tolerance, spacing: 0, thinnest: 0, clearing: false };
}

/** Each stage is cut from the stock before the next is worked out. */
export type Stages = Iterable<Passes | Drilling> | AsyncIterable<Passes>;

/** What an operation takes out of the model by a sketch, which it then cuts as if it had been modelled. */
export interface Carving {
  readonly loops: readonly Float64Array[];
  readonly zone: 'inside' | 'outside';
  readonly top: number;
  readonly depth: number;
}

export interface OperationKind<Schema extends z.ZodType = z.ZodType> {
  /** Its `title` and `description` name the operation to the user, and `picks` lists what it can be given. */
  readonly schema: Schema;
  /** The kinds of tool that it works with, the best first. */
  readonly kinds: readonly Tool['kind'][];
  carving?(basis: Basis, settings: z.output<Schema>): Carving | undefined;
  /** Where else it goes below the model. The basis has the carved part. */
  declare?(basis: Basis, settings: z.output<Schema>): Omit<PermittedOvercut, 'tool'>[];
  plan(context: OperationContext, settings: z.output<Schema>): Stages;
}
const MAX_LEVELS = 20_000;
/** This many millimetres are about a week of cutting. */
const LONGEST_PATH = 5e6;

export const FLAT_ENDED = ['flat', 'bull'] as const;
export const MILLS = ['flat', 'bull', 'ball', 'vee'] as const;
export const ROUND_ENDED = ['ball', 'bull', 'flat', 'vee'] as const;
export const USUAL_STEPOVER = 0.45;

/** The depth of a level, as given or from the material. */
export function stepdownFor(
  { tool, material }: OperationContext,
  given?: number,
  times = 1,
): number {
  if (given !== undefined && given > fluteLength(tool)) {
    throw new InputError(
      `a stepdown of ${given} mm is deeper than the flutes of T${tool.number}. Give a smaller one.`,
    );
  }
  return deepestStep(tool, given ?? Math.min(2, times * material.stepdown) * tool.diameter);
}

/** The section of chips that the material's feed is meant for. */
export function usualLoad({ tool, material }: OperationContext): number {
  return 1.15 * USUAL_STEPOVER * material.stepdown * tool.diameter ** 2;
}

/** What finishing will remove need not be exact, and a looser path has far fewer moves. */
export function roughTolerance({ tolerance, tool }: Basis, finishAllowance: number): number {
  return Math.max(tolerance, Math.min(finishAllowance / 4, tool.diameter / 30));
}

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
  if (levels <= MAX_LEVELS && (levels * area) / stepover <= LONGEST_PATH) return;
  const excess =
    levels > MAX_LEVELS ? `${MAX_LEVELS} levels` : `${LONGEST_PATH / 1e6} km of passes`;
  throw new InputError(
    `T${tool.number} would need over ${excess}. Check the part's size, or use a larger tool or step.`,
  );
}
