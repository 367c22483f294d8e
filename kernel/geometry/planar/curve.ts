import { clamp, range } from '../scalar.js';
import {
  angleOf,
  extentOf,
  distance2d,
  heading,
  dot2d,
  leftOf,
  subtract2d,
  lerp2d,
  polar,
  toward,
  TURN,
  cross2d,
  wrapped,
  type Vec,
} from '../vector2.js';
import { sidesFor } from './sides.js';

export interface Line {
  readonly kind: 'line';
  readonly from: Vec;
  readonly to: Vec;
}

/** Angles are radians, and a positive sweep is anticlockwise. A circle sweeps a whole turn. */
export interface Arc {
  readonly kind: 'arc';
  readonly centre: Vec;
  readonly radius: number;
  readonly start: number;
  readonly sweep: number;
}

/** Any other curve, as chords within a tolerance. */
export interface Polyline {
  readonly kind: 'polyline';
  readonly points: readonly Vec[];
}

export type Segment = Line | Arc;
export type Curve = Segment | Polyline;

export function line(from: Vec, to: Vec): Line {
  return { kind: 'line', from, to };
}

export function circle(centre: Vec, radius: number): Arc {
  return { kind: 'arc', centre, radius, start: 0, sweep: TURN };
}

export function isCircle(curve: Curve): curve is Arc {
  return curve.kind === 'arc' && Math.abs(curve.sweep) > TURN - 1e-9;
}

/** The arc that turns through `sweep` between two points. */
export function arcBetween(from: Vec, to: Vec, sweep: number): Arc {
  const centre = toward(
    lerp2d(from, to, 0.5),
    leftOf(subtract2d(to, from)),
    0.5 / Math.tan(sweep / 2),
  );
  return {
    kind: 'arc',
    centre,
    radius: distance2d(centre, from),
    start: angleOf(subtract2d(from, centre)),
    sweep,
  };
}

/** The turn of the arc from `from` to `to` by way of `via`. */
export function sweepThrough(from: Vec, via: Vec, to: Vec): number {
  const [first, second] = [subtract2d(via, from), subtract2d(to, via)];
  return 2 * Math.atan2(cross2d(first, second), dot2d(first, second));
}

/** `share` runs from 0 to 1. */
export function pointOn(segment: Segment, share: number): Vec {
  if (segment.kind === 'line')
    return share === 1 ? segment.to : lerp2d(segment.from, segment.to, share);
  return polar(segment.centre, segment.radius, segment.start + share * segment.sweep);
}

export function directionOn(segment: Segment, share: number): Vec {
  if (segment.kind === 'line') return heading(segment.from, segment.to);
  return leftOf(polar([0, 0], Math.sign(segment.sweep), segment.start + share * segment.sweep));
}

/** Where the nearest point of the whole line or circle is, which may be before 0 or past 1. */
export function shareAt(segment: Segment, point: Vec): number {
  if (segment.kind === 'line') {
    const span = subtract2d(segment.to, segment.from);
    return dot2d(subtract2d(point, segment.from), span) / (dot2d(span, span) || 1);
  }
  const size = Math.abs(segment.sweep);
  const turned = wrapped(
    Math.sign(segment.sweep) * (angleOf(subtract2d(point, segment.centre)) - segment.start),
  );
  return (turned > (size + TURN) / 2 ? turned - TURN : turned) / size;
}

export function nearestOn(segment: Segment, point: Vec): Vec {
  return pointOn(segment, clamp(shareAt(segment, point), 0, 1));
}

export function partOf(segment: Segment, from: number, to: number): Segment {
  if (segment.kind === 'line') return line(pointOn(segment, from), pointOn(segment, to));
  return {
    ...segment,
    start: segment.start + from * segment.sweep,
    sweep: (to - from) * segment.sweep,
  };
}

/** The parallel at a distance to the left. An arc's radius comes out negative if it is passed through its centre. */
export function besideOf(segment: Segment, left: number): Segment {
  if (segment.kind === 'arc')
    return { ...segment, radius: segment.radius - Math.sign(segment.sweep) * left };
  const normal = leftOf(directionOn(segment, 0));
  return line(toward(segment.from, normal, left), toward(segment.to, normal, left));
}

export function segmentsOf(curve: Curve): Segment[] {
  return curve.kind === 'polyline'
    ? curve.points.slice(1).map((to, at) => line(curve.points[at], to))
    : [curve];
}

export function endsOf(curve: Curve): [Vec, Vec] {
  if (curve.kind === 'polyline') return [curve.points[0], curve.points[curve.points.length - 1]];
  return [pointOn(curve, 0), pointOn(curve, 1)];
}

export function reversed<Kind extends Curve>(curve: Kind): Kind {
  if (curve.kind === 'polyline') return { ...curve, points: curve.points.toReversed() };
  if (curve.kind === 'line') return { ...curve, from: curve.to, to: curve.from };
  return { ...curve, start: curve.start + curve.sweep, sweep: -curve.sweep };
}

export function lengthOf(curve: Curve): number {
  if (curve.kind === 'arc') return curve.radius * Math.abs(curve.sweep);
  return segmentsOf(curve).reduce((sum, segment) => sum + distance2d(...endsOf(segment)), 0);
}

/** The shares at which an arc passes the corners of a regular polygon that starts at the angle `phase`. */
export function sharesOnGrid(
  { start, sweep }: Arc,
  sides: number,
  phase = 0,
  margin = 0.02,
): number[] {
  const step = TURN / sides;
  const size = Math.abs(sweep);
  const first = wrapped(Math.sign(sweep) * (phase - start)) % step;
  return range(Math.ceil(size / step) + 1)
    .map((corner) => first + corner * step)
    .filter((turned) => turned > margin * step && turned < size - margin * step)
    .map((turned) => turned / size);
}

/** Gives a curve's ends, and points between. Every arc of one circle gets the same ones, so that a pin fills its hole. */
export function flattened(curve: Curve, chordTolerance: number, phase = 0): readonly Vec[] {
  if (curve.kind === 'polyline') return curve.points;
  const between =
    curve.kind === 'arc' ? sharesOnGrid(curve, sidesFor(curve.radius, chordTolerance), phase) : [];
  return [0, ...between, 1].map((share) => pointOn(curve, share));
}

export function boundsOfCurves(curves: readonly Curve[]): [low: Vec, high: Vec] {
  const extremes = (curve: Curve): readonly Vec[] =>
    curve.kind === 'arc'
      ? [0, 1, ...sharesOnGrid(curve, 4, 0, 0)].map((share) => pointOn(curve, share))
      : flattened(curve, 1);
  return extentOf(curves.flatMap(extremes));
}

/** Chords along a curve that is given by a function, none further from it than `chord`. `breaks` are where to start from. */
export function traced(
  at: (parameter: number) => Vec,
  breaks: readonly number[],
  chordTolerance: number,
): Polyline {
  const points = [at(breaks[0])];
  const refine = (from: number, to: number, depth: number): void => {
    const span = line(points[points.length - 1], at(to));
    const strays = [0.3, 0.5, 0.7]
      .map((share) => at(from + share * (to - from)))
      .some((point) => distance2d(point, nearestOn(span, point)) > chordTolerance);
    if (!strays || depth === 12) return void points.push(span.to);
    refine(from, (from + to) / 2, depth + 1);
    refine((from + to) / 2, to, depth + 1);
  };
  breaks.slice(1).forEach((to, index) => refine(breaks[index], to, 0));
  return { kind: 'polyline', points };
}

/** Flattens a Bézier curve of any degree, by de Casteljau's steps. */
export function bezier(controls: readonly Vec[], chordTolerance: number): Polyline {
  const at = (share: number): Vec => {
    const points = [...controls];
    for (let left = points.length - 1; left > 0; left--) {
      for (let index = 0; index < left; index++)
        points[index] = lerp2d(points[index], points[index + 1], share);
    }
    return points[0];
  };
  return traced(at, [0, 1], chordTolerance);
}

/** Applies an affine map to a curve. An arc stays an arc unless the map would squash it. */
export function mapped(curve: Curve, map: (point: Vec) => Vec, chordTolerance: number): Curve {
  if (curve.kind === 'line') return line(map(curve.from), map(curve.to));
  if (curve.kind === 'polyline') return { ...curve, points: curve.points.map(map) };
  const centre = map(curve.centre);
  const [u, v] = [0, TURN / 4].map((angle) =>
    subtract2d(map(polar(curve.centre, curve.radius, curve.start + angle)), centre),
  );
  const [radius, sense] = [Math.hypot(...u), Math.sign(cross2d(u, v))];
  if (distance2d(toward([0, 0], leftOf(u), sense), v) < 1e-7 * radius)
    return { kind: 'arc', centre, radius, start: angleOf(u), sweep: sense * curve.sweep };
  return traced((share) => map(pointOn(curve, share)), [0, 0.25, 0.5, 0.75, 1], chordTolerance);
}
