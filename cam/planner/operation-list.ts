import { InputError } from '../../kernel/errors/input-error.js';
import { asIn, fault } from '../../kernel/errors/message.js';
import { hasFlatEnd } from '../operations/flats.js';
import { type Selection, ROUND_ENDED } from '../operations/operation.js';
import { OPERATIONS, type Strategy } from '../operations/operations.js';
import type { Feeds } from '../tooling/feeds.js';
import { fluteLength, isMill, type Tool } from '../tooling/tool.js';
import type { CutSettings } from './cut-settings.js';

/** One operation with one tool. Its settings are checked by the operation's own schema. */
export interface Operation {
  readonly strategy: Strategy;
  readonly tool: Tool;
  readonly settings: Record<string, unknown>;
  readonly feeds?: Partial<Feeds>;
  /** The selection is in the part's coordinates. */
  readonly selection?: Selection;
}

export interface Mills {
  /** The largest comes first. */
  readonly roughers: readonly Tool[];
  /** The smallest of the roundest kind. */
  readonly finisher: Tool;
}

export function millsAmong(tools: readonly Tool[]): Mills {
  const mills = tools.filter(isMill);
  if (mills.length === 0)
    throw new InputError(
      fault('no-tool')`there is no tool to mill with. Add one${asIn('tool', 'flat:6')}.`,
    );
  const bySize = mills.toSorted(
    (a, b) => b.diameter - a.diameter || Number(hasFlatEnd(b)) - Number(hasFlatEnd(a)),
  );
  const roundest = ROUND_ENDED.find((kind) => mills.some((tool) => tool.kind === kind));
  const finisher = bySize.findLast((tool) => tool.kind === roundest) ?? bySize[0];
  return {
    finisher,
    roughers: roundest === 'vee' ? bySize : bySize.filter(({ kind }) => kind !== 'vee'),
  };
}

/** An operation with those of the settings that its strategy knows. */
export function operationOf(strategy: Strategy, tool: Tool, settings: object): Operation {
  const known = Object.entries(settings).filter(
    ([key, value]) => value !== undefined && key in OPERATIONS[strategy].schema.shape,
  );
  return { strategy, tool, settings: Object.fromEntries(known) };
}

/** A stepdown meant for the largest tool shrinks with the diameter. */
function scaledStepdown(
  { stepdown }: CutSettings,
  tool: Tool,
  { roughers }: Mills,
): number | undefined {
  return (
    stepdown &&
    (tool === roughers[0]
      ? stepdown
      : Math.min(fluteLength(tool), (stepdown * tool.diameter) / roughers[0].diameter))
  );
}

export function clearingOperations(tool: Tool, mills: Mills, settings: CutSettings): Operation[] {
  const { leave: stockToLeave, allowance: finishAllowance, entry } = settings;
  const roughing = operationOf('rough', tool, {
    stepdown: scaledStepdown(settings, tool, mills),
    leave: stockToLeave,
    allowance: finishAllowance,
    entry,
  });
  return hasFlatEnd(tool)
    ? [roughing, operationOf('flats', tool, { leave: stockToLeave })]
    : [roughing];
}

export function finishingOperations({ finisher }: Mills, settings: CutSettings): Operation[] {
  return (['waterline', 'parallel'] as const).map((strategy) =>
    operationOf(strategy, finisher, { ...settings, stepdown: undefined, slopes: 'suited' }),
  );
}

/** Each tool in turn, from the largest, roughs what is left and finishes the flats that it can. The finisher then does the slopes. */
export function plainOperations(tools: readonly Tool[], settings: CutSettings): Operation[] {
  const mills = millsAmong(tools);
  return [
    ...mills.roughers.flatMap((tool) => clearingOperations(tool, mills, settings)),
    ...finishingOperations(mills, settings),
  ];
}

/** One strategy, with whichever of the tools it has a use for. */
export function operationsOfOneStrategy(
  only: Strategy,
  tools: readonly Tool[],
  settings: CutSettings,
  hasStockBody = false,
): Operation[] {
  const { kinds } = OPERATIONS[only];
  const fit = tools
    .filter(({ kind }) => kinds.includes(kind))
    .sort((a, b) => b.diameter - a.diameter);
  const best = fit.filter(
    ({ kind }) => kind === kinds.find((one) => fit.some((tool) => tool.kind === one)),
  );
  const each = (some: readonly Tool[], given = settings): Operation[] =>
    some.map((tool) => operationOf(only, tool, given));

  if (only === 'rough') {
    // With no finishing to follow, the stock to leave is all that is left.
    return each(millsAmong(tools).roughers, {
      ...settings,
      allowance: settings.allowance ?? (settings.leave === undefined ? undefined : 0),
    });
  }
  if (only === 'flats')
    return each([millsAmong(tools).roughers.find(hasFlatEnd) ?? millsAmong(tools).finisher]);
  if (only === 'rest') return restOperations(tools, settings, hasStockBody);
  if (kinds === ROUND_ENDED) return each([millsAmong(tools).finisher]);
  if (best.length === 0)
    throw new InputError(
      fault(
        'no-tool',
      )`there is no tool for ${only}. Add one${asIn('tool', SAMPLE_TOOLS[kinds[0]])}.`,
    );
  if (only === 'vcarve')
    return each([...fit.filter(({ kind }) => kind !== 'vee'), ...best.slice(0, 1)]);
  if (only === 'tap') return [...onlyDrills(tools), ...each(best)];
  if (only === 'thread')
    return [
      ...onlyDrills(tools),
      ...tools
        .filter(hasFlatEnd)
        .map((tool) => operationOf('bore', tool, { diameter: settings.diameter })),
      ...each(best.slice(0, 1)),
    ];
  return each(['pocket', 'adaptive', 'drill', 'bore'].includes(only) ? best : best.slice(0, 1));
}

const SAMPLE_TOOLS: Readonly<Record<Tool['kind'], string>> = {
  flat: 'flat:6',
  ball: 'ball:3',
  bull: 'bull:6,corner=1',
  vee: 'vee:12,angle=90',
  drill: 'drill:5',
  tap: 'tap:6,pitch=1',
  thread: 'thread:4',
};

/** A thread needs its hole first. */
function onlyDrills(tools: readonly Tool[]): Operation[] {
  return tools.filter(({ kind }) => kind === 'drill').map((tool) => operationOf('drill', tool, {}));
}

/** There is no rest until something has cut, so on whole stock the largest tool roughs first. */
function restOperations(
  tools: readonly Tool[],
  settings: CutSettings,
  hasStockBody: boolean,
): Operation[] {
  const mills = millsAmong(tools);
  const { roughers } = mills;
  const first =
    hasStockBody || roughers.length === 1 ? [] : clearingOperations(roughers[0], mills, settings);
  return [
    ...first,
    ...roughers
      .slice(first.length > 0 ? 1 : 0)
      .map((tool) =>
        operationOf('rest', tool, { ...settings, stepdown: scaledStepdown(settings, tool, mills) }),
      ),
  ];
}
