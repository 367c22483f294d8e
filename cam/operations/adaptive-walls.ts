// The last passes of adaptive clearing, which take the skin off the walls and never cut a slot.

import { LineIndex } from '../../kernel/geometry/planar/line-index.js';
import { offset, polygonsOf, type Region } from '../../kernel/geometry/planar/region.js';
import { range } from '../../kernel/geometry/scalar.js';
import type { Cutter } from '../cutter/cutter.js';
import { joinedPaths, liftedClear, loopAt, stretchesWhere, subdivided } from '../toolpath/pass.js';
import { type Peeler, SKIN } from './peeling.js';

/** Laps that creep up to a wall are this share of the reach apart, so that their square corners are within it. */
const CREEP = 0.6;

interface Level {
  readonly cutter: Cutter;
  readonly z: number;
  readonly radius: number;
  readonly engagement: number;
}

export function wallPasses(
  piece: Region,
  peeler: Peeler,
  peels: readonly Float64Array[],
  { cutter, z, radius, engagement }: Level,
): Float64Array[] {
  const reach = Math.min(radius / 5, 0.3 * engagement);
  const walls: Float64Array[] = [];
  const lapsAt = (inset: number): Float64Array[] =>
    polygonsOf(inset > 0 ? offset(piece, -inset, cutter.index.deviation) : piece).map((loop) =>
      subdivided(loopAt(loop, z), radius / 8),
    );
  const isWithin = (lines: LineIndex, distance: number, path: Float64Array, at: number): boolean =>
    [at, at + 3].every((end) => lines.distance(path[end], path[end + 1], distance) < Infinity);

  /** A lap is cut only where an earlier path has come within reach of it. */
  function cutLap(
    inset: number,
    isWanted: (path: Float64Array, at: number) => boolean = () => true,
  ): void {
    const cut = new LineIndex([...peels, ...walls], radius / 2);
    for (const path of lapsAt(inset)) {
      const isLight = (at: number): boolean => isWanted(path, at) && isWithin(cut, reach, path, at);
      for (const points of stretchesWhere(path, isLight, 0)) {
        const [x, y] = peeler.nearestTo(points[0], points[1]);
        walls.push(liftedClear(cutter, joinedPaths([[x, y, z], points])));
      }
    }
  }

  // The peels leave cusps where they turn away from a wall, and short laps wear those down first.
  const peeled = new LineIndex(peels, radius / 2);
  const cusps = lapsAt(0).flatMap((path) =>
    stretchesWhere(path, (at) => !isWithin(peeled, reach, path, at), 0),
  );
  const near = new LineIndex(cusps, radius / 2);
  const count = cusps.length > 0 ? Math.ceil(radius / 2 / (CREEP * reach)) : 0;
  for (const inset of range(count).map((lap) => (count - lap) * CREEP * reach))
    cutLap(
      inset,
      (path, at) =>
        isWithin(near, 1.5 * inset + reach, path, at) && !isWithin(peeled, reach / 4, path, at),
    );

  // In a corner the tool meets two walls at once, so a light engagement takes the skin in two or three laps.
  const insets = engagement < radius / 4 ? [1.6, 0.8] : engagement < radius / 2 ? [1] : [];
  for (const inset of [...insets, 0]) cutLap(inset * SKIN * radius);
  return walls;
}
