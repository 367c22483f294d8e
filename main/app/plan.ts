import { type Attempt, attemptCut, type CutOptions } from '../../cam/job/cut.js';
import type { Selection } from '../../cam/operations/operation.js';
import type { ProjectJob } from '../../cam/project/project-job.js';
import { operationsWith } from '../../cam/project/saved-operations.js';
import { turnedOver } from '../../cam/setup/placement.js';
import type { PartSetup, Setup } from '../../cam/setup/setup.js';
import { stockMesh } from '../../cam/stock/stock-mesh.js';
import { InputError } from '../../kernel/errors/input-error.js';
import { moved } from '../../kernel/geometry/mesh/mesh.js';

/** What is to be cut or checked: a project's job, or parts or a drawing with their settings. */
export interface Work<Given extends Setup = Setup> extends Partial<Omit<ProjectJob, 'setup'>> {
  readonly setup: Given;
  readonly settings: ProjectJob['settings'];
  /** What the operations that the settings choose are to work from. */
  readonly selection?: Selection;
}

export type WorkOptions = Omit<CutOptions, 'operations' | 'selection'>;

/** Plans, posts and verifies. */
export async function plan(work: Work<PartSetup>, options: WorkOptions): Promise<Attempt> {
  const { settings, selection } = work;
  const operations = work.operations && operationsWith(work.operations, work.setup.tools);
  return attemptCut(await withStockLeft(work, options), settings, {
    ...options,
    operations,
    selection,
  });
}

/** Gives the setup, with the stock that the setups before it leave. They are planned to find that out. */
export async function withStockLeft<Given extends Setup>(
  { setup, before, up = '+z' }: Work<Given>,
  { pool, progress, kept }: WorkOptions,
): Promise<Given> {
  if (!before || setup.blank) return setup;
  const {
    verdict,
    remains: inProcess,
    zero,
  } = (await plan(before, { pool, progress, kept })).result;
  if (verdict === 'fail' || !inProcess)
    throw new InputError('the setup before this one fails its check. Correct that first.');
  const left = moved(stockMesh(inProcess), zero);
  return { ...setup, blank: { ...left, positions: turnedOver(left.positions, before.up, up) } };
}
