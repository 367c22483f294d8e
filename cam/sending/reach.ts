import type { Box } from '../../kernel/geometry/box.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import { AXES } from '../gcode/controller.js';
import type { Motion } from '../gcode/motion.js';
import { measured, type Findings } from '../verify/finding.js';

/** Reports give positions to a micron, or to a ten-thousandth of an inch. */
const SLACK = 0.003;

/** Checks a motion, in the machine's own coordinates, against the ends of its axes. */
export function checkEnvelope(
  { count, points, lines }: Motion,
  [low, high]: Box,
  findings: Findings,
): void {
  for (let segment = 0; segment < count; segment++) {
    for (let axis = 0; axis < 3; axis++) {
      const value = points[3 * segment + 3 + axis];
      const excess = Math.max(low[axis] - value, value - high[axis]);
      if (excess <= SLACK || value === points[3 * segment + axis]) continue;
      const end = `${AXES[axis]}${value < low[axis] ? '-' : '+'}`;
      findings.add(
        measured(
          'travel',
          lines[segment],
          excess,
          `from this work zero, the move passes the ${end} end of travel`,
        ),
      );
    }
  }
}

/** With no home, all that is known is that the moves and the place they start from must fit. */
export function checkSpan(
  { count, points, lines }: Motion,
  travel: readonly number[],
  findings: Findings,
): void {
  travel.forEach((limit, axis) => {
    let [low, high] = [points[axis], points[axis]];
    for (let segment = 0; segment < count; segment++) {
      const value = points[3 * segment + 3 + axis];
      const excess = Math.max(high, value) - Math.min(low, value) - limit;
      if (excess <= SLACK) [low, high] = [Math.min(low, value), Math.max(high, value)];
      else if (value !== points[3 * segment + axis]) {
        const what = `from where the tool is, the move overruns the ${shortNumber(limit)} mm of ${AXES[axis]} travel`;
        findings.add(measured('travel', lines[segment], excess, what));
      }
    }
  });
}
