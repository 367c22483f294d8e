import { DisjointSets } from '../../geometry/disjoint-sets.js';
import { addTo } from '../../geometry/lists.js';
import { nextCorner, previousCorner } from '../../geometry/mesh/edges.js';
import { minBy } from '../../geometry/search.js';
import { add, cross, dot, type Point, subtract, unit } from '../../geometry/vector.js';
import { wrapped } from '../../geometry/vector2.js';

/** Triangles over fixed points, which can be added and taken away. No edge is ever run twice the same way. */
export class GrowingMesh {
  /** Three for each triangle; −1 once it is gone. */
  readonly corners: number[] = [];
  /** The corners at each vertex are a list, linked from `first` through `following`. */
  private readonly first: Int32Array;
  private readonly following: number[] = [];

  constructor(readonly positions: Float64Array) {
    this.first = new Int32Array(positions.length / 3).fill(-1);
  }

  place(vertex: number): Point {
    // Not `pointAt`, which sees every kind of array and is the slower for it.
    const { positions } = this;
    return [positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]];
  }

  isUsed(vertex: number): boolean {
    return this.first[vertex] >= 0;
  }

  add(a: number, b: number, c: number): number {
    for (const vertex of [a, b, c]) {
      this.following.push(this.first[vertex]);
      this.first[vertex] = this.corners.push(vertex) - 1;
    }
    return this.corners.length / 3 - 1;
  }

  remove(triangle: number): void {
    for (
      let corner = 3 * triangle;
      corner < 3 * triangle + 3 && this.corners[corner] >= 0;
      corner++
    ) {
      const before = this.cornersAt(this.corners[corner]).find(
        (other) => this.following[other] === corner,
      );
      if (before === undefined) this.first[this.corners[corner]] = this.following[corner];
      else this.following[before] = this.following[corner];
      this.corners[corner] = -1;
    }
  }

  cornersAt(vertex: number): number[] {
    const all = [];
    for (let corner = this.first[vertex]; corner >= 0; corner = this.following[corner])
      all.push(corner);
    return all;
  }

  /** The corner from which an edge runs; −1 if none does. */
  half(from: number, to: number): number {
    let corner = this.first[from];
    while (corner >= 0 && this.corners[nextCorner(corner)] !== to) corner = this.following[corner];
    return corner;
  }

  areJoined(a: number, b: number): boolean {
    return this.half(a, b) >= 0 || this.half(b, a) >= 0;
  }

  /** Whether the edge from a corner has no triangle on its other side. */
  isOpen(corner: number): boolean {
    return (
      this.corners[corner] >= 0 &&
      this.half(this.corners[nextCorner(corner)], this.corners[corner]) < 0
    );
  }

  verticesOf(triangle: number): number[] {
    return this.corners.slice(3 * triangle, 3 * triangle + 3);
  }

  /** Twice its area, along its normal. */
  areaOf(triangle: number): Point {
    const a = this.place(this.corners[3 * triangle]);
    return cross(
      subtract(this.place(this.corners[3 * triangle + 1]), a),
      subtract(this.place(this.corners[3 * triangle + 2]), a),
    );
  }

  normalAt(vertex: number): Point {
    return unit(
      this.cornersAt(vertex).reduce<Point>(
        (sum, corner) => add(sum, this.areaOf(Math.floor(corner / 3))),
        [0, 0, 0],
      ),
    );
  }

  /** The angle at a vertex from one neighbour, anticlockwise, to another. */
  angleAt(hub: number, from: number, to: number, normal = this.normalAt(hub)): number {
    const [start, end] = [from, to].map((vertex) => subtract(this.place(vertex), this.place(hub)));
    return wrapped(
      Math.atan2(
        dot(cross(start, end), normal),
        dot(start, end) - dot(start, normal) * dot(end, normal),
      ),
    );
  }

  /** The open edge that follows one. Where several fans meet at a vertex, it is that of the next fan across the gap. */
  onwardFrom(corner: number): number {
    const { corners } = this;
    const [from, hub] = [corners[corner], corners[nextCorner(corner)]];
    const onward = this.cornersAt(hub).filter((next) => this.isOpen(next));
    if (onward.length === 1) return onward[0];
    // Its own fan comes last, however the angles fall.
    let own = nextCorner(corner);
    while (!this.isOpen(own)) own = nextCorner(this.half(corners[nextCorner(own)], hub));
    return (
      minBy(onward, (next) =>
        next === own ? Infinity : this.angleAt(hub, from, corners[nextCorner(next)]),
      ) ?? own
    );
  }

  /** Turns some triangles over. They must be all of their shell. */
  flip(triangles: readonly number[]): void {
    for (const triangle of triangles)
      for (const vertex of this.verticesOf(triangle)) this.first[vertex] = -1;
    for (const triangle of triangles) {
      this.verticesOf(triangle)
        .reverse()
        .forEach((vertex, at) => {
          const corner = 3 * triangle + at;
          [this.corners[corner], this.following[corner], this.first[vertex]] = [
            vertex,
            this.first[vertex],
            corner,
          ];
        });
    }
  }

  /** The triangles of each part that hangs together. */
  shells(): number[][] {
    const sets = new DisjointSets(this.first.length);
    this.corners.forEach(
      (vertex, corner) => vertex >= 0 && sets.join(vertex, this.corners[nextCorner(corner)]),
    );
    const shells = new Map<number, number[]>();
    for (let corner = 0; corner < this.corners.length; corner += 3)
      if (this.corners[corner] >= 0) addTo(shells, sets.find(this.corners[corner]), corner / 3);
    return [...shells.values()];
  }

  /** Swaps diagonals, from some edges on, until each has the greatest opposite angles that it can. */
  improve(edges: [number, number][], mayChange: (triangle: number) => boolean = () => true): void {
    for (let budget = 50 * edges.length, edge; budget > 0 && (edge = edges.pop()); budget--) {
      const [a, b] = edge;
      const halves = [this.half(a, b), this.half(b, a)];
      const triangles = halves.map((half) => Math.floor(half / 3));
      if (Math.min(...halves) < 0 || !triangles.every(mayChange)) continue;
      const [c, d] = halves.map((half) => this.corners[previousCorner(half)]);
      const [pa, pb, pc, pd] = [a, b, c, d].map((vertex) => this.place(vertex));
      if (c === d || this.areJoined(c, d) || cosineAt(pc, pa, pb) + cosineAt(pd, pa, pb) > -1e-9)
        continue;
      if (
        dot(cross(subtract(pd, pa), subtract(pc, pa)), cross(subtract(pc, pb), subtract(pd, pb))) <=
        0
      )
        continue;
      triangles.forEach((triangle) => this.remove(triangle));
      this.add(a, d, c);
      this.add(b, c, d);
      edges.push([a, d], [d, b], [b, c], [c, a]);
    }
  }
}

/** The cosine of the angle that two places make at an apex. */
export function cosineAt(apex: Point, a: Point, b: Point): number {
  const [toA, toB] = [subtract(a, apex), subtract(b, apex)];
  return dot(toA, toB) / Math.sqrt(dot(toA, toA) * dot(toB, toB));
}

/** Whether a place lies in a triangle, as seen along a normal about which that is anticlockwise. */
export function liesWithin(place: Point, corners: readonly Point[], normal: Point): boolean {
  return corners.every(
    (from, at) =>
      dot(cross(subtract(corners[(at + 1) % 3], from), subtract(place, from)), normal) > 0,
  );
}
