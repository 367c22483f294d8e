import { expect, it } from 'vitest';
import { HashGrid } from '../../../kernel/geometry/hash-grid.js';
import { seeded } from '../../support/shapes.js';

// Cells that are 2³² apart have the same hash, and rounding gives −0 as well as 0.
it.each([
  ['two dimensions', 2, 1, undefined],
  ['three dimensions', 3, 1, 0],
  ['three dimensions, with room made beforehand', 3, 1, 100],
  ['cells beyond 32 bits', 2, 2 ** 32, 1],
])('numbers and fills cells as a map of their names does, in %s', (_, axes, stride, expected) => {
  const random = seeded(axes);
  const anyCell = () => Array.from({ length: axes }, () => stride * Math.round(16 * random() - 8));
  const [grid, named] = [new HashGrid(expected), new Map()];
  for (let item = 0; item < 1500; item++) {
    const cell = anyCell();
    if (!named.has(cell.join())) named.set(cell.join(), { number: named.size, items: [] });
    const { number, items } = named.get(cell.join());
    if (item % 4 > 0) {
      grid.add(item, ...cell);
      items.push(item);
    }
    expect(grid.numberOf(...cell)).toBe(number);
    const other = anyCell();
    expect(grid.itemsIn(...other)).toEqual(named.get(other.join())?.items ?? []);
  }
  expect(grid.count).toBe(named.size);
});
