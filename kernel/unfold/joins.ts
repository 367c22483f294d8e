import { range } from '../math/scalar.js';
import { halvesOf, nextCorner, triangleOf } from '../mesh/edges.js';
import { gap, inner, minus, toward, type Vec, wedge } from '../planar/vec.js';
import type { Flat } from './flat.js';
import { anyOverlap, extentOfTriangles, reaches } from './overlap.js';
import { isShut } from './panels.js';

/** A join is at least this long, beside the root of the smaller piece's area, so that it does not tear. */
const NARROWEST_NECK = 0.1;
const MOST_TRIES = 8;
/** Easing may take this many pulls for each edge that is joined. */
const PULLS = 150;

interface Piece {
  readonly triangles: number[];
  rim: number[];
  area: number;
}

/** Joins panels along a minimum spanning tree, by Kruskal's method. A join that would strain or overlap is passed over. */
export class Joiner {
  private readonly pieces: (Piece | undefined)[];

  constructor(
    private readonly flat: Flat,
    panels: number[][],
  ) {
    this.pieces = panels.map((triangles) => ({
      triangles,
      rim: flat.rimOf(triangles),
      area: flat.hide.areaOf(triangles),
    }));
  }

  /** The `wanted` half-edges are joined first. Gives the triangles of each piece. */
  joinAll(wanted: readonly number[], progress: (fraction: number) => void): number[][] {
    const { flat } = this;
    for (const half of wanted) if (!flat.welded[half] && flat.mayWeld(half)) this.tryJoin([half]);
    // The least error, and so the longest seam that closes, comes first.
    const links = seamsOf(flat, (half) => flat.mayWeld(half) && !flat.isWithinPiece(half))
      .map((seam) => ({ seam, weight: -this.lengthOf(this.runsOf(seam)[0]) }))
      .sort((a, b) => a.weight - b.weight);
    links.forEach(({ seam }, at) => {
      progress(at / links.length);
      if (flat.isWithinPiece(seam[0])) return;
      const neck =
        NARROWEST_NECK * Math.sqrt(Math.min(...this.sidesOf(seam[0]).map(({ area }) => area)));
      this.runsOf(seam)
        .filter((run) => this.lengthOf(run) >= neck)
        .slice(0, MOST_TRIES)
        .some((run) => this.tryJoin(run));
    });
    // A slit of no width is closed, unless it is a crease that has been cut to let a piece lie flat.
    flat.welded.forEach((isWelded, half) => {
      if (
        !isWelded &&
        flat.mayWeld(half) &&
        flat.isWithinPiece(half) &&
        isShut(flat, half) &&
        Math.abs(flat.hide.foldAt(half)) < Math.PI / 2
      )
        this.tryJoin([half]);
    });
    return this.pieces.flatMap((piece) => (piece ? [piece.triangles] : []));
  }

  private sidesOf(half: number): Piece[] {
    const { hide, pieceOf } = this.flat;
    return [half, hide.mates[half]].map((one) => this.pieces[pieceOf[triangleOf(one)]] as Piece);
  }

  private lengthOf(run: readonly number[]): number {
    return run.reduce((sum, half) => sum + this.flat.hide.lengths[half], 0);
  }

  /** The stretches of a seam whose sides nearly meet when their ends do, longest first. */
  private runsOf(seam: readonly number[]): number[][] {
    const runs: number[][] = [];
    for (let size = seam.length; size >= 1; size = Math.floor(size * 0.7)) {
      const stride = Math.ceil(size / 2);
      for (let first = 0; first + size <= seam.length; first += stride) {
        const run = seam.slice(first, first + size);
        if (size === 1 || this.errorOf(run) <= 0.7 * this.flat.limit) runs.push(run);
      }
    }
    return runs.sort((a, b) => this.lengthOf(b) - this.lengthOf(a));
  }

  /** The move that lays a run's two ends, its control points, over those of its other side. */
  private moveFor(run: readonly number[]): (corner: number) => Vec {
    const { flat } = this;
    const [first, last] = [run[0], run[run.length - 1]];
    const own = [first, nextCorner(last)].map((corner) => flat.at(corner));
    const other = [nextCorner(flat.hide.mates[first]), flat.hide.mates[last]].map((corner) =>
      flat.at(corner),
    );
    const [from, to] = [own, other].map(([start, end]) => minus(end, start));
    const angle = Math.atan2(wedge(from, to), inner(from, to));
    const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
    const [middle, target] = [toward(own[0], from, 0.5), toward(other[0], to, 0.5)];
    return (corner) => {
      const [x, y] = minus(flat.at(corner), middle);
      return [target[0] + cosine * x - sine * y, target[1] + sine * x + cosine * y];
    };
  }

  /** The widest gap that is then left, beside the run's length. */
  private errorOf(run: readonly number[]): number {
    const moved = this.moveFor(run);
    const gapAt = (half: number): number =>
      gap(moved(half), this.flat.at(nextCorner(this.flat.hide.mates[half])));
    return run.reduce((most, half) => Math.max(most, gapAt(half)), 0) / this.lengthOf(run);
  }

  private tryJoin(run: readonly number[]): boolean {
    const { flat } = this;
    const [small, large] = this.sidesOf(run[0]);
    if (small.triangles.length > large.triangles.length)
      return this.tryJoin(run.map((half) => flat.hide.mates[half]).reverse());
    if (small === large) return this.tryWeld(run, [], small.rim);
    const moved = this.moveFor(run);
    for (const corner of small.triangles.flatMap(halvesOf)) flat.put(corner, ...moved(corner));
    if (!this.tryWeld(run, small.rim, large.rim)) return false;
    const number = flat.pieceOf[large.triangles[0]];
    this.pieces[flat.pieceOf[small.triangles[0]]] = undefined;
    for (const triangle of small.triangles) {
      flat.pieceOf[triangle] = number;
      large.triangles.push(triangle);
    }
    large.rim = large.rim.concat(small.rim);
    large.area += small.area;
    return true;
  }

  /** If it fails, all is as it was. */
  private tryWeld(run: readonly number[], arrived: number[], present: number[]): boolean {
    const { flat } = this;
    const before = new Map<number, Vec>();
    const remember = (corner: number): void => {
      if (!before.has(corner)) before.set(corner, flat.at(corner));
    };
    const changed = (): number[] => [...new Set([...before.keys()].map(triangleOf))];
    for (const half of run) flat.weld(half);
    for (const corner of run.flatMap((half) => [half, nextCorner(half)])) {
      flat.fanOf(corner).forEach(remember);
      flat.gather(corner);
    }
    if (
      flat.ease(changed(), PULLS * run.length, remember) &&
      !changed().some((one) => flat.isCrushed(one))
    ) {
      const extent = extentOfTriangles(flat.places, [...changed(), ...arrived]);
      const near = present.filter((triangle) => reaches(flat.places, triangle, extent));
      if (!anyOverlap(flat.places, near.concat(arrived))) return true;
    }
    for (const half of run) flat.weld(half, false);
    for (const [corner, place] of before) flat.put(corner, ...place);
    return false;
  }
}

/** Chains of cut half-edges that follow one another on both sides. One side of each is given. */
export function seamsOf(
  flat: Flat,
  isWanted: (half: number) => boolean,
  runsOn: (half: number, next: number) => boolean = () => true,
): number[][] {
  const { mates } = flat.hide;
  const cut = range(mates.length).filter(
    (half) => !flat.welded[half] && mates[half] >= 0 && isWanted(half),
  );
  const left = new Set(cut);
  const nexts = new Map<number, number>();
  for (const half of cut) {
    const next = flat.nextOnOutline(half);
    if (
      left.has(next) &&
      next !== mates[half] &&
      flat.nextOnOutline(mates[next]) === mates[half] &&
      runsOn(half, next)
    )
      nexts.set(half, next);
  }
  const followers = new Set(nexts.values());
  return [...cut.filter((half) => !followers.has(half)), ...cut].flatMap((start) => {
    const seam: number[] = [];
    for (let half = start; left.delete(half); half = nexts.get(half) ?? -1) {
      left.delete(mates[half]);
      seam.push(half);
    }
    return seam.length > 0 ? [seam] : [];
  });
}
