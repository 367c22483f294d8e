import { ABSENT, EdgeTable } from './edge-table.js';
import type { Points } from './points.js';
import {
  addCrossing,
  compareAlong,
  isSurelyInCircle,
  turnOf,
  type IndexedSegment,
  type View,
} from './predicates.js';

/** Stands beyond the outer triangle, so that every vertex has a whole ring of neighbours. */
const GHOST = 0;

/**
 * A constrained triangulation of points within one triangle. Its topology rests on exact turns.
 * Edges are flipped towards Delaunay only where doubles are sure, since that is just for shape.
 */
export class Triangulation {
  /** The point at each vertex, and the vertex at each point. */
  private readonly pointOf = [-1];
  private readonly vertexOf = new Map<number, number>();
  /** For each directed edge, the third corner of the triangle on its left. */
  private readonly apexes: EdgeTable;
  private readonly neighbourOf = [0];
  /** For each fixed edge, the whole segment that it is part of: crossings are built from those. */
  private readonly fixed: EdgeTable;
  private readonly segments: IndexedSegment[] = [];
  private seed = 1;

  constructor(
    private readonly points: Points,
    private readonly view: View,
    corners: readonly number[],
    expected: number,
  ) {
    this.apexes = new EdgeTable(6 * (expected + 2));
    this.fixed = new EdgeTable(expected + 2);
    const a = this.addVertex(corners[0]);
    const b = this.addVertex(corners[1]);
    const c = this.addVertex(corners[2]);
    this.link(a, b, c);
    this.link(b, a, GHOST);
    this.link(c, b, GHOST);
    this.link(a, c, GHOST);
  }

  addPoint(point: number): void {
    if (this.vertexOf.has(point)) return;
    const start = this.pointOf.length - 1;
    const vertex = this.addVertex(point);
    let [a, b] = this.realEdgeFrom(start);
    for (;;) {
      const c = this.apex(a, b);
      const first = this.turn(b, c, vertex);
      const second = this.turn(c, a, vertex);
      // Choosing at random, when two edges lead on, keeps the walk from circling.
      this.seed = (Math.imul(this.seed, 1664525) + 1013904223) | 0;
      if (first < 0 && (second >= 0 || this.seed < 0)) a = c;
      else if (second < 0) b = c;
      else {
        const third = this.turn(a, b, vertex);
        if (third < 0) [a, b] = [b, a];
        else if (third === 0) return this.splitEdge(a, b, vertex);
        else if (first === 0) return this.splitEdge(b, c, vertex);
        else if (second === 0) return this.splitEdge(c, a, vertex);
        else return this.splitTriangle(a, b, c, vertex);
      }
    }
  }

  /** Both ends must have been added. Where it crosses an earlier segment, a point is made. */
  addSegment(segment: IndexedSegment): void {
    const goals = [this.vertexAt(segment[1])];
    for (let from = this.vertexAt(segment[0]); goals.length > 0;) {
      const goal = goals[goals.length - 1];
      if (from === goal) {
        goals.pop();
        continue;
      }
      if (this.apexes.get(from, goal) !== ABSENT) {
        this.fix(from, goal, segment);
        from = goal;
        continue;
      }
      const { crossed, reached } = this.walk(from, goal);
      const blocked = crossed.find(([a, b]) => this.segmentOn(a, b));
      const other = blocked && this.segmentOn(...blocked);
      if (blocked && other) {
        const vertex = this.addVertex(addCrossing(this.points, this.view, segment, other));
        this.splitEdge(...blocked, vertex);
        goals.push(vertex);
        continue;
      }
      const moved = this.flipAway(crossed, from, reached);
      this.fix(from, reached, segment);
      this.restoreDelaunay(moved);
      from = reached;
    }
  }

  /** The corners of every triangle, as points. */
  triangles(): number[] {
    const { pointOf } = this;
    const corners: number[] = [];
    this.apexes.forEach((a, b, c) => {
      if (a !== GHOST && a < b && a < c) corners.push(pointOf[a], pointOf[b], pointOf[c]);
    });
    return corners;
  }

  /** Takes out those that can be reached from the left of the given segments, which must each be one edge. */
  takeLeftOf(segments: readonly IndexedSegment[]): number[] {
    const { pointOf, apexes } = this;
    const corners: number[] = [];
    const edges: number[] = [];
    const take = (a: number, b: number): void => {
      const c = apexes.get(a, b);
      if (c === GHOST) return;
      apexes.set(a, b, GHOST);
      apexes.set(b, c, GHOST);
      apexes.set(c, a, GHOST);
      corners.push(pointOf[a], pointOf[b], pointOf[c]);
      if (!this.segmentOn(b, c)) edges.push(c, b);
      if (!this.segmentOn(c, a)) edges.push(a, c);
    };
    for (const segment of segments) take(this.vertexAt(segment[0]), this.vertexAt(segment[1]));
    for (let at = 0; at < edges.length; at += 2) take(edges[at], edges[at + 1]);
    return corners;
  }

  /** The edges, each from right to left, that lie across the way to the first vertex on it. */
  private walk(from: number, goal: number): { crossed: [number, number][]; reached: number } {
    const crossed: [number, number][] = [];

    let right = this.neighbourOf[from];
    let left = this.apex(from, right);
    for (; ; right = left, left = this.apex(from, right)) {
      if (right === GHOST) continue;
      const side = this.turn(from, goal, right);
      if (side === 0 && this.isAhead(from, goal, right)) return { crossed, reached: right };
      if (side < 0 && left !== GHOST && this.turn(from, goal, left) > 0) break;
    }
    for (;;) {
      crossed.push([right, left]);
      const next = this.apex(left, right);
      const side = this.turn(from, goal, next);
      if (side === 0) return { crossed, reached: next };
      if (side < 0) right = next;
      else left = next;
    }
  }

  /** Sloan's method: some crossing edge can always be flipped. Returns the edges that took their place. */
  private flipAway(crossed: [number, number][], from: number, to: number): number[] {
    const moved: number[] = [];
    for (const [a, b] of crossed) {
      const c = this.apex(a, b);
      const d = this.apex(b, a);
      if (!this.flip(a, b, c, d)) crossed.push([a, b]);
      else if (this.turn(from, to, c) * this.turn(from, to, d) < 0) crossed.push([c, d]);
      else moved.push(c, d);
    }
    return moved;
  }

  private splitTriangle(a: number, b: number, c: number, vertex: number): void {
    this.link(a, b, vertex);
    this.link(b, c, vertex);
    this.link(c, a, vertex);
    this.restoreDelaunay([a, b, b, c, c, a]);
  }

  private splitEdge(a: number, b: number, vertex: number): void {
    const c = this.apex(a, b);
    const d = this.apex(b, a);
    this.apexes.remove(a, b);
    this.apexes.remove(b, a);
    this.link(b, c, vertex);
    this.link(c, a, vertex);
    this.link(a, d, vertex);
    this.link(d, b, vertex);
    const segment = this.segmentOn(a, b);
    if (segment) for (const end of [a, b]) this.fix(end, vertex, segment);
    this.restoreDelaunay([b, c, c, a, a, d, d, b]);
  }

  private restoreDelaunay(edges: number[]): void {
    const { points, view, pointOf } = this;
    while (edges.length > 0) {
      const b = edges.pop() as number;
      const a = edges.pop() as number;
      const c = this.apexes.get(a, b);
      if (c === ABSENT || a === GHOST || b === GHOST || c === GHOST) continue;
      const d = this.apex(b, a);
      if (
        d === GHOST ||
        !isSurelyInCircle(points, view, pointOf[a], pointOf[b], pointOf[c], pointOf[d])
      )
        continue;
      if (this.segmentOn(a, b)) continue;
      if (this.flip(a, b, c, d)) edges.push(a, d, d, b, b, c, c, a);
    }
  }

  /** Swaps edge a, b for c, d if their quadrilateral is strictly convex. */
  private flip(a: number, b: number, c: number, d: number): boolean {
    if (this.turn(a, d, c) <= 0 || this.turn(d, b, c) <= 0) return false;
    this.apexes.remove(a, b);
    this.apexes.remove(b, a);
    this.link(a, d, c);
    this.link(d, b, c);
    return true;
  }

  /** For three vertices in line: whether `vertex` lies the same way from `from` as `goal` does. */
  private isAhead(from: number, goal: number, vertex: number): boolean {
    const [start, end, point] = [from, goal, vertex].map((index) => this.pointOf[index]);
    const { points, view } = this;
    return [view.u, view.v].every(
      (axis) => compareAlong(points, axis, end, start) === compareAlong(points, axis, point, start),
    );
  }

  private realEdgeFrom(vertex: number): [number, number] {
    let neighbour = this.neighbourOf[vertex];
    while (neighbour === GHOST || this.apex(vertex, neighbour) === GHOST)
      neighbour = this.apex(vertex, neighbour);
    return [vertex, neighbour];
  }

  private addVertex(point: number): number {
    this.vertexOf.set(point, this.pointOf.length);
    this.neighbourOf.push(GHOST);
    return this.pointOf.push(point) - 1;
  }

  private vertexAt(point: number): number {
    const vertex = this.vertexOf.get(point);
    if (vertex === undefined) throw new Error('a segment ends at a point that was not added');
    return vertex;
  }

  private turn(a: number, b: number, c: number): number {
    return turnOf(this.points, this.view, this.pointOf[a], this.pointOf[b], this.pointOf[c]);
  }

  private apex(a: number, b: number): number {
    const apex = this.apexes.get(a, b);
    if (apex === ABSENT) throw new Error('a triangulation has lost an edge');
    return apex;
  }

  private link(a: number, b: number, c: number): void {
    this.apexes.set(a, b, c);
    this.apexes.set(b, c, a);
    this.apexes.set(c, a, b);
    this.neighbourOf[a] = b;
    this.neighbourOf[b] = c;
    this.neighbourOf[c] = a;
  }

  private fix(a: number, b: number, segment: IndexedSegment): void {
    this.fixed.set(Math.min(a, b), Math.max(a, b), this.segments.push(segment) - 1);
  }

  private segmentOn(a: number, b: number): IndexedSegment | undefined {
    const index = this.fixed.get(Math.min(a, b), Math.max(a, b));
    return index === ABSENT ? undefined : this.segments[index];
  }
}
