import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import type { Message } from '../../errors/message.js';
import type { Expression } from '../../expressions/expression.js';
import {
  expression,
  bodyName,
  triple,
  inMillimetres,
  coordinate,
  pointOf,
} from '../../expressions/fields.js';
import { PartFile } from '../../formats/meshes/part-file.js';
import type { Frame, Axis } from '../../geometry/frame.js';
import type { NurbsCurve } from '../../geometry/nurbs/curve.js';
import type { Curve } from '../../geometry/planar/curve.js';
import type { Point } from '../../geometry/vector.js';
import type { Mould } from '../../mould/halves.js';
import type { ScanReport } from '../../scan/report.js';
import type { Segmentation } from '../../scan/segment.js';
import type { Sheet } from '../../sketch/sheet.js';
import type { Solved } from '../../sketch/solve.js';
import { translated } from '../../solid/shapes/placement.js';
import type { Solid } from '../../solid/solid.js';
import type { Patch } from '../../solid/surfacing/patch.js';
import type { SewnMesh } from '../../solid/surfacing/sewn-mesh.js';
import type { EdgeName } from '../../solid/topology/topology.js';
import type { Pattern } from '../../unfold/pattern.js';

export interface Sketched {
  readonly frame: Frame;
  readonly sheet: Sheet;
  /** A drawing has none. */
  readonly solved?: Solved;
  /** All those of a drawing's file. */
  readonly layers?: readonly string[];
}

/** Curves, surfaces or points in space. */
export interface Figure {
  readonly curves: readonly NurbsCurve[];
  readonly patches: readonly Patch[];
  /** The patches as triangles. */
  readonly sewn?: SewnMesh;
  /** The points that it was made to pass through, packed. */
  readonly data?: Float64Array;
  /** How far each of those is from a body, where it is that which they are compared with. */
  readonly deviations?: Float32Array;
  /** The points of a scan, packed. */
  readonly cloud?: Float64Array;
  /** Points that can be dragged, in rows of `columns`. */
  readonly handles?: { readonly points: readonly Point[]; readonly columns: number };
}

/** Something that was measured of a feature, such as how far a fit misses. */
export type Reading = readonly [label: string, value: number, unit?: string];

/** What a feature added to a body or took from it, which a pattern can repeat. */
export interface Tool {
  readonly solid: Solid;
  readonly operation: 'add' | 'cut' | 'intersect';
}

/** The faces that were found in a mesh. */
export interface Scanned {
  readonly segmentation: Segmentation;
  readonly report: ScanReport;
}

type Product =
  | { readonly kind: 'body'; readonly solid: Solid; readonly tools?: readonly Tool[] }
  | { readonly kind: 'scan'; readonly solid: Solid; readonly scanned: Scanned }
  | { readonly kind: 'sketch'; readonly sketched: Sketched }
  | { readonly kind: 'plane'; readonly plane: Frame }
  | { readonly kind: 'figure'; readonly figure: Figure }
  | { readonly kind: 'pattern'; readonly pattern: Pattern }
  | { readonly kind: 'mould'; readonly mould: Mould }
  | { readonly kind: 'partFile'; readonly partFile: PartFile };

/** What a feature makes, with what it has to say of it. */
export type FeatureResult = Product & {
  readonly readings?: readonly Reading[];
  /** The feature has failed, but what it made can still be shown, to be corrected. */
  readonly fault?: string;
};

/** All that a feature may read. What it reads is what a later rebuild compares. */
export interface FeatureContext {
  /** How far triangles may stray from a round face. */
  readonly chordTolerance: number;
  value(expression: Expression): number;
  body(name: string): Solid;
  sketch(name: string): Sketched;
  figure(name: string): Figure;
  pattern(name: string): Pattern;
  mould(name: string): Mould;
  /** Either, where a curve is wanted. */
  outline(name: string): Sketched | Figure;
  /** The points of a scan, packed; or a body. */
  scan(name: string): Solid | Float64Array;
  /** None, for a feature that is suppressed. */
  toolsOf(feature: string): readonly Tool[] | undefined;
  /** A base plane, a datum plane or a flat face. */
  plane(name: string): Frame;
  /** X, Y, Z or a round face. */
  axis(name: string): Axis;
  /** The body that has a face. */
  owner(face: string): Solid;
  shadow(edge: EdgeName, frame: Frame): Curve;
  file(path: string): Uint8Array;
  /** The bytes that an import's `data` stands for. */
  embedded(data: string): Uint8Array;
  /** Tells the user something that is no failure, such as what was repaired. */
  note(message: Message): void;
  progress(stage: string, fraction: number): void;
}

/** A kind of feature: its saved shape, and how it is made. */
export interface FeatureKind<Schema extends z.ZodType = z.ZodType> {
  readonly schema: Schema;
  /** A bare solid stands for a body. */
  build(
    feature: z.output<Schema>,
    context: FeatureContext,
  ): Solid | FeatureResult | Promise<Solid | FeatureResult>;
  /**
   * Set where the result is worked out from the very triangles of a body, as a flat pattern is.
   * Finer ones would give another result, so it is always given those that the user has seen.
   */
  readonly readsTriangles?: boolean;
}

export function featureKind<Schema extends z.ZodType>(
  schema: Schema,
  build: FeatureKind<Schema>['build'],
): FeatureKind<Schema> {
  return { schema, build };
}

export function readingTriangles<Schema extends z.ZodType>(
  kind: FeatureKind<Schema>,
): FeatureKind<Schema> {
  return { ...kind, readsTriangles: true };
}

export const outline = z
  .array(z.tuple([expression, expression]))
  .min(3)
  .max(10_000);

export const radius = expression.meta(inMillimetres('Radius'));
export const height = expression.meta(inMillimetres('Height, up Z from its origin'));

export function bodyList(fewest: number): z.ZodArray<z.ZodString> {
  return z.array(bodyName).min(fewest).meta({ control: 'bodies' });
}

/** The fields of every feature. */
export const named = {
  name: bodyName.meta({ control: 'none' }),
  suppressed: z.boolean().optional().meta({ control: 'none' }),
};

/** The fields of every feature that makes a body from one other. */
export const ofBody = { ...named, body: bodyName.meta({ control: 'body' }) };

/** The fields of every feature that makes a body from nothing. */
export const placed = {
  ...named,
  at: triple.optional().meta({ ...inMillimetres('Where its own origin goes'), title: 'Position' }),
};

export function outlineOf(
  context: FeatureContext,
  points: z.output<typeof outline>,
): [number, number][] {
  return points.map(([u, v]) => [coordinate(context, u), coordinate(context, v)]);
}

/** A new body in its place, with its faces named after its feature. */
export function newBody(
  solid: Solid,
  { name, at = [0, 0, 0] }: { name: string; at?: readonly Expression[] },
  context: FeatureContext,
): Solid {
  if (solid.faceOf.length === 0) throw new InputError('it encloses no volume. Check its sizes.');
  return translated(prefixed(solid, name), pointOf(context, at));
}

/** Puts a feature's name before each face's own. */
export function prefixed(solid: Solid, prefix: string): Solid {
  return {
    ...solid,
    faces: solid.faces.map((face) => ({ ...face, name: `${prefix}/${face.name}` })),
  };
}

const faceName = z.string().min(1).max(10_000);

export const references = {
  plane: faceName.meta({
    control: 'plane',
    description: 'A base plane, a datum plane or a flat face',
  }),
  face: faceName.meta({ control: 'face' }),
  faces: z.array(faceName).meta({ control: 'faces' }),
  axis: faceName.meta({ control: 'axis', description: 'X, Y, Z or a round face' }),
  edge: z.array(faceName).min(2).max(3),
  sketch: bodyName.meta({ control: 'sketch' }),
};
