import { InputError } from '../errors/input-error.js';
import { isCircle, pointOn, segmentsOf, shareAt } from '../geometry/planar/curve.js';
import { crossingsOf, TOUCHING } from '../geometry/planar/meetings.js';
import { distance2d, TURN, wrapped, type Vec } from '../geometry/vector2.js';
import { isDimension, signatureOf } from './constraints.js';
import type { Drafting } from './drafting.js';
import { endsOfShape, shapesIn } from './sketch.js';

interface Cut {
  readonly share: number;
  readonly at: Vec;
  readonly by: number;
}

/** Takes out the stretch of a curve that is at `near`, as far as the next curves that cross it. */
export function trim(drafting: Drafting, id: number, near: Vec): void {
  const [shape, segment] = [drafting.shape(id), drafting.segmentOf(id)];
  if (!segment || shape.edge || id < 0)
    throw new InputError(
      "only the sketch's own lines, arcs and circles can be trimmed. Pick regions instead.",
    );
  const cuts = shapesIn(drafting.sketch).flatMap((other): Cut[] => {
    const curve = other === shape ? undefined : drafting.curveOf(other);
    return (curve ? segmentsOf(curve) : [])
      .flatMap((part) => crossingsOf(segment, part))
      .map((at) => ({ at, by: other.id, share: shareAt(segment, at) }));
  });
  const clicked = shareAt(segment, near);
  if (isCircle(segment)) {
    const onward = cuts.toSorted(
      (a, b) => wrapped(TURN * (a.share - clicked)) - wrapped(TURN * (b.share - clicked)),
    );
    if (onward.length === 0 || distance2d(onward[0].at, onward[onward.length - 1].at) < TOUCHING)
      return drafting.remove([id]);
    const ends = [onward[0], onward[onward.length - 1]].map((cut) => pointAt(drafting, cut, id));
    Object.assign(shape, { type: 'arc', points: [shape.points[0], ...ends], radius: undefined });
    return;
  }
  const inside = cuts
    .filter(({ at }) => [0, 1].every((end) => distance2d(at, pointOn(segment, end)) > TOUCHING))
    .sort((a, b) => a.share - b.share);
  const [before, after] = [
    inside.findLast(({ share }) => share < clicked),
    inside.find(({ share }) => share > clicked),
  ];
  if (!before && !after) return drafting.remove([id]);
  const [start, end] = endsOfShape(shape);
  const centre = shape.points.slice(0, -2);
  dropLengths(drafting, id);
  const parts = [
    ...(before ? [[start, pointAt(drafting, before, id)]] : []),
    ...(after ? [[pointAt(drafting, after, id), end]] : []),
  ];
  shape.points = [...centre, ...parts[0]];
  if (parts.length === 2) {
    const rest = drafting.addShape(shape.type, [...centre, ...parts[1]], {
      construction: shape.construction,
    });
    if (shape.type === 'arc') drafting.constrain('equal', [id, rest]);
    else for (const point of parts[1]) drafting.constrain('on', [point, id]);
  }
  const isLoose = (point: number): boolean =>
    !shapesIn(drafting.sketch).some(({ points }) => points.includes(point));
  drafting.remove([start, end].filter(isLoose));
}

/** The cutter's own end, if the cut is there. It is then on the trimmed curve without being told. */
function pointAt(drafting: Drafting, { at, by }: Cut, trimmed: number): number {
  const point = endsOfShape(drafting.shape(by)).find(
    (end) => distance2d(drafting.at(end), at) < TOUCHING,
  );
  const { sketch } = drafting;
  sketch.constraints = sketch.constraints.filter(
    ({ type, of }) => !(['on', 'midpoint'].includes(type) && of[0] === point && of[1] === trimmed),
  );
  return drafting.pointFor({ at, point, on: by });
}

/** Before a line is shortened. Its dimensions pass to its old ends, and last as long as those do. */
export function dropLengths(drafting: Drafting, id: number): void {
  const { sketch } = drafting;
  if (signatureOf(drafting, [id]) !== 'l') return;
  sketch.constraints = sketch.constraints.flatMap((constraint) => {
    const { type, of } = constraint;
    if (!of.includes(id)) return constraint;
    if (type === 'equal' || type === 'midpoint') return [];
    return isDimension(constraint) && of.length === 1
      ? { ...constraint, of: [...drafting.shape(id).points] }
      : constraint;
  });
}
