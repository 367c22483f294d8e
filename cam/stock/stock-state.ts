// The one place that knows which ways of holding stock there are.

import { sizeOf, type Box } from '../../kernel/geometry/box.js';
import { clamp } from '../../kernel/geometry/scalar.js';
import type { Range } from '../../kernel/threads/pool.js';
import type { StockShape } from '../setup/setup.js';
import type { Tool } from '../tooling/tool.js';
import {
  type HeightField,
  createHeightField,
  copyOfHeights,
  HeightStock,
  rowBandsOf,
} from './height-field.js';
import { shapedAs } from './stock-shape.js';
import type { Stock } from './stock.js';

const FINEST_CELL = 0.02;
const USUAL_CELL = 0.1;
const MIN_COLUMNS = 160_000;
const USUAL_COLUMNS = 1_000_000;
const MAX_COLUMNS = 16_000_000;
/** Finer than the skin that roughing leaves, so that a column always stands in it. */
const WIDEST_CELL = 0.2;

/** Stock as plain data that any thread can open and cut. Each way of holding stock is one kind of it. */
export type StockState = HeightField;

/** A block with a column spacing that suits its size and the thinnest tool that will cut it. */
export function stockFor(box: Box, tools: readonly Tool[], shape?: StockShape): StockState {
  const [width, depth] = sizeOf(box);
  const spacingFor = (columns: number): number => Math.sqrt((width * depth) / columns);
  const bySize = clamp(USUAL_CELL, spacingFor(USUAL_COLUMNS), spacingFor(MIN_COLUMNS));
  const wanted = Math.min(bySize, WIDEST_CELL, ...tools.map((tool) => tool.diameter / 8));
  return shapedAs(
    createHeightField(box, Math.max(wanted, FINEST_CELL, spacingFor(MAX_COLUMNS))),
    shape,
  );
}

/** With a band, only that part of the stock is cut or asked about. */
export function openStock(state: StockState, band?: Range): Stock {
  return new HeightStock(state, band);
}

/** Gives parts of the stock that different threads may cut at once. */
export function bandsOf(state: StockState): Range[] {
  return rowBandsOf(state);
}

export function copyOf(state: StockState): StockState {
  return copyOfHeights(state);
}

export function bytesIn(state: StockState): number {
  return state.memory.buffer.byteLength;
}
