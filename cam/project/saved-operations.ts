import type { z } from 'zod';
import { InputError, withPlace } from '../../kernel/errors/input-error.js';
import { parseSettings } from '../../kernel/errors/parse-settings.js';
import type { Expression } from '../../kernel/expressions/expression.js';
import { evaluatorFor } from '../../kernel/expressions/parameters.js';
import type { Selection } from '../operations/operation.js';
import { OPERATIONS } from '../operations/operations.js';
import type { Operation } from '../planner/operation-list.js';
import type { Tool } from '../tooling/tool.js';
import type { Project, SavedOperation } from './project.js';

/** A setup's operations, waiting for their tools, which a flag or a program's header may change. */
export interface SavedOperations {
  readonly saved: readonly SavedOperation[];
  readonly selections: readonly Selection[];
  readonly parameters: Project['parameters'];
}

/** Gives each operation that is not suppressed. With `isLenient`, one whose tool is missing is left out too. */
export function operationsWith(
  { saved, selections, parameters }: SavedOperations,
  tools: readonly Tool[],
  isLenient = false,
): Operation[] {
  const valueOf = evaluatorFor(parameters);
  return saved.flatMap((operation, index) =>
    withPlace(`operation ${index + 1}`, () => {
      const { strategy, feeds, suppressed } = operation;
      const tool = tools.find(({ number }) => number === operation.tool);
      if (suppressed || (isLenient && !tool)) return [];
      if (!tool)
        throw new InputError(`there is no tool T${operation.tool}. Add it to the setup's tools.`);
      return {
        strategy,
        tool,
        feeds,
        selection: selections[index],
        settings: settingsOf(operation, valueOf),
      };
    }),
  );
}

function settingsOf(
  { strategy, settings = {} }: SavedOperation,
  valueOf: (given: Expression) => number,
): Operation['settings'] {
  const { schema } = OPERATIONS[strategy];
  const fields: Record<string, z.ZodType> = schema.shape;
  // A setting that takes a word, such as the entry, is not an expression.
  const isWord = (key: string): boolean =>
    !Object.hasOwn(fields, key) || ![1, 10].some((value) => fields[key].safeParse(value).success);
  const values = Object.entries(settings).map(([key, given]) => [
    key,
    isWord(key) || typeof given === 'boolean' ? given : withPlace(key, () => valueOf(given)),
  ]);
  return parseSettings(schema, Object.fromEntries(values));
}
