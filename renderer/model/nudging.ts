// What a drag of the gizmo does to a feature.
import type { Expression } from '../../kernel/expressions/expression.js';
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

export type Reshape = Extract<Feature, { type: 'reshape' }>;
type Move = Reshape['moves'][number];

export function placeInNet(handle: number, columns: number): Omit<Move, 'by'> {
  return { row: 1 + Math.floor(handle / columns), column: 1 + (handle % columns) };
}

/** The move of one control point, which is added if it has none yet. */
export function moveOf({ moves }: Pick<Reshape, 'moves'>, place: Omit<Move, 'by'>): Move {
  const found = moves.find(({ row, column }) => row === place.row && column === place.column);
  return found ?? moves[moves.push({ ...place, by: [0, 0, 0] }) - 1];
}

/** Moves one of a curve's points, or of a surface's control points. */
export function shiftHandle(
  feature: Feature,
  handle: number,
  columns: number,
  by: readonly number[],
): void {
  const place =
    feature.type === 'reshape'
      ? moveOf(feature, placeInNet(handle, columns)).by
      : feature.type === 'curve'
        ? feature.points[handle]
        : [];
  place.forEach((value, axis) => (place[axis] = nudged(value, by[axis])));
}
