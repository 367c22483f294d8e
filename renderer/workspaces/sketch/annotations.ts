// Where the marks of constraints go. All is in the sketch's own coordinates; `pixel` is the length of one.

import { directionOn, pointOn } from '../../../kernel/geometry/planar/curve.js';
import {
  extentOf,
  distance2d,
  heading,
  dot2d,
  leftOf,
  subtract2d,
  lerp2d,
  polar,
  toward,
  type Vec,
  cross2d,
} from '../../../kernel/geometry/vector2.js';
import {
  isDimension,
  isWellFormed,
  pairOf,
  signatureOf,
} from '../../../kernel/sketch/constraints.js';
import {
  type Constraint,
  endsOfShape,
  Entities,
  type Sketch,
} from '../../../kernel/sketch/sketch.js';
import { pointsIn } from './snapping.js';

const STAND_OFF = 26;
const MAX_ROWS = 6;
/** Half the room that a label and a badge take, in pixels. */
const LABEL: Vec = [22, 10];
const BADGE: Vec = [8, 8];

export interface Mark {
  readonly index: number;
  readonly constraint: Constraint;
  readonly at: Vec;
  readonly lines: readonly (readonly Vec[])[];
}

type Placing = (row: number) => Pick<Mark, 'at' | 'lines'>;

/** Each goes in the first row where it covers no other. */
export function marksOf(
  sketch: Sketch,
  pixel: number,
  isWanted: (constraint: Constraint, index: number) => boolean,
): Mark[] {
  const entities = new Entities(sketch.entities);
  const middle = lerp2d(...extentOf(pointsIn(sketch).map(({ at }) => at)), 0.5);
  const taken: { at: Vec; half: Vec }[] = [];
  return sketch.constraints.flatMap((constraint, index) => {
    if (
      !isWanted(constraint, index) ||
      !constraint.of.every((id) => entities.has(id)) ||
      !isWellFormed(entities, constraint)
    )
      return [];
    const half = isDimension(constraint) ? LABEL : BADGE;
    const placing = (isDimension(constraint) ? dimensionPlacing : badgePlacing)(
      entities,
      constraint,
      middle,
      pixel,
    );
    const isFree = (at: Vec): boolean =>
      taken.every((other) =>
        [0, 1].some(
          (axis) => Math.abs(at[axis] - other.at[axis]) >= pixel * (half[axis] + other.half[axis]),
        ),
      );
    let row = 0;
    while (row < MAX_ROWS && !isFree(placing(row).at)) row++;
    const placed = placing(row);
    taken.push({ at: placed.at, half });
    return [{ index, constraint, ...placed }];
  });
}

function dimensionPlacing(
  entities: Entities,
  { type, of }: Constraint,
  middle: Vec,
  pixel: number,
): Placing {
  const signature = signatureOf(entities, of);
  const endsOf = (line: number): Vec[] => entities.shape(line).points.map((id) => entities.at(id));
  if (signature.startsWith('r')) {
    const curve = entities.curveOf(entities.shape(of[of.length - 1]));
    if (curve?.kind === 'arc') {
      const isWhole = entities.get(of[0]).type === 'circle';
      return (row) => {
        const angle = isWhole ? Math.PI / 4 - row : curve.start + curve.sweep / 2;
        const at = polar(
          curve.centre,
          curve.radius + pixel * STAND_OFF * (1.2 + (isWhole ? 0 : row)),
          angle,
        );
        return { at, lines: [[polar(curve.centre, curve.radius, angle), at]] };
      };
    }
  }
  if (signature === 'll') {
    const [[a, b], [c, d]] = of.map(endsOf);
    const share =
      cross2d(subtract2d(c, a), subtract2d(d, c)) / cross2d(subtract2d(b, a), subtract2d(d, c));
    const corner = Math.abs(share) < 1e3 ? lerp2d(a, b, share) : a;
    return (row) => {
      const arms = [lerp2d(a, b, 0.5), lerp2d(c, d, 0.5)].map((far) =>
        toward(corner, heading(corner, far), pixel * STAND_OFF * (2 + row)),
      );
      const at = toward(
        corner,
        heading(corner, lerp2d(arms[0], arms[1], 0.5)),
        distance2d(corner, arms[0]),
      );
      return { at, lines: [[arms[0], at, arms[1]]] };
    };
  }
  if (signature === 'pl') {
    const [point, [start, end]] = [entities.at(of[0]), endsOf(of[1])];
    const along = heading(start, end);
    return spanPlacing(
      point,
      toward(start, along, dot2d(subtract2d(point, start), along)),
      leftOf(along),
      middle,
      pixel,
    );
  }
  const [from, to] = pairOf(entities, of).map((id) => entities.at(id));
  return spanPlacing(
    from,
    to,
    type === 'width' ? [1, 0] : type === 'height' ? [0, 1] : heading(from, to),
    middle,
    pixel,
  );
}

/** A dimension line along a direction, on the side that is away from the middle of the sketch. */
function spanPlacing(from: Vec, to: Vec, along: Vec, middle: Vec, pixel: number): Placing {
  const side = dot2d(leftOf(along), subtract2d(lerp2d(from, to, 0.5), middle)) < 0 ? -1 : 1;
  const out = toward([0, 0], leftOf(along), side);
  // A label is wider than it is tall, so beside an upright line it stands further off.
  const spacing = pixel * STAND_OFF * (1 + 0.5 * Math.abs(out[0]));
  return (row) => {
    const level = Math.max(dot2d(from, out), dot2d(to, out)) + spacing * (1 + row);
    const [first, second] = [from, to].map((end) => toward(end, out, level - dot2d(end, out)));
    const stems = [
      [from, first],
      [to, second],
    ].map(([foot, head]) => [toward(foot, out, 4 * pixel), toward(head, out, 4 * pixel)]);
    return { at: lerp2d(first, second, 0.5), lines: [[first, second], ...stems] };
  };
}

/** A badge goes beside the point that it holds or the end that its curves share; otherwise just inside its last curve. */
function badgePlacing(
  entities: Entities,
  { type, of }: Constraint,
  middle: Vec,
  pixel: number,
): Placing {
  const ends = of.flatMap((id) =>
    entities.get(id).type === 'point' ? [id, id] : endsOfShape(entities.shape(id)),
  );
  const point = type === 'equal' ? undefined : ends.find((id, at) => ends.indexOf(id) < at);
  const curve =
    point === undefined
      ? entities.curveOf(entities.shape(of.findLast((id) => id > 0) ?? of[0]))
      : undefined;
  if (!curve || curve.kind === 'polyline') {
    const at = toward(entities.at(point ?? 0), [13, -13], pixel);
    return (row) => ({ at: toward(at, [17, 0], row * pixel), lines: [] });
  }
  const [place, along] = [pointOn(curve, 0.5), directionOn(curve, 0.5)];
  const inside = toward(
    place,
    leftOf(along),
    (cross2d(along, subtract2d(middle, place)) < 0 ? -12 : 12) * pixel,
  );
  return (row) => ({ at: toward(inside, along, 17 * row * pixel), lines: [] });
}
