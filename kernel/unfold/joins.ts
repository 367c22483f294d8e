import { halvesOfAll, nextCorner, triangleOf } from '../geometry/mesh/edges.js';
import { hullOf } from '../geometry/planar/hull.js';
import { clamp, DEGREE, range } from '../geometry/scalar.js';
import { distance2d, dot2d, subtract2d, toward, type Vec, cross2d } from '../geometry/vector2.js';
import type { Flat } from './flat.js';
import { anyOverlap, extentOfTriangles, reaches } from './overlap.js';
import { fitsOnPage } from './packing.js';
import { isShut } from './panels.js';

/** A join is at least this long, beside the root of the smaller piece's area, so that it does not tear. */
const NARROWEST_NECK = 0.1;
const MAX_TRIES = 8;
/** Easing may take this many pulls for each edge that is joined. */
const PULLS = 150;

/** A narrower dart has no room for a tab or a cutter. */
const NARROWEST_DART = 25 * DEGREE;
/** Narrow darts are made only to come down to few pieces, or to save one smaller than a crumb. */
const FEW = 16;
/** A shape of many panels is allowed a piece for every three, up to this. */
const FEW_FOR_A_FIGURE = 50;
/** A piece with less than this share of the whole area is a crumb. */
const CRUMB = 0.002;

interface Piece {
  readonly triangles: number[];
  rim: number[];
  hull: Vec[];
  area: number;
  fits: boolean;
}

interface Link {
  readonly seam: number[];
  /** The stretches that may be joined, longest first. */
  readonly runs: number[][];
}

/** Joins panels along a minimum spanning tree, by Kruskal's method. A join that would strain or overlap is passed over. */
export class Joiner {
  private readonly pieces: (Piece | undefined)[];
  private count: number;

  constructor(
    private readonly flat: Flat,
    panels: number[][],
    private readonly room?: Vec,
  ) {
    this.count = panels.length;
    this.pieces = panels.map((triangles) => {
      const rim = flat.rimOf(triangles);
      const hull = hullOf(halvesOfAll(rim).map((corner) => flat.at(corner)));
      return { triangles, rim, hull, area: flat.mesh.areaOf(triangles), fits: this.fits(hull) };
    });
  }

  /** The `wanted` half-edges are joined first. Gives the triangles of each piece. */
  joinAll(wanted: readonly number[], progress: (fraction: number) => void): number[][] {
    const { flat } = this;
    for (const half of wanted) if (!flat.welded[half] && flat.mayWeld(half)) this.tryJoin([half]);
    // The least error, and so the longest seam that closes, comes first.
    const links = seamsOf(flat, (half) => flat.mayWeld(half) && !flat.isWithinPiece(half))
      .map((seam): Link => ({ seam, runs: this.runsOf(seam) }))
      .sort((a, b) => this.lengthOf(b.runs[0]) - this.lengthOf(a.runs[0]));
    const crumb = CRUMB * flat.mesh.areaOf(range(flat.mesh.count));
    const few = clamp(this.pieces.length / 3, FEW, FEW_FOR_A_FIGURE);
    const rounds: ((run: number[], link: Link, area: number) => boolean)[] = [
      (run, { seam }) => this.leavesNoNarrowDart(run, seam) && this.staysOnPage(run),
      (run, _, area) => area < crumb && this.staysOnPage(run),
      (run) => this.count > few && this.staysOnPage(run),
      (_, __, area) => area < crumb / 10,
    ];
    const tried = new Set<number[]>();
    rounds.forEach((allows, round) =>
      links.forEach((link, at) => {
        progress((round + at / links.length) / rounds.length);
        if (flat.isWithinPiece(link.seam[0])) return;
        const area = Math.min(...this.sidesOf(link.seam[0]).map((piece) => piece.area));
        link.runs
          .filter((run) => this.lengthOf(run) >= NARROWEST_NECK * Math.sqrt(area))
          .slice(0, MAX_TRIES)
          .filter((run) => !tried.has(run))
          .some((run) => allows(run, link, area) && tried.add(run) && this.tryJoin(run));
      }),
    );
    // A slit of no width is closed, unless it is a crease that has been cut to let a piece lie flat.
    flat.welded.forEach((isWelded, half) => {
      if (
        !isWelded &&
        flat.mayWeld(half) &&
        flat.isWithinPiece(half) &&
        isShut(flat, half) &&
        Math.abs(flat.mesh.foldAt(half)) < Math.PI / 2
      )
        this.tryJoin([half]);
    });
    return this.pieces.flatMap((piece) => (piece ? [piece.triangles] : []));
  }

  /** Where a join ends short of its seam's end, the two sides part by what that vertex lacks of a turn. */
  private leavesNoNarrowDart(run: readonly number[], seam: readonly number[]): boolean {
    const { flat } = this;
    const [first, last] = [run[0], run[run.length - 1]];
    const isLoop = flat.nextOnOutline(seam[seam.length - 1]) === seam[0];
    const isWide = (corner: number): boolean => flat.mesh.deficitAt(corner) >= NARROWEST_DART;
    return (
      ((first === seam[0] && !isLoop) || isWide(first)) &&
      ((last === seam.at(-1) && !isLoop) || isWide(nextCorner(last)))
    );
  }

  private fits(hull: readonly Vec[]): boolean {
    return !this.room || fitsOnPage(hull, this.room);
  }

  /** A piece that must be tiled already may grow. */
  private staysOnPage(run: readonly number[]): boolean {
    const [own, other] = this.sidesOf(run[0]);
    if (!this.room || !own.fits || !other.fits) return true;
    return this.fits(hullOf([...own.hull.map(this.moveFor(run)), ...other.hull]));
  }

  private sidesOf(half: number): Piece[] {
    const { mesh, pieceOf } = this.flat;
    return [half, mesh.mates[half]].map((one) => this.pieces[pieceOf[triangleOf(one)]] as Piece);
  }

  private lengthOf(run: readonly number[]): number {
    return run.reduce((sum, half) => sum + this.flat.mesh.lengths[half], 0);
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
  private moveFor(run: readonly number[]): (point: Vec) => Vec {
    const { flat } = this;
    const [first, last] = [run[0], run[run.length - 1]];
    const own = [first, nextCorner(last)].map((corner) => flat.at(corner));
    const other = [nextCorner(flat.mesh.mates[first]), flat.mesh.mates[last]].map((corner) =>
      flat.at(corner),
    );
    const [from, to] = [own, other].map(([start, end]) => subtract2d(end, start));
    const angle = Math.atan2(cross2d(from, to), dot2d(from, to));
    const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
    const [middle, target] = [toward(own[0], from, 0.5), toward(other[0], to, 0.5)];
    return (point) => {
      const x = point[0] - middle[0];
      const y = point[1] - middle[1];
      return [target[0] + cosine * x - sine * y, target[1] + sine * x + cosine * y];
    };
  }

  /** The widest gap that is then left, beside the run's length. */
  private errorOf(run: readonly number[]): number {
    const moved = this.moveFor(run);
    const gapAt = (half: number): number =>
      distance2d(moved(this.flat.at(half)), this.flat.at(nextCorner(this.flat.mesh.mates[half])));
    return run.reduce((maximum, half) => Math.max(maximum, gapAt(half)), 0) / this.lengthOf(run);
  }

  private tryJoin(run: readonly number[]): boolean {
    const { flat } = this;
    const [small, large] = this.sidesOf(run[0]);
    if (small.triangles.length > large.triangles.length)
      return this.tryJoin(run.map((half) => flat.mesh.mates[half]).reverse());
    if (small === large) return this.tryWeld(run, [], small.rim);
    const moved = this.moveFor(run);
    flat.move(small.triangles, moved);
    small.hull = small.hull.map(moved);
    if (!this.tryWeld(run, small.rim, large.rim)) return false;
    const number = flat.pieceOf[large.triangles[0]];
    this.pieces[flat.pieceOf[small.triangles[0]]] = undefined;
    for (const triangle of small.triangles) {
      flat.pieceOf[triangle] = number;
      large.triangles.push(triangle);
    }
    large.rim = large.rim.concat(small.rim);
    large.hull = hullOf([...large.hull, ...small.hull]);
    large.fits &&= this.fits(large.hull);
    large.area += small.area;
    this.count--;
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
  const { mates } = flat.mesh;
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
