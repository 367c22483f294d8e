// A tab holds a part to the stock beyond the cut, and a margin no wider than the tool leaves none.
import type { SavedOperation } from '../../../cam/project/project.js';
import { InputError } from '../../../kernel/errors/input-error.js';
import type { Expression } from '../../../kernel/expressions/expression.js';
import type { Command } from '../../commands/command.js';
import { useNotices } from '../../controls/notices.js';
import { useJob } from '../../job/job.js';
import { useDocument } from '../../project/document.js';

/** The margin that is offered is this many of the tool's diameters. */
const MARGIN_DIAMETERS = 3;
const SKIMMING = ['face', 'rough', 'adaptive'];

/** An expression that has a fault is reported beside its own field, and here counts as no number. */
function valueOf(expression: Expression = 0): number {
  try {
    return useDocument().evaluate(expression);
  } catch (error) {
    if (error instanceof InputError) return NaN;
    throw error;
  }
}

/** Gives the side margin to offer, if this is a profile round the part whose tabs have no stock to hold. */
export function marginForTabs(operation: SavedOperation): number | undefined {
  const { strategy, suppressed, sketch, faces, edges, settings } = operation;
  if (strategy !== 'profile' || suppressed || (sketch ?? faces ?? edges)) return undefined;
  const { setup, tools } = useJob();
  if (setup.stock || setup.blank === 'body' || setup.blank === 'previous') return undefined;
  const diameter = tools.find(({ tool }) => tool?.number === operation.tool)?.tool?.diameter ?? NaN;
  const isLoose =
    valueOf(settings?.tabs as Expression) > 0 && valueOf(setup.margin?.[0]) <= diameter;
  return isLoose ? MARGIN_DIAMETERS * diameter : undefined;
}

/** Unless an operation skims the top, the stock also becomes a sheet as thick as the part. */
async function makeRoomForTabs(side: number): Promise<void> {
  const job = useJob();
  const isSkimmed = job.operations.some(({ strategy }) => SKIMMING.includes(strategy));
  await job.edit('making room for the tabs', (saved) => {
    const [, top, bottom] = saved.margin ?? [0, 0, 0];
    saved.margin = [side, isSkimmed ? top : 0, bottom];
  });
  useNotices().add(
    'good',
    `The stock is now wide enough to hold the tabs${isSkimmed ? '' : ', and level with the top of the part'}. Check it against yours.`,
  );
}

export function tabRoomCommand(): Command {
  const margins = useJob().operations.flatMap((operation) => marginForTabs(operation) ?? []);
  return {
    id: 'toolpaths.tab-room',
    title: 'Make room for the tabs',
    help: 'Widens the stock, and takes off a top margin that no operation skims',
    enabled: margins.length > 0,
    run: () => makeRoomForTabs(Math.max(...margins)),
  };
}
