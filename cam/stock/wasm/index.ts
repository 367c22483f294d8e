// The stock is a grid of columns in tiles of 8 × 8, each of which knows its tallest column.
// Lengths are from the stock's top corner at its least x and y, which keeps singles accurate.
import { heightsAt, overruns, radius } from './shape';

export { setShape } from './shape';

const TILE = 8;
const TILE_BYTES = 4 * TILE * TILE;

// What `pass` does with the columns, as in stock.ts.
const CUT = 0;
const FIRST_CONTACT = 2;

let tileColumns = 0;
let tallestStart: usize = 0;
let cellX: f32 = 0;
let cellY: f32 = 0;
let bottom: f32 = 0;
let firstRow = 0;
let endRow = 0;
let removed: f64 = 0;

export function setGrid(columns: i32, rows: i32, width: f32, depth: f32, thickness: f32): void {
  tileColumns = columns;
  tallestStart = <usize>(columns * rows * TILE_BYTES);
  cellX = width;
  cellY = depth;
  bottom = -thickness;
}

/** Threads share the stock by taking different rows of tiles. */
export function setRows(first: i32, end: i32): void {
  firstRow = first;
  endRow = end;
}

/** The sum of the heights that have been cut from columns since this was last asked. */
export function takeRemoved(): f64 {
  const sum = removed;
  removed = 0;
  return sum;
}

// The move, from its lower end.
let lowZ: f32 = 0;
let headingX: f32 = 0;
let headingY: f32 = 0;
let length: f32 = 0;
let slope: f32 = 0;
let descends = false;

/**
 * Cuts with a move, or only measures it. Returns the most by which a column stands above the
 * tool as it passes, or `least` if none stands more than that.
 */
export function pass(
  mode: i32,
  x0: f64,
  y0: f64,
  z0: f64,
  x1: f64,
  y1: f64,
  z1: f64,
  minimum: f32,
): f32 {
  descends = z1 < z0;
  const lowX = descends ? x1 : x0;
  const lowY = descends ? y1 : y0;
  const dx = descends ? x0 - x1 : x1 - x0;
  const dy = descends ? y0 - y1 : y1 - y0;
  const run = sqrt(dx * dx + dy * dy);
  const vertical = run < 1e-4;
  length = vertical ? 0 : <f32>run;
  headingX = vertical ? 1 : <f32>(dx / run);
  headingY = vertical ? 0 : <f32>(dy / run);
  slope = vertical ? 0 : <f32>(abs(z1 - z0) / run);
  lowZ = <f32>(vertical && mode === FIRST_CONTACT ? z0 : min(z0, z1));

  const tileX = <f64>cellX * TILE;
  const tileY = <f64>cellY * TILE;
  const rowStart = <i32>max<f64>(firstRow, floor((min(y0, y1) - radius) / tileY));
  const rowEnd = <i32>min<f64>(endRow, ceil((max(y0, y1) + radius) / tileY));
  let maximum = minimum;
  for (let row = rowStart; row < rowEnd; row++) {
    // Only the stretch of the move within reach of this row decides which tiles it meets.
    const y = row * tileY - lowY;
    const level = abs(dy) < 1e-9;
    const enter = level ? 0 : dx * min(1, max(0, (y - radius) / dy));
    const leave = level ? dx : dx * min(1, max(0, (y + tileY + radius) / dy));
    const start = <i32>max<f64>(0, floor((lowX + min(enter, leave) - radius) / tileX));
    const end = <i32>min<f64>(tileColumns, ceil((lowX + max(enter, leave) + radius) / tileX));
    for (let column = start; column < end; column++) {
      const tile = row * tileColumns + column;
      const x = <f32>(column * tileX - lowX);
      const standing = load<f32>(tallestStart + 4 * tile) - lowZ - (mode === CUT ? 0 : maximum);
      if (standing <= 0 || standing <= inline.always(lowestOverTile(x, <f32>y))) continue;
      maximum = max(maximum, passTile(mode, tile, x, <f32>y));
    }
  }
  return maximum;
}

/** No part of the tool comes lower over this tile than this far above the move's low end. */
function lowestOverTile(x: f32, y: f32): f32 {
  const halfX = cellX * <f32>(TILE / 2);
  const halfY = cellY * <f32>(TILE / 2);
  const along = (x + halfX) * headingX + (y + halfY) * headingY;
  const across = abs((y + halfY) * headingX - (x + halfX) * headingY);
  const halfAlong = halfX * abs(headingX) + halfY * abs(headingY);
  const halfAcross = halfX * abs(headingY) + halfY * abs(headingX);
  const beyond = max<f32>(0, abs(along - length / 2) - length / 2 - halfAlong);
  const beside = max<f32>(0, across - halfAcross);
  const square = beyond * beyond + beside * beside;
  if (square > radius * radius) return Infinity;
  const climbed = slope * max<f32>(0, along - halfAlong - radius);
  return climbed + f32x4.extract_lane(inline.always(heightsAt(f32x4.splat(square))), 0);
}

function passTile(mode: i32, tile: i32, x: f32, y: f32): f32 {
  const nothing = f32x4.splat(-Infinity);
  const through = f32x4.splat(bottom + 1e-3);
  const xs = f32x4.add(f32x4.splat(x), f32x4.mul(f32x4(0.5, 1.5, 2.5, 3.5), f32x4.splat(cellX)));
  const ys = f32x4.splat(y + cellY / 2);
  const ux = f32x4.splat(headingX);
  const uy = f32x4.splat(headingY);
  let maximum = nothing;
  let tallest = nothing;
  let taken = f32x4.splat(0);
  for (let half = 0; half < 2; half++) {
    const halfXs = half ? f32x4.add(xs, f32x4.splat(cellX * 4)) : xs;
    let along = f32x4.add(f32x4.mul(halfXs, ux), f32x4.mul(ys, uy));
    let across = f32x4.sub(f32x4.mul(ys, ux), f32x4.mul(halfXs, uy));
    const alongStep = f32x4.splat(cellY * headingY);
    const acrossStep = f32x4.splat(cellY * headingX);
    const start = <usize>(tile * TILE_BYTES + 16 * half);
    for (let address = start; address < start + TILE_BYTES; address += 4 * TILE) {
      const heights = v128.load(address);
      const tool =
        slope === 0
          ? inline.always(levelEnvelope(along, across))
          : inline.always(envelope(mode, along, f32x4.abs(across)));
      along = f32x4.add(along, alongStep);
      across = f32x4.add(across, acrossStep);
      maximum = f32x4.pmax(maximum, f32x4.sub(heights, tool));
      if (mode !== CUT) continue;
      // A column cut through is gone, and cannot meet a tool that goes lower still.
      const lowered = f32x4.pmin(heights, tool);
      const left = v128.bitselect(lowered, nothing, f32x4.gt(lowered, through));
      v128.store(address, left);
      taken = f32x4.add(taken, f32x4.sub(f32x4.pmax(heights, through), f32x4.pmax(left, through)));
      tallest = f32x4.pmax(tallest, left);
    }
  }
  if (mode === CUT) {
    store<f32>(tallestStart + 4 * tile, greatest(tallest));
    const pairs = f32x4.add(taken, v128.shuffle<f32>(taken, taken, 2, 3, 0, 1));
    removed += f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
  }
  return greatest(maximum);
}

/** A level move is lowest over a column where it passes nearest. */
function levelEnvelope(along: v128, across: v128): v128 {
  const ahead = f32x4.sub(
    along,
    f32x4.pmin(f32x4.pmax(along, f32x4.splat(0)), f32x4.splat(length)),
  );
  const squares = f32x4.add(f32x4.mul(ahead, ahead), f32x4.mul(across, across));
  const heights = f32x4.add(f32x4.splat(lowZ), inline.always(heightsAt(squares)));
  return v128.bitselect(
    heights,
    f32x4.splat(Infinity),
    f32x4.le(squares, f32x4.splat(radius * radius)),
  );
}

/** The lowest that the tool comes over four columns, or its height when it first covers them. */
function envelope(mode: i32, along: v128, across: v128): v128 {
  const zero = f32x4.splat(0);
  const acrossSquared = f32x4.mul(across, across);
  const chordSquared = f32x4.sub(f32x4.splat(radius * radius), acrossSquared);
  const halfChords = f32x4.sqrt(f32x4.pmax(chordSquared, zero));
  const spans = v128.and(
    f32x4.ge(f32x4.add(along, halfChords), zero),
    f32x4.le(f32x4.sub(along, halfChords), f32x4.splat(length)),
  );
  const covered = v128.and(spans, f32x4.ge(chordSquared, zero));

  const passed =
    mode === FIRST_CONTACT && descends
      ? f32x4.neg(halfChords)
      : inline.always(overruns(across, halfChords, slope));
  const axis = f32x4.pmin(f32x4.pmax(f32x4.sub(along, passed), zero), f32x4.splat(length));
  const ahead = f32x4.sub(along, axis);
  const squares = f32x4.add(f32x4.mul(ahead, ahead), acrossSquared);
  const tips = f32x4.add(f32x4.splat(lowZ), f32x4.mul(axis, f32x4.splat(slope)));
  return v128.bitselect(
    f32x4.add(tips, inline.always(heightsAt(squares))),
    f32x4.splat(Infinity),
    covered,
  );
}

function greatest(lanes: v128): f32 {
  const pairs = f32x4.pmax(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return max(f32x4.extract_lane(pairs, 0), f32x4.extract_lane(pairs, 1));
}
