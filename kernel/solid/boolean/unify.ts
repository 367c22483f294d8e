import { nextCorner } from '../../geometry/mesh/edges.js';
import { emptyPieces, firstPieces, matesOf, NO_MATE, type Pieces } from './pieces.js';
import { areCoplanar, VIEWS, type IndexedSegment } from './predicates.js';
import type { Selection } from './select.js';
import { viewOfTriangle, type Soup } from './soup.js';
import { fillRegion } from './triangulate.js';

/**
 * Removes each vertex that shapes nothing: one inside a plane, or on the straight crease between
 * two. Arakawa flips edges until such a vertex is free; filling each flat region afresh gives the
 * same count, and Delaunay triangles, which survive rounding better.
 */
export function unify(soup: Soup, selection: Selection): Pieces {
  const { corners, sourceOf, touched } = selection;
  if (!touched.includes(1)) return selection;
  const creases = new Creases(soup, selection);
  const removed = creases.idleVertices();
  const regionOf = new Int32Array(sourceOf.length).fill(-1);
  const lastSeenIn = new Int32Array(removed.length).fill(-1);
  const unified = emptyPieces(sourceOf.length);
  let count = 0;

  for (let seed = 0; seed < sourceOf.length; seed++) {
    const losesCorner =
      removed[corners[3 * seed]] ||
      removed[corners[3 * seed + 1]] ||
      removed[corners[3 * seed + 2]];
    if (regionOf[seed] >= 0 || !losesCorner) continue;
    const region = creases.regionFrom(seed, regionOf);
    const first = region.reduce((minimum, piece) =>
      sourceOf[piece] < sourceOf[minimum] ? piece : minimum,
    );
    const own = VIEWS.indexOf(viewOfTriangle(soup, sourceOf[first]));
    const view = VIEWS[(own + 3 * selection.flipped[first]) % 6];
    const kept: number[] = [];
    for (const piece of region) {
      for (let at = 3 * piece; at < 3 * piece + 3; at++) {
        if (removed[corners[at]] || lastSeenIn[corners[at]] === seed) continue;
        lastSeenIn[corners[at]] = seed;
        kept.push(corners[at]);
      }
    }
    const border = creases.borderOf(region, removed);
    const filled = fillRegion(soup.points, view, border, kept);
    for (let at = 0; at < filled.length; at++) unified.corners[3 * count + at] = filled[at];
    for (let left = filled.length; left > 0; left -= 3) unified.sourceOf[count++] = sourceOf[first];
  }
  for (let piece = 0; piece < sourceOf.length; piece++) {
    if (regionOf[piece] >= 0) continue;
    for (let corner = 0; corner < 3; corner++)
      unified.corners[3 * count + corner] = corners[3 * piece + corner];
    unified.sourceOf[count++] = sourceOf[piece];
  }
  return firstPieces(unified, count);
}

const FLAT = 1;
const CREASE = 2;

/** The edges across which a boundary bends or touches itself, worked out as they are asked for. */
class Creases {
  private readonly mates: Int32Array;
  private readonly known: Uint8Array;

  constructor(
    private readonly soup: Soup,
    private readonly pieces: Pieces,
  ) {
    this.mates = matesOf(soup, pieces);
    this.known = new Uint8Array(this.mates.length);
  }

  /** Marks the touched vertices with creases to no more than two others. Those two must be in line. */
  idleVertices(): Uint8Array {
    const { corners, touched } = this.pieces;
    const idle = new Uint8Array(this.soup.points.count);
    for (let half = 0; half < corners.length; half++)
      if (touched[Math.floor(half / 3)]) idle[corners[half]] = 1;
    const reached = new Int32Array(2 * idle.length).fill(-1);
    for (let half = 0; half < corners.length; half++) {
      const from = corners[half];
      if (!idle[from] || !this.isCrease(half)) continue;
      const to = corners[nextCorner(half)];
      if (reached[2 * from] < 0 || reached[2 * from] === to) reached[2 * from] = to;
      else if (reached[2 * from + 1] < 0 || reached[2 * from + 1] === to)
        reached[2 * from + 1] = to;
      else idle[from] = 0;
    }
    return idle;
  }

  /** The pieces joined to one without a crease, which are marked as its in `regionOf`. */
  regionFrom(seed: number, regionOf: Int32Array): number[] {
    const region = [seed];
    regionOf[seed] = seed;
    for (const piece of region) {
      for (let half = 3 * piece; half < 3 * piece + 3; half++) {
        const next = Math.floor(this.mates[half] / 3);
        if (this.isCrease(half) || regionOf[next] >= 0) continue;
        regionOf[next] = seed;
        region.push(next);
      }
    }
    return region;
  }

  /** A region's creases, each run on through the removed vertices to one that stays. */
  borderOf(region: readonly number[], removed: Uint8Array): IndexedSegment[] {
    const { corners } = this.pieces;
    const border: IndexedSegment[] = [];
    for (const piece of region) {
      for (let half = 3 * piece; half < 3 * piece + 3; half++) {
        if (removed[corners[half]] || !this.isCrease(half)) continue;
        let next = nextCorner(half);
        while (removed[corners[next]])
          next = nextCorner(this.isCrease(next) ? next : this.mates[next]);
        border.push([corners[half], corners[next]]);
      }
    }
    return border;
  }

  private isCrease(half: number): boolean {
    const mate = this.mates[half];
    if (mate === NO_MATE) return true;
    if (!this.known[half]) {
      const { sourceOf } = this.pieces;
      const flat = areCoplanar(
        this.soup.points,
        this.soup.corners,
        3 * sourceOf[Math.floor(half / 3)],
        3 * sourceOf[Math.floor(mate / 3)],
      );
      this.known[half] = this.known[mate] = flat ? FLAT : CREASE;
    }
    return this.known[half] === CREASE;
  }
}
