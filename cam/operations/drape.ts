import { GrowingArray } from '../../kernel/geometry/growing-array.js';
import { clamp, length2 } from '../../kernel/geometry/scalar.js';
import type { Cutter } from '../cutter/cutter.js';
import { joinedPaths } from '../toolpath/pass.js';

export type Track = readonly [x0: number, y0: number, x1: number, y1: number];

/** The cutter's path over the part, with points added until no chord cuts in or stands off. */
export function dropAlong(
  cutter: Cutter,
  [x0, y0, x1, y1]: Track,
  floor: number,
  spacing: number,
): Float64Array {
  const { deviation } = cutter.index;
  const path = new GrowingArray();

  function follow(ax: number, ay: number, az: number, bx: number, by: number, bz: number): void {
    const run = length2(bx - ax, by - ay);
    if (run < deviation / 2) {
      // Both ends are clear, so a step up a cliff between them is too.
      if (cutter.lift(ax, ay, az, bx, by, bz) > 0)
        path.push3(az < bz ? ax : bx, az < bz ? ay : by, Math.max(az, bz));
      path.push3(bx, by, bz);
      return;
    }
    let share = 0.5;
    let z = cutter.drop((ax + bx) / 2, (ay + by) / 2, floor);
    const standOff = (((az + bz) / 2 - z) * run) / length2(run, bz - az);
    if (Math.abs(standOff) < deviation && standOff < 0.7 * deviation) {
      if (cutter.lift(ax, ay, az, bx, by, bz) === 0) return path.push3(bx, by, bz);
      share = clamp(cutter.deepestShare(), 0.1, 0.9);
      z = cutter.drop(ax + (bx - ax) * share, ay + (by - ay) * share, floor);
    }
    const x = ax + (bx - ax) * share;
    const y = ay + (by - ay) * share;
    follow(ax, ay, az, x, y, z);
    follow(x, y, z, bx, by, bz);
  }

  const steps = Math.ceil(length2(x1 - x0, y1 - y0) / spacing);
  path.push3(x0, y0, cutter.drop(x0, y0, floor));
  for (let step = 1; step <= steps; step++) {
    const last = path.length - 3;
    const x = step === steps ? x1 : x0 + ((x1 - x0) * step) / steps;
    const y = step === steps ? y1 : y0 + ((y1 - y0) * step) / steps;
    follow(
      path.values[last],
      path.values[last + 1],
      path.values[last + 2],
      x,
      y,
      cutter.drop(x, y, floor),
    );
  }
  return path.toArray();
}

/** The same along a whole path, whose own heights count for nothing. */
export function draped(cutter: Cutter, path: Float64Array, floor: number): Float64Array {
  const spacing = Math.min(1, cutter.index.profile.radius / 2);
  const parts: Float64Array[] = [];
  for (let at = 0; at < path.length - 3; at += 3) {
    parts.push(
      dropAlong(
        cutter,
        [path[at], path[at + 1], path[at + 3], path[at + 4]],
        floor,
        spacing,
      ).subarray(at === 0 ? 0 : 3),
    );
  }
  return joinedPaths(parts);
}
