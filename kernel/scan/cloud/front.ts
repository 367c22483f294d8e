import { GrowingArray } from '../../geometry/growing-array.js';
import { nextCorner, previousCorner } from '../../geometry/mesh/edges.js';
import { PointTree } from '../../geometry/point-tree.js';
import { length2, length3, range } from '../../geometry/scalar.js';
import { meanOf, principalAxes } from '../../geometry/scatter.js';
import { minBy } from '../../geometry/search.js';
import {
  add,
  along,
  lerp,
  cross,
  distance,
  dot,
  type Point,
  pointAt,
  subtract,
  times,
  unit,
} from '../../geometry/vector.js';
import { cosineAt, GrowingMesh, liesWithin } from './growing-mesh.js';
import { NEIGHBOUR, neighbourhoodsOf } from './neighbourhoods.js';

// Triangles by the maximum opposite angle (JP 3928016). Each open edge takes the point at which it
// subtends the greatest angle, among those that the topology function lets through, unless that
// would fold the mesh. Small, flat triangles go first, so a crease is crossed once, where that is plainest.

/**
 * The topology function is a point's height over the local plane, for its distance from the edge's
 * middle: a sine. Each stage lets steeper points through, and waits longer for its turn.
 */
const STAGES = [
  { steepest: 0.42, minCosine: 0, wait: 1 },
  { steepest: 0.8, minCosine: 0, wait: 2.5 },
  { steepest: 1.01, minCosine: -0.5, wait: 5 },
];
/** How much longer a triangle waits if it stands square to the plane through its new point's neighbours. */
const ASKEW_WAIT = 2;
/** An edge longer than this many spacings would bridge a real gap. */
const LONGEST_EDGE = 2.5;
/** A triangle with an angle wider than this cosine is left to the hole filling, or it would creep round a border. */
const WIDEST_ANGLE = -0.97;
/** A gap may have this many edges round it. */
const LONGEST_GAP = 40;
const SEARCHES = [9, 24, 100];
/** This many of the points with the greatest angles are tried. Those on one circle tie. */
const TRIES = 4;
const CHEAP = 0.6;
/** Dearer edges wait in buckets, this many to each doubling of their cost. */
const BUCKETS_PER_OCTAVE = 3;
const BUCKETS = 30;

interface Offer {
  readonly apex: number;
  /** The normal of the surface there: the triangle's own, steadied by its parent's if it is small. */
  readonly guide: Point;
  /** This is the radius of the smallest circle round it. */
  readonly radius: number;
  readonly cost: number;
}

interface Candidate {
  readonly apex: number;
  readonly place: Point;
  readonly steepness: number;
  /** The cosine of its bend from straight on. */
  readonly turn: number;
  /** This is the cosine of the angle that the edge subtends there. */
  readonly cosine: number;
}

/** The greatest angle first. For so few, this is far quicker than `sort`. */
function insertByAngle(candidates: Candidate[], added: Candidate): void {
  let at = candidates.length;
  for (; at > 0 && candidates[at - 1].cosine > added.cosine; at--)
    candidates[at] = candidates[at - 1];
  candidates[at] = added;
}

export class Front {
  readonly spacings: Float32Array;
  private readonly normals: Float32Array;

  /** 1 for a vertex with triangles all round it. */
  private readonly isClosed: Uint8Array;
  private readonly openEdges: Int8Array;
  private readonly guides = new GrowingArray();
  private readonly fresh: number[] = [];
  /** Corners whose edges are open, each with the point that it would take. */
  private readonly waiting = range(BUCKETS).map((): [corner: number, offer: Offer][] => []);

  constructor(
    private readonly mesh: GrowingMesh,
    private readonly tree: PointTree,
    private readonly progress: (fraction: number) => void,
  ) {
    ({ spacings: this.spacings, normals: this.normals } = neighbourhoodsOf(mesh.positions, tree));
    this.isClosed = new Uint8Array(this.spacings.length);
    this.openEdges = new Int8Array(this.spacings.length);
  }

  /** From the shortest segments that lie flat, until every part of the cloud has been reached. */
  weave(): void {
    const { mesh, spacings } = this;
    const points = Uint32Array.from(spacings.keys()).sort((a, b) => spacings[a] - spacings[b]);
    for (const flattest of [0.1, 0.3, Infinity])
      for (const point of points)
        if (!mesh.isUsed(point) && this.seed(point, flattest)) this.advance();
  }

  private seed(a: number, flattest: number): boolean {
    const { mesh } = this;
    const place = mesh.place(a);
    const near = this.tree.nearest(place, 2 * NEIGHBOUR);
    const free = near.filter((point) => !mesh.isUsed(point));
    if (free.length < Math.max(3, 0.45 * near.length)) return false;
    // Beside a close wall, the nearest few are flat where more are not.
    const [wide, narrow] = [free.length, 9].map((count) =>
      principalAxes(free.slice(0, count).map((point) => mesh.place(point))),
    );
    const isFlat = ({ spreads }: typeof wide, share: number): boolean =>
      spreads[0] < share * spreads[1] && spreads[1] > 0.2 * spreads[2];
    const plane =
      isFlat(wide, flattest) || flattest === Infinity
        ? wide
        : isFlat(narrow, flattest / 3) && narrow;
    if (!plane) return false;
    const [b, other] = [free[1], mesh.place(free[1])];
    const apex = minBy(free.slice(2), (point) => {
      const cosine = cosineAt(mesh.place(point), place, other);
      return Math.abs(cosine) < 0.9999 ? cosine : Infinity;
    });
    if (apex === undefined) return false;
    const facing = dot(
      cross(subtract(other, place), subtract(mesh.place(apex), place)),
      plane.axes[0],
    );
    this.join(b, a, {
      apex,
      guide: times(plane.axes[0], Math.sign(facing) || 1),
      radius: 0,
      cost: 0,
    });
    return true;
  }

  private advance(): void {
    const { mesh, waiting, fresh } = this;
    for (;;) {
      // Most new edges have a cheap triangle, and take it at once.
      while (fresh.length > 0)
        for (const corner of fresh.splice(0)) if (mesh.isOpen(corner)) this.consider(corner);
      const bucket = waiting.find(({ length }) => length > 0);
      if (!bucket) return;
      for (const [corner, offer] of bucket.splice(0)) {
        if (!mesh.isOpen(corner)) continue;
        if (this.fits(mesh.corners[corner], mesh.corners[nextCorner(corner)], offer))
          this.accept(corner, offer);
        else fresh.push(corner);
      }
    }
  }

  private consider(corner: number): void {
    const offer = this.offerFor(corner);
    if (!offer) return;
    if (offer.cost < CHEAP) this.accept(corner, offer);
    else
      this.waiting[
        Math.min(Math.floor(BUCKETS_PER_OCTAVE * Math.log2(offer.cost / CHEAP)), BUCKETS - 1)
      ].push([corner, offer]);
  }

  private accept(corner: number, offer: Offer): void {
    const { corners } = this.mesh;
    if (!this.wouldTunnel(corner, offer.apex))
      this.join(corners[corner], corners[nextCorner(corner)], offer);
  }

  /** Adds the triangle on the far side of an edge. */
  private join(from: number, to: number, { apex, guide }: Offer): void {
    const { mesh, openEdges } = this;
    const triangle = mesh.add(to, from, apex);
    this.guides.push3(...guide);
    if (triangle % 20_000 === 0) this.progress(triangle / (2 * openEdges.length));
    const corners = [0, 1, 2].map((at) => 3 * triangle + at);
    for (const corner of corners) {
      const change = mesh.isOpen(corner) ? 1 : -1;
      if (change > 0) this.fresh.push(corner);
      openEdges[mesh.corners[corner]] += change;
      openEdges[mesh.corners[nextCorner(corner)]] += change;
    }
    for (const vertex of [from, to, apex]) this.isClosed[vertex] = Number(openEdges[vertex] === 0);
  }

  private guideAt(corner: number): Point {
    const { values } = this.guides;
    const first = corner - (corner % 3);
    return [values[first], values[first + 1], values[first + 2]];
  }

  private offerFor(corner: number): Offer | undefined {
    const { mesh, spacings } = this;
    const [from, to] = [mesh.corners[corner], mesh.corners[nextCorner(corner)]];
    const [a, b] = [mesh.place(from), mesh.place(to)];
    const parent = this.guideAt(corner);
    const outward = unit(cross(subtract(b, a), parent));
    const spacing = Math.max(spacings[from], spacings[to]);
    const centre = along(lerp(a, b, 0.5), outward, spacing / 6);
    let best: Offer | undefined;
    for (const count of SEARCHES) {
      const near = this.tree.nearest(centre, count, 4 * LONGEST_EDGE * spacing, this.isClosed);
      best = this.bestAmong(near, from, to, parent, outward);
      // A point with a greater angle would lie in the triangle's circle, so that must all have been searched.
      if (near.length < count) break;
      if (
        best &&
        2 * best.radius < 1.15 * distance(centre, mesh.place(near[count - 1])) + spacing / 3
      )
        break;
    }
    return best;
  }

  private bestAmong(
    near: number[],
    from: number,
    to: number,
    parent: Point,
    outward: Point,
  ): Offer | undefined {
    const { mesh, spacings } = this;
    const [a, b] = [mesh.place(from), mesh.place(to)];
    const [middle, length, spacing] = [
      lerp(a, b, 0.5),
      distance(a, b),
      Math.max(spacings[from], spacings[to]),
    ];
    const candidates: Candidate[] = [];
    for (const apex of near) {
      if (apex === from || apex === to) continue;

      const place = mesh.place(apex);
      const offset = subtract(place, middle);
      const [out, up] = [dot(offset, outward), dot(offset, parent)];
      // Noise may lift a very near point steeply, so distances count from a little way off.
      const steepness =
        Math.abs(up) / Math.max(length3(offset[0], offset[1], offset[2]), spacing / 4);
      const turn = out / (length2(out, up) || 1);
      // No stage takes a point that lies back over the mesh.
      if (turn <= STAGES[STAGES.length - 1].minCosine) continue;
      insertByAngle(candidates, {
        apex,
        place,
        steepness,
        turn,
        cosine: cosineAt(place, a, b),
      });
    }

    let best: Offer | undefined;
    for (const { steepest, minCosine, wait } of STAGES) {
      if (best && best.cost < (wait * length) / 2 / spacing) break;
      const passed = candidates
        .filter(({ steepness, turn }) => steepness < steepest && turn > minCosine + 1e-6)
        .slice(0, TRIES);
      for (const [rank, { apex, place, cosine }] of passed.entries()) {
        const radius = length / (2 * Math.sqrt(1 - Math.max(0, cosine) ** 2));
        if (best && best.cost <= (wait * radius) / spacing) break;
        if (
          Math.min(cosine, cosineAt(a, b, place), cosineAt(b, a, place)) < WIDEST_ANGLE &&
          length > spacing / 4
        )
          continue;
        if (
          Math.max(distance(a, place), distance(b, place)) >
          LONGEST_EDGE * Math.max(spacing, spacings[apex])
        )
          continue;
        const area = cross(subtract(a, b), subtract(place, b));
        const guide = unit(wait > 1 ? area : along(area, parent, 0.08 * spacing * spacing));
        const askew = length3(...cross(pointAt(this.normals, apex), guide));
        const offer = {
          apex,
          guide,
          radius,
          cost: wait * Math.max(radius / spacing, 0.4) * (1 + ASKEW_WAIT * askew ** 2),
        };
        if (best && best.cost <= offer.cost) break;
        if (
          passed.slice(0, rank).some((other) => liesWithin(other.place, [b, a, place], guide)) ||
          !this.fits(from, to, offer)
        )
          continue;
        best = offer;
        break;
      }
    }
    return best;
  }

  /** Joining one loop to another makes a handle. A small, flat loop is only a gap, and is left for the hole filling. */
  private wouldTunnel(start: number, apex: number): boolean {
    const { mesh } = this;
    const [from, to] = [mesh.corners[start], mesh.corners[nextCorner(start)]];
    if (!mesh.isUsed(apex) || mesh.half(apex, from) >= 0 || mesh.half(to, apex) >= 0) return false;
    const apexCorner = mesh.cornersAt(apex).find((corner) => mesh.isOpen(corner)) ?? start;
    const loops = [start, apexCorner].map((first) => {
      const loop = [mesh.corners[first]];
      for (
        let corner = mesh.onwardFrom(first);
        corner !== first && loop.length <= LONGEST_GAP;
        corner = mesh.onwardFrom(corner)
      ) {
        if (
          loop.push(mesh.corners[corner]) &&
          mesh.corners[corner] === (first === start ? apex : from)
        )
          return undefined;
      }
      return loop;
    });
    const isGap = (loop?: number[]): boolean =>
      loop !== undefined &&
      loop.length <= LONGEST_GAP &&
      length3(...meanOf(loop.map((vertex) => mesh.normalAt(vertex)))) > 0.4;
    return !loops.includes(undefined) && loops.some(isGap);
  }

  /** No edge may get a third triangle, and no corner may fold over those that are there. */
  private fits(from: number, to: number, { apex, guide }: Offer): boolean {
    const { mesh } = this;
    if (this.isClosed[apex] || mesh.half(from, apex) >= 0 || mesh.half(apex, to) >= 0) return false;
    return !(
      this.folds(apex, to, from, guide) ||
      this.folds(to, from, apex, guide) ||
      this.folds(from, apex, to, guide)
    );
  }

  /** The fold test: whether, seen along the mean normal at a vertex, a new wedge would overlap an old one. */
  private folds(vertex: number, first: number, second: number, guide: Point): boolean {
    const { mesh } = this;
    if (!mesh.isUsed(vertex)) return false;
    const corners = mesh.cornersAt(vertex);
    let old: Point = [0, 0, 0];
    for (const corner of corners) old = add(old, this.guideAt(corner));
    old = unit(old);
    if (dot(old, guide) < -0.6) return true;
    const [hub, normal] = [mesh.place(vertex), add(old, guide)];
    const [start, end] = [subtract(mesh.place(first), hub), subtract(mesh.place(second), hub)];
    const [pastStart, pastEnd] = [cross(normal, start), cross(normal, end)];
    if (dot(pastStart, end) <= 0) return true;
    // Two wedges overlap if either starts within the other.
    return corners.some((corner) => {
      const [opening, closing] = [
        mesh.corners[nextCorner(corner)],
        mesh.corners[previousCorner(corner)],
      ];
      const spoke = subtract(mesh.place(opening), hub);
      if (opening !== second && dot(pastStart, spoke) >= 0 && dot(pastEnd, spoke) < 0) return true;
      return (
        closing !== first &&
        dot(pastStart, spoke) < 0 &&
        dot(pastStart, subtract(mesh.place(closing), hub)) > 0
      );
    });
  }
}
