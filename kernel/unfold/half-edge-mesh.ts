import {
  findEdges,
  halvesBeside,
  halvesOf,
  halvesOfAll,
  nextCorner,
  previousCorner,
  triangleOf,
} from '../geometry/mesh/edges.js';
import { areaVector, type Mesh } from '../geometry/mesh/mesh.js';
import { clamp, DEGREE, range } from '../geometry/scalar.js';
import { lerp, cross, distance, dot, type Point, pointAt, subtract } from '../geometry/vector.js';

/** A fold sharper than this is a crease, and no part of a smooth surface. */
const CREASE = 30 * DEGREE;
/** A vertex that lacks less of a whole turn than this is flat, but for a file's rounding. */
export const FLAT = 1e-4;
const WIDEST_FAN = 6;

/** The half-edge mesh to be unfolded, and what is measured on it. */
export class HalfEdgeMesh {
  readonly count: number;
  /** For each half-edge, the one that runs back along it; −1 at a border, or where more than two triangles meet. */
  readonly mates: Int32Array;
  readonly lengths: Float64Array;
  /** The angle at each corner, in radians. */
  readonly angles: Float64Array;
  readonly areas: Float64Array;
  readonly normals: Float64Array;
  readonly centres: Float64Array;
  /** What each vertex's angles lack of a whole turn: its share of the Gaussian curvature. Zero on a border. */
  readonly deficits: Float64Array;

  constructor(readonly indexed: Mesh) {
    const { triangles, positions } = indexed;
    this.count = triangles.length / 3;
    this.mates = halvesBeside(indexed, findEdges(indexed)).map((mate, half) =>
      mate >= 0 && triangles[mate] !== triangles[half] ? mate : -1,
    );
    this.lengths = Float64Array.from(triangles, (_, half) =>
      distance(this.startOf(half), this.startOf(nextCorner(half))),
    );
    this.areas = new Float64Array(this.count);
    this.normals = new Float64Array(triangles.length);
    this.centres = new Float64Array(triangles.length);
    this.angles = new Float64Array(triangles.length);
    this.deficits = new Float64Array(positions.length / 3).fill(2 * Math.PI);
    for (let triangle = 0; triangle < this.count; triangle++) this.measure(triangle);
    this.mates.forEach((mate, half) => {
      if (mate < 0) this.deficits[triangles[half]] = 0;
    });
  }

  private measure(triangle: number): void {
    const normal = this.normals.subarray(3 * triangle, 3 * triangle + 3);
    areaVector(this.indexed, triangle, normal);
    const twice = Math.hypot(normal[0], normal[1], normal[2]);
    this.areas[triangle] = twice / 2;
    for (const half of halvesOf(triangle)) {
      const at = this.startOf(half);
      const [ahead, behind] = [nextCorner(half), previousCorner(half)].map((other) =>
        subtract(this.startOf(other), at),
      );
      this.angles[half] = Math.atan2(twice, dot(ahead, behind));
      this.deficits[this.indexed.triangles[half]] -= this.angles[half];
      normal[half % 3] /= twice || 1;
      at.forEach((value, axis) => (this.centres[3 * triangle + axis] += value / 3));
    }
  }

  startOf(half: number): Point {
    return pointAt(this.indexed.positions, this.indexed.triangles[half]);
  }

  middleOf(half: number): Point {
    return lerp(this.startOf(half), this.startOf(nextCorner(half)), 0.5);
  }

  deficitAt(corner: number): number {
    return this.deficits[this.indexed.triangles[corner]];
  }

  areaOf(triangles: readonly number[]): number {
    return triangles.reduce((sum, triangle) => sum + this.areas[triangle], 0);
  }

  /** The angle between the two sides of an edge: above zero for a mountain, and below for a valley. */
  foldAt(half: number): number {
    const [own, other] = [triangleOf(half), triangleOf(this.mates[half])];
    if (other < 0 || this.areas[own] * this.areas[other] === 0) return 0;
    const [a, b] = [pointAt(this.normals, own), pointAt(this.normals, other)];
    const edge = subtract(this.startOf(nextCorner(half)), this.startOf(half));
    return Math.acos(clamp(dot(a, b), -1, 1)) * (dot(cross(a, b), edge) < 0 ? -1 : 1);
  }

  /** The share of its area that curves two ways. Creases do not count, nor does a cone's lone apex. */
  doublyCurvedShare(): number {
    const { triangles } = this.indexed;
    const isCurved = this.deficits.map((deficit) => Number(Math.abs(deficit) > FLAT));
    triangles.forEach((vertex, half) => {
      if (isCurved[vertex] && Math.abs(this.foldAt(half)) > CREASE) isCurved[vertex] = 0;
    });
    const all = range(this.count);
    const curved = all.filter(
      (triangle) => halvesOf(triangle).filter((half) => isCurved[triangles[half]]).length > 1,
    );
    return this.areaOf(curved) / this.areaOf(all);
  }

  /** Whether a connected region has one border and no handle, by Euler's formula. */
  isDisc(region: readonly number[]): boolean {
    const own = new Set(region);
    const halves = halvesOfAll(region);
    const vertices = new Set(halves.map((half) => this.indexed.triangles[half])).size;
    const border = halves.filter((half) => !own.has(triangleOf(this.mates[half]))).length;
    return vertices - (halves.length + border) / 2 + region.length === 1;
  }

  /** Parts triangles into connected groups, which meet across the half-edges that are let through. */
  groupsOf(triangles: readonly number[], passes: (half: number) => boolean): number[][] {
    const left = new Set(triangles);
    return triangles.flatMap((seed) => {
      if (!left.delete(seed)) return [];
      const group = [seed];
      for (const triangle of group)
        for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
          const other = triangleOf(this.mates[half]);
          if (left.has(other) && passes(half) && left.delete(other)) group.push(other);
        }
      return [group];
    });
  }

  /**
   * Hands a triangle, or those round a vertex, to a neighbour wherever that shortens the border between
   * labels. A ring would so shrink away, unless it is `tethered` to the vertices that it starts on.
   */
  smoothBorders(triangles: readonly number[], labels: Int32Array, tethered = false): void {
    const own = new Set(triangles);
    const across = (half: number): number => triangleOf(this.mates[half]);
    const waiting = new Set(triangles);
    const vertexOf = (half: number): number => this.indexed.triangles[half];
    const isBorder = (half: number): boolean =>
      own.has(across(half)) && labels[across(half)] !== labels[triangleOf(half)];
    const tethers = tethered && new Set(halvesOfAll(triangles).filter(isBorder).map(vertexOf));
    const handOver = (group: number[], label: number): boolean => {
      if (
        tethers &&
        group.some((one) => !halvesOf(one).some((half) => tethers.has(vertexOf(half))))
      )
        return false;
      const old = labels[group[0]];
      const rim = halvesOfAll(group).filter(
        (half) => own.has(across(half)) && !group.includes(across(half)),
      );
      const shared = (one: number): number =>
        rim.reduce((sum, half) => sum + (labels[across(half)] === one ? this.lengths[half] : 0), 0);
      if (shared(label) <= 1.001 * shared(old)) return false;
      for (const triangle of group) labels[triangle] = label;
      for (const half of rim) waiting.add(across(half));
      return true;
    };
    for (const triangle of waiting) {
      waiting.delete(triangle);
      const isAlike = (other: number): boolean =>
        own.has(other) && labels[other] === labels[triangle];
      for (const half of halvesOf(triangle)) {
        if (!own.has(across(half)) || isAlike(across(half))) continue;
        const fan = [triangle];
        for (
          let at = previousCorner(half);
          isAlike(across(at)) && fan.length < WIDEST_FAN;
          at = previousCorner(this.mates[at])
        )
          fan.push(across(at));
        if (fan.some((_, last) => handOver(fan.slice(0, last + 1), labels[across(half)]))) break;
      }
    }
  }
}
