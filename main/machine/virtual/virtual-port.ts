import type { Port, PortListener } from '../ports/port.js';
import { VirtualGrbl } from './virtual-grbl.js';

/** A machine to watch moves as fast as a real one; one for a script takes no time. */
export type Pace = 'real' | 'instant';

const TICK_MILLISECONDS = 10;

export function virtualPort(pace: Pace, haste = 1): Port {
  let listener: PortListener | undefined;
  let unread = '';
  const deliver = (): void => {
    const text = unread;
    unread = '';
    listener?.received(text);
  };
  const grbl = new VirtualGrbl((text) => {
    if (unread === '') setImmediate(deliver);
    unread += text;
  });
  let tickedAt = performance.now();
  const tick = (): void => {
    const now = performance.now();
    if (pace === 'instant') grbl.hurry();
    // A jog is stopped by hand, and so is never hurried.
    else grbl.advance(((grbl.board.state === 'Jog' ? 1 : haste) * (now - tickedAt)) / 1000);
    tickedAt = now;
  };
  const clock = setInterval(tick, TICK_MILLISECONDS);
  return {
    listen(given) {
      listener = given;
      grbl.restart();
    },
    write(text) {
      grbl.receive(text);
      tick();
    },
    drain: async () => undefined,
    isClearToSend: async () => true,
    async close() {
      listener = undefined;
      clearInterval(clock);
    },
  };
}
