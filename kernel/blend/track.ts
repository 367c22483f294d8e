import { InputError } from '../input-error.js';
import {
  along,
  between,
  cross,
  distance,
  dot,
  subtract,
  times,
  unit,
  type Point,
} from '../math/box.js';
import { clamp } from '../math/scalar.js';
import { firstAtLeast } from '../math/search.js';
import { circleOf, isStraight, truePointsOf } from '../solid/edge-shape.js';
import { settledOn } from '../solid/settle.js';
import { offsetFrom, type Analytic } from '../solid/surface.js';
import { edgeText, type Edge, type Topology } from '../solid/topology.js';

/** Faces that part by less than this sine, about a degree, have no edge between them to blend. */
export const SMOOTH = 0.02;

/** One of an edge's faces. */
export interface Wall {
  readonly face: number;
  readonly surface: Analytic;
  /** How far a place is outside the solid, by this face's whole surface, and the way out. */
  outside(place: Point): { readonly distance: number; readonly normal: Point };
}

export function wallOf(topology: Topology, face: number): Wall | undefined {
  const { surface } = topology.solid.faces[face];
  if (surface.type === 'freeform') return undefined;
  const facing = topology.facing(face);
  const outside: Wall['outside'] = (place) => {
    const { distance: away, direction } = offsetFrom(surface, place);
    return { distance: facing * away, normal: times(direction, facing) };
  };
  return { face, surface, outside };
}

/** The true curve of an edge, by distance along it. It goes on past both ends, as its faces' surfaces do. */
export class Track {
  readonly walls: readonly [Wall, Wall];
  /** The distance to each of the edge's vertices that is worth a section. */
  readonly stops: number[] = [0];
  readonly points: Point[];
  /** 1 if the edge is convex, −1 if it is concave, and 0 if its faces run together. */
  readonly convexity: number;
  readonly isStraight: boolean;
  readonly circle: ReturnType<typeof circleOf>;

  constructor(
    readonly topology: Topology,
    readonly edge: Edge,
  ) {
    const [left, right] = [wallOf(topology, edge.left), wallOf(topology, edge.right)];
    if (!left || !right)
      throw new InputError(
        `${this.text} borders a freeform face, which cannot be blended. Leave it out.`,
      );
    this.walls = [left, right];
    const all = truePointsOf(topology, edge);
    this.isStraight = !this.isClosed && isStraight(all);
    this.circle = this.isStraight ? undefined : circleOf(topology, edge, all);
    this.points = this.isStraight ? [all[0], all[all.length - 1]] : thinned(all);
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
    const near = between(
      points[step - 1],
      points[step],
      (travelled - stops[step - 1]) / (stops[step] - stops[step - 1]),
    );
    return this.isStraight
      ? near
      : settledOn(
          this.walls.map(({ surface }) => surface),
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
    .reduce((most, point, at) => Math.max(most, distance(points[at], point)), 0);
  const last = points[points.length - 1];
  const kept = [points[0]];
  for (const point of points.slice(1, -1)) {
    if (Math.min(distance(point, kept[kept.length - 1]), distance(point, last)) > 0.05 * longest)
      kept.push(point);
  }
  return [...kept, last];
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

/** Between two unit directions, at an even pace. */
export function swung(from: Point, to: Point, share: number): Point {
  const angle = Math.acos(clamp(dot(from, to), -1, 1));
  if (angle < 1e-9) return from;
  return unit(along(times(from, Math.sin((1 - share) * angle)), to, Math.sin(share * angle)));
}
