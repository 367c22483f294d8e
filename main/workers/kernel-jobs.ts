import { randomUUID } from 'node:crypto';
import { layoutOf } from '../../cam/project/layout.js';
import { type Compiled, compileMould } from '../../cam/project/mould/compile.js';
import { NEW_SETUP } from '../../cam/project/new-setup.js';
import { jobFor, type ProjectJob } from '../../cam/project/project-job.js';
import type { Project, SavedSetup } from '../../cam/project/project.js';
import { selectionOf } from '../../cam/project/selections.js';
import { checkSetup, workZero } from '../../cam/setup/setup.js';
import { viewOfBody } from '../../kernel/display/body-view.js';
import { InputError } from '../../kernel/errors/input-error.js';
import { evaluatorFor } from '../../kernel/expressions/parameters.js';
import { packedCorners } from '../../kernel/geometry/mesh/mesh.js';
import type { Curve } from '../../kernel/geometry/planar/curve.js';
import { lerp } from '../../kernel/geometry/vector.js';
import { unionOf } from '../../kernel/model/bodies.js';
import { drawn, type Outlined, type Viewed } from '../../kernel/model/drawn.js';
import { viewOfFigure } from '../../kernel/model/figure-view.js';
import { History, type Rebuilt, type FeatureMessage } from '../../kernel/model/history.js';
import { DEFAULT_CHORD_TOLERANCE, type Feature } from '../../kernel/model/model.js';
import { namesRead } from '../../kernel/model/references.js';
import { remodel } from '../../kernel/model/remodel/remodel.js';
import type { Mould } from '../../kernel/mould/halves.js';
import type { Entity, Sketch } from '../../kernel/sketch/sketch.js';
import { type Drag, solveSketch } from '../../kernel/sketch/solve.js';
import { type Solid, boundsOfSolid } from '../../kernel/solid/solid.js';
import { shadowOfEdge } from '../../kernel/solid/topology/lookups.js';
import type { EdgeName } from '../../kernel/solid/topology/topology.js';
import { patternWriter } from '../../kernel/unfold/pattern-files.js';
import type { ModelRequest, ModelView, MouldView, SetupView } from '../api/views.js';
import { worded } from '../api/wording.js';
import { buildOf } from '../app/build.js';
import { exportBodies } from '../app/export.js';
import { Attachments } from '../project/attachments.js';
import { type AssemblyJobs, assemblyJobs } from './assembly-jobs.js';
import type { Report } from './parent.js';

/** Each job is given the whole project, so a new process can take over from one that died. */
export interface KernelJobs extends AssemblyJobs {
  view(project: Project, request: ModelRequest): Promise<ModelView>;
  compile(text: string): Promise<Compiled>;
  remodel(project: Project, feature: string): Promise<readonly Feature[]>;
  pattern(project: Project, feature: string, file: string): Promise<Uint8Array>;
  job(project: Project, setup: number, tolerance?: number): Promise<ProjectJob>;
  export(project: Project, bodies: readonly string[], file: string): Promise<Uint8Array>;
  draw(project: Project, subject: Outlined | Viewed, file: string): Promise<Uint8Array>;
  drag(sketch: Sketch, parameters: Project['parameters'], drag: Drag): Promise<Entity[]>;
  shadow(project: Project, sketch: string, edge: EdgeName): Promise<Curve>;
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
  const ids = new WeakMap<object, string>();
  function idOf(made: object): string {
    if (!ids.has(made)) ids.set(made, randomUUID());
    return ids.get(made) as string;
  }

  return {
    ...assemblyJobs(history, idOf, progress),
    async view(project, { upTo, also, known }) {
      const rebuilt = await history.rebuild(project, { upTo, progress });
      const { solids, results, failures, notes } = rebuilt;
      const saved = project.setups.length > 0 ? project.setups : [NEW_SETUP];
      const placed = saved.flatMap(({ bodies = [], fixtures = [], blankBody = [] }) =>
        [bodies, fixtures, blankBody].flat(),
      );
      const shown = new Set(
        [...results, ...also, ...placed].flatMap((name) => solids.get(name) ?? []),
      );
      const unknown = [...shown].filter((solid) => !known.includes(idOf(solid)));
      const read = namesRead(project.features.slice(0, upTo));
      const { chordTolerance } = rebuilt;
      const figures = [...rebuilt.figures];
      const isWanted = ([name, one]: [string, object]): boolean =>
        (!read.has(name) || also.includes(name)) && !known.includes(idOf(one));
      const sketches = [...rebuilt.sketches];
      const sheets = sketches.filter(isWanted);
      return {
        results,
        failures: failures.map(viewOfMessage),
        notes: notes.map(viewOfMessage),
        bodies: [...solids].map(([name, solid]) => ({ name, shape: idOf(solid) })),
        shapes: unknown.map((solid, index) => {
          progress('Shading', index / unknown.length);
          return { id: idOf(solid), view: viewOfBody(solid) };
        }),
        sketches: sketches.map(([name, one]) => ({
          name,
          sheet: idOf(one),
          layers: one.layers,
          isUsed: read.has(name),
        })),
        sheets: sheets.map(([, one]) => ({
          id: idOf(one),
          view: {
            ...one.sheet.view(chordTolerance),
            frame: one.frame,
            solved: one.solved,
          },
        })),
        figures: figures.map(([name, one]) => ({
          name,
          form: idOf(one),
          kind: one.cloud
            ? 'cloud'
            : one.deviations
              ? 'comparison'
              : one.curves.length > 0
                ? 'curve'
                : 'surface',
          isUsed: read.has(name),
        })),
        forms: figures
          .filter(isWanted)
          .map(([, one]) => ({ id: idOf(one), view: viewOfFigure(one, chordTolerance) })),
        patterns: [...rebuilt.patterns].map(([name, one]) => ({
          name,
          id: idOf(one),
          view: known.includes(idOf(one)) ? undefined : one,
        })),
        moulds: [...rebuilt.moulds].map(([name, mould]) => [name, viewOfMould(mould)]),
        readings: [...rebuilt.readings],
        scans: [...rebuilt.scans].map(([name, { report }]) => [name, report]),
        planes: [...rebuilt.planes].map(([name, frame]) => ({
          name,
          frame,
          isUsed: read.has(name),
        })),
        setups: saved.map((setup) => viewOfSetup(project, rebuilt, setup)),
      };
    },

    compile: async (text) => compileMould(text),

    async remodel(project, feature) {
      const scanned = (await history.rebuild(project, { progress })).scans.get(feature);
      if (!scanned) throw new InputError('no faces have been found yet. Choose Find faces first.');
      progress('Modelling', 0);
      const model = await remodel(
        scanned.segmentation,
        project.chord ?? DEFAULT_CHORD_TOLERANCE,
        project.features.map(({ name }) => name),
      );
      if (model) return model.features;
      throw new InputError(
        'it is neither a turned nor a prismatic part, so it keeps its mesh. Its true faces can still be sketched on and drilled.',
      );
    },

    async pattern(project, feature, file) {
      const pattern = (await history.rebuild(project, { progress })).patterns.get(feature);
      if (!pattern)
        throw new InputError('there is no flat pattern to export. Make or correct one first.');
      progress('Exporting', 0);
      return patternWriter(file)(pattern);
    },

    job: (project, setup, tolerance) =>
      jobFor(project, buildOf(history, project, progress), project.setups.at(setup), tolerance),

    async export(project, bodies, file) {
      const rebuilt = await history.rebuild(project, { progress });
      progress('Exporting', 0);
      return exportBodies(rebuilt, bodies, file);
    },

    async draw(project, subject, file) {
      const rebuilt = await history.rebuild(project, { progress });
      progress('Drawing', 0);
      return drawn(rebuilt, subject, file, rebuilt.chordTolerance);
    },

    async drag(sketch, parameters, drag) {
      return (await solveSketch(sketch, evaluatorFor(parameters), drag)).entities;
    },

    async shadow(project, sketch, edge) {
      const upTo = 1 + project.features.findIndex(({ name }) => name === sketch);
      const { solids, results, sketches } = await history.rebuild(project, { upTo, progress });
      const frame = sketches.get(sketch)?.frame;
      if (!frame) throw new InputError('the sketch has no plane. Choose one first.');
      return shadowOfEdge(
        results.flatMap((name) => solids.get(name) ?? []),
        edge,
        frame,
      );
    },
  };
}

function viewOfMessage({ feature, fault }: FeatureMessage): ModelView['notes'][number] {
  return { feature, message: worded(fault) };
}

function viewOfMould({ partingLine, hidden, part, growth }: Mould): MouldView {
  return {
    partingLine: Float32Array.from(partingLine),
    hidden: packedCorners(hidden),
    growth,
    centre: lerp(...boundsOfSolid(part), 0.5),
  };
}

function lostSelections(
  project: Project,
  rebuilt: Rebuilt,
  setup: SavedSetup,
): (string | undefined)[] {
  const { bodies, up } = layoutOf(project, rebuilt, setup);
  let solid: Solid | undefined;
  return (setup.operations ?? []).map((operation) => {
    const { sketch, faces, edges, boundary, avoid } = operation;
    try {
      if (sketch ?? faces ?? edges ?? boundary ?? avoid)
        selectionOf(operation, rebuilt, (solid ??= unionOf(rebuilt, bodies)), up, 1);
      return undefined;
    } catch (error) {
      if (error instanceof InputError) return worded(error.fault);
      throw error;
    }
  });
}

function viewOfSetup(project: Project, rebuilt: Rebuilt, setup: SavedSetup): SetupView {
  try {
    const layout = layoutOf(project, rebuilt, setup);
    checkSetup({ tools: [], stock: layout.stock });
    // Whatever its operations name must still be there, or the user is told at once.
    const lost = lostSelections(project, rebuilt, setup);
    return { ...layout, lost, zero: workZero(layout.stock, setup.origin ?? 'top-corner') };
  } catch (error) {
    if (error instanceof InputError) return { fault: worded(error.fault) };
    throw error;
  }
}
