import { z } from 'zod';
import { InputError } from '../errors/input-error.js';
import { LARGEST_COORDINATE } from '../geometry/units.js';
import type { Point } from '../geometry/vector.js';
import type { Expression } from './expression.js';

/** Whatever knows the parameters. */
export interface Evaluator {
  value(expression: Expression): number;
}

export const expression = z.union([z.number(), z.string()], {
  error: 'give a number or an expression',
});
export const bodyName = z.string().min(1).max(200);
export const triple = z.tuple([expression, expression, expression]);

export function inMillimetres(description: string): { unit: string; description: string } {
  return { unit: 'mm', description };
}

export function coordinate(context: Evaluator, given: Expression): number {
  const value = context.value(given);
  if (Math.abs(value) <= LARGEST_COORDINATE) return value;
  throw new InputError(`${value} mm is over the limit of 10 m. Check its unit.`);
}

export function size(context: Evaluator, field: string, given: Expression): number {
  const value = coordinate(context, given);
  if (value > 0) return value;
  throw new InputError(`its ${field} is ${value}. Give one above zero.`);
}

export function pointOf(context: Evaluator, [x, y, z]: readonly Expression[]): Point {
  return [coordinate(context, x), coordinate(context, y), coordinate(context, z)];
}
