import { ranges, type Range } from '../../kernel/threads/pool.js';
import type { Grid } from '../stock/stock.js';
import { coarseTriangles } from './coarse-patch.js';
import type { Grader } from './grading.js';
import { meshPatch, type PatchMesh } from './patch-mesh.js';
import { Terrain } from './terrain.js';

const PATCH = 64;
/** A wall's normal is smoothed over this many columns, so a change reaches that far. */
const INFLUENCE = 4;

export interface StockPatch extends PatchMesh {
  /** A patch replaces the one with its index. */
  readonly index: number;
  /** Fewer triangles, for a slow computer to draw while the view moves. */
  readonly coarse: Uint16Array;
}

/** The stock's surface in square patches, of which only those that have changed are made again. */
export class StockPatches {
  private shown?: Float32Array;

  constructor(
    private readonly grid: Grid,
    private readonly grade?: Grader,
  ) {}

  changedTo(heights: Float32Array): StockPatch[] {
    const { columns, rows } = this.grid;
    const terrain = new Terrain(this.grid, heights, this.grade);
    // Cells lie between columns, and there is one more on each side for the stock's own walls.
    const cellsOver = (count: number): Range[] =>
      ranges(count + 1, PATCH).map(([from, to]) => [from - 1, to - 1]);
    const patches = cellsOver(rows)
      .flatMap((ys) => cellsOver(columns).map((xs) => [xs, ys]))
      .flatMap(([xs, ys], index) => {
        if (!this.differs(heights, xs, ys)) return [];
        const mesh = meshPatch(terrain, xs, ys);
        return [{ index, ...mesh, coarse: coarseTriangles(mesh, this.grid) }];
      });
    this.shown = heights;
    return patches;
  }

  private differs(heights: Float32Array, xs: Range, ys: Range): boolean {
    const { shown } = this;
    if (!shown) return true;
    const { columns, rows } = this.grid;
    const [first, end] = [Math.max(0, xs[0] - INFLUENCE), Math.min(columns, xs[1] + 1 + INFLUENCE)];
    for (
      let row = Math.max(0, ys[0] - INFLUENCE);
      row < Math.min(rows, ys[1] + 1 + INFLUENCE);
      row++
    ) {
      for (let at = row * columns + first; at < row * columns + end; at++) {
        if (heights[at] !== shown[at]) return true;
      }
    }
    return false;
  }
}
