import { Envelope } from '../math/envelope.js';
import { clamp, length2 } from '../math/scalar.js';
import { halvesOf, nextCorner, previousCorner } from '../mesh/edges.js';
import type { Flat } from './flat.js';

const ROUNDS = 12;
/** In multiplications. A region that needs more is split instead. */
const MOST_WORK = 1e8;

/**
 * Spreads the strain over a region whose triangles have been laid one by one: as rigidly as
 * possible, by turning each true triangle to its flat one and then solving for the vertices.
 */
export function relax(flat: Flat, triangles: readonly number[]): boolean {
  const halves = triangles.flatMap(halvesOf);
  const numbers = new Map<number, number>();
  let count = 0;
  for (const half of halves) {
    if (numbers.has(half)) continue;
    for (const corner of flat.fanOf(half)) numbers.set(corner, count);
    count++;
  }
  const from = Int32Array.from(halves, (half) => numbers.get(half) as number);
  const to = from.map((_, at) => from[nextCorner(at)]);
  const firsts = new Int32Array(count).map((_, vertex) => vertex);
  from.forEach((vertex, at) => {
    const high = Math.max(vertex, to[at]);
    firsts[high] = Math.min(firsts[high], vertex, to[at]);
  });
  if (Envelope.workFor(firsts) > MOST_WORK) return false;

  const weights = Float64Array.from(halves, (half) =>
    clamp(1 / Math.tan(flat.hide.angles[previousCorner(half)]), 0.05, 20),
  );
  const laplacian = new Envelope(firsts);
  // This holds the first vertex at the origin.
  laplacian.add(0, 0, 1);
  weights.forEach((weight, at) => {
    laplacian.add(from[at], from[at], weight);
    laplacian.add(to[at], to[at], weight);
    laplacian.add(Math.max(from[at], to[at]), Math.min(from[at], to[at]), -weight);
  });
  laplacian.factorise(0);

  const [trueX, trueY] = [0, 1].map((axis) =>
    Float64Array.from(
      halves,
      (half) => flat.places[2 * nextCorner(half) + axis] - flat.places[2 * half + axis],
    ),
  );
  let [xs, ys] = [new Float64Array(count), new Float64Array(count)];
  for (let round = 0; round < ROUNDS; round++) {
    const [pullX, pullY] = [new Float64Array(count), new Float64Array(count)];
    for (let first = 0; first < halves.length; first += 3) {
      let cosine = Number(round === 0);
      let sine = 0;
      for (let at = first; at < first + 3; at++) {
        const x = weights[at] * (xs[to[at]] - xs[from[at]]);
        const y = weights[at] * (ys[to[at]] - ys[from[at]]);
        cosine += trueX[at] * x + trueY[at] * y;
        sine += trueX[at] * y - trueY[at] * x;
      }
      const size = length2(cosine, sine) || 1;
      for (let at = first; at < first + 3; at++) {
        const x = (weights[at] * (cosine * trueX[at] - sine * trueY[at])) / size;
        const y = (weights[at] * (sine * trueX[at] + cosine * trueY[at])) / size;
        pullX[to[at]] += x;
        pullY[to[at]] += y;
        pullX[from[at]] -= x;
        pullY[from[at]] -= y;
      }
    }
    laplacian.solve(pullX);
    laplacian.solve(pullY);
    [xs, ys] = [pullX, pullY];
  }
  halves.forEach((half, at) => flat.put(half, xs[from[at]], ys[from[at]]));
  return true;
}
