import type { Point } from '../../kernel/geometry/vector.js';
import type { Task } from '../../kernel/threads/pool.js';
import { DIALECTS, type DialectName } from '../controllers/dialects.js';
import { PLANE_AXES, type Arc, type PlaneCode } from '../gcode/arc.js';
import { AXES } from '../gcode/controller.js';
import { chordsOfArc } from '../toolpath/flatten.js';
import { RAPID, type CycleMove, type Move } from '../toolpath/toolpath.js';
import { postedArcs, type Rounding } from './arcs.js';
import { Fitter } from './fit.js';
import { feedText, lengthText, type NumberFormat, roundedPoint } from './numbers.js';

export interface MoveWriting {
  readonly fit: number;
  readonly format: NumberFormat;
  readonly dialect: DialectName;
  /** What follows a G0, if it needs a feed. */
  readonly rapid?: string;
}

/** Moves that one thread writes at a time, with the place that they start from. */
export interface Batch {
  readonly start: Point;
  readonly moves: readonly Exclude<Move, CycleMove>[];
}

/** One line of G-code. Its points are rounded. */
interface Block {
  readonly to: Point;
  readonly arc?: Arc;
}

/** The lines for a batch of moves. Each batch starts and ends in G17. */
export const writeMoves: Task<MoveWriting, Batch, string[]> = {
  name: 'writeMoves',
  run({ fit, format, dialect, rapid = '' }, { start, moves }) {
    const rounding = { fit, format, dialect: DIALECTS[dialect] };
    const lines: string[] = [];
    let plane: PlaneCode = 17;
    let modalFeed = RAPID;
    let from = roundedPoint(start, format);
    moves.forEach((move, at) => {
      const { feed } = move;
      for (const { to, arc } of blocksOf(moves[at - 1]?.to ?? start, move, rounding)) {
        let words = axisWords(from, { to, arc }, format);
        from = to;
        if (words === '') continue;
        if (arc) words += centreWords(arc, format);
        if (feed !== RAPID && feed !== modalFeed)
          words += ` F${feedText((modalFeed = feed), format)}`;
        if (feed === RAPID && rapid !== '') [words, modalFeed] = [words + rapid, RAPID];
        const wanted: PlaneCode = feed === RAPID ? 17 : (arc?.plane ?? plane);
        if (wanted !== plane) lines.push(`G${wanted}`);
        plane = wanted;
        lines.push(`G${feed === RAPID ? 0 : !arc ? 1 : arc.clockwise ? 2 : 3}${words}`);
      }
    });
    if (plane !== 17) lines.push('G17');
    return lines.length > 0 ? [lines.join('\n')] : [];
  },
};

function blocksOf(from: Point, move: Batch['moves'][number], rounding: Rounding): Iterable<Block> {
  if (move.kind === 'line') return [{ to: roundedPoint(move.to, rounding.format) }];
  if (move.kind === 'sampled') return fitted(move.points, rounding);
  const arcs = postedArcs(from, move, rounding);
  if (arcs) return arcs.map((arc) => ({ to: arc.to, arc }));
  // The chords of an arc that the controller would not follow take a quarter of the room to stray.
  return fitted(chordsOfArc(from, move, rounding.fit / 4), {
    ...rounding,
    fit: 0.75 * rounding.fit,
  });
}

function* fitted(points: Float64Array, rounding: Rounding): Generator<Block> {
  const [fitter, last] = [new Fitter(points, rounding), points.length / 3 - 1];
  for (let start = 0; start < last;) {
    const { end, arc } = fitter.longestMove(start, last);
    yield { to: fitter.roundedPoint(end), arc };
    start = end;
  }
}

/** An arc names both axes of its plane: Grbl refuses one with neither. */
function axisWords(from: Point, { to, arc }: Block, format: NumberFormat): string {
  let words = '';
  for (let axis = 0; axis < 3; axis++)
    if (to[axis] !== from[axis] || (arc && PLANE_AXES[arc.plane][2] !== axis))
      words += ` ${AXES[axis]}${lengthText(to[axis], format)}`;
  return words;
}

function centreWords({ plane, from, centre }: Arc, format: NumberFormat): string {
  const [u, v] = PLANE_AXES[plane];
  const words = [u, v].map(
    (axis, index) => ` ${'IJK'[axis]}${lengthText(centre[index] - from[axis], format)}`,
  );
  return words.sort().join('');
}
