import { pointAt } from '../../kernel/geometry/vector.js';
import { ranges } from '../../kernel/threads/pool.js';
import type { CycleMove, Move, Toolpath } from '../toolpath/toolpath.js';
import type { Batch } from './moves.js';

/** A batch has about this many segments. It never depends on the threads, so nor does the program. */
const BATCH_SIZE = 10_000;

/** A toolpath's cycles, and the moves between them in batches. */
export function batchesOf({ start, moves }: Toolpath): (Batch | CycleMove)[] {
  const batches: (Batch | CycleMove)[] = [];
  let open: Batch['moves'][number][] = [];
  let [from, size] = [start, Infinity];
  for (const move of moves.flatMap(divided)) {
    if (move.kind === 'cycle') {
      batches.push(move);
      size = Infinity;
    } else {
      if (size >= BATCH_SIZE) {
        batches.push({ start: from, moves: (open = []) });
        size = 0;
      }
      open.push(move);
      size += move.kind === 'sampled' ? move.points.length / 3 : 1;
    }
    from = move.to;
  }
  return batches;
}

function divided(move: Move): Move[] {
  if (move.kind !== 'sampled') return [move];
  const { points } = move;
  return ranges(points.length / 3 - 1, BATCH_SIZE).map(([first, end]) => ({
    ...move,
    points: points.subarray(3 * first, 3 * end + 3),
    to: pointAt(points, end),
  }));
}
