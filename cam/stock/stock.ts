import { sizeOf, type Box } from '../../kernel/geometry/box.js';
import { clamp } from '../../kernel/geometry/scalar.js';
import { ranges, type Range } from '../../kernel/threads/pool.js';
import { compileBase64, sharedMemory } from '../../kernel/threads/webassembly.js';
import type { Profile } from '../tooling/profile.js';
import type { Tool } from '../tooling/tool.js';
import { WASM } from './wasm.generated.js';

const TILE = 8;
const BANDS = 16;
const FINEST_CELL = 0.02;
const USUAL_CELL = 0.1;
const MIN_COLUMNS = 160_000;
const USUAL_COLUMNS = 1_000_000;
const MAX_COLUMNS = 16_000_000;
/** Finer than the skin that roughing leaves, so that a column always stands in it. */
const WIDEST_CELL = 0.2;

const CUT = 0;
const LOWEST = 1;
const FIRST_CONTACT = 2;

/** Evenly spaced columns that fill a box. Each stands for the point at its centre. */
export interface Grid {
  readonly box: Box;
  readonly columns: number;
  readonly rows: number;
  readonly cellX: number;
  readonly cellY: number;
}

/** A block of stock as plain data that any thread can cut. */
export interface StockField extends Grid {
  readonly memory: WebAssembly.Memory;
}

/** A block with a column spacing that suits its size and the thinnest tool that will cut it. */
export function stockFor(box: Box, tools: readonly Tool[]): StockField {
  const [width, depth] = sizeOf(box);
  const spacingFor = (columns: number): number => Math.sqrt((width * depth) / columns);
  const bySize = clamp(USUAL_CELL, spacingFor(USUAL_COLUMNS), spacingFor(MIN_COLUMNS));
  const wanted = Math.min(bySize, WIDEST_CELL, ...tools.map((tool) => tool.diameter / 8));
  return createStock(box, Math.max(wanted, FINEST_CELL, spacingFor(MAX_COLUMNS)));
}

export function createStock(box: Box, cell: number): StockField {
  const [width, depth] = sizeOf(box);
  const columns = TILE * Math.max(1, Math.ceil(width / cell / TILE));
  const rows = TILE * Math.max(1, Math.ceil(depth / cell / TILE));
  // Heights are kept from the top, so fresh memory is an uncut block.
  const memory = sharedMemory(4 * columns * rows * (1 + 1 / TILE ** 2));
  return { box, columns, rows, cellX: width / columns, cellY: depth / rows, memory };
}

/** Rows of tiles that different threads may cut at once. */
export function bandsOf(grid: Grid): Range[] {
  return ranges(grid.rows / TILE, Math.ceil(grid.rows / TILE / BANDS));
}

/** The top of every column, row by row, above the bottom of the box. */
export function columnHeights({ box, columns, rows, memory }: StockField): Float32Array {
  const tiled = new Float32Array(memory.buffer);
  const thickness = sizeOf(box)[2];
  const heights = new Float32Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    const rowStart = (row - (row % TILE)) * columns + (row % TILE) * TILE;
    for (let column = 0; column < columns; column++) {
      const at = rowStart + (column - (column % TILE)) * TILE + (column % TILE);
      heights[row * columns + column] = Math.max(0, tiled[at] + thickness);
    }
  }
  return heights;
}

/** The reverse of `columnHeights`, for stock that does not fill its box. */
export function setColumnHeights(
  { box, columns, rows, memory }: StockField,
  heights: Float32Array,
): void {
  const tiled = new Float32Array(memory.buffer);
  const tallest = tiled
    .subarray(columns * rows, columns * rows * (1 + 1 / TILE ** 2))
    .fill(-Infinity);
  const thickness = sizeOf(box)[2];
  heights.forEach((height, node) => {
    const [row, column] = [Math.floor(node / columns), node % columns];
    const at =
      (row - (row % TILE)) * columns +
      (row % TILE) * TILE +
      (column - (column % TILE)) * TILE +
      (column % TILE);
    const tile = Math.floor(at / TILE ** 2);
    tiled[at] = height > 1e-3 ? Math.min(0, height - thickness) : -Infinity;
    tallest[tile] = Math.max(tallest[tile], tiled[at]);
  });
}

interface Exports {
  takeRemoved(): number;
  setGrid(columns: number, rows: number, cellX: number, cellY: number, thickness: number): void;
  setRows(first: number, end: number): void;
  setShape(radius: number, corner: number, rise: number): void;
  pass(mode: number, ...moveThenLeast: number[]): number;
}

/** A shape whose tip runs `tip` above the points of a move. */
export type Probe = Profile & { readonly tip?: number };

let compiled: WebAssembly.Module | undefined;

/** Stock being cut. A move is the six numbers of `points` from `at` on: its start and its end. */
export class Stock {
  private readonly wasm: Exports;
  private readonly leastY: number;
  private readonly mostY: number;
  private shape?: Probe;

  constructor(
    readonly field: StockField,
    [firstRow, endRow]: Range = [0, field.rows / TILE],
  ) {
    compiled ??= compileBase64(WASM);
    const instance = new WebAssembly.Instance(compiled, { env: { memory: field.memory } });
    this.wasm = instance.exports as unknown as Exports;
    const thickness = sizeOf(field.box)[2];
    this.wasm.setGrid(field.columns / TILE, field.rows / TILE, field.cellX, field.cellY, thickness);
    this.wasm.setRows(firstRow, endRow);
    this.leastY = field.box[0][1] + firstRow * TILE * field.cellY;
    this.mostY = field.box[0][1] + endRow * TILE * field.cellY;
  }

  /** False for most of the moves that cannot touch this band, at almost no cost. */
  isNear(points: ArrayLike<number>, at: number, radius: number): boolean {
    const from = points[at + 1];
    const to = points[at + 4];
    return Math.max(from, to) + radius >= this.leastY && Math.min(from, to) - radius <= this.mostY;
  }

  /** Gives the greatest height that it took off a column. */
  cut(tool: Profile, points: ArrayLike<number>, at = 0): number {
    return this.pass(CUT, tool, points, at, 0);
  }

  /** The volume that has been cut since this was last asked. */
  takeRemoved(): number {
    return this.wasm.takeRemoved() * this.field.cellX * this.field.cellY;
  }

  /** The most by which stock stands above the shape during a move; `least` if that is more. */
  overlap(shape: Probe, points: ArrayLike<number>, at = 0, minimum = 0): number {
    return this.pass(LOWEST, shape, points, at, minimum);
  }

  /** The same for a cylinder, at the moment it reaches each column: before any flute has. */
  overlapOnArrival(shape: Probe, points: ArrayLike<number>, at = 0): number {
    return this.pass(FIRST_CONTACT, shape, points, at, 0);
  }

  private pass(
    mode: number,
    shape: Probe,
    points: ArrayLike<number>,
    at: number,
    minimum: number,
  ): number {
    if (shape !== this.shape) this.wasm.setShape(shape.radius, shape.corner, shape.rise);
    this.shape = shape;
    const { box } = this.field;
    const x = box[0][0];
    const y = box[0][1];
    const z = box[1][2] - (shape.tip ?? 0);
    return this.wasm.pass(
      mode,
      points[at] - x,
      points[at + 1] - y,
      points[at + 2] - z,
      points[at + 3] - x,
      points[at + 4] - y,
      points[at + 5] - z,
      minimum,
    );
  }
}
