import { GrowingArray } from '../../geometry/growing-array.js';

/** x, y, z and a positive w. */
export type Homogeneous = readonly [bigint, bigint, bigint, bigint];

/** More than the error of any stored coordinate, in nanometres. */
export const COORDINATE_ERROR = 4e-5;

// Points are filed by cells that are offset from the grid, so that few lie near a cell's wall.
const CELL_SHIFT = 37;
const CELL_STEPS = 128;

/**
 * Every point of an operation, each held once. A point is a ratio of integers, with doubles beside
 * it for the tests that need no more. A coordinate that is a whole number is exact as a double.
 */
export class Points {
  private readonly stored = new GrowingArray();
  /** For each point, a bit for each coordinate that is not a whole number. */
  private fractional: Uint8Array;
  private readonly ratios: (Homogeneous | (() => Homogeneous))[] = [];
  /** For each point, one more than its place in `ratios`, or 0. */
  private ratioOf: Uint32Array;
  private slots: Int32Array;
  /** For each point from `firstMade` on, the ends of a segment that it is on. */
  private readonly parents: number[] = [];
  private readonly firstMade: number;

  constructor(expected: number) {
    this.firstMade = expected;
    this.stored.values = new Float64Array(3 * expected + 192);
    this.fractional = new Uint8Array(expected + 64);
    this.ratioOf = new Uint32Array(expected + 64);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * expected + 64))).fill(-1);
  }

  /** Growing replaces this array, so do not keep it across an `add`. */
  get xyz(): Float64Array {
    return this.stored.values;
  }

  get count(): number {
    return this.stored.length / 3;
  }

  fractionalAxes(point: number): number {
    return this.fractional[point];
  }

  exact(point: number): Homogeneous {
    const known = this.ratioOf[point] > 0 ? this.ratios[this.ratioOf[point] - 1] : undefined;
    if (typeof known === 'object') return known;
    const { xyz } = this;
    const ratio: Homogeneous = known?.() ?? [
      BigInt(xyz[3 * point]),
      BigInt(xyz[3 * point + 1]),
      BigInt(xyz[3 * point + 2]),
      1n,
    ];
    this.ratioOf[point] = this.ratios.push(ratio);
    return ratio;
  }

  /** Notes that a point was made on the segment between two others, which spares proving it later. */
  madeOn(point: number, from: number, to: number): number {
    if (point >= this.firstMade) {
      const at = 2 * (point - this.firstMade);
      while (this.parents.length <= at) this.parents.push(-1, -1);
      this.parents[at] = from;
      this.parents[at + 1] = to;
    }
    return point;
  }

  isKnownOn(point: number, from: number, to: number): boolean {
    const at = 2 * (point - this.firstMade);
    if (at < 0 || at >= this.parents.length) return false;
    return (
      (this.parents[at] === from && this.parents[at + 1] === to) ||
      (this.parents[at] === to && this.parents[at + 1] === from)
    );
  }

  addOnGrid(x: number, y: number, z: number): number {
    return this.findOrAdd(x, y, z, 0, undefined);
  }

  /** The point of a segment where a linear measure, given at its ends with opposite signs, is zero. */
  addZeroOf(a: Homogeneous, atA: bigint, b: Homogeneous, atB: bigint): number {
    const forA = atB > 0n ? atB : -atB;
    const forB = atB > 0n ? -atA : atA;
    const w = a[3] * forA + b[3] * forB;
    const ratio: Homogeneous = [
      a[0] * forA + b[0] * forB,
      a[1] * forA + b[1] * forB,
      a[2] * forA + b[2] * forB,
      w,
    ];
    const divisor = Number(w);
    let fractional = 0;
    for (let axis = 0; axis < 3; axis++) {
      const value = Number(ratio[axis]) / divisor;
      const whole = Math.round(value);
      const isWhole =
        Math.abs(value - whole) < COORDINATE_ERROR && BigInt(whole) * w === ratio[axis];
      place[axis] = isWhole ? whole : withinItsCell(value, ratio[axis], w);
      if (!isWhole) fractional |= 1 << axis;
    }
    return this.findOrAdd(place[0], place[1], place[2], fractional, ratio);
  }

  /** A point that is never looked up. If it is off the grid, `ratio` is called when it is needed. */
  addLoose(x: number, y: number, z: number, ratio?: () => Homogeneous): number {
    return this.append(x, y, z, ratio ? 7 : 0, ratio);
  }

  private findOrAdd(
    x: number,
    y: number,
    z: number,
    fractional: number,
    ratio: Homogeneous | undefined,
  ): number {
    if (2 * this.count > this.slots.length) this.rehash();
    const { slots, xyz } = this;
    const near = 2 * COORDINATE_ERROR;
    let slot = hashOf(x, y, z) & (slots.length - 1);
    for (; slots[slot] >= 0; slot = (slot + 1) & (slots.length - 1)) {
      const point = slots[slot];
      const apart =
        Math.abs(xyz[3 * point] - x) > near ||
        Math.abs(xyz[3 * point + 1] - y) > near ||
        Math.abs(xyz[3 * point + 2] - z) > near;
      if (apart || this.fractional[point] !== fractional) continue;
      if (!ratio || areEqual(this.exact(point), ratio, fractional)) return point;
    }
    return (slots[slot] = this.append(x, y, z, fractional, fractional ? ratio : undefined));
  }

  private append(
    x: number,
    y: number,
    z: number,
    fractional: number,
    ratio?: Homogeneous | (() => Homogeneous),
  ): number {
    const point = this.count;
    if (point === this.fractional.length) {
      const larger = new Uint8Array(2 * point);
      larger.set(this.fractional);
      this.fractional = larger;
      const longer = new Uint32Array(2 * point);
      longer.set(this.ratioOf);
      this.ratioOf = longer;
    }
    this.fractional[point] = fractional;
    if (ratio) this.ratioOf[point] = this.ratios.push(ratio);
    this.stored.push3(x + 0, y + 0, z + 0);
    return point;
  }

  private rehash(): void {
    const { xyz } = this;
    const slots = new Int32Array(2 ** Math.ceil(Math.log2(4 * this.count))).fill(-1);
    for (const point of this.slots) {
      if (point < 0) continue;
      let slot =
        hashOf(xyz[3 * point], xyz[3 * point + 1], xyz[3 * point + 2]) & (slots.length - 1);
      while (slots[slot] >= 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = point;
    }
    this.slots = slots;
  }
}

const place = new Float64Array(3);

/** Near a cell's wall, equal ratios must give equal doubles, so there the division is exact. */
function withinItsCell(value: number, numerator: bigint, w: bigint): number {
  const shifted = value + CELL_SHIFT / CELL_STEPS;
  if (Math.abs(shifted - Math.round(shifted)) > COORDINATE_ERROR) return value;
  const wall = Math.round(shifted) * CELL_STEPS - CELL_SHIFT;
  const isPast = numerator * BigInt(CELL_STEPS) >= BigInt(wall) * w;
  return isPast
    ? Math.max(value, wall / CELL_STEPS)
    : Math.min(value, wall / CELL_STEPS - COORDINATE_ERROR / 4);
}

function areEqual(a: Homogeneous, b: Homogeneous, axes: number): boolean {
  for (let axis = 0; axis < 3; axis++)
    if (axes & (1 << axis) && a[axis] * b[3] !== b[axis] * a[3]) return false;
  return true;
}

function hashOf(x: number, y: number, z: number): number {
  const shift = CELL_SHIFT / CELL_STEPS;
  let hash = Math.imul(Math.floor(x + shift), 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15) ^ Math.floor(y + shift), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13) ^ Math.floor(z + shift), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}
