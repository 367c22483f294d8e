import type { Range, Task } from '../../kernel/threads/pool.js';
import { DIALECTS, type DialectName } from '../controllers/dialects.js';
import { PLANE_AXES, type Arc, type PlaneCode } from '../gcode/arc.js';
import { AXES } from '../gcode/controller.js';
import { RAPID, type Toolpath } from '../toolpath/toolpath.js';
import { Fitter, type FittedMove } from './fit.js';
import { feedText, lengthText, type NumberFormat } from './numbers.js';

export interface MoveWriting extends Pick<Toolpath, 'points' | 'rates' | 'fit'> {
  readonly format: NumberFormat;
  readonly dialect: DialectName;
  /** What follows a G0, if it needs a feed. */
  readonly rapid?: string;
}

/** The lines for a range of a toolpath's moves. Each range starts and ends in G17. */
export const writeMoves: Task<MoveWriting, Range, string[]> = {
  name: 'writeMoves',
  run({ points, rates, fit, format, dialect, rapid = '' }, [first, last]) {
    const fitter = new Fitter(points, fit, format, DIALECTS[dialect]);
    const lines: string[] = [];
    let plane: PlaneCode = 17;
    let feed = RAPID;
    let sameRateUntil = first;
    for (let start = first; start < last;) {
      const rate = rates[start + 1];
      if (sameRateUntil <= start) sameRateUntil = start + 1;
      while (sameRateUntil < last && rates[sameRateUntil + 1] === rate) sameRateUntil++;
      const { end, arc }: FittedMove =
        rate === RAPID ? { end: start + 1 } : fitter.longestMove(start, sameRateUntil);
      const [from, to] = [fitter.roundedPoint(start), fitter.roundedPoint(end)];
      start = end;

      // An arc names both axes of its plane: Grbl refuses one with neither.
      const named = (axis: number): boolean =>
        to[axis] !== from[axis] || (arc !== undefined && PLANE_AXES[arc.plane][2] !== axis);
      let words = '';
      for (let axis = 0; axis < 3; axis++)
        if (named(axis)) words += ` ${AXES[axis]}${lengthText(to[axis], format)}`;
      if (words === '') continue;
      if (arc) words += centreWords(arc, format);
      if (rate !== RAPID && rate !== feed) words += ` F${feedText((feed = rate), format)}`;
      if (rate === RAPID && rapid !== '') [words, feed] = [words + rapid, RAPID];
      const wanted: PlaneCode = rate === RAPID ? 17 : (arc?.plane ?? plane);
      if (wanted !== plane) lines.push(`G${wanted}`);
      plane = wanted;
      lines.push(`G${rate === RAPID ? 0 : !arc ? 1 : arc.clockwise ? 2 : 3}${words}`);
    }
    if (plane !== 17) lines.push('G17');
    return lines.length > 0 ? [lines.join('\n')] : [];
  },
};

function centreWords({ plane, from, centre }: Arc, format: NumberFormat): string {
  const [u, v] = PLANE_AXES[plane];
  const words = [u, v].map(
    (axis, index) => ` ${'IJK'[axis]}${lengthText(centre[index] - from[axis], format)}`,
  );
  return words.sort().join('');
}
