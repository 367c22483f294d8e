import { nextCorner } from '../geometry/mesh/edges.js';
import type { Mesh } from '../geometry/mesh/mesh.js';
import { sampleOf } from '../geometry/scatter.js';
import { LARGEST_COORDINATE } from '../geometry/units.js';
import { distance, dot, type Point, pointAt } from '../geometry/vector.js';
import { surfaceSampleOf, facingAmong, type AnalyticFit } from '../solid/faces/analytic-fit.js';
import { type Analytic, offsetFrom } from '../solid/surface.js';
import type { Survey } from './survey.js';

/** Triangles that hang together, on one surface. */
export interface FittedRegion extends AnalyticFit {
  readonly triangles: readonly number[];
}

export const FREE = -1;

/** Grows regions over the triangles that no region has yet. */
export class Growth {
  /** For each triangle, the number of its region, or `FREE`. */
  readonly regionOf: Int32Array;
  private readonly seenBy: Int32Array;
  private visit = 0;

  /** A triangle joins if its vertices are within `tolerance` of the surface, and its normal within `angle`. */
  constructor(
    readonly survey: Survey,
    readonly tolerance: number,
    private readonly angle: number,
  ) {
    this.regionOf = new Int32Array(survey.areas.length).fill(FREE);
    this.seenBy = new Int32Array(survey.areas.length);
  }

  neighboursOf(triangle: number): number[] {
    return pointAt(this.survey.beside, triangle).filter((other) => other >= 0);
  }

  /** The cosine of the fold between two triangles. */
  foldBetween(one: number, other: number): number {
    return dot(pointAt(this.survey.normals, one), pointAt(this.survey.normals, other));
  }

  /** Outwards from some triangles, through all that pass a test. */
  flood(
    from: readonly number[],
    passes: (triangle: number, reachedFrom: number) => boolean,
    maximum = Infinity,
  ): number[] {
    const [{ seenBy }, visit, { beside }] = [this, ++this.visit, this.survey];
    const found = [...from];
    for (const triangle of found) seenBy[triangle] = visit;
    for (let at = 0; at < found.length && found.length < maximum; at++) {
      for (let half = 3 * found[at]; half < 3 * found[at] + 3; half++) {
        const next = beside[half];
        if (next < 0 || seenBy[next] === visit || !passes(next, found[at])) continue;
        seenBy[next] = visit;
        found.push(next);
      }
    }
    return found;
  }

  /** The parts of some triangles that hang together. */
  partsOf(triangles: readonly number[]): number[][] {
    const left = new Set(triangles);
    const parts = [];
    for (const first of left) {
      parts.push(this.flood([first], (next) => left.has(next)));
      for (const triangle of parts[parts.length - 1]) left.delete(triangle);
    }
    return parts;
  }

  facingOn(surface: Analytic, triangles: readonly number[]): number {
    return facingAmong(surface, surfaceSampleOf(this.survey.mesh, triangles, 20).facets);
  }

  liesOn(surface: Analytic, facing: number, triangle: number, tolerance = this.tolerance): boolean {
    const { mesh, normals, areas, lengths } = this.survey;
    // A thin triangle's normal says little.
    const minimum = Math.cos(
      Math.min(Math.PI, this.angle + (tolerance * lengths[triangle]) / areas[triangle]),
    );
    let askew = 0;
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      const { distance: away, direction } = offsetFrom(
        surface,
        pointAt(mesh.positions, mesh.triangles[corner]),
      );
      if (!(Math.abs(away) <= tolerance)) return false;
      if (facing * dot(direction, pointAt(normals, triangle)) < minimum) askew++;
    }
    // One corner may be a cone's apex.
    return askew < 2;
  }

  /** The free triangles on a surface that can be reached from those of some others that are on it. */
  grown(surface: Analytic, from: readonly number[], maximum?: number): number[] {
    const facing = this.facingOn(surface, from);
    const joins = (triangle: number): boolean =>
      this.regionOf[triangle] === FREE && this.liesOn(surface, facing, triangle);
    return this.flood(sampleOf(from, 50).filter(joins), joins, maximum);
  }

  claim(triangles: readonly number[], region: number): void {
    for (const triangle of triangles) this.regionOf[triangle] = region;
  }

  /** The half-edges round some triangles. */
  borderOf(triangles: readonly number[]): number[] {
    const [{ seenBy }, visit, { beside }] = [this, ++this.visit, this.survey];
    for (const triangle of triangles) seenBy[triangle] = visit;
    const halves = [];
    for (const triangle of triangles)
      for (let half = 3 * triangle; half < 3 * triangle + 3; half++)
        if (seenBy[beside[half]] !== visit) halves.push(half);
    return halves;
  }

  /** The share of a border's length whose half-edges pass a test. */
  shareOf(halves: readonly number[], passes: (inside: number, outside: number) => boolean): number {
    let [passed, all] = [0, 0];
    for (const half of halves) {
      const length = distance(...endsOfHalf(this.survey.mesh, half));
      all += length;
      if (this.survey.beside[half] < 0 || passes(Math.floor(half / 3), this.survey.beside[half]))
        passed += length;
    }
    return all > 0 ? passed / all : 1;
  }
}

export function endsOfHalf({ positions, triangles }: Mesh, half: number): [Point, Point] {
  return [pointAt(positions, triangles[half]), pointAt(positions, triangles[nextCorner(half)])];
}

/** A fit whose sizes mean nothing, such as a cone that is all but flat, is no fit. */
export function isSensible(surface: Analytic): boolean {
  if (surface.type === 'plane') return true;
  if (surface.type === 'cone') return surface.halfAngle > 0.05 && surface.halfAngle < 89.5;
  return (
    surface.radius > 0 &&
    surface.radius < 10 * LARGEST_COORDINATE &&
    (surface.type !== 'torus' || surface.tubeRadius > 0)
  );
}
