import { InputError, withPlace } from '../../kernel/errors/input-error.js';
import { parseSettings } from '../../kernel/errors/parse-settings.js';
import type { Box } from '../../kernel/geometry/box.js';
import type { Mesh } from '../../kernel/geometry/mesh/mesh.js';
import { holesIn, rimOf } from '../operations/holes.js';
import {
  type Basis,
  type Carving,
  type OperationKind,
  toleranceFor,
} from '../operations/operation.js';
import { OPERATIONS } from '../operations/operations.js';
import { carvedSlab } from '../operations/selection.js';
import type { PermittedOvercut } from '../setup/permitted-overcut.js';
import { DEFAULT_TOLERANCE, type Setup, stockOf } from '../setup/setup.js';
import type { Operation } from './operation-list.js';

export interface Prepared {
  readonly operation: OperationKind;
  readonly settings: unknown;
  readonly carving?: Carving;
  /** With the carved slab for its part, if there is one. */
  readonly basis: Basis;
}

export function prepared({ strategy, tool, settings: given }: Operation, basis: Basis): Prepared {
  const operation: OperationKind = OPERATIONS[strategy];
  if (!operation.kinds.includes(tool.kind))
    throw new InputError(
      `T${tool.number} is a ${tool.kind}. Give it a tool of another kind: ${operation.kinds.join(', ')}.`,
    );
  const settings = parseSettings(operation.schema, given);
  const carving = operation.carving?.(basis, settings);
  return {
    operation,
    settings,
    carving,
    basis: carving
      ? { ...basis, part: carvedSlab(carving, basis), sag: basis.tolerance / 5 }
      : basis,
  };
}

export function inStep<Result>({ strategy, tool }: Operation, work: () => Result): Result {
  return withPlace(`${strategy} with T${tool.number}`, work);
}

/**
 * Every cut that is meant to go below the model. They come from what each operation was given, and
 * never from its toolpath, so a path that strays is still caught.
 */
export function declarationsOf(
  setup: Setup & { readonly part: Mesh },
  steps: readonly Operation[],
): PermittedOvercut[] {
  const { tools, part, sag = 0, tolerance = DEFAULT_TOLERANCE } = setup;
  const box = stockOf(setup) as Box;
  const declared = steps.flatMap((step) =>
    inStep(step, () => {
      const { tool, picks = {} } = step;
      const { operation, settings, carving, basis } = prepared(step, {
        tool,
        tools,
        part,
        box,
        sag,
        picks,
        tolerance: toleranceFor(tool, tolerance),
      });
      const carved = carving
        ? [
            {
              ...carving,
              lines: carving.loops,
              depth: isThrough(carving, box) ? Infinity : carving.depth,
            },
          ]
        : [];
      return [...carved, ...(operation.declare?.(basis, settings) ?? [])].map((allowance) => ({
        ...allowance,
        tool: tool.number,
      }));
    }),
  );
  return [...declared, ...trueHoles(setup)];
}

function isThrough({ top, depth }: Carving, [low]: Box): boolean {
  return top - depth <= low[2] + 1e-6;
}

/** A drill of a hole's own size takes off the flats of its facets. */
function trueHoles({
  tools,
  part,
  sag = 0,
  tolerance = DEFAULT_TOLERANCE,
}: Setup & { readonly part: Mesh }): PermittedOvercut[] {
  const drills = sag > 0 ? tools.filter(({ kind }) => kind === 'drill') : [];
  return drills.flatMap((tool) =>
    holesIn(part)
      .filter(
        ({ diameter, clear }) =>
          diameter - clear <= 2.02 * sag &&
          tool.diameter > clear &&
          tool.diameter <= diameter + tolerance,
      )
      .map((hole): PermittedOvercut => ({
        tool: tool.number,
        lines: [rimOf(hole, tolerance / 10)],
        zone: 'inside',
        top: hole.top,
        depth: hole.isThrough ? Infinity : hole.top - hole.bottom + tool.diameter,
      })),
  );
}
