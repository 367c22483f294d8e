import type { Field } from './field.js';
import type { Polygon } from './region.js';

/**
 * Where a field passes each of the levels `first`, `first + step`… with the higher side on the left.
 * A line that closes ends on its first point.
 */
export function isolines(field: Field, first: number, step = Infinity): Polygon[][] {
  const { columns, rows, values } = field;
  // For each level, from the side by which a line comes into a cell to that by which it leaves.
  const onward: Map<number, number>[] = [];
  const levelOf = (index: number): number => (index === 0 ? first : first + index * step);
  for (let node = 0; node < (rows - 1) * columns; node++) {
    if (node % columns === columns - 1) continue;
    const minimum = Math.min(
      values[node],
      values[node + 1],
      values[node + columns],
      values[node + columns + 1],
    );
    const maximum = Math.max(
      values[node],
      values[node + 1],
      values[node + columns],
      values[node + columns + 1],
    );
    for (
      let index = Math.max(0, Math.floor((minimum - first) / step));
      levelOf(index) < maximum;
      index++
    ) {
      const level = levelOf(index);
      if (level < minimum) continue;
      const corners = [node, node + 1, node + columns + 1, node + columns];
      const sides = [2 * node, 2 * node + 3, 2 * (node + columns), 2 * node + 1];
      const isHigh = (corner: number): boolean => values[corners[corner % 4]] > level;
      for (let side = 0; side < 4; side++) {
        if (!isHigh(side) || isHigh(side + 1)) continue;
        let out = side + 1;
        while (!isHigh(out + 1)) out++;
        (onward[index] ??= new Map()).set(sides[side], sides[out % 4]);
      }
    }
  }
  return Array.from(onward, (sides, index) => linesOf(field, sides ?? new Map(), levelOf(index)));
}

/** A side is twice its first node, and one more if it runs up. */
function linesOf(field: Field, onward: Map<number, number>, level: number): Polygon[] {
  const { values, columns, cell } = field;
  const ends = new Set(onward.values());
  const lines: Polygon[] = [];
  for (const start of [...[...onward.keys()].filter((side) => !ends.has(side)), ...onward.keys()]) {
    if (!onward.has(start)) continue;
    const line: Polygon = [];
    for (let side: number | undefined = start; side !== undefined;) {
      const [node, isUp] = [side >> 1, side & 1];
      const along =
        (cell * (level - values[node])) / (values[node + (isUp ? columns : 1)] - values[node]);
      line.push(field.xOf(node) + (isUp ? 0 : along), field.yOf(node) + (isUp ? along : 0));
      const next: number | undefined = onward.get(side);
      onward.delete(side);
      side = next;
    }
    lines.push(line);
  }
  return lines;
}
