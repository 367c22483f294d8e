import { sizeOf } from '../../kernel/geometry/box.js';
import type { Mesh } from '../../kernel/geometry/mesh/mesh.js';
import { length2 } from '../../kernel/geometry/scalar.js';
import { samplePart } from '../stock/in-process-stock.js';
import type { Grid } from '../stock/stock.js';
import { bandOf } from './legend.js';

/** Stock is measured sideways to a wall as far as this, in millimetres. */
const WALL_REACH = 0.6;
/** On a very small stock it is measured less far, which bounds the work. */
const MAX_CELLS = 12;
/** The part rises by at least this many cells from one column to the next at an upright wall. */
const UPRIGHT = 4;

/** Gives the band of the legend for the stock of a column, at a height above the stock's bottom. */
export type Grader = (column: number, row: number, height: number) => number;

/** Grades stock by its distance from the part: straight down to a slope, or across to a wall. */
export function graderFor(
  grid: Grid,
  part: Mesh,
  tolerance: number,
  mayCut?: (column: number, row: number) => boolean,
): Grader {
  const { columns, rows, cellX, box } = grid;
  const full = Math.fround(sizeOf(box)[2]);
  const { tops, cosines } = samplePart(grid, part, new Float32Array(columns * rows).fill(full));
  const reach = Math.min(MAX_CELLS, Math.ceil(WALL_REACH / cellX));
  const topAt = (column: number, row: number): number =>
    column < 0 || row < 0 || column >= columns || row >= rows
      ? 0
      : Math.min(full, tops[row * columns + column]);
  const tallestNear = dilated(dilated(tops, 1, reach), columns, reach);

  const neighbours = stepsWithin(reach);

  /** How many cells away the part first stands on the other side of this height. */
  function cellsToWall(
    column: number,
    row: number,
    height: number,
    side: number,
    maximum: number,
  ): number {
    for (const { across, up, cells } of neighbours) {
      if (cells > maximum) break;
      if (side * (topAt(column + across, row + up) - height) >= -tolerance) return cells;
    }
    return Infinity;
  }

  /** A column within a hair of an upright wall may be left or cut, and its height says nothing. */
  function standsAtWall(column: number, row: number, height: number): boolean {
    const top = topAt(column, row);
    const side = Math.sign(height - top);
    const rise = Math.max(Math.abs(height - top) - tolerance, UPRIGHT * cellX);
    return cellsToWall(column, row, top + side * rise, side, Math.SQRT2) < Infinity;
  }

  function thicknessAt(column: number, row: number, height: number): number {
    const at = row * columns + column;
    const straight = (height - topAt(column, row)) * cosines[at];
    if (Math.abs(straight) <= tolerance || tallestNear[at] < height - tolerance) return straight;
    if (standsAtWall(column, row, height)) return 0;
    if (straight < 0) return mayCut?.(column, row) ? 0 : straight;
    return Math.min(straight, (cellsToWall(column, row, height, 1, reach) - 0.5) * cellX);
  }
  return (column, row, height) => bandOf(thicknessAt(column, row, height), tolerance);
}

/** The ways to other columns, the nearest first. */
function stepsWithin(reach: number): { across: number; up: number; cells: number }[] {
  const steps = Array.from({ length: 2 * reach + 1 }, (_, index) => index - reach);
  return steps
    .flatMap((up) => steps.map((across) => ({ across, up, cells: length2(across, up) })))
    .sort((a, b) => a.cells - b.cells)
    .slice(1);
}

/** The greatest of each value and those up to `reach` strides to either side. */
function dilated(values: Float32Array, stride: number, reach: number): Float32Array {
  return values.map((value, at) => {
    let maximum = value;
    for (let step = -reach; step <= reach; step++) {
      if (values[at + step * stride] > maximum) maximum = values[at + step * stride];
    }
    return maximum;
  });
}
