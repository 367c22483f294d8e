import { sortedOrder } from './hilbert-order.js';
import { splitAt, SPREAD } from './morton-order.js';
import { boxesTouch, boxGap, extentOfBoxes } from './packed-boxes.js';
import type { Point } from './vector.js';

const CELL_BITS = 9;
const MAX_IN_CELL = 128;
/** Rounding may put a ray this far outside a flat box that it goes through. */
const RAY_MARGIN = 1e-9;

/** The group of an item that may pair with any other. */
export const NO_GROUP = -1;

export interface BoxTreeOptions {
  /** The items that the tree holds. By default it holds them all. */
  readonly members?: Uint32Array;
  /**
   * Items that crowd into one cell of the Morton grid, as a small part beside a large one does, are
   * sorted again on a finer grid. That pays when the tree is searched many times.
   */
  readonly refine?: boolean;
}

/**
 * A bounding volume hierarchy: a binary tree of boxes, one item to a leaf, in depth-first order.
 * It knows its items only by their numbers and boxes, and each query takes the test for an item.
 */
export class BoxTree {
  private readonly boxes: Float64Array;
  /** The node after those beneath each one. Its children are the next node, and the one after that's. */
  private readonly skips: Uint32Array;
  private readonly itemOf: Uint32Array;
  private readonly maxInCell: number;
  private used = 0;
  /** The place in hand as a box, or the ray in hand as its origin and the reciprocal of its direction. */
  private readonly query = new Float64Array(6);

  /** `boxes` has six numbers for each item. */
  constructor(boxes: Float64Array, options: BoxTreeOptions = {}) {
    const { members = new Uint32Array(boxes.length / 6).map((_, item) => item) } = options;
    this.maxInCell = options.refine ? MAX_IN_CELL : Infinity;
    this.boxes = new Float64Array(12 * members.length);
    this.skips = new Uint32Array(2 * members.length);
    this.itemOf = new Uint32Array(2 * members.length);
    if (members.length > 0) this.buildSorted(boxes, members);
  }

  /** Visits each item whose box touches a packed box. */
  forEachTouching(box: Float64Array, visit: (item: number) => void): void {
    const { boxes, skips } = this;
    for (let node = 0; node < this.used;) {
      const touches = boxesTouch(boxes, 6 * node, box, 0);
      if (touches && skips[node] === node + 1) visit(this.itemOf[node]);
      node = touches ? node + 1 : skips[node];
    }
  }

  /** Visits each pair of items whose boxes touch, except those that `groupOf` puts in one group. */
  forEachPair(visit: (first: number, second: number) => void, groupOf?: Int32Array): void {
    const { skips, itemOf } = this;
    // A node has a group if all its items share it, so that whole subtrees are passed over.
    const groups = new Int32Array(this.used).fill(NO_GROUP);
    for (let node = this.used - 1; groupOf && node >= 0; node--) {
      if (skips[node] === node + 1) groups[node] = groupOf[itemOf[node]];
      else if (groups[node + 1] === groups[skips[node + 1]]) groups[node] = groups[node + 1];
    }
    for (let node = 0; node < this.used; node++) {
      if (skips[node] > node + 1) this.pairUp(node + 1, skips[node + 1], groups, visit);
    }
  }

  /**
   * How far a ray goes to its first hit, in lengths of `direction`; infinity if it has none.
   * `hit` is given an item and the nearest hit so far, and returns the nearer of that and the item's.
   */
  castRay(from: Point, direction: Point, hit: (item: number, limit: number) => number): number {
    for (let axis = 0; axis < 3; axis++) {
      this.query[axis] = from[axis];
      this.query[axis + 3] = 1 / direction[axis];
    }
    return this.used > 0 && this.entryTo(0) < Infinity ? this.follow(0, Infinity, hit) : Infinity;
  }

  /**
   * Visits the items round a place, the nearer boxes first. `measure` is given an item and the
   * limit so far, and returns the distance below which boxes are still wanted. The last is returned.
   */
  nearest(place: Point, measure: (item: number, limit: number) => number): number {
    for (let axis = 0; axis < 3; axis++) this.query[axis] = this.query[axis + 3] = place[axis];
    return this.used > 0 ? this.approach(0, Infinity, measure) : Infinity;
  }

  /** Searches as `nearest` does, among the pairs of an item of this tree and an item of another. */
  nearestPair(
    other: BoxTree,
    start: number,
    measure: (own: number, others: number, limit: number) => number,
  ): number {
    const gapOf = (a: number, b: number): number => boxGap(this.boxes, 6 * a, other.boxes, 6 * b);
    const search = (a: number, b: number, limit: number): number => {
      const size = this.skips[a] - a;
      const otherSize = other.skips[b] - b;
      if (size === 1 && otherSize === 1) return measure(this.itemOf[a], other.itemOf[b], limit);
      const splitsOwn = size > otherSize;
      const a1 = splitsOwn ? a + 1 : a;
      const b1 = splitsOwn ? b : b + 1;
      const a2 = splitsOwn ? this.skips[a1] : a;
      const b2 = splitsOwn ? b : other.skips[b1];
      const first = gapOf(a1, b1);
      const second = gapOf(a2, b2);
      if (second < first && second < limit) limit = search(a2, b2, limit);
      if (first < limit) limit = search(a1, b1, limit);
      return second >= first && second < limit ? search(a2, b2, limit) : limit;
    };
    return this.used > 0 && other.used > 0 && gapOf(0, 0) < start ? search(0, 0, start) : start;
  }

  private pairUp(
    a: number,
    b: number,
    groups: Int32Array,
    visit: (first: number, second: number) => void,
  ): void {
    const { boxes, skips } = this;
    if (
      (groups[a] === groups[b] && groups[a] !== NO_GROUP) ||
      !boxesTouch(boxes, 6 * a, boxes, 6 * b)
    )
      return;
    const larger = skips[a] - a >= skips[b] - b ? a : b;
    if (skips[larger] === larger + 1) return visit(this.itemOf[a], this.itemOf[b]);
    this.pairUp(larger + 1, a + b - larger, groups, visit);
    this.pairUp(skips[larger + 1], a + b - larger, groups, visit);
  }

  private follow(
    node: number,
    limit: number,
    hit: (item: number, limit: number) => number,
  ): number {
    if (this.skips[node] === node + 1) return hit(this.itemOf[node], limit);
    const other = this.skips[node + 1];
    const first = this.entryTo(node + 1);
    const second = this.entryTo(other);
    if (second < first && second < limit) limit = this.follow(other, limit, hit);
    if (first < limit) limit = this.follow(node + 1, limit, hit);
    return second >= first && second < limit ? this.follow(other, limit, hit) : limit;
  }

  /** Where the ray in hand enters a node's box, by the slab test; infinity if it misses. */
  private entryTo(node: number): number {
    const { boxes, query } = this;
    let enters = 0;
    let leaves = Infinity;
    for (let axis = 0; axis < 3; axis++) {
      const isBack = query[axis + 3] < 0;
      // A ray that lies in a side of the box gives NaN here, which narrows nothing.
      const near = (boxes[6 * node + axis + (isBack ? 3 : 0)] - query[axis]) * query[axis + 3];
      const far = (boxes[6 * node + axis + (isBack ? 0 : 3)] - query[axis]) * query[axis + 3];
      if (near > enters) enters = near;
      if (far < leaves) leaves = far;
    }
    return enters > leaves + RAY_MARGIN ? Infinity : enters - RAY_MARGIN;
  }

  private approach(
    node: number,
    limit: number,
    measure: (item: number, limit: number) => number,
  ): number {
    const { boxes, skips, query } = this;
    if (skips[node] === node + 1) return measure(this.itemOf[node], limit);
    const other = skips[node + 1];
    const first = boxGap(boxes, 6 * (node + 1), query, 0);
    const second = boxGap(boxes, 6 * other, query, 0);
    if (second < first && second < limit) limit = this.approach(other, limit, measure);
    if (first < limit) limit = this.approach(node + 1, limit, measure);
    return second >= first && second < limit ? this.approach(other, limit, measure) : limit;
  }

  /** Adds the subtree over some items, sorted by Morton keys within their own bounds. */
  private buildSorted(source: Float64Array, members: Uint32Array): number {
    const keys = mortonKeys(source, members);
    const order = sortedOrder(keys);
    return this.build(
      source,
      order.map((index) => keys[index]),
      order.map((index) => members[index]),
      0,
      members.length,
    );
  }

  private build(
    source: Float64Array,
    keys: Uint32Array,
    items: Uint32Array,
    first: number,
    end: number,
  ): number {
    if (end - first > this.maxInCell && end - first < items.length && keys[first] === keys[end - 1])
      return this.buildSorted(source, items.subarray(first, end));
    const { boxes } = this;
    const node = this.used++;
    if (end - first === 1) {
      for (let side = 0; side < 6; side++) boxes[6 * node + side] = source[6 * items[first] + side];
      this.itemOf[node] = items[first];
    } else {
      const middle = splitAt(keys, first, end);
      const a = this.build(source, keys, items, first, middle);
      const b = this.build(source, keys, items, middle, end);
      for (let axis = 0; axis < 3; axis++) {
        boxes[6 * node + axis] = Math.min(boxes[6 * a + axis], boxes[6 * b + axis]);
        boxes[6 * node + 3 + axis] = Math.max(boxes[6 * a + 3 + axis], boxes[6 * b + 3 + axis]);
      }
    }
    this.skips[node] = this.used;
    return node;
  }
}

function mortonKeys(boxes: Float64Array, members: Uint32Array): Uint32Array {
  const { low, size } = extentOfBoxes(boxes, members);
  const scale = (2 ** CELL_BITS - 1) / size;
  const keys = new Uint32Array(members.length);
  for (let index = 0; index < members.length; index++) {
    for (let axis = 0; axis < 3; axis++) {
      const centre = (boxes[6 * members[index] + axis] + boxes[6 * members[index] + 3 + axis]) / 2;
      keys[index] |= SPREAD[((centre - low[axis]) * scale) | 0] << axis;
      // Long items go with others that run the same way, or each would spoil its node's box.
      const isLong = centre - boxes[6 * members[index] + axis] > size / 8;
      if (isLong) keys[index] |= 1 << (3 * CELL_BITS + axis);
    }
  }
  return keys;
}
