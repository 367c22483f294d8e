// A mould program as it was written, before anything is solved.
import type { Point } from '../../../kernel/geometry/vector.js';
import type { Vec } from '../../../kernel/geometry/vector2.js';
import type { ElementKind } from '../../../kernel/mould/element-kinds.js';
import type { Cited } from './scanner.js';
import type { Span } from './source.js';

/** Coordinates, or the statement that gives them. */
export type Place = Vec | Cited;

/** A point to pass through, or a circle or a line to be tangent to. */
export type Touch =
  | { readonly kind: 'point'; readonly at: Place }
  | { readonly kind: 'circle' | 'line'; readonly at: Cited };

/** Tangent to what comes before; or crossing it, at the upper or the lower of two places. */
export type Join = 'C' | 'S' | 'F';

export interface Sought {
  readonly kind: 'line' | 'arc';
  readonly touches: readonly Touch[];
  readonly direction?: Vec;
  readonly centre?: Place;
  /** An anticlockwise arc has a radius above zero. */
  readonly radius?: number;
  readonly join?: Join;
}

export interface Copy {
  readonly kind: 'copy';
  readonly curve: Cited;
  /** One copy for each. */
  readonly moves: readonly ((point: Vec) => Vec)[];
  readonly mirror?: Cited;
  readonly isReversed?: boolean;
}

export type Figure =
  | Sought
  | Copy
  | { readonly kind: 'start' | 'end' | 'point'; readonly at: Place }
  | { readonly kind: 'between'; readonly ends: readonly Place[]; readonly radius?: number }
  | { readonly kind: 'same'; readonly as: Cited; readonly join?: Join }
  | { readonly kind: 'round'; readonly sides: readonly Cited[]; readonly radius: number }
  | { readonly kind: 'meeting'; readonly of: readonly Touch[]; readonly join?: Join };

export interface Statement extends Span {
  readonly label?: number;
  readonly line: number;
  /** It is there only to be cited. */
  readonly isGuide: boolean;
  readonly figure: Figure;
}

/** Its span is the whole block. Points that stand outside any curve have a block with no name. */
export interface CurveBlock extends Span {
  readonly name?: Cited;
  readonly statements: Statement[];
}

export interface PatchStatement extends Span {
  readonly name: Cited;
  readonly kind: ElementKind;
  readonly origin: Point;
  readonly angle: number;
  readonly mains: readonly Cited[];
  readonly sections: readonly Cited[];
  /** PH, T or LS; or the numbers of a place. */
  readonly extra: readonly number[];
}

export interface Shape extends Cited {
  readonly of: 'PATCH' | 'SURF' | 'CV';
}

export type Sign = '+' | '*' | '/' | '0' | '-';

export interface SurfBlock extends Span {
  readonly name: Cited;
  mode?: 'G' | 'F' | 'GF';
  /** The height of a level base. */
  base?: number;
  /** Where it goes, if it is turned over into a block. */
  mould?: Vec;
  shrink?: number;
  readonly operands: (Span & { readonly sign: Sign; readonly shape: Shape })[];
}

export interface Setting extends Span {
  readonly numbers: readonly number[];
  readonly word?: string;
  readonly shape?: Shape;
}

export interface MillBlock extends Span {
  readonly name: Cited;
  readonly cuts: (Span & { readonly number: number; readonly shape: Shape })[];
  readonly fixtures: Shape[];
  /** Each setting is under its name, with the number of its cut if it is for one alone. */
  readonly settings: Map<string, Setting>;
}

export interface Program {
  readonly curves: CurveBlock[];
  readonly patches: PatchStatement[];
  readonly surfs: SurfBlock[];
  readonly mills: MillBlock[];
}

export function nameOf({ of, number }: Pick<Shape, 'of' | 'number'>): string {
  return `${of}${number}`;
}
