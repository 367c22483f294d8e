import { faultOf, type Fault, type Message, placedAt, textOf } from './message.js';

/** A fault in what the user gave us. Its message says what, where, and what to do. */
export class InputError extends Error {
  override readonly name = 'InputError';

  readonly fault: Fault;

  constructor(message: Message) {
    super(textOf(message));
    this.fault = faultOf(message);
  }
}

/** Runs `work`, and puts `place` (a file name, a flag) in front of any input error it raises. */
export function withPlace<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw placed(place, error);
  }
}

export async function withPlaceAsync<T>(place: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw placed(place, error);
  }
}

export function placed(place: string, error: unknown): unknown {
  const isPlaced = !(error instanceof InputError) || error.fault.place[0] === place;
  return isPlaced ? error : new InputError(placedAt(place, error.fault));
}

/** A piece of the user's text, short and printable enough to stand in a message. */
export function quote(text: string): string {
  const printable = text.replace(/\p{C}/gu, '?');
  return `"${printable.length > 40 ? `${printable.slice(0, 40)}…` : printable}"`;
}
