import type { Box } from '../../kernel/geometry/box.js';
import {
  type Polygon,
  polygonsOf,
  offset,
  overlapOf,
  rectangle,
  type Region,
  regionOf,
  without,
  piecesOf,
  areaOfRegion,
} from '../../kernel/geometry/planar/region.js';
import type { Task } from '../../kernel/threads/pool.js';
import { traceContours } from '../cutter/contours.js';
import { Cutter, type CutterIndex } from '../cutter/cutter.js';
import { openStock, type StockState } from '../stock/stock-state.js';
import type { Probe, Stock } from '../stock/stock.js';
import { cylinder, type Profile, shrunk } from '../tooling/profile.js';
import {
  liftedClear,
  loopAt,
  stretchesWhere,
  subdivided,
  type Pass,
  pathLength,
} from '../toolpath/pass.js';
import { FLATNESS, SKIM, stepsDown } from './levels.js';

/** Ranks leave this much room for the rings of one level. */
const RINGS_PER_LEVEL = 1e6;

export interface Clearing {
  readonly cutter: CutterIndex;
  readonly tool: Profile;
  readonly stock: StockState;
  readonly stepover: number;
  /** Stock thinner than this is not worth a pass. */
  readonly thinnest: number;
  /** If set, the wall round each level is also cut on the way down, in steps of this height. */
  readonly wallStep?: number;
  /** The step for a wall beside which stock stands thicker than a skin. */
  readonly heavyStep?: number;
}

export interface Level {
  readonly z: number;
  /** Clear only where the cutter rests on a flat at this height. */
  readonly onFlat: boolean;
  /** If given, the tool's axis keeps to it; or it is all that is to be cleared. */
  readonly within?: Region;
  readonly area?: Region;
  /** Levels are numbered from 0, at the top. */
  readonly order: number;
}

/** Clears one level in rings, from the middle outwards, with the uncut stock on the right. */
export const clearLevel: Task<Clearing, Level, Pass[]> = {
  name: 'clearLevel',
  run(clearing, { z, onFlat, order, within, area: given }) {
    const { tool, stock: state, thinnest, wallStep, heavyStep } = clearing;
    const cutter = new Cutter(clearing.cutter);
    const stock = openStock(state);
    const core = shrunk(tool, thinnest);
    const passesAlong = (region: Region, height: number, rank: number): Pass[] =>
      polygonsOf(region).flatMap((loop) => {
        const ring = subdivided(loopAt(loop, height), tool.radius / 2);
        const inStock = stretchesWhere(
          ring,
          (at) => stock.overlap(core, ring, at) > 0,
          4 * tool.radius,
        );
        return inStock.map((points) => ({
          points: liftedClear(cutter, points),
          rank: RINGS_PER_LEVEL * order + rank,
          finishes: wallStep !== undefined,
        }));
      });

    const found = given ?? areaToClear(cutter, clearing, z, onFlat);
    const area = within ? overlapOf(found, within) : found;
    const rings = ringsOf(area, clearing);
    const isHeavy = (loop: Polygon): boolean =>
      meetsStock(stock, { ...cylinder(tool.radius / 2), tip: heavyStep }, loopAt(loop, z));
    const wallsOf = (piece: Region): Pass[] => {
      const step = heavyStep && polygonsOf(piece).some(isHeavy) ? heavyStep : wallStep;
      return (step ? stepsDown(state.box[1][2], z, step) : [z]).flatMap((height, index) =>
        passesAlong(piece, height, rings.length + index).map((pass): Pass => ({
          ...pass,
          side: 'left',
        })),
      );
    };
    return [
      ...rings.toReversed().flatMap((ring, rank) => passesAlong(ring, z, rank)),
      ...area.flatMap((loop) => wallsOf([loop])),
    ];
  },
};

function areaToClear(
  cutter: Cutter,
  { tool, stock }: Clearing,
  z: number,
  onFlat: boolean,
): Region {
  const free = freeAt(cutter, stock.box, z, tool.radius);
  return onFlat ? restingPart(cutter, free, z) : free;
}

/** Where the tool's axis may be with its tip at z, as far as `beyond` the stock's box. */
export function freeAt(
  cutter: Cutter,
  [low, high]: Box,
  z: number,
  beyond: number,
  spacing = cutter.index.profile.radius / 4,
): Region {
  const reach = rectangle(low[0] - beyond, low[1] - beyond, high[0] + beyond, high[1] + beyond);
  return without(reach, regionOf(traceContours(cutter, z, spacing)));
}

/**
 * What blocks the cutter just below, and not here, is a flat. Shrinking it drops the slivers where
 * the two contours run together, and what is left of a ledge that is itself that narrow.
 */
export function restingPart(
  cutter: Cutter,
  free: Region,
  z: number,
  spacing = cutter.index.profile.radius / 4,
): Region {
  const { deviation } = cutter.index;
  const below = regionOf(traceContours(cutter, z - 2 * (SKIM + FLATNESS), spacing));
  const resting = overlapOf(free, offset(below, -4 * deviation, deviation));
  return piecesOf(resting)
    .filter((piece) => meanWidthOf(piece) > deviation)
    .flat();
}

function meanWidthOf(piece: Region): number {
  const perimeter = polygonsOf(piece).reduce((sum, loop) => sum + pathLength(loopAt(loop, 0)), 0);
  return (2 * areaOfRegion(piece)) / perimeter;
}

export function meetsStock(stock: Stock, shape: Probe, points: Float64Array): boolean {
  for (let at = 0; at < points.length - 3; at += 3)
    if (stock.overlap(shape, points, at) > 0) return true;
  return false;
}

/** The rings inside an area's own outline, outermost first. */
export function ringsOf(
  area: Region,
  { tool, stepover, cutter: { deviation } }: Pick<Clearing, 'tool' | 'stepover' | 'cutter'>,
): Region[] {
  const rings: Region[] = [];
  for (let outer = area; outer.length > 0;) {
    const inner = offset(outer, -stepover, deviation);
    if (stepover > tool.radius) {
      // Rings further apart than the radius leave islands in their corners.
      rings.push(
        without(offset(outer, -tool.radius, deviation), offset(inner, tool.radius, deviation)),
      );
    }
    rings.push(inner);
    outer = inner;
  }
  return rings;
}
