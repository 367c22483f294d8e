import { halvesOfAll, nextCorner, previousCorner, triangleOf } from '../geometry/mesh/edges.js';
import { length2 } from '../geometry/scalar.js';
import type { Vec } from '../geometry/vector2.js';
import type { HalfEdgeMesh } from './half-edge-mesh.js';

/** Edges are pulled to within this share of their limit, so that their neighbours have room to move. */
const AIM = 0.8;
/** A little is held back, so that a seam's sides agree whichever of them is taken as the measure. */
const USED = 0.97;

/** Every triangle as it lies flat. Each piece has a plane of its own. */
export class Flat {
  /** x and y of each corner. */
  readonly places: Float64Array;
  /** For each half-edge, 1 if its triangle and the one across it are one material there. */
  readonly welded: Uint8Array;
  /** For each triangle, its piece; −1 until it is laid. */
  readonly pieceOf: Int32Array;
  readonly limit: number;
  private readonly isWaiting: Uint8Array;
  private readonly fan: number[] = [];
  private numbers?: Int32Array;

  constructor(
    readonly mesh: HalfEdgeMesh,
    maxStrain: number,
    /** Half-edges that must be seams. */
    private readonly cuts: ReadonlySet<number>,
  ) {
    this.places = new Float64Array(6 * mesh.count);
    this.welded = new Uint8Array(3 * mesh.count);
    this.isWaiting = new Uint8Array(3 * mesh.count);
    this.pieceOf = new Int32Array(mesh.count).fill(-1);
    this.limit = Math.max(USED * maxStrain, 1e-9);
  }

  copy(): Flat {
    const copy = new Flat(this.mesh, this.limit / USED, this.cuts);
    copy.places.set(this.places);
    copy.welded.set(this.welded);
    copy.pieceOf.set(this.pieceOf);
    return copy;
  }

  at(corner: number): Vec {
    return [this.places[2 * corner], this.places[2 * corner + 1]];
  }

  put(corner: number, x: number, y: number): void {
    this.places[2 * corner] = x;
    this.places[2 * corner + 1] = y;
  }

  move(triangles: readonly number[], moved: (point: Vec) => Vec): void {
    for (const triangle of triangles)
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const place = moved(this.at(corner));
        this.put(corner, place[0], place[1]);
      }
  }

  mayWeld(half: number): boolean {
    return this.mesh.mates[half] >= 0 && !this.cuts.has(half);
  }

  isWithinPiece(half: number): boolean {
    return this.pieceOf[triangleOf(half)] === this.pieceOf[triangleOf(this.mesh.mates[half])];
  }

  weld(half: number, isWelded = true): void {
    this.welded[half] = this.welded[this.mesh.mates[half]] = Number(isWelded);
  }

  /** Lays a triangle unstretched, with a half-edge from one place towards another. */
  lay(half: number, [x, y]: Vec, [toX, toY]: Vec): void {
    const { lengths, angles } = this.mesh;
    const heading = Math.atan2(toY - y, toX - x);
    const reach = (corner: number, angle: number, length: number): void =>
      this.put(corner, x + length * Math.cos(angle), y + length * Math.sin(angle));
    this.put(half, x, y);
    reach(nextCorner(half), heading, lengths[half]);
    reach(previousCorner(half), heading + angles[half], lengths[previousCorner(half)]);
  }

  /** Unfolds the triangle across a half-edge about it. */
  layAcross(half: number): void {
    this.lay(this.mesh.mates[half], this.at(nextCorner(half)), this.at(half));
    this.weld(half);
  }

  /** For each of some half-edges, a number from 0 for the point of the material that it starts at. They must make up whole fans. */
  pointsAt(halves: readonly number[]): { points: Int32Array; count: number } {
    const numbers = (this.numbers ??= new Int32Array(this.welded.length));
    const points = new Int32Array(halves.length);
    let count = 0;
    for (const half of halves) numbers[half] = -1;
    halves.forEach((half, at) => {
      if (numbers[half] < 0) {
        for (const corner of this.fanOf(half)) numbers[corner] = count;
        count++;
      }
      points[at] = numbers[half];
    });
    return { points, count };
  }

  /** The corners that are one point of the material. The list is reused by the next call. */
  fanOf(corner: number): readonly number[] {
    const { welded, fan } = this;
    const { mates } = this.mesh;
    fan.length = 0;
    fan.push(corner);
    for (let at = corner; welded[at];) {
      at = nextCorner(mates[at]);
      if (at === corner) return fan;
      fan.push(at);
    }
    for (let at = previousCorner(corner); welded[at]; at = previousCorner(mates[at]))
      fan.push(mates[at]);
    return fan;
  }

  /** The seam or border that follows another, round a piece. */
  nextOnOutline(half: number): number {
    let next = nextCorner(half);
    while (this.welded[next]) next = nextCorner(this.mesh.mates[next]);
    return next;
  }

  /** Brings the corners of a fan to their mean. */
  gather(corner: number): void {
    const fan = this.fanOf(corner);
    const mean = (axis: number): number =>
      fan.reduce((sum, one) => sum + this.places[2 * one + axis], 0) / fan.length;
    const [x, y] = [mean(0), mean(1)];
    for (const one of fan) this.put(one, x, y);
  }

  strainOf(half: number): number {
    const { places } = this;
    const from = 2 * half;
    const to = 2 * nextCorner(half);
    const length = length2(places[to] - places[from], places[to + 1] - places[from + 1]);
    return length / this.mesh.lengths[half] - 1;
  }

  /** Below zero for a mirrored triangle. */
  areaOf(triangle: number): number {
    const { places } = this;
    const a = 6 * triangle;
    const [x, y] = [places[a], places[a + 1]];
    return (
      ((places[a + 2] - x) * (places[a + 5] - y) - (places[a + 3] - y) * (places[a + 4] - x)) / 2
    );
  }

  /** A thin triangle can turn over with hardly a change in its edges. */
  isCrushed(triangle: number): boolean {
    const noise = 1e-12 * this.mesh.lengths[3 * triangle] ** 2;
    return this.areaOf(triangle) < 0.2 * this.mesh.areas[triangle] - noise;
  }

  /** The triangles that touch an outline. If a piece overlaps itself anywhere, two of these do. */
  rimOf(triangles: readonly number[]): number[] {
    const rim = new Set<number>();
    for (const triangle of triangles)
      for (let half = 3 * triangle; half < 3 * triangle + 3; half++)
        if (!this.welded[half]) for (const corner of this.fanOf(half)) rim.add(triangleOf(corner));
    return [...rim];
  }

  /**
   * Pulls the edges of some triangles within the limit, and then any that this puts past it. A seam
   * must also stay within the limit of its other side. `moving` hears of a corner before it moves.
   */
  ease(triangles: readonly number[], pulls: number, moving?: (corner: number) => void): boolean {
    const { isWaiting, places } = this;
    const waiting = halvesOfAll(triangles);
    for (const half of waiting) isWaiting[half] = 1;
    const wake = (half: number): void => {
      if (half >= 0 && !isWaiting[half]) isWaiting[waiting[waiting.push(half) - 1]] = 1;
    };
    const shift = (corner: number, x: number, y: number): void => {
      for (const one of this.fanOf(corner)) {
        moving?.(one);
        places[2 * one] += x;
        places[2 * one + 1] += y;
        wake(one);
        wake(previousCorner(one));
      }
    };
    let left = pulls;
    for (const half of waiting) {
      isWaiting[half] = 0;
      const excess = left < 0 ? 0 : this.excessOf(half);
      if (excess === 0) continue;
      left--;
      const next = nextCorner(half);
      const x = (excess / 2) * (places[2 * next] - places[2 * half]);
      const y = (excess / 2) * (places[2 * next + 1] - places[2 * half + 1]);
      shift(half, x, y);
      shift(next, -x, -y);
    }
    return left >= 0;
  }

  /** The strain to take out of a half-edge; zero if it may stay. */
  private excessOf(half: number): number {
    const mate = this.mesh.mates[half];
    // An edge with no one mate may still be joined to others, and must agree with them all.
    const limit = mate < 0 ? this.limit / 2 : this.limit;
    const isSeam = !this.welded[half] && mate >= 0 && this.pieceOf[triangleOf(mate)] >= 0;
    const other = isSeam ? this.strainOf(mate) : 0;
    const strain = this.strainOf(half);
    const low = Math.max(0, other) - limit;
    const high = Math.min(0, other) + limit;
    if (strain >= low && strain <= high) return 0;
    const margin = (1 - AIM) * limit;
    return (
      strain - (strain > high ? Math.min(high, limit) - margin : Math.max(low, -limit) + margin)
    );
  }
}
