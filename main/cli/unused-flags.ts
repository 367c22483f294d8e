import { operationsFor } from '../../cam/job/cut.js';
import { OPERATIONS, STRATEGIES, type Strategy } from '../../cam/operations/operations.js';
import { type CutSettings, planningSchema } from '../../cam/planner/cut-settings.js';
import type { Operation } from '../../cam/planner/operation-list.js';
import type { PartSetup } from '../../cam/setup/setup.js';
import type { Fault } from '../../kernel/errors/message.js';
import type { Work } from '../app/plan.js';

/** A flag, by the key of its setting, with the strategies that know it. */
interface OperationFlag {
  readonly key: string;
  readonly isFor: (strategy: Strategy) => boolean;
  readonly reaches: (operation: Operation) => boolean;
}

const OPERATION_KEYS = planningSchema.omit({ only: true, plain: true }).keyof().options;

/** A warning for each flag that was meant for an operation, and reaches none in the plan. */
export function unusedFlags(asked: CutSettings, work: Work<PartSetup>): Fault[] {
  const given = [...settingFlags(asked, work), ...drawingFlags(work)];
  if (given.length === 0) return [];
  const planned = operationsFor(work.setup, work.settings, work.selection);
  return given.filter(({ reaches }) => !planned.some(reaches)).map(warningOf);
}

function settingFlags(asked: CutSettings, { setup }: Work): OperationFlag[] {
  // A drawing's depth is also the thickness of its sheet.
  const keys = OPERATION_KEYS.filter((key) => !(key === 'depth' && setup.isSheet));
  return keys
    .filter((key) => asked[key] !== undefined)
    .map((key) => ({
      key,
      isFor: (strategy) => key in OPERATIONS[strategy].schema.shape,
      // The default plan gives some operations values of its own, so the key alone proves nothing.
      reaches: ({ settings }) => settings[key] === asked[key],
    }));
}

function drawingFlags({ setup, selection = {} }: Work): OperationFlag[] {
  const flagFor = (key: string, field: 'drawn' | 'boundary', pick: string): OperationFlag => ({
    key,
    isFor: (strategy) =>
      ((OPERATIONS[strategy].schema.meta()?.picks ?? []) as string[]).includes(pick),
    reaches: (operation) => operation.selection?.[field] !== undefined,
  });
  return [
    ...(selection.drawn && !setup.isSheet ? [flagFor('pattern', 'drawn', 'sketch')] : []),
    ...(selection.boundary ? [flagFor('boundary', 'boundary', 'boundary')] : []),
  ];
}

function warningOf({ key, isFor }: OperationFlag): Fault {
  const takers = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(
    STRATEGIES.filter(isFor),
  );
  return {
    code: 'unused-setting',
    setting: key,
    place: [key],
    parts: [`it has no effect on this plan. Remove it, or use it with --only ${takers}.`],
  };
}
