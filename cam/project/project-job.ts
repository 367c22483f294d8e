import { quote, withPlace, withPlaceAsync } from '../../kernel/errors/input-error.js';
import { evaluatorFor } from '../../kernel/expressions/parameters.js';
import { merged, type Mesh } from '../../kernel/geometry/mesh/mesh.js';
import { unionOf } from '../../kernel/model/bodies.js';
import { DEFAULT_CHORD_TOLERANCE } from '../../kernel/model/model.js';
import { translated } from '../../kernel/solid/shapes/placement.js';
import { cylinder } from '../../kernel/solid/shapes/primitives.js';
import { meshOf, boundsOfSolid, type Solid } from '../../kernel/solid/solid.js';
import type { CutSettings } from '../planner/cut-settings.js';
import { mergedParts, partOfSolid } from '../setup/part.js';
import { type Side, turned } from '../setup/placement.js';
import { type PartSetup, checkSetup } from '../setup/setup.js';
import { drawingToleranceFor } from '../setup/tolerance.js';
import { parseTools } from '../tooling/tool.js';
import { stockBodyOf, layoutOf, setupBefore } from './layout.js';
import { type Build, builtForMachining } from './machining-model.js';
import type { Project, SavedSetup } from './project.js';
import type { SavedOperations } from './saved-operations.js';
import { selectionOf } from './selections.js';

/** One setup of a project, with all that it names found in the model. */
export interface ProjectJob {
  readonly setup: PartSetup;
  readonly settings: CutSettings;
  readonly up: Side;
  /** Without these, the whole job is planned. */
  readonly operations?: SavedOperations;
  /** The in-process stock of this job is its stock. */
  readonly before?: ProjectJob;
}

/** `tolerance` stands in place of the setup's own. */
export async function jobFor(
  project: Project,
  build: Build,
  saved?: SavedSetup,
  tolerance?: number,
): Promise<ProjectJob> {
  const { origin, post, ownPost, machine, blank: stockShape, operations } = saved ?? {};
  const { material, ownMaterial, coolant, steadyFeed, postUnits } = saved ?? {};
  const { parameters, chord: shownTolerance = DEFAULT_CHORD_TOLERANCE } = project;
  tolerance ??=
    saved?.tolerance === undefined ? undefined : evaluatorFor(parameters)(saved.tolerance);
  checkSetup({ tools: [], tolerance });
  const rebuilt = await builtForMachining(project, build, tolerance);
  const { bodies, fixtures, up, stock } = layoutOf(project, rebuilt, saved);
  const onTable = (names: readonly string[]): Mesh => turned(meshOf(unionOf(rebuilt, names)), up);
  const solid = unionOf(rebuilt, bodies);
  const pins = stockShape === 'previous' ? dowelsIn(solid).map((pin) => turned(pin, up)) : [];
  const clamps = [...(fixtures.length > 0 ? [onTable(fixtures)] : []), ...pins];
  const setup = {
    // With its pins in it, the frame has no holes that are waiting to be cut.
    part: mergedParts([partOfSolid(solid, rebuilt.chordTolerance, up), ...pins]),
    sag: shownTolerance,
    fixtures: clamps.length > 0 ? merged(clamps) : undefined,
    tools: parseTools(saved?.tools ?? []),
    stock: (saved?.stock ?? saved?.margin ?? stockShape) && stock,
    blank:
      stockShape === 'body'
        ? onTable([stockBodyOf(saved ?? {})])
        : stockShape === 'cylinder'
          ? stockShape
          : undefined,
    tolerance,
    origin,
    post: ownPost?.dialect ?? post,
    template: ownPost,
    machine,
  };
  const selections = (operations ?? []).map((operation, index) =>
    operation.suppressed
      ? {}
      : withPlace(`operation ${index + 1}`, () =>
          selectionOf(operation, rebuilt, solid, up, drawingToleranceFor(tolerance)),
        ),
  );
  const earlier = saved && stockShape === 'previous' ? setupBefore(project, saved) : undefined;
  return {
    setup,
    settings: { material: ownMaterial ?? material, coolant, steadyFeed, postUnits },
    up,
    operations: operations && { saved: operations, selections, parameters },
    before:
      earlier &&
      (await withPlaceAsync(`setup ${quote(earlier.name)}`, () => jobFor(project, build, earlier))),
  };
}

/** Once a holding frame has been turned over, there are pins in its holes. */
function dowelsIn(solid: Solid): Mesh[] {
  const [low, high] = boundsOfSolid(solid);
  return solid.faces.flatMap(({ purpose, surface }) => {
    if (purpose !== 'dowel' || surface.type !== 'cylinder') return [];
    const pin = cylinder(surface.radius + 0.05, high[2] - low[2], 0.05);
    return meshOf(translated(pin, [surface.point[0], surface.point[1], low[2]]));
  });
}
