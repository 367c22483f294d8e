import { sizeOf } from '../../kernel/math/box.js';
import type { Mesh } from '../../kernel/mesh/mesh.js';
import { bandOf } from './legend.js';
import { samplePart } from './remains.js';
import type { Grid } from './stock.js';

/** Stock is measured sideways to a wall as far as this, in millimetres. */
const WALL_REACH = 0.6;
/** The part rises by at least this many cells from one column to the next at an upright wall. */
const UPRIGHT = 4;
const COMPASS = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
  [1, 1],
  [1, -1],
  [-1, 1],
  [-1, -1],
];

/** Gives the band of the legend for the stock of a column, at a height above the stock's bottom. */
export type Grader = (column: number, row: number, height: number) => number;

/** Grades stock by its distance from the part: straight down to a slope, or across to a wall. */
export function graderFor(grid: Grid, part: Mesh, tolerance: number): Grader {
  const { columns, rows, cellX, box } = grid;
  const full = Math.fround(sizeOf(box)[2]);
  const { tops, cosines } = samplePart(grid, part, new Float32Array(columns * rows).fill(full));
  const reach = Math.ceil(WALL_REACH / cellX);
  const topAt = (column: number, row: number): number =>
    column < 0 || row < 0 || column >= columns || row >= rows
      ? 0
      : Math.min(full, tops[row * columns + column]);
  const tallestNear = dilated(dilated(tops, 1, reach), columns, reach);

  /** How many columns away the part first stands on the other side of this height. */
  function stepsToWall(
    column: number,
    row: number,
    height: number,
    side: number,
    most: number,
  ): number {
    for (let steps = 1; steps <= most; steps++) {
      for (const [across, up] of COMPASS) {
        if (side * (topAt(column + steps * across, row + steps * up) - height) >= -tolerance)
          return steps;
      }
    }
    return Infinity;
  }

  /** A column within a hair of an upright wall may be left or cut, and its height says nothing. */
  function standsAtWall(column: number, row: number, height: number): boolean {
    const top = topAt(column, row);
    const side = Math.sign(height - top);
    const rise = Math.max(Math.abs(height - top) - tolerance, UPRIGHT * cellX);
    return stepsToWall(column, row, top + side * rise, side, 1) === 1;
  }

  function thicknessAt(column: number, row: number, height: number): number {
    const at = row * columns + column;
    const straight = (height - topAt(column, row)) * cosines[at];
    if (Math.abs(straight) <= tolerance || tallestNear[at] < height - tolerance) return straight;
    if (standsAtWall(column, row, height)) return 0;
    if (straight < 0) return straight;
    return Math.min(straight, (stepsToWall(column, row, height, 1, reach) - 0.5) * cellX);
  }
  return (column, row, height) => bandOf(thicknessAt(column, row, height), tolerance);
}

/** The greatest of each value and those up to `reach` strides to either side. */
function dilated(values: Float32Array, stride: number, reach: number): Float32Array {
  return values.map((value, at) => {
    let most = value;
    for (let step = -reach; step <= reach; step++) {
      if (values[at + step * stride] > most) most = values[at + step * stride];
    }
    return most;
  });
}
