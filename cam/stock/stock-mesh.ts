import { GrowingArray } from '../../kernel/geometry/growing-array.js';
import type { Mesh } from '../../kernel/geometry/mesh/mesh.js';
import { weld } from '../../kernel/geometry/mesh/weld.js';
import type { InProcessStock } from './in-process-stock.js';

const MAX_LINES = 1200;
/** Columns that lie this near a straight run along their row are left out. */
const STRAIGHT = 0.002;

/** The cut stock as a closed mesh through the tops of its columns, open where it is cut through. */
export function stockMesh({ grid, heights }: InProcessStock): Mesh {
  const { box, columns, rows } = grid;
  const xs = sampled(columns);
  const lines = sampled(rows).map((row) => ({
    row,
    tops: xs.map((column) => heights[row * columns + column]),
  }));
  const bends = lines.map(({ tops }) => bendsOf(xs, tops));

  const positions = new GrowingArray();
  const corners = new GrowingArray();
  // The outermost columns stand on the stock's sides, so that it keeps its size.
  const place = (index: number, count: number, axis: number): number => {
    const share = index === 0 ? 0 : index === count - 1 ? 1 : (index + 0.5) / count;
    return box[0][axis] + share * (box[1][axis] - box[0][axis]);
  };
  const strips = lines.map(({ row, tops }, line) => {
    // A row takes its neighbours' bends too, which keeps the triangles between them true.
    const kept = [...new Set(bends.slice(Math.max(0, line - 1), line + 2).flat())].sort(
      (a, b) => a - b,
    );
    return kept.map((index): Post => {
      const x = place(xs[index], columns, 0);
      const y = place(row, rows, 1);
      const foot = positions.length / 3;
      positions.push3(x, y, box[0][2]);
      if (tops[index] > 0) positions.push3(x, y, box[0][2] + tops[index]);
      return { index, foot, head: positions.length / 3 - 1 };
    });
  });

  for (let line = 1; line < strips.length; line++) {
    const [near, far] = [strips[line - 1], strips[line]];
    addStrip(corners, near, far);
    addWall(corners, far[0], near[0]);
    addWall(corners, near[near.length - 1], far[far.length - 1]);
  }
  for (const side of [strips[0], strips[strips.length - 1].toReversed()]) {
    for (let at = 1; at < side.length; at++) addWall(corners, side[at - 1], side[at]);
  }
  return weld({ positions: positions.toArray(), triangles: Uint32Array.from(corners.view()) });
}

/** The vertices of one column. Where it is cut through, its head is its foot. */
interface Post {
  readonly index: number;
  readonly foot: number;
  readonly head: number;
}

function sampled(count: number): number[] {
  const kept = Math.min(count, MAX_LINES);
  return Array.from({ length: kept }, (_, at) => Math.round((at * (count - 1)) / (kept - 1)));
}

function bendsOf(xs: readonly number[], tops: readonly number[]): number[] {
  const bends = [0];
  let [minimum, maximum] = [-Infinity, Infinity];
  for (let at = 1; at < tops.length; at++) {
    const from = bends[bends.length - 1];
    const run = xs[at] - xs[from];
    const slope = (tops[at] - tops[from]) / run;
    if (slope < minimum || slope > maximum) {
      bends.push(--at);
      [minimum, maximum] = [-Infinity, Infinity];
    } else {
      minimum = Math.max(minimum, slope - STRAIGHT / run);
      maximum = Math.min(maximum, slope + STRAIGHT / run);
    }
  }
  return [...bends, tops.length - 1];
}

function addStrip(corners: GrowingArray, near: readonly Post[], far: readonly Post[]): void {
  for (let n = 0, f = 0; n + 1 < near.length || f + 1 < far.length;) {
    const [a, c] = [near[n], far[f]];
    const b =
      (near[n + 1]?.index ?? Infinity) <= (far[f + 1]?.index ?? Infinity) ? near[++n] : far[++f];
    if (a.head === a.foot && b.head === b.foot && c.head === c.foot) continue;
    corners.push3(a.head, b.head, c.head);
    corners.push3(c.foot, b.foot, a.foot);
  }
}

/** The way from a to b runs anticlockwise round the stock. */
function addWall(corners: GrowingArray, a: Post, b: Post): void {
  if (b.head !== b.foot) corners.push3(a.foot, b.foot, b.head);
  if (a.head !== a.foot) corners.push3(a.foot, b.head, a.head);
}
