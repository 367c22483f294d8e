import type { Project } from '../../cam/project/project.js';
import { flattened } from '../../kernel/assembly/assemble.js';
import type { Component } from '../../kernel/assembly/assembly-schema.js';
import { componentsOf } from '../../kernel/assembly/file-components.js';
import type { Gap } from '../../kernel/assembly/fit.js';
import { massPropertiesOf } from '../../kernel/assembly/mass.js';
import { partsList } from '../../kernel/assembly/parts-list.js';
import { Studies, type Study } from '../../kernel/assembly/study.js';
import { viewOfBody } from '../../kernel/display/body-view.js';
import { InputError } from '../../kernel/errors/input-error.js';
import { extensionOf } from '../../kernel/formats/meshes/mesh-files.js';
import { packedCorners } from '../../kernel/geometry/mesh/mesh.js';
import type { History } from '../../kernel/model/history.js';
import { heated } from '../../kernel/thermal/heat.js';
import { heatSkinOf, historyOf } from '../../kernel/thermal/pictures.js';
import type { AssemblyView, HeatView } from '../api/assembly.js';
import { worded } from '../api/wording.js';
import { studyOf } from '../app/build.js';
import { exportElements } from '../app/export.js';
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
  async function studied(project: Project): Promise<Study> {
    const { assembly = { components: [], members: [] } } = project;
    return studyOf(studies, project, await history.rebuild(project, { progress }), assembly);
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
        return viewOf(await studied(project), known);
      } catch (error) {
        if (error instanceof InputError)
          return { placements: [], shapes: [], pairs: [], fault: worded(error.fault) };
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
        failures.find((one) => one.feature === feature)?.fault ?? 'it was not read.',
      );
    },

    async clearance(project, paths) {
      const { fit } = await studied(project);
      return paths.length === 2 ? fit.clearance(paths[0], paths[1]) : fit.minimumClearance();
    },

    async heat(project, isTransient) {
      const study = await studied(project);
      const result = heated(study, project.assembly?.heat ?? {}, isTransient, progress);
      const parts = historyOf(result).map((means, part) => ({
        path: study.fit.parts[part].path,
        skin: heatSkinOf(result.nodes, part),
        means,
      }));
      return { moments: result.moments, parts };
    },

    async exportAssembly(project, file) {
      const study = await studied(project);
      if (extensionOf(file) === 'csv')
        return { bytes: Buffer.from(partsList(study.fit.parts)), notes: [] };
      const { bytes, mesh } = exportElements(study, file, project.assembly?.elementSize);
      return { bytes, notes: mesh.notes };
    },
  };
}
