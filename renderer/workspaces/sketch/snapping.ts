// What lies under the pointer, and what a click there catches on.

import {
  type Curve,
  line,
  nearestOn,
  pointOn,
  type Segment,
  segmentsOf,
  shareAt,
} from '../../../kernel/geometry/planar/curve.js';
import { distance2d, subtract2d, lerp2d, type Vec } from '../../../kernel/geometry/vector2.js';
import type { Snap } from '../../../kernel/sketch/drafting.js';
import {
  Entities,
  ORIGIN,
  shapesIn,
  type Sketch,
  X_AXIS,
  Y_AXIS,
} from '../../../kernel/sketch/sketch.js';

const AXIS_REACH = 10_000;
const AXES: readonly Drawn[] = [
  { id: X_AXIS, curve: line([-AXIS_REACH, 0], [AXIS_REACH, 0]) },
  { id: Y_AXIS, curve: line([0, -AXIS_REACH], [0, AXIS_REACH]) },
];

export interface Drawn {
  readonly id: number;
  readonly curve: Curve;
}

/** A place in the sketch, with how near counts as on, and the round step that free places go in. */
export interface Pointer {
  readonly at: Vec;
  readonly reach: number;
  readonly step: number;
}

export function curvesIn(sketch: Sketch): Drawn[] {
  const entities = new Entities(sketch.entities);
  return shapesIn(sketch).flatMap((shape) => {
    const curve = entities.curveOf(shape);
    return curve ? [{ id: shape.id, curve }] : [];
  });
}

export function pointsIn({ entities }: Sketch): { id: number; at: Vec }[] {
  return [{ id: ORIGIN, at: [0, 0] }, ...entities.filter((entity) => entity.type === 'point')];
}

function nearest<Place extends { at: Vec }>(
  places: readonly Place[],
  { at, reach }: Pointer,
): Place | undefined {
  return places
    .filter((place) => distance2d(place.at, at) <= reach)
    .sort((a, b) => distance2d(a.at, at) - distance2d(b.at, at))[0];
}

export function curveNear(
  curves: readonly Drawn[],
  pointer: Pointer,
): { id: number; at: Vec; segment: Segment } | undefined {
  const among = (some: readonly Drawn[]): ReturnType<typeof curveNear> =>
    nearest(
      some.flatMap(({ id, curve }) =>
        segmentsOf(curve).map((segment) => ({ id, segment, at: nearestOn(segment, pointer.at) })),
      ),
      pointer,
    );
  return among(curves) ?? among(AXES);
}

/** A point wins over a curve. */
export function entityNear(
  sketch: Sketch,
  curves: readonly Drawn[],
  pointer: Pointer,
): number | undefined {
  return (nearest(pointsIn(sketch), pointer) ?? curveNear(curves, pointer))?.id;
}

/** `from` is where a line starts, which its end is drawn level or plumb with. */
export function snapAt(sketch: Sketch, pointer: Pointer, from?: Vec): Snap {
  const point = nearest(pointsIn(sketch), pointer);
  if (point) return { at: point.at, point: point.id };
  const curves = curvesIn(sketch);
  const middles = curves.flatMap(({ id, curve }) =>
    curve.kind === 'line' ? [{ middleOf: id, at: pointOn(curve, 0.5) }] : [],
  );
  const middle = nearest(middles, pointer);
  if (middle) return middle;

  const free = pointer.at.map((value) =>
    Number((pointer.step * Math.round(value / pointer.step)).toFixed(9)),
  );
  const away = from ? subtract2d(pointer.at, from).map(Math.abs) : [Infinity, Infinity];
  const held = Math.min(...away) <= pointer.reach ? away.indexOf(Math.min(...away)) : undefined;
  if (from && held !== undefined) free[held] = from[held];
  const at: Vec = [free[0], free[1]];
  const near = curveNear(curves, pointer);
  if (!near) return { at };
  const { id, segment } = near;
  if (segment.kind === 'arc' || held === undefined)
    return { at: pointOn(segment, shareAt(segment, at)), on: id };
  // A level line along a level one is held by being level. Across it, it ends where they cross.
  const run = segment.to[held] - segment.from[held];
  if (Math.abs(run) < 0.1 * distance2d(segment.from, segment.to)) return { at };
  const crossing = lerp2d(segment.from, segment.to, (at[held] - segment.from[held]) / run);
  return { at: held === 0 ? [at[0], crossing[1]] : [crossing[0], at[1]], on: id };
}
