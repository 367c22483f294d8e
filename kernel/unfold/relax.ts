import { halvesOfAll, nextCorner, previousCorner, triangleOf } from '../geometry/mesh/edges.js';
import { clamp, length2 } from '../geometry/scalar.js';
import { SkylineCholesky } from '../geometry/solvers/skyline-cholesky.js';
import { angleOf, subtract2d, polar } from '../geometry/vector2.js';
import type { Flat } from './flat.js';

const ROUNDS = 6;
/** A region that needs more multiplications than this is split instead. */
const MAX_WORK = 1e8;
/** A conformal map of a disc strains it about three times as much as the best map. Past this, none will do. */
const HOPELESS_SCALE = 8;

/** A region's half-edges, three to a triangle, and the vertices of its material that each runs between. */
interface RegionGraph {
  readonly halves: readonly number[];
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** Half the cotangent of the angle opposite. */
  readonly weights: Float64Array;
  /** For each vertex, its lowest neighbour. */
  readonly firsts: Int32Array;
}

/**
 * Spreads the strain over a region whose triangles have been laid one by one, each beside an earlier
 * one: as rigidly as possible, by turning each true triangle and then solving for the vertices.
 */
export function relax(flat: Flat, triangles: readonly number[]): boolean {
  const graph = graphOf(flat, triangles);
  if (SkylineCholesky.workFor(graph.firsts) > MAX_WORK) return false;
  const scales = conformalScales(flat, graph);
  if (scales.some((scale) => Math.abs(scale) > HOPELESS_SCALE * flat.limit)) return false;
  turnConformally(flat, graph, scales);
  settleRigidly(flat, graph);
  return true;
}

function graphOf(flat: Flat, triangles: readonly number[]): RegionGraph {
  const halves = halvesOfAll(triangles);
  const { points: from, count } = flat.pointsAt(halves);
  const to = from.map((_, at) => from[nextCorner(at)]);
  const firsts = new Int32Array(count).map((_, vertex) => vertex);
  from.forEach((vertex, at) => {
    const high = Math.max(vertex, to[at]);
    firsts[high] = Math.min(firsts[high], vertex, to[at]);
  });
  const weights = measured(halves, (half) =>
    clamp(0.5 / Math.tan(flat.mesh.angles[previousCorner(half)]), 0.025, 10),
  );
  return { halves, from, to, weights, firsts };
}

/** As `Float64Array.from` does, without its slow iterator. */
function measured(halves: readonly number[], measure: (half: number) => number): Float64Array {
  const values = new Float64Array(halves.length);
  for (let at = 0; at < halves.length; at++) values[at] = measure(halves[at]);
  return values;
}

/** The Laplacian is factorised, with some vertices held at zero. */
function laplacianOf(
  { from, to, weights, firsts }: RegionGraph,
  held: Iterable<number>,
): SkylineCholesky {
  const laplacian = new SkylineCholesky(firsts);
  for (const vertex of held) laplacian.add(vertex, vertex, 1e6);
  weights.forEach((weight, at) => {
    laplacian.add(from[at], from[at], weight);
    laplacian.add(to[at], to[at], weight);
    laplacian.add(Math.max(from[at], to[at]), Math.min(from[at], to[at]), -weight);
  });
  laplacian.factorise(0);
  return laplacian;
}

/** The logarithm u of the scale that takes the curvature out, and leaves the outline its length: ∇²u = −K. */
function conformalScales(flat: Flat, graph: RegionGraph): Float64Array {
  const scales = new Float64Array(graph.firsts.length);
  graph.halves.forEach((half, at) => (scales[graph.from[at]] = flat.mesh.deficitAt(half)));
  const outline = graph.from.filter((_, at) => !flat.welded[graph.halves[at]]);
  laplacianOf(graph, outline).solve(scales);
  return scales;
}

/**
 * Lays the triangles again, each turned from its neighbour by the flux of u through their edge, which
 * makes up each vertex's turn. Rigid rounds alone would take hundreds to bend a long band so.
 */
function turnConformally(
  flat: Flat,
  { halves, from, to, weights }: RegionGraph,
  u: Float64Array,
): void {
  const placeOf = new Map<number, number>();
  for (let first = 0; first < halves.length; first += 3) {
    for (let at = first; at < first + 3; at++) {
      const mate = flat.mesh.mates[halves[at]];
      const earlier = flat.welded[halves[at]] ? placeOf.get(triangleOf(mate)) : undefined;
      if (earlier === undefined) continue;
      const flux = (weights[at] + weights[earlier + (mate % 3)]) * (u[from[at]] - u[to[at]]);
      const heading = angleOf(subtract2d(flat.at(mate), flat.at(nextCorner(mate))));
      flat.lay(halves[at], [0, 0], polar([0, 0], 1, heading + flux));
      break;
    }
    placeOf.set(triangleOf(halves[first]), first);
  }
}

function settleRigidly(flat: Flat, graph: RegionGraph): void {
  const { halves, from, to, weights } = graph;
  const count = graph.firsts.length;
  const laplacian = laplacianOf(graph, [0]);
  const [trueX, trueY] = [0, 1].map((axis) =>
    measured(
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
}
