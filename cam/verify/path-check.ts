import { asIn, fault, type Message } from '../../kernel/errors/message.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import { AXES } from '../gcode/controller.js';
import { SPINDLE_ON, TO_MACHINE_POSITION, type Motion } from '../gcode/motion.js';
import type { Scene } from '../setup/setup.js';
import { measured, type Findings } from './finding.js';

/**
 * Work zero may be anywhere on the table, so a program fits if its span does. An axis counts from
 * its first move: where it starts is only assumed.
 */
export function checkTravel(
  { count, points, flags, lines }: Motion,
  travel: readonly number[],
  findings: Findings,
): void {
  travel.forEach((limit, axis) => {
    let low = Infinity;
    let high = -Infinity;
    let unknown = points[axis];
    for (let segment = 0; segment < count; segment++) {
      const value = points[3 * segment + 3 + axis];
      if (flags[segment] & TO_MACHINE_POSITION) unknown = value;
      if (value === unknown && (axis === 2 || low === Infinity)) continue;
      const excess = Math.max(high, value) - Math.min(low, value) - limit;
      if (excess > 1e-6) {
        const what = `the move overruns the ${shortNumber(limit)} mm of ${AXES[axis]} travel`;
        findings.add(measured('travel', lines[segment], excess, what));
      } else {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
  });
}

/** A tool that was not described cannot be checked, which matters once it is low enough to touch. */
export function checkToolsKnown(
  { count, points, tools, lines }: Motion,
  scene: Scene,
  findings: Findings,
): Message[] {
  const advice: Message[] = [];
  const known = new Set(scene.tools.map(({ number }) => number));
  for (let segment = 0; segment < count; segment++) {
    const tool = tools[segment];
    if (known.has(tool) || points[3 * segment + 5] >= scene.top) continue;
    known.add(tool);
    const message = `T${tool} is not described, so its moves cannot be checked`;
    findings.add({ kind: 'program', line: lines[segment], message });
    advice.push(fault('no-tool')`say what T${tool} is${asIn('tool', `${tool}=flat:6`)}.`);
  }
  return advice;
}

/** With no stock to go by, a feed below Z0 is taken to be a cut. */
export function checkSpindleBelowZero(
  { count, points, feeds, flags, lines }: Motion,
  findings: Findings,
): void {
  for (let segment = 0; segment < count; segment++) {
    const depth = -points[3 * segment + 5];
    if (feeds[segment] === 0 || flags[segment] & SPINDLE_ON || depth <= 0) continue;
    findings.add(measured('spindle-off', lines[segment], depth, 'a stopped tool feeds below Z0'));
  }
}
