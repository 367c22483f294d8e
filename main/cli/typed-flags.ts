import type { Option } from 'commander';
import { faultOf, type Message } from '../../kernel/errors/message.js';

/**
 * A fault is placed at a flag's released name, or at the key of the setting that the flag gives.
 * This moves it to the name that stands in `args`.
 */
export function placedAsTyped(
  message: Message,
  options: readonly Option[],
  args: readonly string[],
): Message {
  const fault = faultOf(message);
  const [first, ...inner] = fault.place;
  if (fault.place.length === 0) return message;
  const option = options.find(
    (one) => one.long === first || (fault.setting === first && one.attributeName() === first),
  );
  // Commander keeps the first of two long names as the short one.
  const typed = [option?.short, option?.long].filter(
    (name) => name?.startsWith('--') && args.some((arg) => arg.split('=')[0] === name),
  );
  return typed.length > 0 ? { ...fault, place: [typed.join(' or '), ...inner] } : message;
}
