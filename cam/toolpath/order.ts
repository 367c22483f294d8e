import { HashGrid } from '../../kernel/geometry/hash-grid.js';
import { clamp, length3 } from '../../kernel/geometry/scalar.js';
import { pointAt, type Point } from '../../kernel/geometry/vector.js';
import { concatenated, isClosed, type Pass, reversedPath, segmentLength } from './pass.js';

/** Only this many of the passes that became ready last are compared, which keeps ordering linear. */
const MAX_COMPARED = 200;
const LOOP_SAMPLES = 24;

/**
 * The passes in cutting order, each turned to start near the end of the last. The nearest pass is
 * taken next, of those that wait for no other within `reach`: so a pocket or a slope is finished
 * before the tool moves on.
 */
export function inCuttingOrder(
  passes: readonly Pass[],
  reach: number,
  reversible: boolean,
  start: Point,
): Pass[] {
  const { waiting, followers } = dependencies(passes, reach);
  const ready = passes
    .map((_, index) => index)
    .filter((index) => waiting[index] === 0)
    .reverse();
  const ordered: Pass[] = [];
  let position = start;
  while (ready.length > 0) {
    let nearest = 0;
    let minimum = Infinity;
    for (let at = Math.max(0, ready.length - MAX_COMPARED); at < ready.length; at++) {
      const distance = distanceToStart(passes[ready[at]].points, position, reversible);
      if (distance > minimum) continue;
      minimum = distance;
      nearest = at;
    }
    const [index] = ready.splice(nearest, 1);
    const points = startedNear(passes[index].points, position, reversible);
    ordered.push({ ...passes[index], points });
    position = pointAt(points, points.length / 3 - 1);
    for (const follower of followers[index]) if (--waiting[follower] === 0) ready.push(follower);
  }
  return ordered;
}

/** Each pass waits for the passes of the last lower rank to cross each grid cell that it does. */
function dependencies(
  passes: readonly Pass[],
  reach: number,
): { waiting: Uint32Array; followers: number[][] } {
  const waiting = new Uint32Array(passes.length);
  const followers = passes.map((): number[] => []);
  const grid = new HashGrid();
  const cells: { rank: number; latest: number[]; earlier: number[] }[] = [];
  const byRank = passes.map((_, index) => index).sort((a, b) => passes[a].rank - passes[b].rank);
  for (const index of byRank) {
    const { points, rank } = passes[index];
    const leaders = new Set<number>();
    for (const key of cellsNear(grid, points, reach)) {
      const known = cells.at(key);
      const cell =
        known?.rank === rank ? known : { rank, latest: [], earlier: known?.latest ?? [] };
      cells[key] = cell;
      cell.latest.push(index);
      for (const leader of cell.earlier) leaders.add(leader);
    }
    waiting[index] = leaders.size;
    for (const leader of leaders) followers[leader].push(index);
  }
  return { waiting, followers };
}

/** The four cells round the grid node nearest each point, so that paths `size` apart share one. */
function cellsNear(grid: HashGrid, points: Float64Array, size: number): Set<number> {
  const cells = new Set<number>();
  for (let at = 0, column = NaN, row = NaN; at < points.length; at += 3) {
    const [x, y] = [Math.round(points[at] / size), Math.round(points[at + 1] / size)];
    if (x === column && y === row) continue;
    [column, row] = [x, y];
    for (let corner = 0; corner < 4; corner++)
      cells.add(grid.numberOf(x + (corner >> 1), y + (corner & 1)));
  }
  return cells;
}

function distanceTo(points: Float64Array, at: number, [x, y, z]: Point): number {
  return length3(points[at] - x, points[at + 1] - y, points[at + 2] - z);
}

function distanceToStart(points: Float64Array, from: Point, reversible: boolean): number {
  let minimum = distanceTo(points, 0, from);
  if (isClosed(points)) {
    const stride = 3 * Math.ceil(points.length / 3 / LOOP_SAMPLES);
    for (let at = stride; at < points.length; at += stride)
      minimum = Math.min(minimum, distanceTo(points, at, from));
  }
  return reversible ? Math.min(minimum, distanceTo(points, points.length - 3, from)) : minimum;
}

function startedNear(points: Float64Array, from: Point, reversible: boolean): Float64Array {
  if (isClosed(points)) return rotated(points, from);
  if (!reversible || distanceTo(points, 0, from) <= distanceTo(points, points.length - 3, from))
    return points;
  return reversedPath(points);
}

export function rotated(loop: Float64Array, from: Point): Float64Array {
  const candidate = new Float64Array(3);
  const start = new Float64Array(3);
  let segment = 0;
  let minimum = Infinity;
  for (let at = 0; at < loop.length - 3; at += 3) {
    let along = 0;
    for (let axis = 0; axis < 3; axis++)
      along += (from[axis] - loop[at + axis]) * (loop[at + 3 + axis] - loop[at + axis]);
    const share = clamp(along / (segmentLength(loop, at) ** 2 || 1), 0, 1);
    for (let axis = 0; axis < 3; axis++)
      candidate[axis] = loop[at + axis] + share * (loop[at + 3 + axis] - loop[at + axis]);
    const distance = distanceTo(candidate, 0, from);
    if (distance >= minimum) continue;
    minimum = distance;
    segment = at;
    start.set(candidate);
  }
  return concatenated(
    concatenated(start, loop.subarray(segment + 3)),
    concatenated(loop.subarray(3, segment + 3), start),
  );
}
