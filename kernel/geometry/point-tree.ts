import { boundsOf } from './box.js';
import { GrowingArray } from './growing-array.js';
import { type Point, subtract } from './vector.js';

const LEAF = 20;
/** A box that is this small is not split. With the range of our coordinates, that bounds the depth. */
const SMALLEST_BOX = 1e-9;
const DEEPEST = 160;

/** An octree over points packed as x, y, z, x, y, z… */
export class PointTree {
  /** The points' indexes, so that each node's are together. Neighbours in space are mostly neighbours here. */
  readonly order: Uint32Array;
  private readonly sorted: Float64Array;
  /** For each node: its first point, its end, its first child and the end of its children. */
  private readonly links: number[] = [];
  /** For each node, the minimum and maximum corner of its points. */
  private readonly boxes = new GrowingArray();

  /** For each node, where it is split along each axis; infinity where it is not. */
  private readonly middles = new GrowingArray();
  /** For each node, which of its parent's eighths it is. */
  private readonly octants: number[] = [0];

  // The search in hand, which is kept here so that it allocates nothing on its way.
  private readonly place = new Float64Array(3);
  /** For each level on the way down, the squared distances of the children. */
  private readonly waiting = new Float64Array(8 * DEEPEST);
  private limit = Infinity;
  private wanted = 0;
  private skipped?: Uint8Array;
  private found: number[] = [];
  private squares: number[] = [];

  constructor(positions: Float64Array) {
    this.order = new Uint32Array(positions.length / 3).map((_, at) => at);
    this.sorted = positions.slice();
    this.links.push(0, this.order.length, 0, 0);
    for (let node = 0; 4 * node < this.links.length; node++) this.split(node);
  }

  /** The indexes of the nearest points within reach, the nearest first. Those marked in `skipped` do not count. */
  nearest(place: Point, count = 1, reach = Infinity, skipped?: Uint8Array): number[] {
    for (let axis = 0; axis < 3; axis++) this.place[axis] = place[axis];
    this.limit = reach * reach;
    this.wanted = count;
    this.skipped = skipped;
    this.found = [];
    this.search(0, 0);
    return this.found;
  }

  /** The indexes of the points within reach, in no order. */
  within(place: Point, reach: number): number[] {
    return this.nearest(place, Infinity, reach);
  }

  private search(node: number, depth: number): void {
    const first = this.links[4 * node + 2];
    const count = this.links[4 * node + 3] - first;
    if (count === 0) return this.scan(this.links[4 * node], this.links[4 * node + 1]);
    const { waiting, place, octants } = this;
    // Most searches end within the eighth that they start in, and never look at the others.
    const own = this.octantOf(node, place, 0);
    for (let child = first; child < first + count; child++)
      if (octants[child] === own && this.squareTo(child) < this.limit)
        this.search(child, depth + 1);
    if (this.squareToSplit(node) >= this.limit) return;
    for (let child = 0; child < count; child++)
      waiting[8 * depth + child] =
        octants[first + child] === own ? Infinity : this.squareTo(first + child);
    // The nearest child goes first, and so narrows the search of the rest.
    for (;;) {
      let nearest = 8 * depth;
      for (let at = nearest + 1; at < 8 * depth + count; at++)
        if (waiting[at] < waiting[nearest]) nearest = at;
      if (!(waiting[nearest] < this.limit)) return;
      waiting[nearest] = Infinity;
      this.search(first + nearest - 8 * depth, depth + 1);
    }
  }

  private octantOf(node: number, positions: Float64Array, at: number): number {
    const middles = this.middles.values;
    return (
      Number(positions[at] >= middles[3 * node]) +
      2 * Number(positions[at + 1] >= middles[3 * node + 1]) +
      4 * Number(positions[at + 2] >= middles[3 * node + 2])
    );
  }

  private squareToSplit(node: number): number {
    const middles = this.middles.values;
    const x = this.place[0] - middles[3 * node];
    const y = this.place[1] - middles[3 * node + 1];
    const z = this.place[2] - middles[3 * node + 2];
    return Math.min(x * x, y * y, z * z);
  }

  private squareTo(node: number): number {
    const boxes = this.boxes.values;
    let square = 0;
    for (let axis = 0; axis < 3; axis++) {
      const below = boxes[6 * node + axis] - this.place[axis];
      const above = this.place[axis] - boxes[6 * node + 3 + axis];
      if (below > 0) square += below * below;
      else if (above > 0) square += above * above;
    }
    return square;
  }

  private scan(first: number, end: number): void {
    const { sorted, order, place, found, squares, wanted, skipped } = this;
    for (let at = first; at < end; at++) {
      const x = sorted[3 * at] - place[0];
      const y = sorted[3 * at + 1] - place[1];
      const z = sorted[3 * at + 2] - place[2];
      const square = x * x + y * y + z * z;
      if (square >= this.limit || (skipped !== undefined && skipped[order[at]] !== 0)) continue;
      let slot = Math.min(found.length, wanted - 1);
      for (; wanted < Infinity && slot > 0 && squares[slot - 1] > square; slot--) {
        found[slot] = found[slot - 1];
        squares[slot] = squares[slot - 1];
      }
      found[slot] = order[at];
      squares[slot] = square;
      if (found.length === wanted) this.limit = squares[wanted - 1];
    }
  }

  /** Splits a node into eighths about the middle of its box. A side that is far the shortest is left whole. */
  private split(node: number): void {
    const { links } = this;
    let ends = [links[4 * node], links[4 * node + 1]];
    const [low, high] = boundsOf(this.sorted.subarray(3 * ends[0], 3 * ends[1]));
    this.boxes.push3(...low);
    this.boxes.push3(...high);
    const longest = Math.max(...subtract(high, low));
    this.middles.push3(Infinity, Infinity, Infinity);
    if (ends[1] - ends[0] <= LEAF || longest < SMALLEST_BOX) return;
    for (let axis = 0; axis < 3; axis++) {
      if (high[axis] - low[axis] < longest / 2) continue;
      const middle = (this.middles.values[3 * node + axis] = (low[axis] + high[axis]) / 2);
      const middles = ends.slice(1).map((end, at) => this.part(ends[at], end, axis, middle));
      ends = [...new Set([...ends, ...middles])].sort((a, b) => a - b);
    }
    if (ends.length === 2) return;
    links[4 * node + 2] = links.length / 4;
    ends.slice(1).forEach((end, at) => {
      links.push(ends[at], end, 0, 0);
      this.octants.push(this.octantOf(node, this.sorted, 3 * ends[at]));
    });
    links[4 * node + 3] = links.length / 4;
  }

  /** Moves the points below a value to the front, and gives where the rest start. */
  private part(first: number, end: number, axis: number, value: number): number {
    const { sorted, order } = this;
    for (let at = first; at < end; at++) {
      if (sorted[3 * at + axis] >= value) continue;
      for (let part = 0; part < 3; part++) {
        const held = sorted[3 * at + part];
        sorted[3 * at + part] = sorted[3 * first + part];
        sorted[3 * first + part] = held;
      }
      const index = order[at];
      order[at] = order[first];
      order[first++] = index;
    }
    return first;
  }
}
