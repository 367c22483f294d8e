import type { Polygon } from '../../kernel/geometry/planar/region.js';
import { clamp, length2 } from '../../kernel/geometry/scalar.js';
import type { Cutter } from './cutter.js';
import { trueContour } from './true-contours.js';
import { weaveLoops } from './weave.js';

const DEEPEST_SPLIT = 14;
/** Loops keep within this share of the deviation, and leave the rest for later rounding. */
const SHARE_OF_DEVIATION = 0.85;

/**
 * The paths along which the cutter touches the part with its tip at height z, within the index's
 * deviation. Each keeps the part on its right, which is climb milling. A pocket is found if it leaves
 * the axis `spacing` of room.
 */
export function traceContours(cutter: Cutter, z: number, spacing: number): Polygon[] {
  const allowed = SHARE_OF_DEVIATION * cutter.index.deviation;

  /** Adds the points that belong between a and b, and then b. */
  function follow(
    path: Polygon,
    ax: number,
    ay: number,
    bx: number,
    by: number,
    depth: number,
  ): void {
    const length = length2(bx - ax, by - ay);
    if (length > allowed && depth < DEEPEST_SPLIT) {
      const rightX = (by - ay) / length;
      const rightY = (ax - bx) / length;
      const cutsIn = cutter.lift(ax, ay, z, bx, by, z, allowed) > 0;
      const share = cutsIn ? clamp(cutter.deepestShare(), 0.25, 0.75) : 0.5;
      const x = ax + (bx - ax) * share;
      const y = ay + (by - ay) * share;
      // One drop shows that a chord which does not cut in also leaves nothing behind.
      if (
        cutsIn ||
        cutter.drop(x + (rightX * allowed) / 2, y + (rightY * allowed) / 2, z) <= z + 1e-9
      ) {
        const offset = distanceToWall(
          x,
          y,
          rightX,
          rightY,
          Math.min(length + spacing / 4, 1.5 * spacing),
        );
        if (offset !== undefined) {
          follow(path, ax, ay, x + rightX * offset, y + rightY * offset, depth + 1);
          follow(path, x + rightX * offset, y + rightY * offset, bx, by, depth + 1);
          return;
        }
      }
    }
    path.push(bx, by);
  }

  /** The signed distance to the nearest place where a cutter moving to the right meets the part. */
  function distanceToWall(
    x: number,
    y: number,
    rightX: number,
    rightY: number,
    reach: number,
  ): number | undefined {
    const blocked = cutter.push(
      x - rightX * reach,
      y - rightY * reach,
      x + rightX * reach,
      y + rightY * reach,
      z,
    );
    let nearest: number | undefined;
    for (let at = 0; at < blocked.length; at += 2) {
      const offset = blocked[at] - reach;
      if (blocked[at] > 0 && Math.abs(offset) < Math.abs(nearest ?? Infinity)) nearest = offset;
    }
    return nearest;
  }

  return weaveLoops(cutter, z, spacing).map((coarse) => {
    const path: Polygon = [];
    for (let at = 0; at < coarse.length; at += 2) {
      const next = (at + 2) % coarse.length;
      follow(path, coarse[at], coarse[at + 1], coarse[next], coarse[next + 1], 0);
    }
    return trueContour(cutter, z, path);
  });
}
