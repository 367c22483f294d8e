import { InputError } from '../errors/input-error.js';
import type { Expression } from '../expressions/expression.js';
import {
  besideOf,
  directionOn,
  flattened,
  isCircle,
  pointOn,
  reversed,
  type Segment,
} from '../geometry/planar/curve.js';
import { meetingsOf, TOUCHING } from '../geometry/planar/meetings.js';
import { minBy } from '../geometry/search.js';
import { areaOf, distance2d, dot2d, subtract2d, cross2d, type Vec } from '../geometry/vector2.js';
import type { Drafting } from './drafting.js';

interface Link {
  readonly id: number;
  readonly segment: Segment;
}

const isAt = (a: Vec, b: Vec): boolean => distance2d(a, b) < 10 * TOUCHING;

/** Adds curves at a distance from some others, and holds them there. Above zero is outwards, or for an open chain to its left. */
export function offset(
  drafting: Drafting,
  ids: readonly number[],
  distance: number,
  typed: Expression,
): void {
  const left = ids.flatMap((id): Link[] => {
    const segment =
      id > 0 && drafting.get(id).type !== 'point' ? drafting.segmentOf(id) : undefined;
    return segment ? [{ id, segment }] : [];
  });
  if (left.length === 0 || distance === 0)
    throw new InputError('choose lines, arcs or circles, and give a distance other than zero.');
  const size = distance > 0 ? typed : typeof typed === 'number' ? -typed : `-(${typed})`;
  while (left.length > 0) {
    const chain = takeChain(left);
    const isClosed = isAt(
      pointOn(chain[0].segment, 0),
      pointOn(chain[chain.length - 1].segment, 1),
    );
    const isAnticlockwise =
      isClosed && areaOf(chain.flatMap(({ segment }) => flattened(segment, 0.1))) > 0;
    offsetChain(drafting, chain, isAnticlockwise ? -distance : distance, isClosed, size);
  }
}

function takeChain(left: Link[]): Link[] {
  let chain = left.splice(0, 1);
  for (let pass = 0; pass < 2 && !isCircle(chain[0].segment); pass++) {
    for (;;) {
      const end = pointOn(chain[chain.length - 1].segment, 1);
      const at = left.findIndex(
        ({ segment }) =>
          !isCircle(segment) && [0, 1].some((share) => isAt(pointOn(segment, share), end)),
      );
      if (at < 0) break;
      const [{ id, segment }] = left.splice(at, 1);
      chain.push({ id, segment: isAt(pointOn(segment, 0), end) ? segment : reversed(segment) });
    }
    chain = chain.toReversed().map(({ id, segment }) => ({ id, segment: reversed(segment) }));
  }
  return chain;
}

function offsetChain(
  drafting: Drafting,
  chain: readonly Link[],
  by: number,
  isClosed: boolean,
  size: Expression,
): void {
  const tooFar = new InputError('the offset is too large for these curves. Give a smaller one.');
  const moved = chain.map(({ segment }) => besideOf(segment, by));
  if (moved.some((segment) => segment.kind === 'arc' && segment.radius < TOUCHING)) throw tooFar;
  const holdRadius = (from: number, to: number, segment: Segment): void =>
    drafting.constrain(
      'distance',
      segment.kind === 'arc' && by * segment.sweep > 0 ? [to, from] : [from, to],
      size,
    );
  const centreOf = (id: number): number => drafting.shape(id).points[0];
  if (isCircle(moved[0]))
    return holdRadius(
      chain[0].id,
      drafting.addShape('circle', [centreOf(chain[0].id)], { radius: moved[0].radius }),
      moved[0],
    );

  const before = (at: number): Segment | undefined =>
    at > 0 || isClosed ? moved.at(at - 1) : undefined;
  const isSmooth = moved.map((segment, at) => {
    const earlier = before(at);
    return (
      earlier !== undefined &&
      Math.abs(cross2d(directionOn(earlier, 1), directionOn(segment, 0))) < 1e-6
    );
  });
  const starts = moved.map((segment, at) => {
    const earlier = before(at);
    const start =
      earlier && !isSmooth[at]
        ? minBy(meetingsOf(earlier, segment), (point) => distance2d(point, pointOn(segment, 0)))
        : pointOn(segment, 0);
    if (start) return start;
    throw tooFar;
  });
  const points = [...starts, ...(isClosed ? [] : [pointOn(moved[moved.length - 1], 1)])].map(
    (place) => drafting.addPoint(place),
  );
  const made = moved.map((segment, at) => {
    const ends = [points[at], points[(at + 1) % points.length]];
    if (segment.kind === 'arc')
      return drafting.addShape('arc', [
        centreOf(chain[at].id),
        ...(segment.sweep > 0 ? ends : ends.reverse()),
      ]);
    if (dot2d(subtract2d(drafting.at(ends[1]), drafting.at(ends[0])), directionOn(segment, 0)) <= 0)
      throw tooFar;
    return drafting.addShape('line', ends);
  });
  // A tangent to a round that is held says as much as a distance, so each curve gets only what it still lacks.
  const touchesArc = (joint: number): boolean =>
    isSmooth[joint % moved.length] &&
    (joint < moved.length || isClosed) &&
    [joint - 1, joint % moved.length].some((at) => moved.at(at)?.kind === 'arc');
  moved.forEach((segment, at) => {
    const [previous, tangents] = [
      made.at(at - 1) as number,
      Number(touchesArc(at)) + Number(touchesArc(at + 1)),
    ];
    if (touchesArc(at))
      drafting.constrain(
        'tangent',
        segment.kind === 'line' ? [made[at], previous] : [previous, made[at]],
      );
    if (segment.kind === 'arc') {
      if (at === 0 || !isSmooth[at] || moved[at - 1].kind !== 'arc')
        holdRadius(chain[at].id, made[at], segment);
      return;
    }
    if (tangents < 2) drafting.constrain('parallel', [chain[at].id, made[at]]);
    if (tangents < 1) drafting.constrain('distance', [points[at], chain[at].id], size);
  });
}
