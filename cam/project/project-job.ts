import { InputError, quote, withPlace } from '../../kernel/errors/input-error.js';
import { evaluatorFor } from '../../kernel/expressions/parameters.js';
import { merged, type Mesh, moved } from '../../kernel/geometry/mesh/mesh.js';
import { unionOf } from '../../kernel/model/bodies.js';
import type { Rebuilt } from '../../kernel/model/history.js';
import { DEFAULT_CHORD_TOLERANCE } from '../../kernel/model/model.js';
import { translated } from '../../kernel/solid/shapes/placement.js';
import { cylinder } from '../../kernel/solid/shapes/primitives.js';
import { meshOf, boundsOfSolid, type Solid } from '../../kernel/solid/solid.js';
import { attemptCut } from '../job/cut.js';
import type { Selection } from '../operations/operation.js';
import type { CutSettings } from '../planner/cut-settings.js';
import type { Operation } from '../planner/operation-list.js';
import { type Side, turned, turnedOver } from '../setup/placement.js';
import { DEFAULT_TOLERANCE, type Setup } from '../setup/setup.js';
import { stockMesh } from '../stock/stock-mesh.js';
import { parseTools } from '../tooling/tool.js';
import type { RunOptions } from '../verify/verify.js';
import { blankBodyOf, layoutOf, setupBefore } from './layout.js';
import { type Project, type SavedSetup, stepsOf } from './project.js';
import { picksOf } from './selections.js';

export interface ProjectJob {
  readonly setup: Setup & { readonly part: Mesh };
  readonly settings: CutSettings;
  /** For each of its operations. */
  readonly picks?: readonly Selection[];
  /** The job whose remains are its stock, and the two sides that are up. */
  readonly before?: {
    readonly job: ProjectJob;
    readonly steps?: readonly Operation[];
    readonly from: Side;
    readonly to: Side;
  };
}

export function jobFor(project: Project, rebuilt: Rebuilt, saved?: SavedSetup): ProjectJob {
  const { bodies, fixtures, up, stock } = layoutOf(project, rebuilt, saved);
  const {
    origin,
    post,
    ownPost,
    machine,
    material,
    ownMaterial,
    coolant,
    steadyFeed,
    postUnits,
    blank,
    operations = [],
  } = saved ?? {};
  const valueOf = evaluatorFor(project.parameters);
  const tolerance = saved?.tolerance === undefined ? undefined : valueOf(saved.tolerance);
  const onTable = (names: readonly string[]): Mesh => turned(meshOf(unionOf(rebuilt, names)), up);
  const solid = unionOf(rebuilt, bodies);
  const pins = blank === 'previous' ? dowelsIn(solid).map((pin) => turned(pin, up)) : [];
  const clamps = [...(fixtures.length > 0 ? [onTable(fixtures)] : []), ...pins];
  const part = turned(meshOf(solid), up);
  const setup = {
    // With its pins in it, the frame has no holes that are waiting to be cut.
    part: pins.length > 0 ? merged([part, ...pins]) : part,
    sag: project.chord ?? DEFAULT_CHORD_TOLERANCE,
    fixtures: clamps.length > 0 ? merged(clamps) : undefined,
    tools: parseTools(saved?.tools ?? []),
    stock: (saved?.stock ?? saved?.margin ?? blank) && stock,
    blank:
      blank === 'body'
        ? onTable([blankBodyOf(saved ?? {})])
        : blank === 'cylinder'
          ? blank
          : undefined,
    tolerance,
    origin,
    post: ownPost?.dialect ?? post,
    template: ownPost,
    machine,
  };
  const picks = operations.map((operation, index) =>
    operation.suppressed
      ? {}
      : withPlace(`operation ${index + 1}`, () =>
          picksOf(operation, rebuilt, solid, up, (tolerance ?? DEFAULT_TOLERANCE) / 10),
        ),
  );
  const job = {
    setup,
    picks,
    settings: { material: ownMaterial ?? material, coolant, steadyFeed, postUnits },
  };
  if (!saved || blank !== 'previous') return job;
  const earlier = setupBefore(project, saved);
  const first = withPlace(`setup ${quote(earlier.name)}`, () => jobFor(project, rebuilt, earlier));
  return {
    ...job,
    before: {
      job: first,
      steps: stepsOf(earlier, first.setup.tools, valueOf, first.picks),
      from: earlier.up ?? '+z',
      to: up,
    },
  };
}

/** Once a holding frame has been turned over, there are pins in its holes. */
function dowelsIn(solid: Solid): Mesh[] {
  const [low, high] = boundsOfSolid(solid);
  return solid.faces.flatMap(({ name, surface }) =>
    surface.type === 'cylinder' && /\/dowel [12]\/side$/.test(name)
      ? [
          meshOf(
            translated(cylinder(surface.radius + 0.05, high[2] - low[2], 0.05), [
              surface.point[0],
              surface.point[1],
              low[2],
            ]),
          ),
        ]
      : [],
  );
}

/** Its setup, with the stock that the setups before it leave. They are planned to find that out. */
export async function withEarlierCuts(
  { setup, before }: ProjectJob,
  options: RunOptions,
): Promise<ProjectJob['setup']> {
  if (!before) return setup;
  const { job, steps, from, to } = before;
  const { result } = await attemptCut(await withEarlierCuts(job, options), job.settings, {
    ...options,
    steps,
  });
  if (result.verdict === 'fail' || !result.remains)
    throw new InputError('the setup before this one fails its check. Mend that first.');
  const left = moved(stockMesh(result.remains), result.zero);
  return { ...setup, blank: { ...left, positions: turnedOver(left.positions, from, to) } };
}
