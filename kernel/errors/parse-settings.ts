import type { z } from 'zod';
import { InputError, quote } from './input-error.js';

/** Checks values against a schema, and names the first that is wrong. */
export function parseSettings<Schema extends z.ZodType>(
  schema: Schema,
  values: unknown,
): z.output<Schema> {
  const result = schema.safeParse(values, { error: plainMessage });
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const place = path
    .map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`))
    .join('')
    .replace(/^\./, '');
  const sentence = `${message[0].toLowerCase()}${message.slice(1)}.`;
  throw new InputError({
    code: 'bad-setting',
    setting: place || undefined,
    place: place ? [place] : [],
    parts: [sentence],
  });
}

/** For the faults that zod words for programmers. A schema's own message still wins. */
function plainMessage(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return 'it is missing. Add it';
  if (issue.code !== 'unrecognized_keys') return undefined;
  return `${quote(issue.keys[0])} is not a known field. Check its spelling, or remove it`;
}
