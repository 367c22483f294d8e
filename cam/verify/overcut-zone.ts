import { LineIndex } from '../../kernel/geometry/planar/line-index.js';
import { length2 } from '../../kernel/geometry/scalar.js';
import type { PermittedOvercut } from '../setup/permitted-overcut.js';
import type { Grid } from '../stock/stock.js';
import { radiusAt } from '../tooling/profile.js';
import { profileOf, type Tool } from '../tooling/tool.js';

/** An allowance, ready to be asked about moves. */
export class Zone {
  private readonly index: LineIndex;

  constructor(
    readonly overcut: PermittedOvercut,
    private readonly tool: Tool,
    private readonly tolerance: number,
  ) {
    this.index = new LineIndex(
      overcut.lines,
      typeof overcut.zone === 'number' ? 1 : Math.min(3, tool.diameter / 2),
    );
  }

  /** How wide the tool is where it goes through the top, with its tip at z. */
  radiusAtTop(z: number): number {
    const { top, depth } = this.overcut;
    return radiusAt(profileOf(this.tool), top === undefined ? depth : top - z - this.tolerance);
  }

  /**
   * Whether a move keeps to the zone. Room changes no faster than the tool moves, so each step is
   * as long as the room that is left, or as a chord that sags by less than the tolerance.
   */
  holds(move: Float64Array): boolean {
    const { top, depth } = this.overcut;
    if (top !== undefined && Math.min(move[2], move[5]) < top - depth - this.tolerance)
      return false;
    const [dx, dy, dz] = [0, 1, 2].map((axis) => move[axis + 3] - move[axis]);
    const travel =
      length2(dx, dy) + Math.abs(this.radiusAtTop(move[5]) - this.radiusAtTop(move[2]));
    const minimum = Math.max(
      this.tolerance,
      Math.sqrt(2 * this.tolerance * this.radiusAtTop(Math.max(move[2], move[5]))),
    );
    for (let share = 0; ;) {
      const room = this.roomAt(move[0] + share * dx, move[1] + share * dy, move[2] + share * dz);
      if (room < 0 || share === 1) return room >= 0;
      share = Math.min(1, share + Math.max(room, minimum) / travel);
    }
  }

  /** Whether stock at a place may be cut. */
  covers(x: number, y: number): boolean {
    const { zone, depth } = this.overcut;
    if (typeof zone !== 'number') return this.index.encloses(x, y) === (zone === 'inside');
    return (
      this.index.distance(x, y, zone + radiusAt(profileOf(this.tool), depth) + this.tolerance) <
      Infinity
    );
  }

  private roomAt(x: number, y: number, z: number): number {
    const { index, tolerance } = this;
    const { zone, top = Infinity } = this.overcut;
    if (z > top) return tolerance;
    if (typeof zone === 'number') return zone + tolerance - index.distance(x, y, zone + tolerance);
    const radius = this.radiusAtTop(z);
    const away = Math.min(radius + 1, index.distance(x, y, radius + 1));
    return (index.encloses(x, y) === (zone === 'inside') ? away : -away) - radius + tolerance;
  }
}

export function zonesOf(
  permittedOvercuts: readonly PermittedOvercut[],
  tools: readonly Tool[],
  tolerance: number,
): Zone[] {
  return permittedOvercuts.flatMap((overcut) => {
    const tool = tools.find(({ number }) => number === overcut.tool);
    return tool ? [new Zone(overcut, tool, tolerance)] : [];
  });
}

/** Whether a column of stock may be cut below the model. */
export function mayCut(
  zones: readonly Zone[],
  { box, cellX, cellY }: Grid,
  column: number,
  row: number,
): boolean {
  return zones.some((zone) =>
    zone.covers(box[0][0] + (column + 0.5) * cellX, box[0][1] + (row + 0.5) * cellY),
  );
}
