import type { Polygon } from '../../kernel/geometry/planar/region.js';
import type { Cutter } from './cutter.js';

/** Parallel level lines, each with the stretches where the cutter would be inside the part. */
interface Fibres {
  readonly first: number;
  readonly spacing: number;
  /** Each line has ascending pairs of coordinates along it. */
  readonly blocked: readonly (readonly number[])[];
}

/** Keeps fibres off the round numbers on which parts have their walls. */
const OFFSETS = [0.381966, 0.585786];

/**
 * The outlines of the region that the cutter cannot enter at height z, through the points where
 * they cross a square grid. Each keeps the part on its right.
 */
export function weaveLoops(cutter: Cutter, z: number, spacing: number): Polygon[] {
  const weave = [pushFibres(cutter, z, spacing, 0), pushFibres(cutter, z, spacing, 1)];
  const visited = weave.map(({ blocked }) => blocked.map((ends) => ends.map(() => false)));
  const loops: Polygon[] = [];
  weave.forEach(({ blocked }, axis) => {
    blocked.forEach((ends, line) => {
      for (let end = 0; end < ends.length; end++) {
        if (visited[axis][line][end]) continue;
        const loop = walkAround(weave, visited, axis, line, end);
        // A stretch that crosses no other only grazes a region that another loop outlines.
        if (loop.length > 4) loops.push(loop);
      }
    });
  });
  return loops;
}

function pushFibres(cutter: Cutter, z: number, spacing: number, axis: number): Fibres {
  const { bounds, profile } = cutter.index;
  const across = 1 - axis;
  const from = bounds[0][axis] - profile.radius - spacing;
  const to = bounds[1][axis] + profile.radius + spacing;
  const first = bounds[0][across] - profile.radius - spacing * OFFSETS[axis];
  const count = Math.ceil((bounds[1][across] + profile.radius - first) / spacing) + 1;
  const blocked: number[][] = [];
  for (let line = 0; line < count; line++) {
    const at = first + line * spacing;
    const ends = axis === 0 ? cutter.push(from, at, to, at, z) : cutter.push(at, from, at, to, z);
    for (let end = 0; end < ends.length; end++) ends[end] += from;
    blocked.push(ends);
  }
  return { first, spacing, blocked };
}

/**
 * The blocked stretches form a plane graph whose loose ends lie on the outlines. Turning left at
 * every crossing, and back at every loose end, visits one outline's ends in order.
 */
function walkAround(
  weave: readonly Fibres[],
  visited: boolean[][][],
  axis: number,
  line: number,
  end: number,
): Polygon {
  const loop: Polygon = [];
  while (!visited[axis][line][end]) {
    visited[axis][line][end] = true;
    const along = weave[axis].blocked[line][end];
    const across = weave[axis].first + line * weave[axis].spacing;
    if (axis === 0) loop.push(along, across);
    else loop.push(across, along);

    let stretch = end & ~1;
    let heading = end % 2 === 0 ? 1 : -1;
    let next = Math.round((along - weave[1 - axis].first) / weave[1 - axis].spacing) - heading;
    for (;;) {
      const crossing = weave[1 - axis];
      const at = crossing.first + next * crossing.spacing;
      const ends = weave[axis].blocked[line];
      if (heading > 0 ? at >= ends[stretch + 1] : at <= ends[stretch]) break;
      const here = weave[axis].first + line * weave[axis].spacing;
      const inside = at > ends[stretch] && at < ends[stretch + 1];
      const crossed = inside ? stretchHolding(crossing.blocked[next], here) : -1;
      if (crossed < 0) {
        next += heading;
        continue;
      }
      if (axis === 1) heading = -heading;
      const left = line;
      line = next;
      next = left + heading;
      axis = 1 - axis;
      stretch = crossed;
    }
    end = heading > 0 ? stretch + 1 : stretch;
  }
  return loop;
}

function stretchHolding(ends: readonly number[], at: number): number {
  let low = 0;
  let high = ends.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ends[middle] < at) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1 && at < ends[low] ? low - 1 : -1;
}
