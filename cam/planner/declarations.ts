import { InputError, withPlace } from '../../kernel/errors/input-error.js';
import { parseSettings } from '../../kernel/errors/parse-settings.js';
import type { Box } from '../../kernel/geometry/box.js';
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
import { stockOf, type PartSetup } from '../setup/setup.js';
import { DEFAULT_TOLERANCE, meshToleranceOf } from '../setup/tolerance.js';
import type { Operation } from './operation-list.js';

export interface Prepared {
  readonly kind: OperationKind;
  readonly settings: unknown;
  readonly carving?: Carving;
  /** With the carved slab for its part, if there is one. */
  readonly basis: Basis;
}

export function prepared({ strategy, tool, settings: given }: Operation, basis: Basis): Prepared {
  const kind: OperationKind = OPERATIONS[strategy];
  if (!kind.kinds.includes(tool.kind))
    throw new InputError(
      `T${tool.number} is a ${tool.kind}. Give it a tool of another kind: ${kind.kinds.join(', ')}.`,
    );
  const settings = parseSettings(kind.schema, given);
  const carving = kind.carving?.(basis, settings);
  return {
    kind,
    settings,
    carving,
    basis: carving
      ? { ...basis, part: carvedSlab(carving, basis), holeDeviation: basis.tolerance / 5 }
      : basis,
  };
}

export function inOperation<Result>({ strategy, tool }: Operation, work: () => Result): Result {
  return withPlace(`${strategy} with T${tool.number}`, work);
}

/**
 * Every cut that is meant to go below the model. They come from what each operation was given, and
 * never from its toolpath, so a path that strays is still caught.
 */
export function permittedOvercutsOf(
  setup: PartSetup,
  operations: readonly Operation[],
): PermittedOvercut[] {
  const { tools, part, sag: holeDeviation = 0 } = setup;
  const tolerance = meshToleranceOf(setup.tolerance, part.deviation);
  const box = stockOf(setup) as Box;
  const declared = operations.flatMap((operation) =>
    inOperation(operation, () => {
      const { tool, selection = {} } = operation;
      const { kind, settings, carving, basis } = prepared(operation, {
        tool,
        tools,
        part,
        box,
        holeDeviation,
        selection,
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
      return [...carved, ...(kind.declare?.(basis, settings) ?? [])].map((overcut) => ({
        ...overcut,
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
  sag: holeDeviation = 0,
  tolerance = DEFAULT_TOLERANCE,
}: PartSetup): PermittedOvercut[] {
  const drills = holeDeviation > 0 ? tools.filter(({ kind }) => kind === 'drill') : [];
  return drills.flatMap((tool) =>
    holesIn(part)
      .filter(
        ({ diameter, clear }) =>
          diameter - clear <= 2.02 * holeDeviation &&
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
