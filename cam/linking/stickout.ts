import { length2 } from '../../kernel/geometry/scalar.js';
import type { Stock } from '../stock/stock.js';
import { cylinder, type Profile } from '../tooling/profile.js';
import { type Tool, USUAL_HOLDER } from '../tooling/tool.js';
import { WIDE_GAP } from './clearance.js';

/** Places along a path are tried this far apart, with the holder this much wider. */
const STRIDE = 1;

/** Finds how far a tool must stand out of its holder, from the stock that is there when each pass is cut. */
export class StickoutFinder {
  private readonly holder: Profile;
  private tallest = 0;

  constructor(
    tool: Tool,
    private readonly stock: Stock,
  ) {
    this.holder = cylinder((tool.holder ?? USUAL_HOLDER) / 2 + WIDE_GAP + STRIDE);
  }

  get minimum(): number {
    return this.tallest + WIDE_GAP;
  }

  measure(points: Float64Array): void {
    const top = this.stock.box[1][2];
    for (let from = 0, at = 3, z = points[2]; at < points.length; at += 3) {
      z = Math.min(z, points[at + 2]);
      if (
        at < points.length - 3 &&
        length2(points[at] - points[from], points[at + 1] - points[from + 1]) < STRIDE
      )
        continue;
      if (top - z > this.tallest)
        this.tallest = this.stock.overlap(
          this.holder,
          [points[from], points[from + 1], z, points[at], points[at + 1], z],
          0,
          this.tallest,
        );
      [from, z] = [at, points[at + 2]];
    }
  }
}
