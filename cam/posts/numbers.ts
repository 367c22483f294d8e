import { InputError } from '../../kernel/errors/input-error.js';
import { MILLIMETRES_PER } from '../../kernel/geometry/units.js';
import type { Point } from '../../kernel/geometry/vector.js';
import type { Post } from '../controllers/post-schema.js';

export type PostUnit = 'mm' | 'in';

/** Rounding a point may move it by this share of the tolerance. */
const ROUNDING_SHARE = 0.25;

export interface NumberFormat {
  readonly unit: PostUnit;
  readonly decimals: number;
  readonly alwaysPoint: boolean;
  /** The last decimal, in millimetres. */
  readonly step: number;
}

/** The fewest decimals, from the usual three in millimetres and four in inches, that hold a tolerance. */
export function formatFor(
  { name, decimals: maxDecimals, alwaysPoint }: Post,
  unit: PostUnit,
  tolerance: number,
): NumberFormat {
  const extra = unit === 'in' ? 1 : 0;
  let finest = Infinity;
  for (let decimals = 3 + extra; decimals <= maxDecimals + extra; decimals++) {
    const step = MILLIMETRES_PER[unit] / 10 ** decimals;
    finest = (step * Math.sqrt(3)) / 2 / ROUNDING_SHARE;
    if (finest <= tolerance) return { unit, decimals, alwaysPoint, step };
  }
  const minimum = Math.ceil(finest * 1000) / 1000;
  throw new InputError(
    `the ${name} post cannot hold a tolerance of ${tolerance} mm in its decimals. Give at least ${minimum} mm.`,
  );
}

/** A length in millimetres, as the controller will read it back. */
export function rounded(value: number, { step }: NumberFormat): number {
  return Math.round(value / step) * step;
}

export function roundedPoint([x, y, z]: Point, format: NumberFormat): Point {
  return [rounded(x, format), rounded(y, format), rounded(z, format)];
}

export function lengthText(value: number, format: NumberFormat): string {
  return decimalText(Math.round(value / format.step) / 10 ** format.decimals, format);
}

export function feedText(feed: number, format: NumberFormat): string {
  const hundredths = Math.floor((100 * feed) / MILLIMETRES_PER[format.unit] + 1e-6);
  return decimalText(Math.max(1, hundredths) / 100, format);
}

export function decimalText(value: number, { alwaysPoint }: NumberFormat): string {
  return alwaysPoint && Number.isInteger(value) ? `${value}.` : String(value);
}
