import { GrowingArray } from '../math/growing-array.js';

/** x, y, z and a positive w. */
export type Homogeneous = readonly [bigint, bigint, bigint, bigint];

/** More than the error of any stored coordinate, in nanometres. */
export const COORDINATE_ERROR = 2e-5;
const FRACTION_BITS = 40n;

/**
 * Every point of an operation, each held once. Points on the grid are exact as doubles; the others
 * are ratios of integers, with doubles beside them for the tests that need no more.
 */
export class Points {
  private readonly stored = new GrowingArray();
  private readonly ratios = new Map<number, Homogeneous>();
  private slots: Int32Array;

  constructor(expected: number) {
    this.stored.values = new Float64Array(3 * expected + 192);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * expected + 64))).fill(-1);
  }

  /** Growing replaces this array, so do not keep it across an `add`. */
  get xyz(): Float64Array {
    return this.stored.values;
  }

  get count(): number {
    return this.stored.length / 3;
  }

  isOnGrid(point: number): boolean {
    return !this.ratios.has(point);
  }

  /** A mark for each point that is not on the grid. */
  offGrid(): Uint8Array {
    const marks = new Uint8Array(this.count);
    for (const point of this.ratios.keys()) marks[point] = 1;
    return marks;
  }

  exact(point: number): Homogeneous {
    const { xyz } = this;
    return this.ratios.get(point) ?? [BigInt(xyz[3 * point]), BigInt(xyz[3 * point + 1]), BigInt(xyz[3 * point + 2]), 1n];
  }

  addOnGrid(x: number, y: number, z: number): number {
    return this.findOrAdd(x, y, z, undefined);
  }

  /** The point of a segment where a linear measure, given at its ends with opposite signs, is zero. */
  addZeroOf(a: Homogeneous, atA: bigint, b: Homogeneous, atB: bigint): number {
    const [forA, forB] = atB > 0n ? [atB, -atA] : [-atB, atA];
    const w = a[3] * forA + b[3] * forB;
    const ratio: Homogeneous = [a[0] * forA + b[0] * forB, a[1] * forA + b[1] * forB, a[2] * forA + b[2] * forB, w];
    const onGrid = ratio[0] % w === 0n && ratio[1] % w === 0n && ratio[2] % w === 0n;
    return this.findOrAdd(quotient(ratio[0], w), quotient(ratio[1], w), quotient(ratio[2], w), onGrid ? undefined : ratio);
  }

  /** A point that is never looked up: a corner of a frame, or the start of a ray. */
  addLoose(ratio: Homogeneous): number {
    const w = ratio[3];
    if (w !== 1n) this.ratios.set(this.count, ratio);
    this.stored.push3(quotient(ratio[0], w), quotient(ratio[1], w), quotient(ratio[2], w));
    return this.count - 1;
  }

  /** Equal ratios have equal quotients, so the doubles find a point and the integers confirm it. */
  private findOrAdd(x: number, y: number, z: number, ratio: Homogeneous | undefined): number {
    if (2 * this.count > this.slots.length) this.rehash();
    const { slots, xyz } = this;
    let slot = hashOf(x, y, z) & (slots.length - 1);
    for (; slots[slot] >= 0; slot = (slot + 1) & (slots.length - 1)) {
      const at = 3 * slots[slot];
      if (xyz[at] !== x || xyz[at + 1] !== y || xyz[at + 2] !== z) continue;
      const known = this.ratios.get(slots[slot]);
      if (known && ratio ? areEqual(known, ratio) : known === ratio) return slots[slot];
    }
    slots[slot] = this.count;
    if (ratio) this.ratios.set(this.count, ratio);
    this.stored.push3(x + 0, y + 0, z + 0);
    return slots[slot];
  }

  private rehash(): void {
    const { xyz } = this;
    const slots = new Int32Array(2 ** Math.ceil(Math.log2(4 * this.count))).fill(-1);
    for (const point of this.slots) {
      if (point < 0) continue;
      let slot = hashOf(xyz[3 * point], xyz[3 * point + 1], xyz[3 * point + 2]) & (slots.length - 1);
      while (slots[slot] >= 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = point;
    }
    this.slots = slots;
  }
}

function quotient(value: bigint, w: bigint): number {
  return w === 1n ? Number(value) : Number((value << FRACTION_BITS) / w) / 2 ** Number(FRACTION_BITS);
}

function areEqual(a: Homogeneous, b: Homogeneous): boolean {
  return [0, 1, 2].every((axis) => a[axis] * b[3] === b[axis] * a[3]);
}

function hashOf(x: number, y: number, z: number): number {
  let hash = Math.imul(x | 0, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15) ^ (y | 0), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13) ^ (z | 0), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}
