import { InputError, quote, withPlace } from '../../kernel/errors/input-error.js';
import { placedAt } from '../../kernel/errors/message.js';
import type { Expression } from '../../kernel/expressions/expression.js';
import { evaluatorFor } from '../../kernel/expressions/parameters.js';
import { boundsOf, type Box } from '../../kernel/geometry/box.js';
import type { Point } from '../../kernel/geometry/vector.js';
import { bodyNamed, unionOf } from '../../kernel/model/bodies.js';
import type { Rebuilt } from '../../kernel/model/history.js';
import { meshOf, boundsOfSolid } from '../../kernel/solid/solid.js';
import { type Side, stockAround, turned, turnedBounds, turnedOver } from '../setup/placement.js';
import { barRound } from '../setup/setup.js';
import type { Project, SavedSetup } from './project.js';

/** What a setup puts on the table. The stock is in the coordinates of the turned model. */
export interface Layout {
  readonly bodies: readonly string[];
  readonly fixtures: readonly string[];
  readonly up: Side;
  readonly stock: Box;
  readonly isRound: boolean;
}

/** A part with a failed feature is never laid out, and so never cut. */
export function layoutOf(
  project: Project,
  rebuilt: Rebuilt,
  saved: Partial<SavedSetup> = {},
): Layout {
  const { failures, results, sketches } = rebuilt;
  if (project.mouldProgram?.isFaulty)
    throw new InputError('its mould program has a fault, so the part is out of date. Correct it.');
  if (failures.length > 0)
    throw new InputError(placedAt(`feature ${quote(failures[0].feature)}`, failures[0].fault));
  const { fixtures = [], up = '+z' } = saved;
  const stockBodies = project.setups.flatMap(({ blank: stockShape, blankBody: stockBody }) =>
    stockShape === 'body' ? stockBody : [],
  );
  const bodies =
    saved.bodies ??
    results.filter((body) => !fixtures.includes(body) && !stockBodies.includes(body));
  if (bodies.length === 0)
    throw new InputError(
      sketches.size > 0
        ? 'it has no body. Extrude its sketch or drawing to the thickness of the sheet.'
        : 'it has no body. Add a feature.',
    );
  for (const name of [...bodies, ...fixtures]) bodyNamed(rebuilt, name);
  const stock = withPlace('stock', () => stockBoxOf(project, rebuilt, saved, bodies));
  return { bodies, fixtures, up, stock, isRound: saved.blank === 'cylinder' };
}

function stockBoxOf(
  project: Project,
  rebuilt: Rebuilt,
  saved: Partial<SavedSetup>,
  bodies: readonly string[],
): Box {
  const { up = '+z', blank: stockShape, stock, margin = [0, 0, 0] } = saved;
  const boundsFor = (names: readonly string[]): Box =>
    turnedBounds(
      names.map((name) => boundsOfSolid(bodyNamed(rebuilt, name))),
      up,
    );
  if (stockShape === 'body') return boundsFor([stockBodyOf(saved)]);
  if (stockShape === 'previous') {
    const before = layoutOf(project, rebuilt, setupBefore(project, saved));
    return boundsOf(turnedOver(Float64Array.from(before.stock.flat()), before.up, up));
  }
  const valueOf = evaluatorFor(project.parameters);
  const pointOf = ([x, y, z]: readonly Expression[]): Point => [valueOf(x), valueOf(y), valueOf(z)];
  if (stock) return [pointOf(stock[0]), pointOf(stock[1])];
  return stockAround(
    stockShape === 'cylinder'
      ? barRound(turned(meshOf(unionOf(rebuilt, bodies)), up))
      : boundsFor(bodies),
    pointOf(margin),
  );
}

export function stockBodyOf({ blankBody: stockBody }: Partial<SavedSetup>): string {
  if (stockBody !== undefined) return stockBody;
  throw new InputError('it has no body. Choose one.');
}

export function setupBefore({ setups }: Project, saved: Partial<SavedSetup>): SavedSetup {
  const index = setups.indexOf(saved as SavedSetup);
  if (index > 0) return setups[index - 1];
  throw new InputError('no setup comes before this one. Choose another shape.');
}
