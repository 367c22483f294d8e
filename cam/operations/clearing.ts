import {
  loopsOf,
  offset,
  overlapOf,
  rectangle,
  regionOf,
  without,
  type Region,
} from '../../kernel/planar/region.js';
import type { Task } from '../../kernel/pool.js';
import { traceContours } from '../cutter/contours.js';
import { Cutter, type CutterIndex } from '../cutter/cutter.js';
import { Stock, type StockField } from '../simulate/stock.js';
import { shrunk, type Profile } from '../tools/profile.js';
import { FLATNESS, SKIM, stepsDown } from './levels.js';
import { liftedClear, loopAt, stretchesWhere, subdivided, type Pass } from './pass.js';

/** Ranks leave this much room for the rings of one level. */
const RINGS_PER_LEVEL = 1e6;

export interface Clearing {
  readonly cutter: CutterIndex;
  readonly tool: Profile;
  readonly stock: StockField;
  readonly stepover: number;
  /** Stock thinner than this is not worth a pass. */
  readonly thinnest: number;
  /** If set, the wall round each level is also cut on the way down, in steps of this height. */
  readonly wallStep?: number;
}

export interface Level {
  readonly z: number;
  /** Clear only where the cutter rests on a flat at this height. */
  readonly onFlat: boolean;
  /** From 0, at the top. */
  readonly order: number;
}

/** Clears one level in rings, from the middle outwards, with the uncut stock on the right. */
export const clearLevel: Task<Clearing, Level, Pass[]> = {
  name: 'clearLevel',
  run(clearing, { z, onFlat, order }) {
    const { tool, stock: field, thinnest, wallStep } = clearing;
    const cutter = new Cutter(clearing.cutter);
    const stock = new Stock(field);
    const core = shrunk(tool, thinnest);
    const passesAlong = (region: Region, height: number, rank: number): Pass[] =>
      loopsOf(region).flatMap((loop) => {
        const ring = subdivided(loopAt(loop, height), tool.radius / 2);
        const inStock = stretchesWhere(
          ring,
          (at) => stock.overlap(core, ring, at) > 0,
          4 * tool.radius,
        );
        return inStock.map((points) => ({
          points: liftedClear(cutter, points),
          rank: RINGS_PER_LEVEL * order + rank,
        }));
      });

    const area = areaToClear(cutter, clearing, z, onFlat);
    const rings = ringsOf(area, clearing);
    const walls = wallStep ? stepsDown(field.box[1][2], z, wallStep) : [z];
    return [
      ...rings.toReversed().flatMap((ring, rank) => passesAlong(ring, z, rank)),
      ...walls.flatMap((height, step) => passesAlong(area, height, rings.length + step)),
    ];
  },
};

function areaToClear(
  cutter: Cutter,
  { tool, stock }: Clearing,
  z: number,
  onFlat: boolean,
): Region {
  const { slack } = cutter.index;
  const blockedAt = (height: number): Region =>
    regionOf(traceContours(cutter, height, tool.radius / 4));
  const [low, high] = stock.box;
  const reach = rectangle(
    low[0] - tool.radius,
    low[1] - tool.radius,
    high[0] + tool.radius,
    high[1] + tool.radius,
  );
  const free = without(reach, blockedAt(z));
  if (!onFlat) return free;
  // What blocks the cutter just below, and not here, is the flat. Shrinking it drops the slivers
  // where the two contours run together.
  return overlapOf(free, offset(blockedAt(z - 2 * (SKIM + FLATNESS)), -4 * slack, slack));
}

/** The rings inside an area's own outline, outermost first. */
function ringsOf(area: Region, { tool, stepover, cutter: { slack } }: Clearing): Region[] {
  const rings: Region[] = [];
  for (let outer = area; outer.length > 0;) {
    const inner = offset(outer, -stepover, slack);
    if (stepover > tool.radius) {
      // Rings further apart than the radius leave islands in their corners.
      rings.push(without(offset(outer, -tool.radius, slack), offset(inner, tool.radius, slack)));
    }
    rings.push(inner);
    outer = inner;
  }
  return rings;
}
