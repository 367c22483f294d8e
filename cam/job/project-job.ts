import { InputError, quote, withPlace } from '../../kernel/input-error.js';
import type { Box, Point } from '../../kernel/math/box.js';
import type { Mesh } from '../../kernel/mesh/mesh.js';
import { bodyNamed, unionOf } from '../../kernel/model/bodies.js';
import type { Expression } from '../../kernel/model/expression.js';
import type { Rebuilt } from '../../kernel/model/history.js';
import { evaluatorFor } from '../../kernel/model/parameters.js';
import { meshOf } from '../../kernel/solid/export.js';
import { boundsOfSolid } from '../../kernel/solid/solid.js';
import { parseTools } from '../tools/tool.js';
import { stockAround, turned, turnedBounds, type Side } from './placement.js';
import type { Project, SavedSetup } from './project.js';
import type { Setup } from './setup.js';
import type { CutSettings } from './steps.js';

/** What a setup puts on the table. The stock is in the coordinates of the turned model. */
export interface Layout {
  readonly bodies: readonly string[];
  readonly fixtures: readonly string[];
  readonly up: Side;
  readonly stock: Box;
}

/** A part with a failed feature is never laid out, and so never cut. */
export function layoutOf(
  { parameters }: Project,
  rebuilt: Rebuilt,
  saved: Partial<SavedSetup> = {},
): Layout {
  const { failures, results } = rebuilt;
  if (failures.length > 0)
    throw new InputError(`feature ${quote(failures[0].feature)}: ${failures[0].message}`);
  const { fixtures = [], up = '+z', stock, margin = [0, 0, 0] } = saved;
  const bodies = saved.bodies ?? results.filter((body) => !fixtures.includes(body));
  if (bodies.length === 0) throw new InputError('it has no body. Add a feature.');
  const boxes = [...bodies, ...fixtures].map((name) => boundsOfSolid(bodyNamed(rebuilt, name)));
  const valueOf = evaluatorFor(parameters);
  const pointOf = ([x, y, z]: readonly Expression[]): Point => [valueOf(x), valueOf(y), valueOf(z)];
  const box = withPlace('stock', (): Box =>
    stock
      ? [pointOf(stock[0]), pointOf(stock[1])]
      : stockAround(turnedBounds(boxes.slice(0, bodies.length), up), pointOf(margin)),
  );
  return { bodies, fixtures, up, stock: box };
}

export interface ProjectJob {
  readonly setup: Setup & { readonly part: Mesh };
  readonly settings: CutSettings;
}

export function jobFor(project: Project, rebuilt: Rebuilt, saved?: SavedSetup): ProjectJob {
  const { bodies, fixtures, up, stock } = layoutOf(project, rebuilt, saved);
  const { tolerance, origin, post, machine, material, coolant, postUnits } = saved ?? {};
  const onTable = (names: readonly string[]): Mesh => turned(meshOf(unionOf(rebuilt, names)), up);
  const setup = {
    part: onTable(bodies),
    fixtures: fixtures.length > 0 ? onTable(fixtures) : undefined,
    tools: parseTools(saved?.tools ?? []),
    stock: (saved?.stock ?? saved?.margin) && stock,
    tolerance: tolerance === undefined ? undefined : evaluatorFor(project.parameters)(tolerance),
    origin,
    post,
    machine,
  };
  return { setup, settings: { material, coolant, postUnits } };
}
