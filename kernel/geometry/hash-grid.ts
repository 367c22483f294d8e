const NO_ITEMS: readonly number[] = [];

/**
 * A sparse grid in two or three dimensions, which holds only the cells that are used. A cell is
 * named by whole numbers of any size, so each user chooses its own pitch and way of rounding.
 */
export class HashGrid {
  /** How many cells are in use. They are numbered from 0, in the order of their first use. */
  count = 0;
  /** An open-addressed table of cell numbers, at most half full, with −1 in each free slot. */
  private slots: Int32Array;
  private coordinates: Float64Array;
  private readonly items: number[][] = [];

  /** The grid grows as it must, but not before it has the `expected` number of cells. */
  constructor(expected = 8) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * expected + 1))).fill(-1);
    this.coordinates = new Float64Array(3 * expected);
  }

  /** The number of a cell, which is the next free one if the cell is new. */
  numberOf(x: number, y: number, z = 0): number {
    if (3 * this.count === this.coordinates.length) this.grow();
    const slot = this.slotOf(x, y, z);
    if (this.slots[slot] >= 0) return this.slots[slot];
    this.coordinates[3 * this.count] = x;
    this.coordinates[3 * this.count + 1] = y;
    this.coordinates[3 * this.count + 2] = z;
    this.slots[slot] = this.count;
    return this.count++;
  }

  add(item: number, x: number, y: number, z = 0): void {
    (this.items[this.numberOf(x, y, z)] ??= []).push(item);
  }

  /** The items of a cell, in the order in which they were added. */
  itemsIn(x: number, y: number, z = 0): readonly number[] {
    const cell = this.slots[this.slotOf(x, y, z)];
    return cell < 0 ? NO_ITEMS : (this.items[cell] ?? NO_ITEMS);
  }

  /** The slot that holds a cell, or the free one where it would go. */
  private slotOf(x: number, y: number, z: number): number {
    const { slots, coordinates } = this;
    const mask = slots.length - 1;
    let slot = hashWith(hashWith(hashWith(0, x), y), z) & mask;
    for (; slots[slot] >= 0; slot = (slot + 1) & mask) {
      const at = 3 * slots[slot];
      if (coordinates[at] === x && coordinates[at + 1] === y && coordinates[at + 2] === z) break;
    }
    return slot;
  }

  private grow(): void {
    const old = this.coordinates;
    this.slots = new Int32Array(2 * this.slots.length).fill(-1);
    this.coordinates = new Float64Array(3 * (this.slots.length / 2));
    this.coordinates.set(old);
    for (let at = 0; at < old.length; at += 3)
      this.slots[this.slotOf(old[at], old[at + 1], old[at + 2])] = at / 3;
  }
}

function hashWith(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}
