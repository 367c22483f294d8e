import { sizeOf } from '../../kernel/geometry/box.js';
import type { StockShape } from '../setup/setup.js';
import { setColumnHeights, type HeightField } from './height-field.js';
import { samplePart } from './in-process-stock.js';

/** A column is solid from the bottom of the box to the shape's top, so a hollow underneath counts as stock. */
export function shapedAs(field: HeightField, stockShape?: StockShape): HeightField {
  if (!stockShape) return field;
  const { columns, rows, box } = field;
  const full = new Float32Array(columns * rows).fill(sizeOf(box)[2]);
  const isInBar = (at: number): boolean =>
    Math.hypot(
      ((at % columns) + 0.5) / columns - 0.5,
      (Math.floor(at / columns) + 0.5) / rows - 0.5,
    ) <= 0.5;
  setColumnHeights(
    field,
    stockShape === 'cylinder'
      ? full.map((height, at) => (isInBar(at) ? height : 0))
      : samplePart(field, stockShape, full).tops,
  );
  return field;
}
