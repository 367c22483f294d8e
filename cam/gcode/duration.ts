import { length3 } from '../../kernel/geometry/scalar.js';
import type { Machine } from '../tooling/machine.js';
import { FROM_REST, type Motion } from './motion.js';

type Moves = Pick<Motion, 'count' | 'points' | 'feeds' | 'flags'>;

/**
 * The seconds that a machine takes over a motion, planned as Grbl plans it but with the whole
 * program in sight: each segment speeds up, cruises and slows to what the next corner allows.
 * `each`, if given, takes the seconds of every segment.
 */
export function durationOf(motion: Moves, machine: Machine, each?: Float64Array): number {
  const { count, sources, lengths, cruise, accelerations, entry } = speedLimits(motion, machine);
  const reachable = (speed: number, segment: number): number =>
    Math.sqrt(speed * speed + 2 * accelerations[segment] * lengths[segment]);
  for (let segment = count - 1; segment >= 0; segment--) {
    entry[segment] = Math.min(entry[segment], reachable(entry[segment + 1], segment));
  }
  let seconds = 0;
  for (let segment = 0; segment < count; segment++) {
    const start = entry[segment];
    const end = (entry[segment + 1] = Math.min(entry[segment + 1], reachable(start, segment)));
    const rate = accelerations[segment];
    const endsSquared = (start * start + end * end) / 2;
    const peak = Math.min(cruise[segment], Math.sqrt(rate * lengths[segment] + endsSquared));
    const cruising = lengths[segment] - (peak * peak - endsSquared) / rate;
    const taken = (2 * peak - start - end) / rate + cruising / peak;
    if (each) each[sources[segment]] = taken;
    seconds += taken;
  }
  return seconds;
}

/** Each segment that has a length has these limits, in millimetres and seconds. */
interface SpeedLimits {
  readonly count: number;
  /** The segment's own index in the motion. */
  readonly sources: Uint32Array;
  readonly lengths: Float64Array;
  readonly cruise: Float64Array;
  readonly accelerations: Float64Array;
  /** The most speed at the start of each segment, and after the last. */
  readonly entry: Float64Array;
}

function speedLimits({ count: total, points, feeds, flags }: Moves, machine: Machine): SpeedLimits {
  const [lengths, cruise, accelerations, entry] = Array.from(
    { length: 4 },
    () => new Float64Array(total + 1),
  );
  const sources = new Uint32Array(total);
  let count = 0;
  let resting = true;
  let [lastX, lastY, lastZ] = [0, 0, 0];
  for (let segment = 0; segment < total; segment++) {
    resting ||= (flags[segment] & FROM_REST) !== 0;
    const dx = points[3 * segment + 3] - points[3 * segment];
    const dy = points[3 * segment + 4] - points[3 * segment + 1];
    const dz = points[3 * segment + 5] - points[3 * segment + 2];
    const length = length3(dx, dy, dz);
    if (length < 1e-9) continue;
    // Limits belong to axes, so a diagonal move may go faster than any one of them.
    const stretch = length / Math.max(Math.abs(dx), Math.abs(dy), Math.abs(dz));
    sources[count] = segment;
    lengths[count] = length;
    cruise[count] = Math.min(machine.rapid * stretch, feeds[segment] || Infinity) / 60;
    accelerations[count] = machine.acceleration * stretch;
    if (!resting) {
      const cosine = (dx * lastX + dy * lastY + dz * lastZ) / length;
      entry[count] = Math.min(cornerSpeed(cosine, machine), cruise[count], cruise[count - 1]);
    }
    lastX = dx / length;
    lastY = dy / length;
    lastZ = dz / length;
    resting = false;
    count++;
  }
  return { count, sources, lengths, cruise, accelerations, entry };
}

/** The speed round a circle that touches both segments and passes the deviation from the corner. */
function cornerSpeed(turnCosine: number, { acceleration, junctionDeviation }: Machine): number {
  const halfCosine = Math.sqrt(Math.max(0, (1 + turnCosine) / 2));
  if (halfCosine >= 1) return Infinity;
  return Math.sqrt((acceleration * junctionDeviation * halfCosine) / (1 - halfCosine));
}
