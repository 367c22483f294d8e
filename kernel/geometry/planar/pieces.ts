import { InputError } from '../../errors/input-error.js';
import { clamp } from '../scalar.js';
import type { Vec } from '../vector2.js';
import {
  boundsOfCurves,
  isCircle,
  lengthOf,
  line,
  partOf,
  pointOn,
  segmentsOf,
  shareAt,
  type Curve,
  type Segment,
} from './curve.js';
import { crossingsOf, TOUCHING } from './meetings.js';
import { Nodes } from './nodes.js';

const MAX_PIECES = 500_000;

/** A curve under a name that outlasts changes to its size and place. */
export interface NamedCurve {
  readonly id: string;
  readonly curve: Curve;
}

/** A stretch of a curve that nothing crosses. */
export interface Piece {
  readonly id: string;
  readonly segment: Segment;
  /** Whether it is one chord of a longer, smooth curve. */
  readonly isChord: boolean;
  /** These are the numbers of its nodes. */
  readonly from: number;
  readonly to: number;
}

/** Splits curves wherever they meet. Of pieces that lie on one another, the first is kept. */
export function piecesOf(curves: readonly NamedCurve[]): Piece[] {
  const all = curves.flatMap(({ id, curve }) =>
    segmentsOf(curve)
      .filter((segment) => lengthOf(segment) > TOUCHING)
      .map((segment) => ({ id, segment, isChord: curve.kind === 'polyline', cuts: [] as Vec[] })),
  );
  forEachNearPair(
    all.map(({ segment }) => segment),
    (first, second) => {
      const crossings = crossingsOf(all[first].segment, all[second].segment);
      all[first].cuts.push(...crossings);
      all[second].cuts.push(...crossings);
    },
  );
  const nodes = new Nodes(2 * TOUCHING);
  const middles = new Nodes(10 * TOUCHING);
  const seen = new Set<string>();
  return all.flatMap(({ id, segment, isChord, cuts }) => {
    const stops = stopsOn(segment, cuts);
    return stops.slice(1).flatMap((stop, at): Piece[] => {
      const part = partOf(segment, stops[at].share, stop.share);
      const [from, to] = [nodes.of(stops[at].point), nodes.of(stop.point)];
      if (from === to && lengthOf(part) < 10 * TOUCHING) return [];
      const key = `${Math.min(from, to)},${Math.max(from, to)},${middles.of(pointOn(part, 0.5))}`;
      if (seen.has(key)) return [];
      seen.add(key);
      return [
        {
          id,
          isChord,
          from,
          to,
          segment: part.kind === 'line' ? line(nodes.places[from], nodes.places[to]) : part,
        },
      ];
    });
  });
}

function stopsOn(segment: Segment, cuts: readonly Vec[]): { share: number; point: Vec }[] {
  const stops = cuts
    .map((point) => ({ point, share: clamp(shareAt(segment, point), 0, 1) }))
    .sort((a, b) => a.share - b.share);
  const ends = [0, 1].map((share) => ({ share, point: pointOn(segment, share) }));
  // A circle that is cut has no ends but its cuts.
  if (isCircle(segment) && stops.length > 0)
    return [...stops, { ...stops[0], share: stops[0].share + 1 }];
  return [ends[0], ...stops, ends[1]];
}

/** Sweeps from left to right, over boxes. */
function forEachNearPair(
  segments: readonly Segment[],
  visit: (first: number, second: number) => void,
): void {
  if (segments.length > MAX_PIECES)
    throw new InputError(
      `it has over ${MAX_PIECES.toLocaleString('en')} segments. Simplify it, or give a coarser chord.`,
    );
  const boxes = segments
    .map((segment, index) => ({ index, box: boundsOfCurves([segment]) }))
    .sort((a, b) => a.box[0][0] - b.box[0][0]);
  boxes.forEach(({ index, box: [low, high] }, at) => {
    for (
      let next = at + 1;
      next < boxes.length && boxes[next].box[0][0] <= high[0] + TOUCHING;
      next++
    ) {
      const { box } = boxes[next];
      if (box[0][1] <= high[1] + TOUCHING && box[1][1] >= low[1] - TOUCHING)
        visit(index, boxes[next].index);
    }
  });
}
