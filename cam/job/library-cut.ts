import type { Selection } from '../operations/operation.js';
import type { CutSettings } from '../planner/cut-settings.js';
import type { Operation } from '../planner/operation-list.js';
import type { PartSetup } from '../setup/setup.js';
import { attemptCut, type CutOptions, type CutResult } from './cut.js';

/** These are the names by which operations and selections were first released. */
interface FirstNames {
  readonly steps?: readonly (Operation & { readonly picks?: Selection })[];
  readonly picks?: Selection;
}

/** Plans, posts and verifies a job. It gives no program unless the program is verified. */
export async function cut(
  setup: PartSetup,
  settings: CutSettings = {},
  { steps, picks, ...options }: CutOptions & FirstNames = {},
): Promise<CutResult> {
  const operations = steps?.map(({ picks: selection, ...operation }) => ({
    selection,
    ...operation,
  }));
  return (await attemptCut(setup, settings, { operations, selection: picks, ...options })).result;
}
