import { SUSPECT, type Soup } from '../solid/boolean/soup.js';
import { sortedOrder } from './hilbert-order.js';
import { splitAt, SPREAD } from './morton-order.js';

const CELL_BITS = 9;

/** A binary tree of boxes, one triangle to a leaf, in depth-first order. */
export class BoxTree {
  private readonly boxes: Float64Array;
  /** The node after those beneath each one. Its children are the next node, and the one after that's. */
  private readonly skips: Uint32Array;
  private readonly triangleOf: Uint32Array;
  /** The group that all of a node's triangles belong to, or `SUSPECT`. */
  private readonly groupOf: Int32Array;
  private used = 0;

  constructor(
    private readonly soup: Soup,
    members: Uint32Array,
  ) {
    this.boxes = new Float64Array(12 * members.length);
    this.skips = new Uint32Array(2 * members.length);
    this.triangleOf = new Uint32Array(2 * members.length);
    this.groupOf = new Int32Array(2 * members.length);
    const keys = mortonKeys(soup.boxes, members);
    const order = sortedOrder(keys);
    if (members.length > 0)
      this.build(
        order.map((index) => keys[index]),
        order.map((index) => members[index]),
        0,
        members.length,
      );
  }

  /** Visits each pair of triangles whose boxes touch and which are not known to be clear. */
  forEachPair(visit: (first: number, second: number) => void): void {
    for (let node = 0; node < this.used; node++) {
      if (this.skips[node] > node + 1) this.pairUp(node + 1, this.skips[node + 1], visit);
    }
  }

  forEachTouching(box: Float64Array, visit: (triangle: number) => void): void {
    const { boxes, skips } = this;
    for (let node = 0; node < this.used;) {
      const touches = boxesTouch(boxes, 6 * node, box, 0);
      if (touches && skips[node] === node + 1) visit(this.triangleOf[node]);
      node = touches ? node + 1 : skips[node];
    }
  }

  private pairUp(a: number, b: number, visit: (first: number, second: number) => void): void {
    const { boxes, skips, groupOf } = this;
    if (
      (groupOf[a] === groupOf[b] && groupOf[a] !== SUSPECT) ||
      !boxesTouch(boxes, 6 * a, boxes, 6 * b)
    )
      return;
    const larger = skips[a] - a >= skips[b] - b ? a : b;
    if (skips[larger] === larger + 1) return visit(this.triangleOf[a], this.triangleOf[b]);
    this.pairUp(larger + 1, a + b - larger, visit);
    this.pairUp(skips[larger + 1], a + b - larger, visit);
  }

  private build(keys: Uint32Array, triangles: Uint32Array, first: number, end: number): number {
    const { boxes, groupOf, soup } = this;
    const node = this.used++;
    if (end - first === 1) {
      for (let side = 0; side < 6; side++)
        boxes[6 * node + side] = soup.boxes[6 * triangles[first] + side];
      this.triangleOf[node] = triangles[first];
      groupOf[node] = soup.groupOf[triangles[first]];
    } else {
      const middle = splitAt(keys, first, end);
      const a = this.build(keys, triangles, first, middle);
      const b = this.build(keys, triangles, middle, end);
      for (let axis = 0; axis < 3; axis++) {
        boxes[6 * node + axis] = Math.min(boxes[6 * a + axis], boxes[6 * b + axis]);
        boxes[6 * node + 3 + axis] = Math.max(boxes[6 * a + 3 + axis], boxes[6 * b + 3 + axis]);
      }
      groupOf[node] = groupOf[a] === groupOf[b] ? groupOf[a] : SUSPECT;
    }
    this.skips[node] = this.used;
    return node;
  }
}

export function boxesTouch(
  first: Float64Array,
  a: number,
  second: Float64Array,
  b: number,
): boolean {
  return (
    first[a] <= second[b + 3] &&
    second[b] <= first[a + 3] &&
    first[a + 1] <= second[b + 4] &&
    second[b + 1] <= first[a + 4] &&
    first[a + 2] <= second[b + 5] &&
    second[b + 2] <= first[a + 5]
  );
}

/** The least corner of the members' boxes, and their greatest extent. */
export function extentOf(
  boxes: Float64Array,
  members: Uint32Array,
): { low: number[]; size: number } {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (let index = 0; index < members.length; index++) {
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], boxes[6 * members[index] + axis]);
      high[axis] = Math.max(high[axis], boxes[6 * members[index] + 3 + axis]);
    }
  }
  return { low, size: Math.max(1, ...high.map((value, axis) => value - low[axis])) };
}

function mortonKeys(boxes: Float64Array, members: Uint32Array): Uint32Array {
  const { low, size } = extentOf(boxes, members);
  const scale = (2 ** CELL_BITS - 1) / size;
  const keys = new Uint32Array(members.length);
  for (let index = 0; index < members.length; index++) {
    for (let axis = 0; axis < 3; axis++) {
      const centre = (boxes[6 * members[index] + axis] + boxes[6 * members[index] + 3 + axis]) / 2;
      keys[index] |= SPREAD[((centre - low[axis]) * scale) | 0] << axis;
      // Long triangles go with others that run the same way, or each would spoil its node's box.
      const isLong = centre - boxes[6 * members[index] + axis] > size / 8;
      if (isLong) keys[index] |= 1 << (3 * CELL_BITS + axis);
    }
  }
  return keys;
}
