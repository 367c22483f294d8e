import { operationsFor } from '../../cam/job/cut.js';
import { type Header, readHeader } from '../../cam/job/header.js';
import { permittedOvercutsOf } from '../../cam/planner/declarations.js';
import { operationsWith } from '../../cam/project/saved-operations.js';
import type { Setup } from '../../cam/setup/setup.js';
import type { Program } from '../../cam/verify/verify.js';
import { withPlace } from '../../kernel/errors/input-error.js';
import { withStockLeft, type Work, type WorkOptions } from './plan.js';

/** What the first of a job's programs says of its own setup. */
export function headerOf([{ name, text }]: readonly Program[]): Header {
  return withPlace(name, () => readHeader(text));
}

/** The setup to check programs against: with its in-process stock, and the overcuts that its operations permit. */
export async function setupToVerify(work: Work, options: WorkOptions): Promise<Setup> {
  const { settings, selection, operations: saved } = work;
  const setup = await withStockLeft(work, options);
  const { part, tools } = setup;
  if (!part || tools.length === 0) return { ...setup, allowances: [] };
  const placed = { ...setup, part };
  // A program may be only one tool's share of a project's operations.
  const operations = settings.only
    ? operationsFor(placed, settings, selection)
    : saved
      ? operationsWith(saved, tools, true)
      : [];
  return { ...setup, allowances: permittedOvercutsOf(placed, operations) };
}
