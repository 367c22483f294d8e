import type { Project } from '../../cam/job/project.js';
import { flattened } from '../../kernel/analysis/assemble.js';
import type { Component } from '../../kernel/analysis/assembly-schema.js';
import { deckWriter } from '../../kernel/analysis/elements/decks.js';
import { elementMeshOf, usualElementSize } from '../../kernel/analysis/elements/element-mesh.js';
import { componentsOf } from '../../kernel/analysis/file-components.js';
import type { Gap } from '../../kernel/analysis/fit.js';
import { heated } from '../../kernel/analysis/heat/heat.js';
import { heatSkinOf, historyOf } from '../../kernel/analysis/heat/pictures.js';
import { massPropertiesOf } from '../../kernel/analysis/mass.js';
import { partsList } from '../../kernel/analysis/parts-list.js';
import { Studies, type Study } from '../../kernel/analysis/study.js';
import { viewOfBody } from '../../kernel/display/body-view.js';
import { extensionOf } from '../../kernel/formats/mesh-files.js';
import { InputError } from '../../kernel/input-error.js';
import { packedCorners } from '../../kernel/mesh/mesh.js';
import type { History } from '../../kernel/model/history.js';
import { DEFAULT_CHORD } from '../../kernel/model/model.js';
import { evaluatorFor } from '../../kernel/model/parameters.js';
import type { AssemblyView, HeatView } from '../api/assembly.js';
import type { Report } from './parent.js';

export interface AssemblyJobs {
  assemble(project: Project, known: readonly string[]): Promise<AssemblyView>;
  componentsOfFile(project: Project, feature: string): Promise<Component[]>;
  clearance(project: Project, paths: readonly string[]): Promise<Gap | undefined>;
  heat(project: Project, isTransient: boolean): Promise<HeatView>;
  exportAssembly(
    project: Project,
    file: string,
  ): Promise<{ bytes: Uint8Array; notes: readonly string[] }>;
}

export function assemblyJobs(
  history: History,
  idOf: (made: object) => string,
  progress: Report,
): AssemblyJobs {
  const studies = new Studies();
  async function studyOf(project: Project): Promise<Study> {
    const {
      assembly = { components: [], members: [] },
      chord = DEFAULT_CHORD,
      parameters,
    } = project;
    const rebuilt = await history.rebuild(project, { progress });
    return studies.of(assembly, { rebuilt, chord, value: evaluatorFor(parameters) });
  }

  function viewOf({ placements, fit, whole }: Study, known: readonly string[]): AssemblyView {
    const solids = new Set(fit.parts.map(({ shape }) => shape.solid));
    return {
      whole,
      placements: flattened(placements).map(({ path, pose, outerPose, mass, shape }) => ({
        path,
        pose,
        outerPose,
        mass: massPropertiesOf(mass),
        shape: shape && idOf(shape.solid),
      })),
      shapes: [...solids]
        .filter((solid) => !known.includes(idOf(solid)))
        .map((solid) => ({ id: idOf(solid), view: viewOfBody(solid) })),
      pairs: fit.pairs.map(({ a, b, area, clash }) => ({
        a: fit.parts[a].path,
        b: fit.parts[b].path,
        area,
        clash: clash && { volume: clash.volume, corners: packedCorners(clash.mesh) },
      })),
    };
  }

  return {
    async assemble(project, known) {
      try {
        return viewOf(await studyOf(project), known);
      } catch (error) {
        if (error instanceof InputError)
          return { placements: [], shapes: [], pairs: [], fault: error.message };
        throw error;
      }
    },

    async componentsOfFile(project, feature) {
      const { partFiles, failures } = await history.rebuild(project, { progress });
      const file = partFiles.get(feature);
      if (file)
        return componentsOf(
          file,
          feature,
          project.assembly?.components.map(({ name }) => name) ?? [],
        );
      throw new InputError(
        failures.find((one) => one.feature === feature)?.message ?? 'it was not read.',
      );
    },

    async clearance(project, paths) {
      const { fit } = await studyOf(project);
      return paths.length === 2 ? fit.clearance(paths[0], paths[1]) : fit.leastClearance();
    },

    async heat(project, isTransient) {
      const study = await studyOf(project);
      const result = heated(study, project.assembly?.heat ?? {}, isTransient, progress);
      const parts = historyOf(result).map((means, part) => ({
        path: study.fit.parts[part].path,
        skin: heatSkinOf(result.nodes, part),
        means,
      }));
      return { moments: result.moments, parts };
    },

    async exportAssembly(project, file) {
      const { fit } = await studyOf(project);
      if (extensionOf(file) === 'csv')
        return { bytes: Buffer.from(partsList(fit.parts)), notes: [] };
      const mesh = elementMeshOf(fit, project.assembly?.elementSize ?? usualElementSize(fit));
      return { bytes: deckWriter(file)(mesh), notes: mesh.notes };
    },
  };
}
