import { sizeOf, type Box } from '../../kernel/geometry/box.js';
import { ranges, type Range } from '../../kernel/threads/pool.js';
import { compileBase64, sharedMemory } from '../../kernel/threads/webassembly.js';
import type { Profile } from '../tooling/profile.js';
import type { Grid, Probe, Stock, TopView } from './stock.js';
import { WASM } from './wasm.generated.js';

const TILE = 8;
const BANDS = 16;

const CUT = 0;
const LOWEST = 1;
const FIRST_CONTACT = 2;

/** A block of stock as plain data that any thread can cut. */
export interface HeightField extends Grid {
  readonly kind: 'heights';
  readonly memory: WebAssembly.Memory;
}

export function createHeightField(box: Box, cell: number): HeightField {
  const [width, depth] = sizeOf(box);
  const columns = TILE * Math.max(1, Math.ceil(width / cell / TILE));
  const rows = TILE * Math.max(1, Math.ceil(depth / cell / TILE));
  // Heights are kept from the top, so fresh memory is an uncut block.
  const memory = memoryFor(columns, rows);
  return {
    kind: 'heights',
    box,
    columns,
    rows,
    cellX: width / columns,
    cellY: depth / rows,
    memory,
  };
}

function memoryFor(columns: number, rows: number): WebAssembly.Memory {
  return sharedMemory(4 * columns * rows * (1 + 1 / TILE ** 2));
}

export function copyOfHeights(field: HeightField): HeightField {
  const memory = memoryFor(field.columns, field.rows);
  new Uint8Array(memory.buffer).set(new Uint8Array(field.memory.buffer));
  return { ...field, memory };
}

/** Rows of tiles that different threads may cut at once. */
export function rowBandsOf(grid: Grid): Range[] {
  return ranges(grid.rows / TILE, Math.ceil(grid.rows / TILE / BANDS));
}

/** The top of every column, row by row, above the bottom of the box. */
export function columnHeights({ box, columns, rows, memory }: HeightField): Float32Array {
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
  { box, columns, rows, memory }: HeightField,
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
  pass(mode: number, ...moveThenMinimum: number[]): number;
}

let compiled: WebAssembly.Module | undefined;

/** Stock as one height for each column: the fast case, for a part that is cut from one side. */
export class HeightStock implements Stock {
  readonly box: Box;
  readonly spacing: number;
  private readonly wasm: Exports;
  private readonly minY: number;
  private readonly maxY: number;
  private shape?: Probe;

  constructor(
    private readonly field: HeightField,
    [firstRow, endRow]: Range = [0, field.rows / TILE],
  ) {
    this.box = field.box;
    this.spacing = Math.max(field.cellX, field.cellY);
    compiled ??= compileBase64(WASM);
    const instance = new WebAssembly.Instance(compiled, { env: { memory: field.memory } });
    this.wasm = instance.exports as unknown as Exports;
    const thickness = sizeOf(field.box)[2];
    this.wasm.setGrid(field.columns / TILE, field.rows / TILE, field.cellX, field.cellY, thickness);
    this.wasm.setRows(firstRow, endRow);
    this.minY = field.box[0][1] + firstRow * TILE * field.cellY;
    this.maxY = field.box[0][1] + endRow * TILE * field.cellY;
  }

  isNear(points: ArrayLike<number>, at: number, radius: number): boolean {
    const from = points[at + 1];
    const to = points[at + 4];
    return Math.max(from, to) + radius >= this.minY && Math.min(from, to) - radius <= this.maxY;
  }

  cut(tool: Profile, points: ArrayLike<number>, at = 0): number {
    return this.pass(CUT, tool, points, at, 0);
  }

  takeRemoved(): number {
    return this.wasm.takeRemoved() * this.field.cellX * this.field.cellY;
  }

  overlap(shape: Probe, points: ArrayLike<number>, at = 0, minimum = 0): number {
    return this.pass(LOWEST, shape, points, at, minimum);
  }

  overlapOnArrival(shape: Probe, points: ArrayLike<number>, at = 0): number {
    return this.pass(FIRST_CONTACT, shape, points, at, 0);
  }

  fromAbove(): TopView {
    const { box, columns, rows, cellX, cellY } = this.field;
    return { grid: { box, columns, rows, cellX, cellY }, heights: columnHeights(this.field) };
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
