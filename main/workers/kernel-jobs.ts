import { randomUUID } from 'node:crypto';
import { NEW_SETUP } from '../../cam/job/new-setup.js';
import { jobFor, layoutOf, unionOf, type ProjectJob } from '../../cam/job/project-job.js';
import type { Project, SavedSetup } from '../../cam/job/project.js';
import { checkSetup, workZero } from '../../cam/job/setup.js';
import { viewOfBody } from '../../kernel/display/body-view.js';
import { writeMesh } from '../../kernel/formats/mesh-files.js';
import { InputError } from '../../kernel/input-error.js';
import { History, type Rebuilt } from '../../kernel/model/history.js';
import { exported } from '../../kernel/solid/export.js';
import type { Solid } from '../../kernel/solid/solid.js';
import type { ModelRequest, ModelView, SetupView } from '../api/views.js';
import { Attachments } from '../project/attachments.js';
import type { Report } from './parent.js';

/** Each job is given the whole project, so a new process can take over from one that died. */
export interface KernelJobs {
  view(project: Project, request: ModelRequest): Promise<ModelView>;
  job(project: Project, setup: number): Promise<ProjectJob>;
  export(project: Project, bodies: readonly string[], file: string): Promise<Uint8Array>;
}

/** Reads no file but those in the folder of attachments. */
export function kernelJobs(folder: string, progress: Report): KernelJobs {
  const attachments = new Attachments(folder);
  const history = new History(
    (file) => {
      throw new InputError(`${file} could not be read. Choose the file again, in its properties.`);
    },
    (digest) => attachments.read(digest),
  );
  const ids = new WeakMap<Solid, string>();
  function idOf(solid: Solid): string {
    if (!ids.has(solid)) ids.set(solid, randomUUID());
    return ids.get(solid) as string;
  }

  return {
    async view(project, { upTo, also, known }) {
      const rebuilt = await history.rebuild(project, { upTo, progress });
      const { solids, results, failures, notes } = rebuilt;
      const saved = project.setups.length > 0 ? project.setups : [NEW_SETUP];
      const placed = saved.flatMap(({ bodies = [], fixtures = [] }) => [...bodies, ...fixtures]);
      const shown = new Set(
        [...results, ...also, ...placed].flatMap((name) => solids.get(name) ?? []),
      );
      const unknown = [...shown].filter((solid) => !known.includes(idOf(solid)));
      return {
        results,
        failures,
        notes,
        bodies: [...solids].map(([name, solid]) => ({ name, shape: idOf(solid) })),
        shapes: unknown.map((solid, index) => {
          progress('Shading', index / unknown.length);
          return { id: idOf(solid), view: viewOfBody(solid) };
        }),
        setups: saved.map((setup) => viewOfSetup(project, rebuilt, setup)),
      };
    },

    async job(project, setup) {
      return jobFor(
        project,
        await history.rebuild(project, { progress }),
        project.setups.at(setup),
      );
    },

    async export(project, bodies, file) {
      const rebuilt = await history.rebuild(project, { progress });
      progress('Exporting', 0);
      return writeMesh(file, exported(unionOf(rebuilt, bodies), file));
    },
  };
}

function viewOfSetup(project: Project, rebuilt: Rebuilt, setup: SavedSetup): SetupView {
  try {
    const layout = layoutOf(project, rebuilt, setup);
    checkSetup({ tools: [], stock: layout.stock });
    return { ...layout, zero: workZero(layout.stock, setup.origin ?? 'top-corner') };
  } catch (error) {
    if (error instanceof InputError) return { fault: error.message };
    throw error;
  }
}
