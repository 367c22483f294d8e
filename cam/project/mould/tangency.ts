import { circle, line, type Segment } from '../../../kernel/geometry/planar/curve.js';
import { length3 } from '../../../kernel/geometry/scalar.js';
import { minBy } from '../../../kernel/geometry/search.js';
import { add, along, cross, dot, type Point, times } from '../../../kernel/geometry/vector.js';
import {
  angleOf,
  distance2d,
  heading,
  dot2d,
  leftOf,
  subtract2d,
  toward,
  type Vec,
  cross2d,
  wrapped,
} from '../../../kernel/geometry/vector2.js';

// Lines and circles that have a direction, so that two are tangent only if one runs on into the other.
// Every condition on one is then linear in its three numbers, but for a single quadratic.

/** A point is a circle of radius zero, and a clockwise circle's radius is negative. */
export interface Circle {
  readonly centre: Vec;
  readonly radius: number;
}
export interface Ray {
  readonly through: Vec;
  readonly direction: Vec;
}
export type Cycle = Circle | Ray;

/** What a drawing's rounded figures may leave between things that touch, in millimetres. */
export const ROUNDING = 0.005;

export const isRay = (cycle: Cycle): cycle is Ray => 'direction' in cycle;
export const pointCycle = (centre: Vec): Circle => ({ centre, radius: 0 });

export function cycleOf(segment: Segment): Cycle {
  if (segment.kind === 'line')
    return { through: segment.from, direction: heading(segment.from, segment.to) };
  return { centre: segment.centre, radius: segment.radius * Math.sign(segment.sweep) };
}

export function wholeOf(cycle: Cycle): Segment {
  if (isRay(cycle)) return line(cycle.through, toward(cycle.through, cycle.direction));
  return circle(cycle.centre, Math.abs(cycle.radius));
}

/** How far two are from being tangent. */
export function missOf(a: Cycle, b: Cycle): number {
  if (!isRay(a))
    return isRay(b)
      ? missOf(b, a)
      : Math.abs(distance2d(a.centre, b.centre) - Math.abs(a.radius - b.radius));
  if (isRay(b))
    return missOf(a, pointCycle(b.through)) + 100 * distance2d(a.direction, b.direction);
  return Math.abs(cross2d(a.direction, subtract2d(b.centre, a.through)) - b.radius);
}

export function contactOf(a: Cycle, b: Cycle): Vec {
  if (isRay(a)) return isRay(b) ? b.through : toward(b.centre, leftOf(a.direction), -b.radius);
  if (isRay(b)) return contactOf(b, a);
  return toward(a.centre, subtract2d(b.centre, a.centre), a.radius / (a.radius - b.radius) || 0);
}

/** The way along it from one point to another. On a line it may be negative. */
export function travelOn(cycle: Cycle, from: Vec, to: Vec): number {
  if (isRay(cycle)) return dot2d(subtract2d(to, from), cycle.direction);
  if (distance2d(from, to) < ROUNDING) return 0;
  const turn = angleOf(subtract2d(to, cycle.centre)) - angleOf(subtract2d(from, cycle.centre));
  return wrapped(Math.sign(cycle.radius) * turn) * Math.abs(cycle.radius);
}

type Row = readonly [factors: Point, value: number];

/** None if the touches leave it free; otherwise the one or two that they allow, or else the nearest miss. */
export function raysTouching(touches: readonly Cycle[], direction?: Vec): Ray[] {
  // The unknowns are the left normal n, and d = n·p for any point p on the line.
  const given = direction ?? touches.find(isRay)?.direction;
  const normal = given && leftOf(given);
  const rows: Row[] = [
    ...(normal
      ? ([
          [[1, 0, 0], normal[0]],
          [[0, 1, 0], normal[1]],
        ] as const)
      : []),
    ...touches.map((one): Row =>
      isRay(one) ? [[...one.through, -1], 0] : [[...one.centre, -1], one.radius],
    ),
  ];
  const solutions = solved(
    rows,
    normal ? 3 : 2,
    normal ? undefined : ([x, y]) => x * x + y * y - 1,
  );
  return solutions.map(([x, y, d]) => {
    const left = heading([0, 0], [x, y]);
    return { through: toward([0, 0], left, d), direction: [left[1], -left[0]] };
  });
}

export function circlesTouching(
  touches: readonly Cycle[],
  centre?: Vec,
  radius?: number,
): Circle[] {
  const rows: Row[] = [];
  if (centre) rows.push([[1, 0, 0], centre[0]], [[0, 1, 0], centre[1]]);
  if (radius !== undefined) rows.push([[0, 0, 1], radius]);
  const circles = touches.filter((one): one is Circle => !isRay(one));
  const power = (one: Circle): number => dot2d(one.centre, one.centre) - one.radius ** 2;
  const [first] = circles;
  const spent = new Set<Cycle>();
  touches.forEach((one, at) => {
    const other = touches[at + 1];
    // Where a point lies on what is touched next to it, the centre is on the normal there.
    if (other && missOf(one, other) < ROUNDING && [one, other].filter(isPoint).length === 1) {
      const [point, curve] = isPoint(one) ? [one, other] : [other as Circle, one];
      const left = isRay(curve)
        ? leftOf(curve.direction)
        : toward([0, 0], subtract2d(curve.centre, point.centre), 1 / curve.radius);
      rows.push([[1, 0, -left[0]], point.centre[0]], [[0, 1, -left[1]], point.centre[1]]);
      for (const used of [one, other]) spent.add(used);
    }
  });
  for (const one of touches.filter((touch) => !spent.has(touch))) {
    if (isRay(one)) {
      const left = leftOf(one.direction);
      rows.push([[...left, -1], dot2d(left, one.through)]);
    } else if (one !== first) {
      const factors: Point = [...subtract2d(one.centre, first.centre), first.radius - one.radius];
      rows.push([factors, (power(one) - power(first)) / 2]);
    }
  }
  const tangency = ([x, y, r]: Point): number =>
    distance2d([x, y], first.centre) ** 2 - (r - first.radius) ** 2;
  return solved(rows, 3, first && tangency)
    .map(([x, y, r]): Circle => ({ centre: [x, y], radius: r }))
    .filter((one) => Math.abs(one.radius) > ROUNDING);
}

export const isPoint = (cycle: Cycle): cycle is Circle => !isRay(cycle) && cycle.radius === 0;

/** Takes independent rows, up to `most`. Three fix a point; two leave a line, on which the quadratic is solved. */
function solved(rows: readonly Row[], maximum: number, quadratic?: (at: Point) => number): Point[] {
  const basis: Row[] = [];
  for (const row of rows) {
    const [rest, value] = basis.reduce(([factors, own], [axis, known]): Row => {
      const share = dot(factors, axis);
      return [along(factors, axis, -share), own - share * known];
    }, row);
    const size = length3(...rest);
    if (basis.length < maximum && size > 1e-9 * length3(...row[0]) + 1e-9)
      basis.push([times(rest, 1 / size), value / size]);
  }
  const base = basis.map(([axis, value]) => times(axis, value)).reduce(add, [0, 0, 0]);
  if (basis.length === 3) return [base];
  if (basis.length < 2 || !quadratic) return [];
  const free = cross(basis[0][0], basis[1][0]);
  const [behind, c, ahead] = [-100, 0, 100].map((step) => quadratic(along(base, free, step)));
  const [a, b] = [((ahead + behind) / 2 - c) / 1e4, (ahead - behind) / 200];
  if (Math.abs(a) < 1e-12) return Math.abs(b) < 1e-6 ? [] : [along(base, free, -c / b)];
  const reach = Math.sqrt(Math.max(0, b * b - 4 * a * c));
  return [reach, -reach].map((root) => along(base, free, (root - b) / (2 * a)));
}

/** Of those that fit, the one that passes its touches in order by the shortest way. */
export function likeliest(
  candidates: readonly Cycle[],
  touches: readonly Cycle[],
): Cycle | undefined {
  return minBy(
    candidates.filter((one) => touches.every((touch) => missOf(one, touch) <= ROUNDING)),
    (one) => {
      const contacts = touches.map((touch) => contactOf(one, touch));
      return contacts.slice(1).reduce((sum, to, at) => {
        const way = travelOn(one, contacts[at], to);
        return sum + (way < -ROUNDING ? 1e9 : way);
      }, 0);
    },
  );
}
