import { InputError } from '../../errors/input-error.js';
import { boundsOf, type Box } from '../box.js';
import { controlPointsOf } from '../nurbs/controls.js';
import { basisOver, breaksOf, countOf, domainOf, type Interval } from '../nurbs/knots.js';
import { type NurbsSurface, parametersAt, surfaceIn, surfacePoint } from '../nurbs/surface.js';
import { placeText } from '../point-set.js';
import { length3 } from '../scalar.js';
import { add, cross, distance, dot, type Point, subtract, unit } from '../vector.js';
import type { Vec } from '../vector2.js';

// Where to start from (Kobori, Nagata and Nishioka): both surfaces are quartered again and again, and
// only the pairs of parts that may meet are kept.

/** Parts are flat enough to start from when their normals keep within this angle, in radians. */
const FLAT = 0.15;
/** No part is split below this size, in millimetres. */
const SMALLEST = 2e-4;
/** Surfaces that only cross leave few pairs in doubt. Far more mean that they run together. */
const MAX_IN_DOUBT = 40_000;
const MARGIN = 1e-9;

/** A part of a surface, which lies within the hull of its own control points. */
export class SurfaceCell {
  readonly size: number;
  /** Its normals lie within `spread` of `axis`. */
  readonly axis: Point;
  readonly spread: number;
  private readonly points: Point[];
  private readonly box: Box;
  private parts?: SurfaceCell[];

  constructor(readonly surface: NurbsSurface) {
    this.points = controlPointsOf(surface);
    this.box = boundsOf(this.points.flat());
    this.size = distance(...this.box);
    const normals = netNormals(this.points, countOf(surface.bases[1]));
    this.axis = unit(normals.reduce(add, [0, 0, 0]));
    this.spread = Math.acos(
      normals.reduce((minimum, normal) => Math.min(minimum, dot(normal, this.axis)), 1),
    );
  }

  get middle(): Vec {
    return parametersAt(this.surface, [0.5, 0.5]);
  }

  /** At the middle knots, while there are any. A sliver, as at a pole, is only halved. */
  get quarters(): SurfaceCell[] {
    if (this.parts) return this.parts;
    const [{ points }, columns] = [this, countOf(this.surface.bases[1])];
    const lengths = [0, 0];
    points.forEach((point, at) => {
      if (at >= columns) lengths[0] += distance(point, points[at - columns]) / columns;
      if (at % columns > 0)
        lengths[1] += (distance(point, points[at - 1]) * columns) / points.length;
    });
    const [us, vs] = this.surface.bases.map((basis, axis) => {
      if (lengths[axis] < lengths[1 - axis] / 3) return [basis];
      const [breaks, [low, high]] = [breaksOf(basis), domainOf(basis)];
      const middle = breaks.length > 2 ? breaks[breaks.length >> 1] : (low + high) / 2;
      return [basisOver(basis, [low, middle]), basisOver(basis, [middle, high])];
    });
    return (this.parts = us.flatMap((u) =>
      vs.map((v) => new SurfaceCell(surfaceIn(this.surface, [u, v]))),
    ));
  }

  /** Boxes part most pairs. Slabs across the normals part those that lie close and nearly parallel. */
  mayMeet(other: SurfaceCell): boolean {
    for (let axis = 0; axis < 3; axis++)
      if (
        this.box[0][axis] > other.box[1][axis] + MARGIN ||
        other.box[0][axis] > this.box[1][axis] + MARGIN
      )
        return false;
    return [this.axis, other.axis].every((direction) => {
      const [ours, theirs] = [this.extentAlong(direction), other.extentAlong(direction)];
      return ours[0] <= theirs[1] + MARGIN && theirs[0] <= ours[1] + MARGIN;
    });
  }

  private extentAlong(direction: Point): Interval {
    let [low, high] = [Infinity, -Infinity];
    for (const point of this.points) {
      low = Math.min(low, dot(point, direction));
      high = Math.max(high, dot(point, direction));
    }
    return [low, high];
  }
}

/** The normals at two opposite corners of each quadrilateral of a net. A collapsed side has none. */
function netNormals(points: Point[], columns: number): Point[] {
  const normals: Point[] = [];
  for (let at = 0; at < points.length - columns; at++) {
    if (at % columns === columns - 1) continue;
    const [near, nextU, nextV, far] = [
      points[at],
      points[at + columns],
      points[at + 1],
      points[at + columns + 1],
    ];
    const size = distance(near, far);
    for (const normal of [
      cross(subtract(nextU, near), subtract(nextV, near)),
      cross(subtract(nextV, far), subtract(nextU, far)),
    ])
      if (length3(...normal) > 1e-9 * size) normals.push(unit(normal));
  }
  return normals;
}

/** A closed loop has a place inside it where the two surfaces are parallel, so parts that are nowhere parallel hide none. */
function crossSimply(a: SurfaceCell, b: SurfaceCell): boolean {
  const apart = Math.acos(Math.min(1, Math.abs(dot(a.axis, b.axis))));
  return Math.max(a.spread, b.spread) < FLAT && apart > 2 * (a.spread + b.spread) + 1e-7;
}

/** Pairs of parameters to start from: at least one near every branch. */
export function startsFor(first: NurbsSurface, second: NurbsSurface): [Vec, Vec][] {
  const roots: [SurfaceCell, SurfaceCell] = [new SurfaceCell(first), new SurfaceCell(second)];
  // A long, flat part may be crossed twice, and its middle be near neither crossing.
  const largest = Math.min(roots[0].size, roots[1].size) / 8;
  const starts: [Vec, Vec][] = [];
  for (let pairs = [roots]; pairs.length > 0;) {
    if (pairs.length > MAX_IN_DOUBT) {
      const [[{ surface, middle }]] = pairs.slice(pairs.length >> 1);
      throw new InputError(
        `the surfaces run together near ${placeText(surfacePoint(surface, middle))}, and do not cross there. Move one, so that they cross or part.`,
      );
    }
    pairs = pairs.flatMap(([a, b]): [SurfaceCell, SurfaceCell][] => {
      const size = Math.max(a.size, b.size);
      if (!a.mayMeet(b)) return [];
      if (size < SMALLEST || (size < largest && crossSimply(a, b)))
        return (starts.push([a.middle, b.middle]), []);
      return a.size > b.size
        ? a.quarters.map((part) => [part, b])
        : b.quarters.map((part) => [a, part]);
    });
  }
  return starts;
}
