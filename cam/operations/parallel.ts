import { z } from 'zod';
import { DEGREE, length2 } from '../../kernel/geometry/scalar.js';
import { ranges, type Range, type Task } from '../../kernel/threads/pool.js';
import { Cutter } from '../cutter/cutter.js';
import { openStock } from '../stock/stock-state.js';
import { shrunk } from '../tooling/profile.js';
import { pathLength, stretchesWhere, type Pass } from '../toolpath/pass.js';
import type { Passes } from '../toolpath/stage.js';
import { dropAlong, type Track } from './drape.js';
import {
  type Finishing,
  finishingOf,
  finishingSchema,
  type FinishingSettings,
  STEEPEST_SHALLOW,
  stepFor,
} from './finishing.js';
import { floorOf } from './levels.js';
import { limited, slopesInOrder, SURFACE_SELECTIONS } from './limits.js';
import {
  checkEffort,
  type OperationKind,
  type OperationContext,
  ROUND_ENDED,
} from './operation.js';

/** Passes run this share of the radius past the stock: round its edge, but never off it. */
const OVERHANG = 0.95;

const schema = finishingSchema
  .extend({
    angle: z
      .number({ error: 'give an angle in degrees' })
      .default(0)
      .meta({ unit: '°', description: 'Direction of the passes, from X towards Y' }),
  })
  .check(slopesInOrder)
  .meta({
    title: 'Parallel',
    description: 'Finishes along straight lines, best on shallow slopes',
    group: 'surface',
    picks: SURFACE_SELECTIONS,
  });

/** Drops the cutter along straight lines. */
export const parallel: OperationKind<typeof schema> = {
  schema,
  kinds: ROUND_ENDED,
  async *plan(context, settings) {
    yield await parallelPasses(context, settings);
  },
};

export async function parallelPasses(
  context: OperationContext,
  settings: z.output<typeof schema> & FinishingSettings,
): Promise<Passes> {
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
  return limited(
    {
      passes: passes.flat(),
      cutter,
      thinnest,
      spacing,
      tolerance: context.tolerance,
      clearing: false,
      skims: true,
    },
    context,
    settings,
  );
}

export function tracksOver(
  { stock, tool }: Pick<Finishing, 'stock' | 'tool'>,
  angle: number,
  spacing: number,
): Track[] {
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
    const stock = openStock(shared.stock);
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
  const aside = 4 * cutter.index.deviation;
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
  const bulge =
    (riseBeside(cutter, path, at, floor, gap) + riseBeside(cutter, path, at, floor, -gap)) / 2;
  return bulge > 2 * cutter.index.deviation;
}
