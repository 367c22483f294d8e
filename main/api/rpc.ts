import { createBirpc, type BirpcReturn } from 'birpc';
import { InputError } from '../../kernel/errors/input-error.js';
import type { Fault } from '../../kernel/errors/message.js';

/** Two ends that pass plain data and typed arrays, by copying. */
export interface Channel {
  post(message: unknown): void;
  listen(receive: (message: unknown) => void): void;
}

/** The user stopped the work, so there is nothing to report. */
export class Cancelled extends Error {
  override readonly name = 'Cancelled';
}

export type Remote<Functions extends object> = BirpcReturn<Functions, Record<string, unknown>>;

interface Packet {
  readonly e?: Pick<Error, 'name' | 'message' | 'stack'> & { readonly fault?: Fault };
}

/** Offers `local` to the other end, and gives what it offers. No call ever times out. */
export function connect<Functions extends object>(
  channel: Channel,
  local: object,
): Remote<Functions> {
  return createBirpc<Functions, Record<string, unknown>>(
    { ...local },
    {
      post: (message: unknown) => channel.post(message),
      on: (receive) => channel.listen(receive),
      timeout: -1,
      // No channel keeps an error's class, and that is what tells a user's slip from our own fault.
      serialize: (packet: Packet) => {
        if (!packet.e) return packet;
        const { name, message, stack, fault } = packet.e;
        return { ...packet, e: { name, message, stack, fault } };
      },
      deserialize: (packet: Packet) => (packet.e ? { ...packet, e: revived(packet.e) } : packet),
    },
  );
}

function revived({ name, message, stack, fault }: NonNullable<Packet['e']>): Error {
  const error = fault
    ? new InputError(fault)
    : new (name === 'Cancelled' ? Cancelled : Error)(message);
  return Object.assign(error, { stack });
}
