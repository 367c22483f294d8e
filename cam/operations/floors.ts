// The floors of pockets, and what a tool cannot get into.

import { LineIndex } from '../../kernel/geometry/planar/line-index.js';
import {
  areaOfRegion,
  cornersOf,
  extentOfRegion,
  polygonsOf,
  offset,
  overlapOf,
  piecesOf,
  rectangle,
  type Region,
  together,
  without,
} from '../../kernel/geometry/planar/region.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import { lerp2d } from '../../kernel/geometry/vector2.js';
import { Cutter, type CutterIndex, indexCutter } from '../cutter/cutter.js';
import { openStock } from '../stock/stock-state.js';
import { cylinder } from '../tooling/profile.js';
import { freeAt, restingPart } from './clearing.js';
import { flatLevels, FLATNESS, floorOf } from './levels.js';
import type { OperationContext } from './operation.js';
import { selectedLines, shadowOf } from './selection.js';

const MAX_REPORTED = 5;
/** An opening is found if it leaves the tool's axis this share of its radius to move in. */
export const MIN_ROOM = 1 / 16;

export interface Floor {
  /** This is the height of the tool's tip. */
  readonly z: number;
  /** Where the tool's axis goes. */
  readonly area: Region;
}

/** Those that were picked; or every flat, and every opening that goes right through. From the top down. */
export function floorsOf(context: OperationContext, index: CutterIndex, margin: number): Floor[] {
  const { part, box, selection } = context;
  const cutter = new Cutter(index);
  const radius = index.profile.radius - margin;
  const spacing = Math.max(MIN_ROOM * radius, 0.05);
  const bottom = floorOf(box);
  const flats = flatLevels(selection.faces ?? part, box, margin);
  const floors = flats.map((z) => {
    const area = restingPart(cutter, freeAt(cutter, box, z, radius, spacing), z, spacing);
    const own =
      selection.faces &&
      shadowOf(selection.faces, (heights) =>
        heights.every((height) => Math.abs(height + margin - z) < 2 * FLATNESS),
      );
    return { z, area: own ? overlapOf(area, offset(own, radius, index.deviation)) : area };
  });
  const openings = closedPieces(
    freeAt(cutter, box, bottom, 2 * radius + margin + 1, spacing),
    context,
    radius + margin + 0.5,
  );
  // An opening has no floor to pick, so its walls or its edges stand for it.
  const wanted =
    selection.faces || selection.edges
      ? openings.filter((piece) => isBeside(piece, context, radius + margin))
      : openings;
  return [
    ...(selection.edges && !selection.faces ? [] : floors),
    { z: bottom, area: wanted.flat() },
  ].filter(({ area }) => area.length > 0);
}

/** All but the piece that runs round the outside of the stock. */
function closedPieces(
  free: Region,
  { box: [low, high] }: Pick<OperationContext, 'box'>,
  beyond: number,
): Region[] {
  const bounds = rectangle(low[0] - beyond, low[1] - beyond, high[0] + beyond, high[1] + beyond);
  return piecesOf(free).filter((piece) => without(piece, bounds).length === 0);
}

function isBeside(
  piece: Region,
  { selection, tolerance }: OperationContext,
  reach: number,
): boolean {
  const walls =
    selection.faces &&
    flatLevels(
      selection.faces,
      [
        [0, 0, -Infinity],
        [0, 0, Infinity],
      ],
      0,
    ).length === 0;
  const index = new LineIndex(selectedLines(walls ? selection : { edges: selection.edges }), reach);
  return polygonsOf(piece)
    .flatMap(cornersOf)
    .some(([x, y]) => index.distance(x, y, reach + 5 * tolerance) < Infinity);
}

/** Tells of each pocket or opening at a height that the tool fits nowhere, and of each neck that it cannot pass. */
export function noteTooTight(
  context: OperationContext,
  z: number,
  reached: Region,
  wanted?: Region,
): void {
  const { tool, part, box, note, placeText } = context;
  const radius = tool.diameter / 2;
  const probe = new Cutter(indexCutter(part, cylinder(radius / 10), radius / 100));
  const open = restingOrThrough(probe, context, z);
  const swept = offset(reached, radius, radius / 100);
  const missed = piecesOf(without(wanted ? overlapOf(open, wanted) : open, swept));
  const stock = rectangle(box[0][0], box[0][1], box[1][0], box[1][1]);
  // A square corner always keeps a fifth of the radius squared. Only more than that is worth telling.
  const isWhole = (piece: Region): boolean =>
    overlapOf(offset(piece, radius / 5, radius / 20), swept).length === 0;
  const worthTelling = missed.filter(
    (piece) =>
      overlapOf(piece, stock).length > 0 &&
      !isCutAlready(context, piece, z) &&
      (areaOfRegion(piece) > radius ** 2 || isWhole(piece)),
  );
  for (const piece of worthTelling.slice(0, MAX_REPORTED)) {
    const [low, high] = extentOfRegion(piece);
    const size = high.map((end, axis) => shortNumber(end - low[axis] + radius / 5, 1)).join(' × ');
    note(
      `T${tool.number} is too large for the ${size} mm opening at ${placeText(...lerp2d(low, high, 0.5))}. Add a smaller tool.`,
    );
  }
  if (worthTelling.length > MAX_REPORTED)
    note(`T${tool.number} is too large for ${worthTelling.length - MAX_REPORTED} more openings.`);
}

/** As a drilled hole is. The probe is wide enough that it cannot pass between the stock's columns. */
function isCutAlready(
  { stock: state, tolerance }: OperationContext,
  piece: Region,
  z: number,
): boolean {
  const stock = openStock(state);
  const probe = cylinder(stock.spacing);
  return polygonsOf(piece)
    .flatMap(cornersOf)
    .every(([x, y]) => stock.overlap(probe, [x, y, z, x, y, z]) <= tolerance);
}

function restingOrThrough(probe: Cutter, context: OperationContext, z: number): Region {
  const { radius } = probe.index.profile;
  const free = freeAt(probe, context.box, z, 2 * radius + 1, 2 * radius);
  return z > floorOf(context.box)
    ? restingPart(probe, free, z, 2 * radius)
    : closedPieces(free, context, radius + 0.5).flat();
}

/** Tells of what the tool cannot get into, on every floor that was meant to be cleared. */
export function noteFloorsMissed(
  context: OperationContext,
  floors: readonly Floor[],
  margin: number,
): void {
  const { selection, part, box } = context;
  const isPicked = selection.faces !== undefined || selection.edges !== undefined;
  const heights = [
    ...flatLevels(selection.faces ?? part, box, 0),
    ...(isPicked ? [] : [floorOf(box)]),
  ];
  for (const z of heights.slice(0, 20)) {
    const reached = floors
      .filter((floor) => floor.z <= z + margin + FLATNESS)
      .flatMap(({ area }) => area);
    noteTooTight(
      context,
      z,
      offset(together(reached, []), margin, 0.01),
      selection.faces && shadowOf(selection.faces),
    );
  }
}
