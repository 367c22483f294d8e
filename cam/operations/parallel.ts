import { z } from 'zod';
import { GrowingArray } from '../../kernel/math/growing-array.js';
import { clamp, DEGREE, length2 } from '../../kernel/math/scalar.js';
import { ranges, type Range, type Task } from '../../kernel/pool.js';
import { Cutter } from '../cutter/cutter.js';
import { Stock } from '../simulate/stock.js';
import { shrunk } from '../tools/profile.js';
import {
  finishingOf,
  finishingSchema,
  STEEPEST_SHALLOW,
  stepFor,
  type Finishing,
} from './finishing.js';
import { floorOf } from './levels.js';
import { checkEffort, type Operation } from './operation.js';
import { pathLength, stretchesWhere, type Pass } from './pass.js';

/** Passes run this share of the radius past the stock: round its edge, but never off it. */
const OVERHANG = 0.95;

const schema = finishingSchema
  .extend({
    angle: z
      .number({ error: 'give an angle in degrees' })
      .default(0)
      .meta({ unit: '°', description: 'Direction of the passes, from X towards Y' }),
  })
  .meta({
    title: 'Parallel',
    description: 'Finishes along straight lines, best on shallow slopes',
  });

type Track = readonly [x0: number, y0: number, x1: number, y1: number];

/** Drops the cutter along straight lines. */
export const parallel: Operation<typeof schema> = {
  name: 'parallel',
  schema,
  async plan(context, settings) {
    const spacing = stepFor(context.tool, settings);
    checkEffort(context, spacing, 1);
    const finishing = finishingOf(context, settings);
    // A scallop is a promise about the surface, so hollows get passes in between to keep it.
    const inBetween = settings.stepover === undefined;
    const gap = inBetween ? spacing / 2 : spacing;
    const tracks = tracksOver(finishing, settings.angle, gap);
    const following = { ...finishing, tracks, gap, inBetween };
    const passes = await context.pool.map(
      followTracks,
      following,
      ranges(tracks.length, 8),
      context.progress,
    );
    const { cutter, thinnest } = finishing;
    return {
      passes: passes.flat(),
      cutter,
      thinnest,
      spacing,
      tolerance: context.tolerance,
      clearing: false,
    };
  },
};

function tracksOver({ stock, tool }: Finishing, angle: number, spacing: number): Track[] {
  const [low, high] = stock.box;
  const centre = [0, 1].map((axis) => (low[axis] + high[axis]) / 2);
  const half = [0, 1].map((axis) => (high[axis] - low[axis]) / 2 + OVERHANG * tool.radius);
  const [cos, sin] = [Math.cos(angle * DEGREE), Math.sin(angle * DEGREE)];
  const reach = Math.floor((half[0] * Math.abs(sin) + half[1] * Math.abs(cos)) / spacing);
  const tracks: Track[] = [];
  for (let line = -reach; line <= reach; line++) {
    const through = [-sin * line * spacing, cos * line * spacing];
    const ends = [cos, sin].map((rate, axis) => [
      (-half[axis] - through[axis]) / rate,
      (half[axis] - through[axis]) / rate,
    ]);
    const from = Math.max(...ends.map((pair) => Math.min(...pair)));
    const to = Math.min(...ends.map((pair) => Math.max(...pair)));
    const [x, y] = [centre[0] + through[0], centre[1] + through[1]];
    if (from < to) tracks.push([x + cos * from, y + sin * from, x + cos * to, y + sin * to]);
  }
  return tracks;
}

interface Following extends Finishing {
  readonly tracks: readonly Track[];
  /** The distance from one track to the next. */
  readonly gap: number;
  /** Whether every other track is cut only in hollows. */
  readonly inBetween: boolean;
}

export const followTracks: Task<Following, Range, Pass[]> = {
  name: 'followTracks',
  run({ tracks, gap, inBetween, tool, allSlopes, thinnest, ...shared }, [start, end]) {
    const cutter = new Cutter(shared.cutter);
    const stock = new Stock(shared.stock);
    const core = shrunk(tool, thinnest);
    const floor = floorOf(shared.stock.box);
    return tracks.slice(start, end).flatMap((track, index) => {
      const rank = start + index;
      const path = dropAlong(cutter, track, floor, tool.radius / 2);
      const wanted = (at: number): boolean =>
        (allSlopes || isShallow(cutter, path, at, floor)) && stock.overlap(core, path, at) > 0;
      if (!inBetween || rank % 2 === 0) {
        return stretchesWhere(path, wanted, 2 * tool.radius).map((points) => ({ points, rank }));
      }
      // A hollow that the passes cross steeply is short along this track, and they cut it well.
      return stretchesWhere(
        path,
        (at) => liesInHollow(cutter, path, at, floor, gap) && wanted(at),
        0,
      )
        .filter((points) => pathLength(points) > 6 * gap)
        .map((points) => ({ points, rank }));
    });
  },
};

/** The cutter's path over the part, with points added until no chord cuts in or stands off. */
export function dropAlong(
  cutter: Cutter,
  [x0, y0, x1, y1]: Track,
  floor: number,
  spacing: number,
): Float64Array {
  const { slack } = cutter.index;
  const path = new GrowingArray();

  function follow(ax: number, ay: number, az: number, bx: number, by: number, bz: number): void {
    const run = length2(bx - ax, by - ay);
    if (run < slack / 2) {
      // Both ends are clear, so a step up a cliff between them is too.
      if (cutter.lift(ax, ay, az, bx, by, bz) > 0)
        path.push3(az < bz ? ax : bx, az < bz ? ay : by, Math.max(az, bz));
      path.push3(bx, by, bz);
      return;
    }
    let share = 0.5;
    let z = cutter.drop((ax + bx) / 2, (ay + by) / 2, floor);
    const standOff = (((az + bz) / 2 - z) * run) / length2(run, bz - az);
    if (Math.abs(standOff) < slack && standOff < 0.7 * slack) {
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
    const x = x0 + ((x1 - x0) * step) / steps;
    const y = y0 + ((y1 - y0) * step) / steps;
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

/** How much higher the cutter rests at a distance to the left of a segment's start. */
function riseBeside(
  cutter: Cutter,
  path: Float64Array,
  at: number,
  floor: number,
  left: number,
): number {
  const dx = path[at + 3] - path[at];
  const dy = path[at + 4] - path[at + 1];
  const scale = left / (length2(dx, dy) || 1);
  return cutter.drop(path[at] - scale * dy, path[at + 1] + scale * dx, floor) - path[at + 2];
}

/** The slope across a pass is the gentler of its two sides, so that it runs right up to a wall. */
function isShallow(cutter: Cutter, path: Float64Array, at: number, floor: number): boolean {
  const along =
    (path[at + 5] - path[at + 2]) / length2(path[at + 3] - path[at], path[at + 4] - path[at + 1]);
  const steepestAcross = Math.sqrt(STEEPEST_SHALLOW ** 2 - along ** 2);
  if (!(steepestAcross >= 0)) return false;
  const aside = 4 * cutter.index.slack;
  const isGentle = (left: number): boolean =>
    Math.abs(riseBeside(cutter, path, at, floor, left)) <= aside * steepestAcross;
  return isGentle(aside) || isGentle(-aside);
}

/** A track that sags below the line between its neighbours would leave that much more scallop. */
function liesInHollow(
  cutter: Cutter,
  path: Float64Array,
  at: number,
  floor: number,
  gap: number,
): boolean {
  const sag =
    (riseBeside(cutter, path, at, floor, gap) + riseBeside(cutter, path, at, floor, -gap)) / 2;
  return sag > 2 * cutter.index.slack;
}
