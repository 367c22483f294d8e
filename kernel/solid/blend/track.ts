import { InputError } from '../../errors/input-error.js';
import { chordLengths } from '../../geometry/nurbs/interpolate.js';
import { evenly } from '../../geometry/nurbs/knots.js';
import { clamp } from '../../geometry/scalar.js';
import { firstAtLeast } from '../../geometry/search.js';
import {
  along,
  lerp,
  cross,
  distance,
  dot,
  type Point,
  subtract,
  times,
  unit,
} from '../../geometry/vector.js';
import type { Surface } from '../surface.js';
import { circleOf, isStraight, truePointsOf } from '../topology/edge-shape.js';
import { settledOn } from '../topology/settle.js';
import {
  type SignedDistance,
  signedDistanceOf,
  signedDistanceOfTriangles,
} from '../topology/signed-distance.js';
import { type Edge, edgeText, type Topology } from '../topology/topology.js';

/** Faces that part by less than this sine, about a degree, have no edge between them to blend. */
export const SMOOTH = 0.02;

/** One of an edge's faces. */
export interface Wall {
  readonly face: number;
  readonly surface: Surface;
  readonly signedDistance: SignedDistance;
  /** How far a place is outside the solid, by this face's whole surface, and the way out. */
  outside(place: Point): { readonly distance: number; readonly normal: Point };
}

/** A face that was guessed from a bare mesh may fold anywhere, and has none. */
export function wallOf(topology: Topology, face: number): Wall | undefined {
  const { surface, guessed } = topology.solid.faces[face];
  if (surface.type === 'freeform' && guessed) return undefined;
  const signedDistance =
    signedDistanceOf(surface) ??
    signedDistanceOfTriangles(topology.solid, topology.trianglesOf(face));
  const facing = topology.facing(face);
  const outside: Wall['outside'] = (place) => {
    const { distance: away, direction } = signedDistance(place);
    return { distance: facing * away, normal: times(direction, facing) };
  };
  return { face, surface, signedDistance, outside };
}

export function bordersFreeform({ solid }: Topology, { left, right }: Edge): boolean {
  return [left, right].some((face) => solid.faces[face].surface.type === 'freeform');
}

/** The true curve of an edge, by distance along it. It goes on past both ends, as its faces' surfaces do. */
export class EdgeTrack {
  readonly walls: readonly [Wall, Wall];
  /** The distance to each of the edge's vertices that is worth a section. */
  readonly stops: number[] = [0];
  readonly points: Point[];
  /** 1 if the edge is convex, −1 if it is concave, and 0 if its faces run together. */
  readonly convexity: number;
  /** Then its section may change from place to place, whatever the edge's own shape. */
  readonly isFreeform: boolean;
  isStraight: boolean;
  readonly circle: ReturnType<typeof circleOf>;

  constructor(
    readonly topology: Topology,
    readonly edge: Edge,
  ) {
    const [left, right] = [wallOf(topology, edge.left), wallOf(topology, edge.right)];
    if (!left || !right)
      throw new InputError(
        `${this.text} borders bare triangles from a file, which cannot be blended. Leave it out.`,
      );
    this.walls = [left, right];
    const all = truePointsOf(topology, edge);
    this.isFreeform = bordersFreeform(topology, edge);
    this.isStraight = !this.isFreeform && !this.isClosed && isStraight(all);
    this.circle = this.isStraight || this.isFreeform ? undefined : circleOf(topology, edge, all);
    this.points = this.isStraight
      ? [all[0], all[all.length - 1]]
      : this.isFreeform
        ? evened(all)
        : thinned(all);
    this.points
      .slice(1)
      .forEach((point, at) => this.stops.push(this.stops[at] + distance(this.points[at], point)));
    const middle = Math.floor((this.points.length - 1) / 2);
    const [from, to] = this.points.slice(middle);
    const turn = dot(
      this.crease(this.placeAt((this.stops[middle] + this.stops[middle + 1]) / 2)),
      unit(subtract(to, from)),
    );
    this.convexity = Math.abs(turn) < SMOOTH ? 0 : Math.sign(turn);
  }

  get text(): string {
    return edgeText(this.topology.nameOf(this.edge));
  }

  get length(): number {
    return this.stops[this.stops.length - 1];
  }

  get isClosed(): boolean {
    return this.edge.vertices[0] === this.edge.vertices.at(-1);
  }

  placeAt(travelled: number): Point {
    const { stops, points } = this;
    const step = clamp(firstAtLeast(stops, travelled), 1, stops.length - 1);
    const near = lerp(
      points[step - 1],
      points[step],
      (travelled - stops[step - 1]) / (stops[step] - stops[step - 1]),
    );
    return this.isStraight
      ? near
      : settledOn(
          this.walls.map(({ signedDistance }) => signedDistance),
          near,
        );
  }

  directionAt(place: Point): Point {
    return unit(times(this.crease(place), this.convexity));
  }

  /** The way into a face from the edge, square to it. */
  inwardAt(place: Point, side: number): Point {
    return times(
      cross(this.walls[side].outside(place).normal, this.directionAt(place)),
      side === 0 ? 1 : -1,
    );
  }

  /** Along the edge if it is convex, and as long as the sine of its angle. */
  crease(place: Point): Point {
    return cross(this.walls[0].outside(place).normal, this.walls[1].outside(place).normal);
  }
}

/** Diagonals of the mesh put vertices on an edge that would only make slivers. */
function thinned(points: readonly Point[]): Point[] {
  const longest = points
    .slice(1)
    .reduce((maximum, point, at) => Math.max(maximum, distance(points[at], point)), 0);
  const last = points[points.length - 1];
  const kept = [points[0]];
  for (const point of points.slice(1, -1)) {
    if (Math.min(distance(point, kept[kept.length - 1]), distance(point, last)) > 0.05 * longest)
      kept.push(point);
  }
  return [...kept, last];
}

/** Points at even steps, about as many as there are corners: the mesh's own lie in no order on a freeform edge. */
function evened(points: Point[]): Point[] {
  const lengths = chordLengths(points);
  return evenly([0, lengths[lengths.length - 1]], clamp(thinned(points).length, 24, 400)).map(
    (length) => {
      const to = clamp(firstAtLeast(lengths, length), 1, points.length - 1);
      return lerp(
        points[to],
        points[to - 1],
        (lengths[to] - length) / (lengths[to] - lengths[to - 1] || 1),
      );
    },
  );
}

/** Where two lines come nearest, as distances along each; nothing if they are parallel. */
export function nearestApproach(
  a: Point,
  alongA: Point,
  b: Point,
  alongB: Point,
): [number, number] | undefined {
  const normal = cross(alongA, alongB);
  const size = dot(normal, normal);
  if (!(size > 1e-12 * dot(alongA, alongA) * dot(alongB, alongB))) return undefined;
  const offset = subtract(b, a);
  return [dot(cross(offset, alongB), normal) / size, dot(cross(offset, alongA), normal) / size];
}

/** Turns from one unit direction towards another at an even rate. */
export function swung(from: Point, to: Point, share: number): Point {
  const angle = Math.acos(clamp(dot(from, to), -1, 1));
  if (angle < 1e-9) return from;
  return unit(along(times(from, Math.sin((1 - share) * angle)), to, Math.sin(share * angle)));
}
