import { HIGHEST_DEGREE } from '../../geometry/nurbs/knots.js';
import {
  arcBetween,
  circle,
  type Curve,
  line,
  mapped,
  traced,
} from '../../geometry/planar/curve.js';
import { DEGREE, range } from '../../geometry/scalar.js';
import { along, cross, type Point, times, unit } from '../../geometry/vector.js';
import { distance2d, TURN, type Vec, wrapped } from '../../geometry/vector2.js';
import { damaged } from '../text/text.js';
import type { DxfRecord } from './dxf-groups.js';
import { interpolated, nurbs } from './spline.js';

/** Maps an entity's own coordinates to the drawing's. */
export type EntityTransform = (point: Point) => Point;

const [CLOSED, IN_3D, MESHES, FRAME_VERTEX] = [1, 8, 16 | 64, 16];

export function pointIn(record: DxfRecord, code: number): Point {
  return [record.number(code), record.number(code + 10), record.number(code + 20)];
}

function normalOf(record: DxfRecord): Point {
  const normal = unit([record.number(210), record.number(220), record.number(230, 1)]);
  return normal.some((part) => part !== 0) ? normal : [0, 0, 1];
}

/** Flat entities lie in axes that follow from their extrusion direction. Mirroring turns that to −Z, and X with it. */
export function objectAxesOf(record: DxfRecord): EntityTransform {
  const normal = normalOf(record);
  const x = unit(
    cross(
      Math.abs(normal[0]) < 1 / 64 && Math.abs(normal[1]) < 1 / 64 ? [0, 1, 0] : [0, 0, 1],
      normal,
    ),
  );
  const y = cross(normal, x);
  return ([across, up, height]) => along(along(times(x, across), y, up), normal, height);
}

/** The curves of an entity, seen from above; nothing for a kind that draws none. `chord` is in the drawing's millimetres. */
export function curvesOf(
  record: DxfRecord,
  vertices: readonly DxfRecord[],
  place: EntityTransform,
  chordTolerance: number,
): Curve[] | undefined {
  const seen = (point: Point): Vec => place(point).slice(0, 2) as unknown as Vec;
  const axes = objectAxesOf(record);
  const flat = (curves: readonly Curve[], height: number): Curve[] =>
    curves.map((curve) => mapped(curve, ([x, y]) => seen(axes([x, y, height])), chordTolerance));
  const flags = record.number(70);
  switch (record.type) {
    case 'LINE':
      return [line(seen(pointIn(record, 10)), seen(pointIn(record, 11)))];
    case 'CIRCLE':
    case 'ARC': {
      const whole = circle([record.number(10), record.number(20)], Math.abs(record.number(40)));
      const [start, end] = [record.number(50) * DEGREE, record.number(51, 360) * DEGREE];
      return whole.radius > 0 && start !== end
        ? flat(
            [{ ...whole, start: start % TURN, sweep: sweepBetween(start, end) }],
            record.number(30),
          )
        : [];
    }
    case 'LWPOLYLINE':
      return flat(bulged(lightVertices(record), (flags & CLOSED) !== 0), record.number(38));
    case 'POLYLINE': {
      if (flags & MESHES) return undefined;
      const drawn = vertices.filter((vertex) => !(vertex.number(70) & FRAME_VERTEX));
      const corners = drawn.map((vertex) => ({
        at:
          flags & IN_3D
            ? seen(pointIn(vertex, 10))
            : ([vertex.number(10), vertex.number(20)] as const),
        bulge: vertex.number(42),
      }));
      const curves = bulged(corners, (flags & CLOSED) !== 0);
      return flags & IN_3D ? curves : flat(curves, record.number(30));
    }
    case 'ELLIPSE':
      return [ellipseOf(record, seen, chordTolerance)];
    case 'SPLINE':
      return [splineOf(record, seen, chordTolerance)];
    default:
      return undefined;
  }
}

function sweepBetween(start: number, end: number): number {
  const sweep = wrapped((end % TURN) - (start % TURN));
  return sweep < 1e-9 ? TURN : sweep;
}

interface Corner {
  readonly at: Vec;
  /** The tangent of a quarter of the turn to the next corner. */
  bulge: number;
}

function lightVertices(record: DxfRecord): Corner[] {
  const corners: { at: [number, number]; bulge: number }[] = [];
  for (const [code, value] of record.groups) {
    if (code === 10) corners.push({ at: [record.toNumber(value), 0], bulge: 0 });
    const last = corners.at(-1);
    if (last && code === 20) last.at[1] = record.toNumber(value);
    if (last && code === 42) last.bulge = record.toNumber(value);
  }
  return corners;
}

function bulged(corners: readonly Corner[], isClosed: boolean): Curve[] {
  return corners.slice(0, isClosed ? undefined : -1).flatMap(({ at, bulge }, index): Curve[] => {
    const to = corners[(index + 1) % corners.length].at;
    if (distance2d(at, to) === 0) return [];
    return [Math.abs(bulge) < 1e-7 ? line(at, to) : arcBetween(at, to, 4 * Math.atan(bulge))];
  });
}

function ellipseOf(record: DxfRecord, seen: (point: Point) => Vec, chordTolerance: number): Curve {
  const [centre, major] = [pointIn(record, 10), pointIn(record, 11)];
  const minor = times(cross(normalOf(record), major), record.number(40, 1));
  const [start, end] = [record.number(41), record.number(42, TURN)];
  const sweep = Math.abs(Math.abs(end - start) - TURN) < 1e-5 ? TURN : sweepBetween(start, end);
  return mapped(
    { ...circle([0, 0], 1), start: start % TURN, sweep },
    ([x, y]) => seen(along(along(centre, major, x), minor, y)),
    chordTolerance,
  );
}

function splineOf(record: DxfRecord, seen: (point: Point) => Vec, chordTolerance: number): Curve {
  const pointsAt = (code: number): Vec[] => {
    const [xs, ys, zs] = [code, code + 10, code + 20].map((part) => record.numbers(part));
    return xs.map((x, at) => seen([x, ys[at] ?? 0, zs[at] ?? 0]));
  };
  const [controls, fitted, knots, degree] = [
    pointsAt(10),
    pointsAt(11),
    record.numbers(40),
    record.number(71, 3),
  ];
  if (controls.length === 0 && fitted.length > 1) {
    const tangents = [12, 13].map((code) => {
      const [from, to] = [seen([0, 0, 0]), seen(pointIn(record, code))];
      return distance2d(from, to) > 0
        ? ([
            (to[0] - from[0]) / distance2d(from, to),
            (to[1] - from[1]) / distance2d(from, to),
          ] as const)
        : undefined;
    });
    return interpolated(fitted, (record.number(70) & CLOSED) !== 0, tangents, chordTolerance);
  }
  const isSound =
    degree >= 1 &&
    degree <= HIGHEST_DEGREE &&
    controls.length > degree &&
    knots.length === controls.length + degree + 1 &&
    knots.every((knot, at) => at === 0 || knot >= knots[at - 1]);
  if (!isSound || knots[degree] === knots[controls.length])
    throw damaged(`${record.place}: the knots of a SPLINE do not match its points`);
  const spans = [...new Set(knots.slice(degree, controls.length + 1))];
  const breaks = spans.flatMap((knot, at) =>
    at === 0
      ? [knot]
      : range(2).map((half) => spans[at - 1] + ((half + 1) * (knot - spans[at - 1])) / 2),
  );
  return traced(nurbs(controls, record.numbers(41), knots, degree), breaks, chordTolerance);
}
