import { distanceToPackedSegment } from '../segment.js';
import { findEdges, halvesBeside, nextCorner, openHalves } from './edges.js';
import { measureMesh, signedVolume } from './measure.js';
import { type Mesh, withTriangles } from './mesh.js';

/** The ends of open edges, sorted along a direction in which no flat face has them all level. */
class OpenVertices {
  readonly sorted: number[];

  constructor(
    private readonly mesh: Mesh,
    halves: readonly number[],
  ) {
    const ends = new Set(
      halves.flatMap((half) => [mesh.triangles[half], mesh.triangles[nextCorner(half)]]),
    );
    this.sorted = [...ends].sort((a, b) => this.rankOf(a) - this.rankOf(b));
  }

  /** Those within `reach` of the segment between two vertices. */
  near(from: number, to: number, reach: number): number[] {
    const { sorted, mesh } = this;
    const minimum = Math.min(this.rankOf(from), this.rankOf(to)) - reach;
    const maximum = Math.max(this.rankOf(from), this.rankOf(to)) + reach;
    let first = 0;
    for (let end = sorted.length; first < end;) {
      const middle = (first + end) >> 1;
      if (this.rankOf(sorted[middle]) < minimum) first = middle + 1;
      else end = middle;
    }
    const segment = Float64Array.from(
      { length: 6 },
      (_, at) => mesh.positions[3 * (at < 3 ? from : to) + (at % 3)],
    );
    const found: number[] = [];
    for (let at = first; at < sorted.length && this.rankOf(sorted[at]) <= maximum; at++) {
      if (distanceToPackedSegment(mesh.positions, 3 * sorted[at], segment) <= reach)
        found.push(sorted[at]);
    }
    return found;
  }

  private rankOf(vertex: number): number {
    const { positions } = this.mesh;
    return (
      0.48 * positions[3 * vertex] +
      0.6 * positions[3 * vertex + 1] +
      0.64 * positions[3 * vertex + 2]
    );
  }
}

/** Joins the ends of open edges that lie within `gap` of one another. */
export function weldCracks(mesh: Mesh, gap: number): { mesh: Mesh; welded: number } {
  const open = new OpenVertices(mesh, openHalves(mesh));
  const joinedTo = new Map<number, number>();
  for (const vertex of open.sorted) {
    if (joinedTo.has(vertex)) continue;
    for (const other of open.near(vertex, vertex, gap))
      if (!joinedTo.has(other)) joinedTo.set(other, vertex);
  }
  const welded = [...joinedTo].filter(([from, to]) => from !== to).length;
  return {
    mesh: { ...mesh, triangles: mesh.triangles.map((vertex) => joinedTo.get(vertex) ?? vertex) },
    welded,
  };
}

/** Arakawa's zero-area triangles: they join a long edge to the short ones along it, and move nothing. */
export function closeTJunctions(mesh: Mesh, gap: number): { mesh: Mesh; junctions: number } {
  const { positions, triangles } = mesh;
  const halves = openHalves(mesh);
  const open = new OpenVertices(mesh, halves);
  const added: number[] = [];
  for (const half of halves) {
    const [from, to] = [triangles[half], triangles[nextCorner(half)]];
    const own = triangles.subarray(half - (half % 3), half - (half % 3) + 3);
    const distanceTo = (vertex: number): number =>
      Math.hypot(
        ...[0, 1, 2].map((axis) => positions[3 * vertex + axis] - positions[3 * from + axis]),
      );
    const along = open
      .near(from, to, gap)
      .filter((vertex) => !own.includes(vertex))
      .sort((a, b) => distanceTo(a) - distanceTo(b));
    along.forEach((vertex, index) => added.push(to, along[index - 1] ?? from, vertex));
  }
  return { mesh: withTriangles(mesh, added), junctions: added.length / 3 };
}

/** Turns each triangle to agree with its neighbours, and each patch the way that most of it faced. */
export function orient(mesh: Mesh): { mesh: Mesh; flipped: number } {
  const beside = halvesBeside(mesh, findEdges(mesh));
  const triangles = mesh.triangles.slice();
  const senses = new Int8Array(triangles.length / 3);
  let flipped = 0;
  for (let seed = 0; seed < senses.length; seed++) {
    if (senses[seed] !== 0) continue;
    senses[seed] = 1;
    const patch = [seed];
    for (const triangle of patch) {
      for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
        const next = Math.floor(beside[half] / 3);
        if (next < 0 || senses[next] !== 0) continue;
        senses[next] =
          triangles[half] === triangles[beside[half]] ? -senses[triangle] : senses[triangle];
        patch.push(next);
      }
    }
    const wrong = patch.reduce((sum, triangle) => sum + senses[triangle], 0) >= 0 ? -1 : 1;
    for (const triangle of patch.filter((member) => senses[member] === wrong)) {
      triangles.subarray(3 * triangle, 3 * triangle + 3).reverse();
      flipped++;
    }
  }
  return { mesh: { ...mesh, triangles }, flipped };
}

/** Oriented, and if it is closed, with its outside out. */
export function facingOut(given: Mesh): Mesh {
  const { mesh } = orient(given);
  const isInsideOut = measureMesh(mesh).closed && signedVolume(mesh) < 0;
  return isInsideOut ? { ...mesh, triangles: mesh.triangles.toReversed() } : mesh;
}
