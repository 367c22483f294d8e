import { InputError } from '../../errors/input-error.js';
import type { Message } from '../../errors/message.js';
import type { Curve } from '../../geometry/planar/curve.js';
import type { Unit } from '../../geometry/units.js';
import type { Vec } from '../../geometry/vector2.js';

export const MAX_CURVES = 1_000_000;
const MAX_COPIES = 200_000;
export const DEEPEST_NESTING = 200;

/** Curves end to end, in millimetres. */
export interface Stroke {
  readonly layer: string;
  readonly curves: readonly Curve[];
}

/** A line of text. */
export interface DrawingText {
  readonly text: string;
  /** For text of some width, where each of its points goes. Both are in capital heights, from the start of its baseline. */
  placing(width: number): (point: Vec) => Vec;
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
  readonly labels: DrawingText[] = [];
  readonly warnings: Message[] = [];
  private readonly skipped = new Map<string, number>();
  private count = 0;
  private copies = 0;

  add(layer: string, curves: readonly Curve[]): void {
    this.spend(
      curves.reduce(
        (sum, curve) => sum + (curve.kind === 'polyline' ? curve.points.length / 10 : 1),
        0,
      ),
    );
    if (curves.length > 0) this.all.push({ layer, curves });
  }

  write(labels: readonly DrawingText[]): void {
    this.spend(labels.length);
    for (const label of labels) this.labels.push(label);
  }

  /** Counts the copies of a block or a clone, even of one that draws nothing. */
  countCopies(count: number): void {
    this.copies += count;
    if (this.copies > MAX_COPIES)
      throw new InputError(
        `it places its blocks or clones over ${MAX_COPIES.toLocaleString('en')} times. Export a part of it.`,
      );
  }

  spend(amount: number): void {
    this.count += amount;
    if (this.count > MAX_CURVES)
      throw new InputError(
        `it holds over ${MAX_CURVES.toLocaleString('en')} curves, with its copies. Export a part of it.`,
      );
  }

  skip(kind: string): void {
    this.spend(0.1);
    this.skipped.set(kind, (this.skipped.get(kind) ?? 0) + 1);
  }

  get notes(): Message[] {
    const kinds = [...this.skipped].map(([kind, count]) => `${count} ${kind}`).join(', ');
    return [
      ...this.warnings,
      ...(kinds ? [`left out: ${kinds}. Turn into outlines whatever should be cut.`] : []),
    ];
  }
}

/** A Mac's keyboard and its files compose accents differently. */
export function isSameLayer(layer: string, other: string): boolean {
  return layer === other || layer.normalize().toUpperCase() === other.normalize().toUpperCase();
}
