import type { Box } from '../geometry/box.js';
import { halvesOf } from '../geometry/mesh/edges.js';
import { type Point, pointAt } from '../geometry/vector.js';

const LEAF = 4;

export interface Branch {
  /** The least x, y and z, and then the greatest. */
  readonly box: readonly number[];
  readonly first: number;
  readonly end: number;
  /** The first lies lower along `axis`. */
  readonly halves?: readonly [Branch, Branch];
  readonly axis: number;
}

function halfAreaOf(box: readonly number[]): number {
  const [x, y, z] = [box[3] - box[0], box[4] - box[1], box[5] - box[2]];
  return x * y + y * z + z * x;
}

/** Triangles in a tree of boxes, for rays and for finding what is near. */
export class TriangleTree {
  readonly root: Branch;
  /** A branch holds a stretch of this. */
  readonly order: Uint32Array;
  private readonly boxes: Float64Array;
  /** How far the last ray went. */
  reach = Infinity;
  private hit = -1;
  private readonly from = new Float64Array(3);
  private readonly way = new Float64Array(3);

  /** Nine numbers to a triangle. */
  constructor(readonly corners: Float64Array) {
    this.order = new Uint32Array(corners.length / 9).map((_, at) => at);
    this.boxes = new Float64Array(6 * this.order.length).map((_, at) => {
      const own = 9 * Math.floor(at / 6) + (at % 3);
      return (at % 6 < 3 ? Math.min : Math.max)(corners[own], corners[own + 3], corners[own + 6]);
    });
    this.root = this.branchOver(0, this.order.length);
  }

  cornersOf(triangle: number): Point[] {
    return halvesOf(triangle).map((corner) => pointAt(this.corners, corner));
  }

  /** The triangles of every leaf whose box comes within `reach` of one. */
  near([low, high]: Box, reach: number): number[] {
    const found: number[] = [];
    const waiting = [this.root];
    for (const { box, halves, first, end } of waiting) {
      if (low.some((side, axis) => side - reach > box[axis + 3] || high[axis] + reach < box[axis]))
        continue;
      if (halves) waiting.push(...halves);
      else found.push(...this.order.subarray(first, end));
    }
    return found;
  }

  /** The first triangle that a ray meets, from either side; or −1. */
  cast(from: Point, direction: Point): number {
    this.reach = Infinity;
    this.hit = -1;
    this.from.set(from);
    this.way.set(direction);
    this.follow(this.root);
    return this.hit;
  }

  private follow({ box, halves, first, end, axis: parted }: Branch): void {
    const { from, way } = this;
    let enters = 0;
    let leaves = this.reach;
    for (let axis = 0; axis < 3; axis++) {
      const a = (box[axis] - from[axis]) / way[axis];
      const b = (box[axis + 3] - from[axis]) / way[axis];
      if ((a < b ? a : b) > enters) enters = a < b ? a : b;
      if ((a < b ? b : a) < leaves) leaves = a < b ? b : a;
    }
    if (enters > leaves + 1e-9) return;
    if (halves) {
      const nearer = way[parted] < 0 ? 1 : 0;
      this.follow(halves[nearer]);
      this.follow(halves[1 - nearer]);
    } else for (let at = first; at < end; at++) this.meet(this.order[at]);
  }

  /** Möller and Trumbore's test. */
  private meet(triangle: number): void {
    const { corners, from, way } = this;
    const at = 9 * triangle;
    const ax = corners[at + 3] - corners[at];
    const ay = corners[at + 4] - corners[at + 1];
    const az = corners[at + 5] - corners[at + 2];
    const bx = corners[at + 6] - corners[at];
    const by = corners[at + 7] - corners[at + 1];
    const bz = corners[at + 8] - corners[at + 2];
    const px = way[1] * bz - way[2] * by;
    const py = way[2] * bx - way[0] * bz;
    const pz = way[0] * by - way[1] * bx;
    const scale = 1 / (ax * px + ay * py + az * pz);
    const sx = from[0] - corners[at];
    const sy = from[1] - corners[at + 1];
    const sz = from[2] - corners[at + 2];
    const u = (sx * px + sy * py + sz * pz) * scale;
    if (!(u >= 0 && u <= 1)) return;
    const qx = sy * az - sz * ay;
    const qy = sz * ax - sx * az;
    const qz = sx * ay - sy * ax;
    const v = (way[0] * qx + way[1] * qy + way[2] * qz) * scale;
    const reach = (bx * qx + by * qy + bz * qz) * scale;
    if (v < 0 || u + v > 1 || reach <= 0 || reach >= this.reach) return;
    this.reach = reach;
    this.hit = triangle;
  }

  /** Parted where the two boxes' areas, weighted by their counts, are least: that is what a ray pays. */
  private branchOver(first: number, end: number): Branch {
    const box = this.boxOver(first, end);
    if (end - first <= LEAF) return { box, first, end, axis: 0 };
    const costs = [0, 1, 2].map((axis) => {
      const middle = this.partAlong(axis, first, end);
      return (
        halfAreaOf(this.boxOver(first, middle)) * (middle - first) +
        halfAreaOf(this.boxOver(middle, end)) * (end - middle)
      );
    });
    const axis = costs.indexOf(Math.min(...costs));
    const middle = this.partAlong(axis, first, end);
    return {
      box,
      first,
      end,
      axis,
      halves: [this.branchOver(first, middle), this.branchOver(middle, end)],
    };
  }

  /** Puts first the triangles that lie below the mean, and gives where the others start. */
  private partAlong(axis: number, first: number, end: number): number {
    const { order, boxes } = this;
    const placeOf = (at: number): number =>
      boxes[6 * order[at] + axis] + boxes[6 * order[at] + axis + 3];
    let [sum, middle] = [0, first];
    for (let at = first; at < end; at++) sum += placeOf(at);
    for (let at = first; at < end; at++) {
      if (placeOf(at) >= sum / (end - first)) continue;
      const own = order[at];
      order[at] = order[middle];
      order[middle++] = own;
    }
    return middle === first || middle === end ? (first + end) >> 1 : middle;
  }

  private boxOver(first: number, end: number): number[] {
    const { order, boxes } = this;
    const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
    for (let at = first; at < end; at++)
      for (let axis = 0; axis < 3; axis++) {
        box[axis] = Math.min(box[axis], boxes[6 * order[at] + axis]);
        box[axis + 3] = Math.max(box[axis + 3], boxes[6 * order[at] + axis + 3]);
      }
    return box;
  }
}
