import { DEGREE, shortNumber } from '../geometry/scalar.js';
import {
  angleOf,
  distance2d,
  heading,
  subtract2d,
  TURN,
  cross2d,
  wrapped,
  type Vec,
} from '../geometry/vector2.js';
import { DIMENSIONS, ORIGIN, X_AXIS, Y_AXIS, type Constraint, type Entities } from './sketch.js';

type Type = Constraint['type'];

/** What each constraint can hold, in order: p for a point, l for a line, r for a circle or an arc. */
const SIGNATURES: Readonly<Record<Type, readonly string[]>> = {
  coincident: ['pp', 'rr'],
  on: ['pl', 'pr'],
  horizontal: ['l', 'pp'],
  vertical: ['l', 'pp'],
  parallel: ['ll'],
  perpendicular: ['ll'],
  tangent: ['lr', 'rr'],
  equal: ['ll', 'rr'],
  symmetric: ['ppl'],
  midpoint: ['pl'],
  distance: ['l', 'pp', 'pl', 'rr'],
  width: ['l', 'pp'],
  height: ['l', 'pp'],
  radius: ['r'],
  diameter: ['r'],
  angle: ['ll'],
};

const LETTERS = {
  point: 'p',
  line: 'l',
  circle: 'r',
  arc: 'r',
  spline: 's',
  aesthetic: 's',
  text: 't',
};

export function signatureOf(entities: Entities, ids: readonly number[]): string {
  return ids.map((id) => LETTERS[entities.get(id).type]).join('');
}

export function isDimension({ type }: Pick<Constraint, 'type'>): boolean {
  return (DIMENSIONS as readonly string[]).includes(type);
}

export function isWellFormed(entities: Entities, constraint: Constraint): boolean {
  const { type, of, value } = constraint;
  return (
    SIGNATURES[type].includes(signatureOf(entities, of)) &&
    new Set(of).size === of.length &&
    isDimension(constraint) === (value !== undefined)
  );
}

/** The constraint of a type on some chosen entities, in whatever order they were chosen; a dimension has its present value. */
export function constraintOn(
  entities: Entities,
  type: Type,
  chosen: readonly number[],
): Constraint | undefined {
  const rank = (id: number): number => 'plr'.indexOf(signatureOf(entities, [id]));
  const of = chosen.toSorted((a, b) => rank(a) - rank(b));
  if (!SIGNATURES[type].includes(signatureOf(entities, of))) return undefined;
  if (!isDimension({ type })) return { type, of };
  const ends = type === 'width' || type === 'height' ? pairOf(entities, of) : of;
  const ordered = measured(entities, { type, of: ends }) < 0 ? ends.toReversed() : ends;
  return { type, of: ordered, value: Number(measured(entities, { type, of: ordered }).toFixed(3)) };
}

/** The dimension that is most likely meant. A circle stands for its centre beside anything else. */
export function dimensionOn(entities: Entities, chosen: readonly number[]): Constraint | undefined {
  const signature = signatureOf(entities, chosen);
  if (signature === 'r')
    return constraintOn(
      entities,
      entities.get(chosen[0]).type === 'circle' ? 'diameter' : 'radius',
      chosen,
    );
  if (signature === 'll') {
    const isParallel =
      Math.abs(cross2d(directionOf(entities, chosen[0]), directionOf(entities, chosen[1]))) < 1e-6;
    const [own, other] = chosen.toSorted((a, b) => b - a);
    return isParallel
      ? constraintOn(entities, 'distance', [entities.shape(own).points[0], other])
      : constraintOn(entities, 'angle', chosen);
  }
  return constraintOn(entities, 'distance', centresFor(entities, chosen));
}

export function centresFor(entities: Entities, chosen: readonly number[]): number[] {
  return chosen.map((id) =>
    signatureOf(entities, [id]) === 'r' ? entities.shape(id).points[0] : id,
  );
}

/** Two points, or the ends of a line. */
export function pairOf(entities: Entities, of: readonly number[]): number[] {
  return of.length === 1 ? entities.shape(of[0]).points : [...of];
}

function directionOf(entities: Entities, line: number): Vec {
  const [from, to] = entities.shape(line).points;
  return heading(entities.at(from), entities.at(to));
}

/** What a dimension measures now, in millimetres or degrees. */
export function measured(entities: Entities, { type, of }: Constraint): number {
  const radius = (id: number): number => entities.radiusOf(entities.shape(id));
  const signature = signatureOf(entities, of);
  if (signature === 'r') return radius(of[0]) * (type === 'diameter' ? 2 : 1);
  if (signature === 'rr') return radius(of[1]) - radius(of[0]);
  if (signature === 'll')
    return (
      (wrapped(
        angleOf(directionOf(entities, of[1])) - angleOf(directionOf(entities, of[0])) + TURN / 2,
      ) -
        TURN / 2) /
      DEGREE
    );
  if (signature === 'pl')
    return Math.abs(
      cross2d(
        directionOf(entities, of[1]),
        subtract2d(entities.at(of[0]), entities.at(entities.shape(of[1]).points[0])),
      ),
    );
  const [from, to] = pairOf(entities, of).map((id) => entities.at(id));
  return type === 'distance'
    ? distance2d(from, to)
    : subtract2d(to, from)[type === 'width' ? 0 : 1];
}

export function entityText(entities: Entities, id: number): string {
  const given = { [ORIGIN]: 'the origin', [X_AXIS]: 'the X axis', [Y_AXIS]: 'the Y axis' }[id];
  return given ?? `${entities.get(id).type} ${id}`;
}

export function constraintText(entities: Entities, { type, of, value }: Constraint): string {
  const amount =
    value === undefined ? '' : ` ${typeof value === 'number' ? shortNumber(value) : value}`;
  return `${type}${amount} (${of.map((id) => entityText(entities, id)).join(', ')})`;
}
