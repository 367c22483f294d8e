import { HashGrid } from '../hash-grid.js';
import { clamp, length2 } from '../scalar.js';

/** Lines seen from above, for asking what is near them or inside them. Each is x, y, z of its points. */
export class LineIndex {
  private readonly ends: number[] = [];
  private readonly cells = new HashGrid();
  /** A grid of one column, with the segments that cross each row. */
  private readonly bands = new HashGrid();

  /** Questions are quickest about distances of up to `cell`. */
  constructor(
    lines: readonly ArrayLike<number>[],
    private readonly cell: number,
  ) {
    for (const points of lines) {
      for (let at = 0; at < Math.max(1, points.length - 3); at += 3) {
        const next = Math.min(at + 3, points.length - 3);
        this.add(points[at], points[at + 1], points[next], points[next + 1]);
      }
    }
  }

  /** The distance to the nearest line, or infinity if none is within `reach`. */
  distance(x: number, y: number, reach: number): number {
    const { ends, cell } = this;
    let minimum = Infinity;
    for (let column = Math.floor((x - reach) / cell); column * cell <= x + reach; column++) {
      for (let row = Math.floor((y - reach) / cell); row * cell <= y + reach; row++) {
        for (const at of this.cells.itemsIn(column, row)) {
          const dx = ends[at + 2] - ends[at];
          const dy = ends[at + 3] - ends[at + 1];
          const share = clamp(
            ((x - ends[at]) * dx + (y - ends[at + 1]) * dy) / (dx * dx + dy * dy || 1),
            0,
            1,
          );
          minimum = Math.min(
            minimum,
            length2(x - ends[at] - share * dx, y - ends[at + 1] - share * dy),
          );
        }
      }
    }
    return minimum <= reach ? minimum : Infinity;
  }

  /** Whether a place is inside an odd number of the lines, all of which must close. */
  encloses(x: number, y: number): boolean {
    const { ends } = this;
    let isInside = false;
    for (const at of this.bands.itemsIn(0, Math.floor(y / this.cell))) {
      if (ends[at + 1] > y === ends[at + 3] > y) continue;
      const share = (y - ends[at + 1]) / (ends[at + 3] - ends[at + 1]);
      if (x < ends[at] + share * (ends[at + 2] - ends[at])) isInside = !isInside;
    }
    return isInside;
  }

  private add(x0: number, y0: number, x1: number, y1: number): void {
    const { cell } = this;
    const at = this.ends.push(x0, y0, x1, y1) - 4;
    for (let row = Math.floor(Math.min(y0, y1) / cell); row * cell <= Math.max(y0, y1); row++) {
      this.bands.add(at, 0, row);
      const [from, to] = [0, 1].map(
        (side) =>
          x0 + (x1 - x0) * (y0 === y1 ? side : clamp(((row + side) * cell - y0) / (y1 - y0), 0, 1)),
      );
      for (
        let column = Math.floor(Math.min(from, to) / cell);
        column * cell <= Math.max(from, to);
        column++
      )
        this.cells.add(at, column, row);
    }
  }
}
