import { boundsOf } from '../geometry/box.js';
import { directionIn, frameThrough } from '../geometry/frame.js';
import { findEdges, halvesBeside, nextCorner, previousCorner } from '../geometry/mesh/edges.js';
import { cornersIn, type Mesh, triangleCount } from '../geometry/mesh/mesh.js';
import { length3 } from '../geometry/scalar.js';
import { meanOf, quantile, sampleOf } from '../geometry/scatter.js';
import { SmallLeastSquares } from '../geometry/solvers/small-least-squares.js';
import {
  add,
  along,
  cross,
  distance,
  dot,
  type Point,
  pointAt,
  subtract,
  unit,
} from '../geometry/vector.js';

// What is learnt of a mesh before it is segmented: how noisy it is, and where it is sharp.

export interface Survey {
  readonly mesh: Mesh;
  /** For each half-edge, the triangle across it; otherwise −1. */
  readonly beside: Int32Array;
  /** For each triangle: its own normal, its area, and its longest side. */
  readonly normals: Float32Array;
  readonly areas: Float64Array;
  readonly lengths: Float32Array;
  /** How far rounding may have moved a vertex. */
  readonly precision: number;
  /** A CAD export has long, thin triangles whose vertices are all exact. Anything else is taken for a scan. */
  readonly isExport: boolean;
}

export function surveyMesh(mesh: Mesh): Survey {
  const count = triangleCount(mesh);
  const [normals, areas, lengths] = [
    new Float32Array(3 * count),
    new Float64Array(count),
    new Float32Array(count),
  ];
  for (let triangle = 0; triangle < count; triangle++) {
    const [a, b, c] = cornersIn(mesh, triangle);
    const area = cross(subtract(b, a), subtract(c, a));
    normals.set(unit(area), 3 * triangle);
    areas[triangle] = length3(...area) / 2;
    lengths[triangle] = Math.max(distance(a, b), distance(b, c), distance(c, a));
  }
  const halves = halvesBeside(mesh, findEdges(mesh));
  const bounds = boundsOf(mesh.positions);
  const precision =
    1.2e-5 * Math.max(distance(...bounds), ...bounds.flat().map((value) => Math.abs(value) / 4));

  let [flat, long, all] = [0, 0, 0];
  const usual = quantile(sampleOf(lengths, 10_000), 0.5);
  areas.forEach((area, triangle) => {
    const corner = pointAt(mesh.positions, mesh.triangles[3 * triangle]);
    const isLevel = (half: number): boolean =>
      half >= 0 &&
      Math.abs(
        dot(
          subtract(pointAt(mesh.positions, mesh.triangles[previousCorner(half)]), corner),
          pointAt(normals, triangle),
        ),
      ) < precision;
    all += area;
    if (pointAt(halves, triangle).some(isLevel)) flat += area;
    if (lengths[triangle] > Math.min(5 * usual, distance(...bounds) / 12)) long += area;
  });
  const beside = halves.map((half) => Math.floor(half / 3));
  return {
    mesh,
    beside,
    normals,
    areas,
    lengths,
    precision,
    isExport: flat > 0.3 * all && long > 0.2 * all,
  };
}

export interface SurfaceEstimate {
  /** The standard deviation of a vertex from the true surface. */
  readonly noise: number;
  /** For each triangle, the normal of the smooth surface there. */
  readonly normals: Float32Array;
  /** For each triangle, 1 if it is at a sharp edge. */
  readonly isSharp: Uint8Array;
}

/** No scan is taken to be truer than this share of an edge. */
const MIN_NOISE = 0.003;

/**
 * A quadric is fitted round each vertex. What it leaves is noise, but at a sharp edge far more; a second
 * pass fits the vertices next to those again without them.
 */
export function estimateSurface(
  { mesh, normals: own, areas, lengths, precision }: Survey,
  progress: (fraction: number) => void,
): SurfaceEstimate {
  const count = mesh.positions.length / 3;
  const normals = new Float32Array(3 * count);
  mesh.triangles.forEach((vertex, corner) => {
    const triangle = Math.floor(corner / 3);
    normals.set(
      along(pointAt(normals, vertex), pointAt(own, triangle), areas[triangle]),
      3 * vertex,
    );
  });
  const rings = new Rings(mesh);
  const quadric = new SmallLeastSquares(6);
  function fitAt(vertex: number, near: number[]): number {
    const guide = near.reduce<Point>((sum, other) => add(sum, pointAt(normals, other)), [0, 0, 0]);
    const frame = { ...frameThrough([0, 0, 0], guide), origin: pointAt(mesh.positions, vertex) };
    quadric.clear();
    for (const other of near) {
      const offset = subtract(pointAt(mesh.positions, other), frame.origin);
      const [x, y] = [dot(offset, frame.x), dot(offset, frame.y)];
      quadric.add([1, x, y, x * x, x * y, y * y], dot(offset, frame.normal));
    }
    const solution = quadric.solve(1e-9);
    smooth.set(
      unit(along(directionIn(frame, [-solution[1], -solution[2]]), frame.normal, 1)),
      3 * vertex,
    );
    return Math.sqrt(quadric.leftBy(solution) / Math.max(1, near.length - 6));
  }
  const smooth = new Float32Array(3 * count);
  const misses = new Float32Array(count).map((_, vertex) => {
    if (vertex % 20_000 === 0) progress(vertex / count);
    return fitAt(vertex, rings.twoRound(vertex));
  });

  const edge = quantile(sampleOf(lengths, 10_000), 0.5);
  // For a dozen freedoms, the lower third of such misses ends at 0.9 of the true deviation.
  const noise = Math.max(
    quantile(sampleOf(misses, 20_000), 1 / 3) / 0.9,
    MIN_NOISE * edge,
    precision / 10,
  );
  const isRough = (vertex: number): boolean => misses[vertex] > Math.max(1.8 * noise, 0.02 * edge);
  for (let vertex = 0; vertex < count; vertex++) {
    const near = isRough(vertex) ? [] : rings.twoRound(vertex);
    const calm = near.filter((other) => !isRough(other));
    if (calm.length < near.length && calm.length >= 12) fitAt(vertex, calm);
  }

  const [blended, isSharp] = [new Float32Array(own.length), new Uint8Array(areas.length)];
  areas.forEach((_, triangle) => {
    const corners = pointAt(mesh.triangles, triangle);
    isSharp[triangle] = Number(corners.some(isRough));
    blended.set(
      isSharp[triangle]
        ? pointAt(own, triangle)
        : unit(meanOf(corners.map((vertex) => pointAt(smooth, vertex)))),
      3 * triangle,
    );
  });
  return { noise, normals: blended, isSharp };
}

/** The vertices round each vertex. */
class Rings {
  private readonly starts: Uint32Array;
  private readonly neighbours: Uint32Array;
  private readonly seenBy: Int32Array;
  private visit = 0;

  constructor({ positions, triangles }: Mesh) {
    const starts = (this.starts = new Uint32Array(positions.length / 3 + 1));
    for (const vertex of triangles) starts[vertex + 1]++;
    for (let vertex = 1; vertex < starts.length; vertex++) starts[vertex] += starts[vertex - 1];
    const filled = starts.slice();
    this.neighbours = new Uint32Array(triangles.length);
    triangles.forEach(
      (vertex, corner) => (this.neighbours[filled[vertex]++] = triangles[nextCorner(corner)]),
    );
    this.seenBy = new Int32Array(starts.length);
  }

  /** Itself, and those within two edges. The hub of a fan has too many to be of use. */
  twoRound(vertex: number): number[] {
    const { starts, neighbours, seenBy } = this;
    const found = [vertex];
    seenBy[vertex] = ++this.visit;
    for (let at = 0, firstRing = 1; at < firstRing; at++) {
      for (
        let next = starts[found[at]];
        next < starts[found[at] + 1] && found.length < 60;
        next++
      ) {
        if (seenBy[neighbours[next]] === this.visit) continue;
        seenBy[neighbours[next]] = this.visit;
        found.push(neighbours[next]);
      }
      if (at === 0) firstRing = found.length;
    }
    return found;
  }
}
