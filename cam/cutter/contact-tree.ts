import { hilbertIndex, sortedOrder } from '../../kernel/geometry/hilbert-order.js';

const FIELDS = 6;
const TOP = 4;
const BOTTOM = 5;
/** Seven vectors of four, as assembly/layout.ts reads them, padded to two cache lines. */
export const NODE_BYTES = 128;

/** Boxes in x and y, each with the highest and lowest tip height in it and an address. */
export class Footprints {
  readonly boxes: Float32Array;
  readonly addresses: Uint32Array;
  count = 0;

  constructor(capacity: number) {
    this.boxes = new Float32Array(FIELDS * capacity);
    this.addresses = new Uint32Array(capacity);
  }

  add(
    address: number,
    minX: number,
    minY: number,
    maxX: number,
    maxY: number,
    top: number,
    bottom: number,
  ): void {
    const { boxes } = this;
    const at = FIELDS * this.count;
    this.addresses[this.count++] = address;
    boxes[at] = minX;
    boxes[at + 1] = minY;
    boxes[at + 2] = maxX;
    boxes[at + 3] = maxY;
    // A top that fits a single stays as it is, so that a tie with the best contact is skipped.
    boxes[at + TOP] = Math.fround(top) < top ? top + Math.abs(top) * 1.2e-7 : top;
    boxes[at + BOTTOM] = bottom - 1e-4;
  }
}

export function maxNodes(footprints: number): number {
  return Math.ceil(footprints / 3) + 32;
}

/** Packs footprints, four to a node, into a tree from byte `start` on. Returns its root. */
export function packTree(footprints: Footprints, memory: ArrayBufferLike, start: number): number {
  const singles = new Float32Array(memory);
  const words = new Uint32Array(memory);
  let layer = footprints;
  let order = spatialOrder(footprints);
  let node = start;
  do {
    const parents = new Footprints(Math.ceil(layer.count / 4) + 1);
    for (let first = 0; first === 0 || first < layer.count; first += 4, node += NODE_BYTES) {
      const count = Math.min(4, layer.count - first);
      sortTallestFirst(layer.boxes, order, first, count);
      for (let lane = 0; lane < 4; lane++) {
        // A spare lane repeats the first box, with a top too low to be visited.
        const child = order[first + (lane < count ? lane : 0)];
        for (let field = 0; field < FIELDS; field++) {
          singles[node / 4 + 4 * field + lane] = layer.boxes[FIELDS * child + field];
        }
        if (lane >= count) singles[node / 4 + 4 * TOP + lane] = -Infinity;
        words[node / 4 + 4 * FIELDS + lane] = layer.addresses[child];
      }
      addParent(parents, singles, node);
    }
    layer = parents;
    order = order.subarray(0, layer.count).map((_, index) => index);
  } while (layer.count > 1);
  return layer.addresses[0];
}

function addParent(parents: Footprints, singles: Float32Array, node: number): void {
  for (let field = 0; field < FIELDS; field++) {
    const at = node / 4 + 4 * field;
    parents.boxes[FIELDS * parents.count + field] =
      field < 2 || field === BOTTOM
        ? Math.min(singles[at], singles[at + 1], singles[at + 2], singles[at + 3])
        : Math.max(singles[at], singles[at + 1], singles[at + 2], singles[at + 3]);
  }
  parents.addresses[parents.count++] = node;
}

function sortTallestFirst(
  boxes: Float32Array,
  order: Uint32Array,
  first: number,
  count: number,
): void {
  for (let next = first + 1; next < first + count; next++) {
    const moving = order[next];
    const top = boxes[FIELDS * moving + TOP];
    let at = next;
    for (; at > first && boxes[FIELDS * order[at - 1] + TOP] < top; at--) order[at] = order[at - 1];
    order[at] = moving;
  }
}

/** Orders boxes along a Hilbert curve, with boxes of unlike size kept apart: one large box spoils its node. */
function spatialOrder({ boxes, count }: Footprints): Uint32Array {
  const bits = 13;
  let minX = Infinity;
  let minY = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  for (let at = 0; at < FIELDS * count; at += FIELDS) {
    if (boxes[at] < minX) minX = boxes[at];
    if (boxes[at + 1] < minY) minY = boxes[at + 1];
    if (boxes[at + 2] > maxX) maxX = boxes[at + 2];
    if (boxes[at + 3] > maxY) maxY = boxes[at + 3];
  }
  const scale = (2 ** bits - 1) / Math.max(maxX - minX, maxY - minY);
  const usualSize = (4 * 2 ** bits) / Math.sqrt(count);
  const keys = new Uint32Array(count);
  for (let index = 0; index < count; index++) {
    const at = FIELDS * index;
    const x = ((boxes[at] + boxes[at + 2]) / 2 - minX) * scale;
    const y = ((boxes[at + 1] + boxes[at + 3]) / 2 - minY) * scale;
    const wide = sizeClass(((boxes[at + 2] - boxes[at]) * scale) / usualSize);
    const deep = sizeClass(((boxes[at + 3] - boxes[at + 1]) * scale) / usualSize);
    keys[index] = ((4 * wide + deep) << (2 * bits)) | hilbertIndex(x | 0, y | 0, bits);
  }
  return sortedOrder(keys);
}

function sizeClass(size: number): number {
  return size < 2 ? 0 : size < 8 ? 1 : size < 32 ? 2 : 3;
}
