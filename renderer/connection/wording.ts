import type { Message } from '../../kernel/errors/message.js';
import { worded } from '../../main/api/wording.js';

/** A message as a sentence for the window. One that starts with a file's name keeps its case. */
export function sentenceOf(message: Message): string {
  const text = worded(message);
  return /^(?:[^:]*\.\w+:|\$)/.test(text) ? text : text.charAt(0).toUpperCase() + text.slice(1);
}

/** Cuts a text so that each negative coordinate, which must not wrap at its sign, has an odd index. */
export function splitAtCoordinates(text: string): string[] {
  return text.split(/(\b[XYZ]-\d+(?:\.\d+)?)/);
}
