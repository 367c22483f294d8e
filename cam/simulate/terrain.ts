import { clamp } from '../../kernel/geometry/scalar.js';
import type { Point } from '../../kernel/geometry/vector.js';
import type { Grid } from '../stock/stock.js';
import type { Grader } from './grading.js';
import { GOUGE_BAND, NO_BAND } from './legend.js';

/** A step between neighbouring columns of more than this many times their spacing is a wall. */
const WALL_SLOPE = 2.5;
/** Columns that differ by less than this, in millimetres, are level. */
const LEVEL = 1e-4;
/** Binomial weights, which iron the stairs of the grid out of a wall's direction. */
const SMOOTHING = [1, 8, 28, 56, 70, 56, 28, 8, 1];
const MIDDLE = 4;

/** The tops of the stock's columns as a surface. A ring of empty columns stands round the grid. */
export class Terrain {
  /** The least height of a wall. */
  readonly wall: number;

  constructor(
    private readonly grid: Grid,
    private readonly heights: Float32Array,
    private readonly grade?: Grader,
  ) {
    this.wall = WALL_SLOPE * Math.max(grid.cellX, grid.cellY);
  }

  height(column: number, row: number): number {
    return this.holds(column, row) ? this.heights[row * this.grid.columns + column] : 0;
  }

  /** The outermost columns stand on the stock's sides, so that it keeps its size. */
  place(column: number, row: number): Point {
    const { box, columns, rows, cellX, cellY } = this.grid;
    const along = (index: number, count: number, cell: number, axis: number): number =>
      index <= 0
        ? box[0][axis]
        : index >= count - 1
          ? box[1][axis]
          : box[0][axis] + (index + 0.5) * cell;
    return [
      along(column, columns, cellX, 0),
      along(row, rows, cellY, 1),
      box[0][2] + this.height(column, row),
    ];
  }

  /** A top ignores any wall beside it, which keeps the edge between them crisp. */
  topNormal(column: number, row: number): Point {
    const slope = (across: number, up: number): number => {
      const here = this.height(column, row);
      const back = here - this.height(column - across, row - up);
      const on = this.height(column + across, row + up) - here;
      if (Math.abs(on - back) <= this.wall / 2) return (back + on) / 2;
      const gentler = Math.abs(back) < Math.abs(on) ? back : on;
      return back * on < 0 && Math.abs(gentler) > this.wall ? 0 : gentler;
    };
    return [-slope(1, 0) / this.grid.cellX, -slope(0, 1) / this.grid.cellY, 1];
  }

  isLevelRound(column: number, row: number): boolean {
    const here = this.height(column, row);
    for (let y = row - 1; y <= row + 1; y++) {
      for (let x = column - 1; x <= column + 1; x++) {
        if (Math.abs(this.height(x, y) - here) > LEVEL) return false;
      }
    }
    return true;
  }

  /** Whether a column stands on an even slope, however steep, and not at the head or foot of a step. */
  isOnSlope(column: number, row: number): boolean {
    const bend = (across: number, up: number): number =>
      this.height(column - across, row - up) -
      2 * this.height(column, row) +
      this.height(column + across, row + up);
    return (
      Math.abs(bend(1, 0)) + Math.abs(bend(0, 1)) + Math.abs(bend(1, 1)) + Math.abs(bend(1, -1)) <=
      this.wall
    );
  }

  wallNormal(column: number, row: number): Point {
    const [lowest, tallest] = this.extremesAround(column, row).map((at) => this.height(...at));
    let [x, y] = [0, 0];
    for (let up = -MIDDLE; up <= MIDDLE; up++) {
      for (let across = -MIDDLE; across <= MIDDLE; across++) {
        // Only this wall counts, and not a taller one nearby.
        const height = clamp(this.height(column + across, row + up), lowest, tallest);
        const weight = SMOOTHING[MIDDLE + up] * SMOOTHING[MIDDLE + across] * (height - lowest);
        x -= across * weight;
        y -= up * weight;
      }
    }
    return [x, y, (Math.hypot(x, y) * 2 * this.grid.cellX) / (tallest - lowest || 1) || 1];
  }

  topBand(column: number, row: number): number {
    const inside = this.grade && this.holds(column, row);
    return inside ? this.grade(column, row, this.height(column, row)) : NO_BAND;
  }

  /** A wall is the side of the tall column behind it, and is a gouge if what it stands in is one. */
  wallBand(column: number, row: number): number {
    if (!this.grade) return NO_BAND;
    const [lowest, tallest] = this.extremesAround(column, row);
    if (this.topBand(...lowest) === GOUGE_BAND) return GOUGE_BAND;
    const halfway = (this.height(...lowest) + this.height(...tallest)) / 2;
    return Math.max(GOUGE_BAND + 1, this.grade(...tallest, halfway));
  }

  private holds(column: number, row: number): boolean {
    return column >= 0 && row >= 0 && column < this.grid.columns && row < this.grid.rows;
  }

  private extremesAround(column: number, row: number): [number, number][] {
    let lowest: [number, number] = [column, row];
    let tallest = lowest;
    for (let y = row - 1; y <= row + 1; y++) {
      for (let x = column - 1; x <= column + 1; x++) {
        const height = this.height(x, y);
        if (height < this.height(lowest[0], lowest[1])) lowest = [x, y];
        if (height > this.height(tallest[0], tallest[1])) tallest = [x, y];
      }
    }
    return [lowest, tallest];
  }
}
