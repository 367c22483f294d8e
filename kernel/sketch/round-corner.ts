import { InputError } from '../errors/input-error.js';
import type { Expression } from '../expressions/expression.js';
import {
  besideOf,
  directionOn,
  pointOn,
  reversed,
  shareAt,
  type Segment,
} from '../geometry/planar/curve.js';
import { meetingsOf } from '../geometry/planar/meetings.js';
import { minBy } from '../geometry/search.js';
import { distance2d, cross2d } from '../geometry/vector2.js';
import { isDimension } from './constraints.js';
import type { Drafting } from './drafting.js';
import { endsOfShape, shapesIn } from './sketch.js';
import { dropLengths } from './trim.js';

/** Puts a tangent arc in the corner at a point. The point stays, as the sharp corner that dimensions go to. */
export function roundCorner(
  drafting: Drafting,
  corner: number,
  radius: number,
  typed: Expression,
): void {
  const shapes = shapesIn(drafting.sketch).filter(
    (shape) => endsOfShape(shape).includes(corner) && !shape.construction,
  );
  const segments = shapes.flatMap(({ id, edge }) => (edge ? [] : (drafting.segmentOf(id) ?? [])));
  if (shapes.length !== 2 || segments.length !== 2)
    throw new InputError(
      'a fillet needs a point where two lines or arcs end. Choose such a corner.',
    );
  // The first runs into the corner, and the second out of it.
  const [into, outOf] = segments.map((segment, at): Segment =>
    endsOfShape(shapes[at])[1 - at] === corner ? segment : reversed(segment),
  );
  const turn = cross2d(directionOn(into, 1), directionOn(outOf, 0));
  if (Math.abs(turn) < 1e-4)
    throw new InputError('that corner is smooth already. Choose a sharp one.');
  const [first, second] = [into, outOf].map((segment) =>
    besideOf(segment, Math.sign(turn) * radius),
  );
  const centre = minBy(meetingsOf(first, second), (point) =>
    distance2d(point, drafting.at(corner)),
  );
  const shares = centre ? [shareAt(into, centre), shareAt(outOf, centre)] : [-1];
  if (!centre || shares.some((share) => share <= 1e-9 || share >= 1 - 1e-9))
    throw new InputError('that radius does not fit the corner. Give a smaller one.');
  const feet = [into, outOf].map((segment, at) => drafting.addPoint(pointOn(segment, shares[at])));
  const round = drafting.addShape('arc', [
    drafting.addPoint(centre),
    ...(turn > 0 ? feet : feet.toReversed()),
  ]);
  shapes.forEach((shape, at) => {
    for (const constraint of drafting.sketch.constraints) {
      if (
        shape.type === 'line' &&
        isDimension(constraint) &&
        constraint.of.join() === String(shape.id)
      )
        constraint.of = [...shape.points];
    }
    dropLengths(drafting, shape.id);
    shape.points = shape.points.with(shape.points.lastIndexOf(corner), feet[at]);
    drafting.constrain('on', [corner, shape.id]);
    drafting.constrain('tangent', [shape.id, round]);
  });
  drafting.constrain('radius', [round], typed);
}
