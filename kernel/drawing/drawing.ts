import { InputError } from '../input-error.js';
import type { Unit } from '../math/units.js';
import type { Curve } from '../planar/curve.js';

export const MOST_CURVES = 1_000_000;
export const DEEPEST_NESTING = 200;

/** Curves end to end, in millimetres. */
export interface Stroke {
  readonly layer: string;
  readonly curves: readonly Curve[];
}

export interface DrawingOptions {
  /** For a file that names none. */
  readonly unit?: Unit;
  /** How far chords may stray from a spline or an ellipse. */
  readonly chord: number;
}

/** Gathers what a reader finds, and refuses a file that would never stop giving. */
export class Strokes {
  readonly all: Stroke[] = [];
  readonly warnings: string[] = [];
  private readonly skipped = new Map<string, number>();
  private count = 0;

  add(layer: string, curves: readonly Curve[]): void {
    this.spend(
      curves.reduce(
        (sum, curve) => sum + (curve.kind === 'polyline' ? curve.points.length / 10 : 1),
        0,
      ),
    );
    if (curves.length > 0) this.all.push({ layer, curves });
  }

  /** Copies of empty blocks count too. */
  spend(amount: number): void {
    this.count += amount;
    if (this.count > MOST_CURVES)
      throw new InputError(
        `it holds over ${MOST_CURVES.toLocaleString('en')} curves, with its copies. Export a part of it.`,
      );
  }

  skip(kind: string): void {
    this.skipped.set(kind, (this.skipped.get(kind) ?? 0) + 1);
  }

  get notes(): string[] {
    const kinds = [...this.skipped].map(([kind, count]) => `${count} ${kind}`).join(', ');
    return [
      ...this.warnings,
      ...(kinds ? [`left out: ${kinds}. Turn into outlines whatever should be cut.`] : []),
    ];
  }
}
