import { parse, type ParseError, printParseErrorCode } from 'jsonc-parser';
import { InputError } from '../../errors/input-error.js';

/** The parser that finds a fault's place is recursive. */
const DEEPEST_NESTING = 500;

/** JSON as people edit it: comments and a comma after the last item are let through. */
export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new InputError('the file is empty. Restore it from a copy.');
  let depth = 0;
  for (const [bracket] of text.matchAll(/[[\]{}]/g)) {
    depth += '[{'.includes(bracket) ? 1 : -1;
    if (depth > DEEPEST_NESTING)
      throw new InputError(
        `it is nested over ${DEEPEST_NESTING} deep. Check that this is the right file.`,
      );
  }
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  if (errors.length === 0) return value;
  const lines = text.slice(0, errors[0].offset).split(/\r\n|\n|\r/);
  const what = printParseErrorCode(errors[0].error)
    .replace(/(?<=.)(?=[A-Z])/g, ' ')
    .toLowerCase();
  throw new InputError(
    `line ${lines.length}, column ${lines[lines.length - 1].length + 1}: it is not JSON (${what}). Correct it there.`,
  );
}
