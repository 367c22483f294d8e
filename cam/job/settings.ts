import type { z } from 'zod';
import { InputError } from '../../kernel/input-error.js';

/** Checks values against a schema, and names the first that is wrong. */
export function parseSettings<Schema extends z.ZodType>(
  schema: Schema,
  values: unknown,
): z.output<Schema> {
  const result = schema.safeParse(values);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const sentence = `${message[0].toLowerCase()}${message.slice(1)}.`;
  throw new InputError(path.length > 0 ? `${String(path[0])}: ${sentence}` : sentence);
}
