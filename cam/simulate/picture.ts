import { encode } from 'fast-png';
import { type Box, sizeOf } from '../../kernel/geometry/box.js';
import { clamp, DEGREE, length3 } from '../../kernel/geometry/scalar.js';
import { type Point, subtract } from '../../kernel/geometry/vector.js';
import type { InProcessStock } from '../stock/in-process-stock.js';
import { colourFor, drawLegend, LEGEND_HEIGHT, type Colour } from './legend.js';

const WIDTH = 1200;
const TALLEST = 900;
const MARGIN = 40;
/** Each pixel is the mean of this many rays across and down. */
const RAYS = 2;
const TURN = 30 * DEGREE;
const TILT = 42 * DEGREE;
const LIGHT = [-0.42, -0.5, 0.76];
const PAPER: Colour = [250, 250, 248];
const UNCOMPARED: Colour = [190, 196, 204];

/** How far a box reaches across the picture, away from the eye and up; and the pixels in a millimetre. */
function viewOf(box: Box): Record<'across' | 'away' | 'tall' | 'scale', number> {
  const [width, depth, thickness] = sizeOf(box);
  const across = width * Math.cos(TURN) + depth * Math.sin(TURN);
  const away = width * Math.sin(TURN) + depth * Math.cos(TURN);
  const tall = away * Math.sin(TILT) + thickness * Math.cos(TILT);
  return {
    across,
    away,
    tall,
    scale: Math.min((WIDTH - 2 * MARGIN) / across, (TALLEST - 2 * MARGIN) / tall),
  };
}

/** Gives a place in pixels from the bottom left corner of a picture with no legend. */
export function placeInPicture(box: Box, point: Point): number[] {
  const { across, scale } = viewOf(box);
  const [x, y, z] = subtract(point, box[0]);
  const right = x * Math.cos(TURN) + (sizeOf(box)[1] - y) * Math.sin(TURN) - across / 2;
  return [
    WIDTH / 2 + scale * right,
    MARGIN +
      scale * ((x * Math.sin(TURN) + y * Math.cos(TURN)) * Math.sin(TILT) + z * Math.cos(TILT)),
  ];
}

/** A PNG of the cut stock from above its front left corner, coloured by what is left on the part. */
export function stockPicture(inProcess: InProcessStock, tolerance: number): Uint8Array {
  const [, depth] = sizeOf(inProcess.grid.box);
  const { across, away, tall, scale } = viewOf(inProcess.grid.box);
  const viewHeight = Math.ceil(tall * scale) + 2 * MARGIN;
  const height = viewHeight + (inProcess.thickness ? LEGEND_HEIGHT : 0);

  const sums = new Float32Array(3 * WIDTH * height).map((_, at) => PAPER[at % 3]);
  for (let ray = 0; ray < RAYS * WIDTH; ray++) {
    const right = ((ray + 0.5) / RAYS - WIDTH / 2) / scale + across / 2 - depth * Math.sin(TURN);
    scanSlice(inProcess, tolerance, right, away, RAYS * scale, (up, colour) => {
      const at =
        3 * (WIDTH * (viewHeight - MARGIN - Math.floor(up / RAYS)) + Math.floor(ray / RAYS));
      for (let channel = 0; channel < 3; channel++)
        sums[at + channel] += (colour[channel] - PAPER[channel]) / RAYS ** 2;
    });
  }
  const data = new Uint8ClampedArray(sums);
  if (inProcess.thickness) drawLegend(data, WIDTH, viewHeight, tolerance);
  return encode({ width: WIDTH, height, data, channels: 3 });
}

/** Walks one upright slice from front to back, painting whatever rises above all that is nearer. */
function scanSlice(
  inProcess: InProcessStock,
  tolerance: number,
  right: number,
  away: number,
  scale: number,
  paint: (up: number, colour: Colour) => void,
): void {
  const { columns, rows, cellX, cellY } = inProcess.grid;
  const [cosTurn, sinTurn] = [Math.cos(TURN), Math.sin(TURN)];
  const [cosTilt, sinTilt] = [Math.cos(TILT), Math.sin(TILT)];
  let painted = 0;
  for (let distance = 0; distance < away; distance += 1 / scale) {
    const column = Math.floor((right * cosTurn + distance * sinTurn) / cellX);
    const row = Math.floor((distance * cosTurn - right * sinTurn) / cellY);
    if (column < 0 || row < 0 || column >= columns || row >= rows) continue;
    const top = inProcess.heights[row * columns + column];
    const foot = Math.round(distance * sinTilt * scale);
    const head = Math.round((distance * sinTilt + top * cosTilt) * scale);
    if (top === 0 || head <= painted) continue;
    const left = inProcess.thickness?.[row * columns + column];
    const base = left === undefined ? UNCOMPARED : colourFor(left, tolerance);
    const light = lightAt(inProcess, column, row);
    const colour: Colour = [base[0] * light, base[1] * light, base[2] * light];
    for (let up = Math.max(painted, foot); up < head; up++) paint(up, colour);
    painted = head;
  }
}

function lightAt(
  { grid: { columns, rows, cellX, cellY }, heights }: InProcessStock,
  column: number,
  row: number,
): number {
  const heightAt = (x: number, y: number): number =>
    x < 0 || y < 0 || x >= columns || y >= rows ? 0 : heights[y * columns + x];
  // Differences over a few columns smooth the steps of a wall that runs across the grid.
  let nx = 0;
  let ny = 0;
  for (let aside = -2; aside <= 2; aside++) {
    nx += (heightAt(column - 2, row + aside) - heightAt(column + 2, row + aside)) / (20 * cellX);
    ny += (heightAt(column + aside, row - 2) - heightAt(column + aside, row + 2)) / (20 * cellY);
  }
  const facing = (nx * LIGHT[0] + ny * LIGHT[1] + LIGHT[2]) / length3(nx, ny, 1);
  return 0.32 + 0.78 * clamp(facing, 0, 1);
}
