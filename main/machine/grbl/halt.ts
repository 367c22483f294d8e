import { setTimeout as sleep } from 'node:timers/promises';
import type { Status } from '../../api/machine.js';
import type { GrblLink } from './link.js';
import { HOLD } from './realtime.js';

/** How long a machine that cannot be heard is given to slow down. */
const BLIND_MILLISECONDS = 2000;
const LONGEST_SLOWING_MILLISECONDS = 20_000;

function isAtRest({ state, substate = 0 }: Status): boolean {
  if (state === 'Hold') return substate === 0;
  if (state === 'Door') return substate < 2;
  return !['Run', 'Jog', 'Home'].includes(state);
}

/**
 * Stops the machine and keeps its position: hold, wait until it stands, and only then reset, which
 * stops the spindle and empties the buffers. A reset in motion would lose steps.
 */
export async function halt(link: GrblLink): Promise<void> {
  link.realtime(HOLD);
  const deadline = performance.now() + LONGEST_SLOWING_MILLISECONDS;
  // Homing ignores a hold.
  while (!link.isHoming && !link.ended && performance.now() < deadline) {
    const status = await link.freshStatus();
    if (!status || status.state === 'Home' || isAtRest(status)) break;
    // A hold only cancels a jog, and another may have been in the buffer.
    if (status.state !== 'Hold') link.realtime(HOLD);
  }
  if (link.ended?.kind === 'silent') await sleep(BLIND_MILLISECONDS);
  await link.reset();
  await link.freshStatus();
}
