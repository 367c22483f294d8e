import { InputError } from '../../kernel/errors/input-error.js';
import type { Box } from '../../kernel/geometry/box.js';
import { TO_MACHINE_POSITION } from '../gcode/motion.js';
import { follow, HOME_HEIGHT } from '../verify/verify.js';
import { sceneToCheck } from './outgoing-blocks.js';
import type { Job } from './preflight.js';

/** The box round a job's cuts, in work coordinates. Its top is the height at which the job crosses the table. */
export function extentOf({ programs, setup }: Job): Box {
  const scene = sceneToCheck(setup);
  const low: [number, number, number] = [Infinity, Infinity, Infinity];
  const high: [number, number, number] = [-Infinity, -Infinity, scene.top];
  for (const { text } of programs) {
    const { count, points, feeds, flags } = follow(text, scene, {}).motion;
    for (let segment = 0; segment < count; segment++) {
      const z = points[3 * segment + 5];
      if (z < scene.top + HOME_HEIGHT && !(flags[segment] & TO_MACHINE_POSITION))
        high[2] = Math.max(high[2], z);
      if (feeds[segment] === 0) continue;
      for (let at = 3 * segment; at < 3 * segment + 6; at++) {
        low[at % 3] = Math.min(low[at % 3], points[at]);
        if (at % 3 < 2) high[at % 3] = Math.max(high[at % 3], points[at]);
      }
    }
  }
  if (low[0] === Infinity) throw new InputError('the program cuts nothing, so it has no outline.');
  return [low, high];
}
