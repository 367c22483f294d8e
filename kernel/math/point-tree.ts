import type { Point } from './box.js';

const LEAF = 8;

/** A k-d tree over points packed as x, y, z, x, y, z… */
export class PointTree {
  /** The middle of each range parts it, across the axis that is noted for that place. */
  private readonly order: Uint32Array;
  private readonly axes: Uint8Array;

  constructor(private readonly positions: Float64Array) {
    this.order = new Uint32Array(positions.length / 3).map((_, at) => at);
    this.axes = new Uint8Array(this.order.length);
    this.sort(0, this.order.length);
  }

  /** The indexes of the nearest points, the nearest first. */
  nearest(place: Point, count = 1): number[] {
    const [found, squares]: number[][] = [[], []];
    this.search(place, 0, this.order.length, Infinity, (index, square) => {
      let at = Math.min(found.length, count - 1);
      for (; at > 0 && squares[at - 1] > square; at--)
        [found[at], squares[at]] = [found[at - 1], squares[at - 1]];
      [found[at], squares[at]] = [index, square];
      return found.length < count ? Infinity : squares[count - 1];
    });
    return found;
  }

  within(place: Point, reach: number): number[] {
    const found: number[] = [];
    this.search(
      place,
      0,
      this.order.length,
      reach * reach,
      (index) => (found.push(index), reach * reach),
    );
    return found;
  }

  /** Visits points whose squared distance is under a limit. Each visit gives the new limit, as this does. */
  private search(
    place: Point,
    first: number,
    end: number,
    limit: number,
    visit: (index: number, square: number) => number,
  ): number {
    const { positions, order } = this;
    if (end - first <= LEAF) {
      for (let at = first; at < end; at++) {
        const x = positions[3 * order[at]] - place[0];
        const y = positions[3 * order[at] + 1] - place[1];
        const z = positions[3 * order[at] + 2] - place[2];
        const square = x * x + y * y + z * z;
        if (square < limit) limit = visit(order[at], square);
      }
      return limit;
    }
    const middle = (first + end) >>> 1;
    const axis = this.axes[middle];
    const beyond = place[axis] - positions[3 * order[middle] + axis];
    limit = this.search(
      place,
      beyond < 0 ? first : middle + 1,
      beyond < 0 ? middle : end,
      limit,
      visit,
    );
    if (beyond * beyond >= limit) return limit;
    limit = this.search(place, middle, middle + 1, limit, visit);
    return this.search(
      place,
      beyond < 0 ? middle + 1 : first,
      beyond < 0 ? end : middle,
      limit,
      visit,
    );
  }

  private sort(first: number, end: number): void {
    if (end - first <= LEAF) return;
    const middle = (first + end) >>> 1;
    this.axes[middle] = this.longestAxis(first, end);
    this.select(first, end - 1, middle, this.axes[middle]);
    this.sort(first, middle);
    this.sort(middle + 1, end);
  }

  /** Judged from a few of the points. */
  private longestAxis(first: number, end: number): number {
    const step = 1 + ((end - first) >> 5);
    let [longest, most] = [0, -1];
    for (let axis = 0; axis < 3; axis++) {
      let [low, high] = [Infinity, -Infinity];
      for (let at = first; at < end; at += step) {
        low = Math.min(low, this.positions[3 * this.order[at] + axis]);
        high = Math.max(high, this.positions[3 * this.order[at] + axis]);
      }
      if (high - low > most) [longest, most] = [axis, high - low];
    }
    return longest;
  }

  /** Hoare's selection. */
  private select(low: number, high: number, wanted: number, axis: number): void {
    const { positions, order } = this;
    while (low < high) {
      const pivot = positions[3 * order[wanted] + axis];
      let left = low;
      let right = high;
      while (left <= right) {
        while (positions[3 * order[left] + axis] < pivot) left++;
        while (positions[3 * order[right] + axis] > pivot) right--;
        if (left > right) break;
        const held = order[left];
        order[left++] = order[right];
        order[right--] = held;
      }
      if (right < wanted) low = left;
      if (wanted < left) high = right;
    }
  }
}
