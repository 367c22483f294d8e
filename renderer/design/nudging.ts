// What a drag of the gizmo does to a feature.
import type { Expression } from '../../kernel/model/expression.js';
import type { Feature } from '../../kernel/model/model.js';

const DECIMALS = 6;

/** Adds to a value. An expression is kept, with its last plain term changed or one more added. */
export function nudged(value: Expression, by: number): Expression {
  const rounded = (number: number): number => Number(number.toFixed(DECIMALS)) + 0;
  if (typeof value === 'number') return rounded(value + by);
  if (by === 0) return value;
  const [, head = value, sign = '+', amount = '0'] =
    /^(.*[\p{L}\d_)]) ([-+]) (\d+(?:\.\d+)?)$/u.exec(value) ?? [];
  const total = rounded(Number(sign + amount) + by);
  return total === 0 ? head : `${head} ${total < 0 ? '-' : '+'} ${Math.abs(total)}`;
}

/** Moves a feature that has a place of its own. */
export function shift(feature: Feature, by: readonly number[]): void {
  const key = feature.type === 'move' ? 'by' : 'at';
  const place = (Reflect.get(feature, key) ?? [0, 0, 0]) as Expression[];
  Reflect.set(
    feature,
    key,
    place.map((value, axis) => nudged(value, by[axis])),
  );
}
