import { InputError } from '../errors/input-error.js';
import { length3, range } from '../geometry/scalar.js';
import { add, lerp, cross, distance, dot, type Point, subtract, unit } from '../geometry/vector.js';
import type { CellSurface } from './elements.js';

const PROBES = 8;
const MAX_POINTS = 400_000;

/** Points on a surface, in rows, so close that its triangles keep within a tolerance. */
export interface Net {
  readonly points: readonly Point[][];
  /** The row or column at which each cell starts, and then the last. */
  readonly rowStarts: readonly number[];
  readonly columnStarts: readonly number[];
}

export function netOf(cells: CellSurface, chordTolerance: number): Net {
  const checkSize = (count: number): void => {
    if (!(count <= MAX_POINTS))
      throw new InputError(
        `it needs over ${MAX_POINTS.toLocaleString('en')} points at this tolerance. Check its sizes.`,
      );
  };
  checkSize(cells.rows * cells.columns * PROBES);
  const [rowSteps, columnSteps] = [cells.rows, cells.columns].map((count) =>
    range(count).map(() => 1),
  );
  for (const row of range(cells.rows))
    for (const column of range(cells.columns)) {
      const [along, across] = stepsIn((s, t) => cells.at(row, s, column, t), chordTolerance);
      rowSteps[row] = Math.max(rowSteps[row], along);
      columnSteps[column] = Math.max(columnSteps[column], across);
    }
  const [rowStarts, columnStarts] = [rowSteps, columnSteps].map((steps) => {
    let sum = 0;
    return [0, ...steps.map((count) => (sum += count))];
  });
  checkSize(rowStarts[cells.rows] * columnStarts[cells.columns]);
  const [rows, columns] = [rowSteps, columnSteps].map((steps) => [
    ...steps.flatMap((count, cell) => range(count).map((step) => [cell, step / count])),
    [steps.length - 1, 1],
  ]);
  const points = rows.map(([row, s]) => columns.map(([column, t]) => cells.at(row, s, column, t)));
  return { points, rowStarts, columnStarts };
}

/** A chord's deviation and a cell's twist both fall with the square of the step. */
function stepsIn(at: (s: number, t: number) => Point, chordTolerance: number): number[] {
  const shares = range(PROBES + 1).map((step) => step / PROBES);
  const grid = shares.map((s) => shares.map((t) => at(s, t)));
  const deviation = (before: Point, middle: Point, after: Point): number =>
    distance(middle, lerp(before, after, 0.5)) / 4;
  let [along, across, twist] = [0, 0, 0];
  for (let i = 0; i <= PROBES; i++)
    for (let j = 1; j < PROBES; j++) {
      along = Math.max(along, deviation(grid[j - 1][i], grid[j][i], grid[j + 1][i]));
      across = Math.max(across, deviation(grid[i][j - 1], grid[i][j], grid[i][j + 1]));
      if (i === PROBES) continue;
      const [a, b, c, d] = [grid[i][j], grid[i + 1][j], grid[i + 1][j + 1], grid[i][j + 1]];
      const normal = cross(subtract(c, a), subtract(d, b));
      if (length3(...normal) > 0)
        twist = Math.max(twist, Math.abs(dot(unit(normal), subtract(add(a, c), add(b, d)))) / 4);
    }
  // A cell that curves both ways has half of the tolerance for each.
  const allowed = Math.min(along, across) + twist > 1e-9 ? chordTolerance / 2 : chordTolerance;
  return [along, across].map((own) =>
    Math.max(1, Math.ceil(PROBES * Math.sqrt(Math.max(own, twist) / allowed) - 1e-3)),
  );
}

/** As `flat` does, which is slow. */
export function inOneRow<Item>(rows: readonly (readonly Item[])[]): Item[] {
  const items: Item[] = [];
  for (const row of rows) for (const item of row) items.push(item);
  return items;
}
