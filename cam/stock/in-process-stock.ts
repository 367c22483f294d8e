import { sizeOf } from '../../kernel/geometry/box.js';
import { areaVector, triangleCount, type Mesh } from '../../kernel/geometry/mesh/mesh.js';
import { clamp, length3 } from '../../kernel/geometry/scalar.js';
import type { Point } from '../../kernel/geometry/vector.js';
import type { Grid, Stock, TopView } from './stock.js';

const WALL_SLOPE = 15;

/** The stock after cutting, column by column, beside the part that it should have become. */
export interface InProcessStock extends TopView {
  /** The stock over the part, square to its surface. Below zero where the part has been cut. */
  readonly thickness?: Float32Array;
  readonly removedVolume: number;
  readonly leftVolume: number;
}

export function measureStock(stock: Stock, part?: Mesh): InProcessStock {
  const { grid, heights } = stock.fromAbove();
  const { box, cellX, cellY } = grid;
  const full = Math.fround(sizeOf(box)[2]);
  const surface = part && samplePart(grid, part, heights);
  let removed = 0;
  let left = 0;
  for (let at = 0; at < heights.length; at++) {
    removed += full - heights[at];
    if (!surface) {
      left += heights[at];
      continue;
    }
    const top = Math.min(full, surface.tops[at]);
    // Signed crossings leave out the space under an overhang, if the triangles agree on a side.
    const inside = surface.turns[at] === 0 ? Math.abs(surface.solid[at]) : top;
    left += heights[at] - Math.min(inside, top, heights[at]);
    surface.cosines[at] *= standsAtWall(grid, surface.tops, at, heights[at])
      ? 0
      : heights[at] - top;
  }
  const area = cellX * cellY;
  return {
    grid,
    heights,
    thickness: surface?.cosines,
    removedVolume: removed * area,
    leftVolume: left * area,
  };
}

/** A column within a hair of an upright wall may be left or cut, and its height says nothing. */
function standsAtWall(
  { columns, cellX }: Grid,
  tops: Float32Array,
  at: number,
  height: number,
): boolean {
  const excess = height - tops[at];
  if (Math.abs(excess) < 1e-3) return false;
  for (let row = at - columns; row <= at + columns; row += columns) {
    for (let beside = row - 1; beside <= row + 1; beside++) {
      const step = Math.sign(excess) * (tops[beside] - tops[at]);
      if (step > WALL_SLOPE * cellX && step > Math.abs(excess) - WALL_SLOPE * cellX) return true;
    }
  }
  return false;
}

interface PartSamples {
  readonly tops: Float32Array;
  /** These are the cosines of the slope at each top. */
  readonly cosines: Float32Array;
  /** The signed sum of the heights at which a column crosses the part, and of their signs. */
  readonly solid: Float32Array;
  readonly turns: Int8Array;
}

export function samplePart(
  { box, columns, rows, cellX, cellY }: Grid,
  part: Mesh,
  heights: Float32Array,
): PartSamples {
  const { positions, triangles } = part;
  const [x0, y0, z0] = box[0];
  const tops = new Float32Array(heights.length);
  const cosines = new Float32Array(heights.length).fill(1);
  const solid = new Float32Array(heights.length);
  const turns = new Int8Array(heights.length);
  const normal = new Float64Array(3);
  // Spans are half open, so a column on an edge belongs to just one of its triangles.
  const firstAt = (value: number, start: number, cell: number, count: number): number =>
    clamp(Math.ceil((value - start) / cell - 0.5), 0, count);

  for (let triangle = 0; triangle < triangleCount(part); triangle++) {
    areaVector(part, triangle, normal);
    if (Math.abs(normal[2]) < 1e-14) continue;
    const turn = Math.sign(normal[2]);
    const cosine = Math.abs(normal[2]) / length3(normal[0], normal[1], normal[2]);
    let low = 3 * triangles[3 * triangle];
    let middle = 3 * triangles[3 * triangle + 1];
    let high = 3 * triangles[3 * triangle + 2];
    if (positions[middle + 1] < positions[low + 1]) [low, middle] = [middle, low];
    if (positions[high + 1] < positions[middle + 1]) [middle, high] = [high, middle];
    if (positions[middle + 1] < positions[low + 1]) [low, middle] = [middle, low];

    const middleRow = firstAt(positions[middle + 1], y0, cellY, rows);
    const endRow = firstAt(positions[high + 1], y0, cellY, rows);
    for (let row = firstAt(positions[low + 1], y0, cellY, rows); row < endRow; row++) {
      const y = y0 + (row + 0.5) * cellY;
      const long = crossingX(positions, low, high, y);
      const short =
        row < middleRow
          ? crossingX(positions, low, middle, y)
          : crossingX(positions, middle, high, y);
      const end = firstAt(Math.max(long, short), x0, cellX, columns);
      for (
        let column = firstAt(Math.min(long, short), x0, cellX, columns);
        column < end;
        column++
      ) {
        const x = x0 + (column + 0.5) * cellX;
        const fall = normal[0] * (x - positions[low]) + normal[1] * (y - positions[low + 1]);
        const z = positions[low + 2] - fall / normal[2] - z0;
        const at = row * columns + column;
        solid[at] += turn * clamp(z, 0, heights[at]);
        turns[at] += turn;
        if (z <= tops[at]) continue;
        tops[at] = z;
        cosines[at] = cosine;
      }
    }
  }
  return { tops, cosines, solid, turns };
}

function crossingX(positions: Float64Array, from: number, to: number, y: number): number {
  const share = (y - positions[from + 1]) / (positions[to + 1] - positions[from + 1]);
  return positions[from] + share * (positions[to] - positions[from]);
}

export interface Leftover {
  /** The area is seen from above, in square millimetres. */
  readonly area: number;
  readonly thickest: number;
  readonly at: Point;
}

/** The stock that stands more than `threshold` over the part, if there is any. */
export function leftoverOf(
  { grid, heights, thickness }: InProcessStock,
  threshold: number,
): Leftover | undefined {
  if (!thickness) return undefined;
  const { box, columns, cellX, cellY } = grid;
  let count = 0;
  let worst = 0;
  for (let at = 0; at < thickness.length; at++) {
    if (thickness[at] > threshold) count++;
    if (thickness[at] > thickness[worst]) worst = at;
  }
  if (count === 0) return undefined;
  const x = box[0][0] + ((worst % columns) + 0.5) * cellX;
  const y = box[0][1] + (Math.floor(worst / columns) + 0.5) * cellY;
  return {
    area: count * cellX * cellY,
    thickest: thickness[worst],
    at: [x, y, box[0][2] + heights[worst]],
  };
}
