// An assembly, as `analyze` reads it: from one project, or from files that are its components.
import path from 'node:path';
import { FORMAT_VERSION, type Project, projectSchema } from '../../cam/project/project.js';
import type { Assembly, Component } from '../../kernel/assembly/assembly-schema.js';
import { componentsOf } from '../../kernel/assembly/file-components.js';
import {
  type SubstanceName,
  substanceSchema,
  USUAL_SUBSTANCE,
} from '../../kernel/assembly/materials.js';
import { Studies, type Study } from '../../kernel/assembly/study.js';
import { InputError, withPlace } from '../../kernel/errors/input-error.js';
import type { Message } from '../../kernel/errors/message.js';
import { parseSettings } from '../../kernel/errors/parse-settings.js';
import { freeName } from '../../kernel/expressions/names.js';
import { History, type Rebuilt } from '../../kernel/model/history.js';
import { checkBuilt, studyOf } from '../app/build.js';
import { openProject } from '../app/open.js';
import { readBytes } from '../files/files.js';
import { importPath, opensAsProject } from '../project/project-file.js';
import type { SolidFlags } from './solids.js';

export interface AssemblyFlags extends SolidFlags {
  readonly density?: number;
  readonly material?: SubstanceName;
  readonly set?: string[];
}

export interface ReadAssembly {
  readonly assembly: Assembly;
  readonly study: Study;
  /** As it would be saved in a file. */
  project(file: string): Project;
}

export async function readAssembly(
  files: readonly string[],
  flags: AssemblyFlags,
  warn: (message: Message) => void,
): Promise<ReadAssembly> {
  const { density, material } = flags;
  parseSettings(substanceSchema.partial(), { density });
  const isOneProject = files.some(opensAsProject);
  if (isOneProject && files.length > 1)
    throw new InputError('a project is analysed by itself. Give it alone.');
  const open = isOneProject
    ? await openProject(files[0], flags.set)
    : await projectOf(files, flags);
  if (isOneProject) withPlace(files[0], () => checkBuilt(open));
  // Each file was read as a feature, whose fault names the file already.
  else if (open.failures.length > 0) throw new InputError(open.failures[0].fault);
  if (!isOneProject) for (const note of open.notes) warn(note.fault);
  const found = open.project.assembly ?? assemblyOf(open);
  const isBare = (one: Component): boolean =>
    one.kind !== 'group' && (one.material ?? one.density ?? one.mass) === undefined;
  if (!open.project.assembly && (density ?? material) === undefined)
    warn(`no --density or --material is given, so it is all taken to be ${USUAL_SUBSTANCE}.`);
  const assembly = {
    ...found,
    components: found.components.map((one) => (isBare(one) ? { ...one, density, material } : one)),
  };
  const { features } = open.project;
  const sourceOf = (file: string): string =>
    isOneProject ? importPath(files[0], file) : path.resolve(file);
  return {
    assembly,
    study: withPlace(files.join(', '), () => studyOf(new Studies(), open.project, open, assembly)),
    project: (saved) => ({
      ...open.project,
      formatVersion: FORMAT_VERSION,
      assembly,
      features: features.map((feature) =>
        'file' in feature && feature.data === undefined
          ? {
              ...feature,
              file: path
                .relative(path.dirname(saved), sourceOf(feature.file))
                .replaceAll('\\', '/'),
            }
          : feature,
      ),
    }),
  };
}

async function projectOf(
  files: readonly string[],
  { units, chord: chordTolerance, set }: AssemblyFlags,
): Promise<Rebuilt & { project: Project }> {
  if (set) throw new InputError('--set is for a project. Give a .kezuri file.');
  const names: string[] = [];
  const features = files.map((file) => {
    names.push(freeName(path.basename(file) || 'part', names));
    return { name: names[names.length - 1], type: 'parts', file, units };
  });
  const project = parseSettings(projectSchema, {
    formatVersion: FORMAT_VERSION,
    chord: chordTolerance,
    features,
  });
  return { project, ...(await new History(readBytes).rebuild(project)) };
}

/** Each body and each file as a member, where it lies. */
function assemblyOf({ results, partFiles }: Rebuilt): Assembly {
  const taken: string[] = [];
  const bodies = results.map((body): Component[] => {
    taken.push(freeName(body.replaceAll('/', '-'), taken));
    return [{ name: taken[taken.length - 1], kind: 'body', body }];
  });
  const trees = [
    ...bodies,
    ...[...partFiles].map(([feature, file]) => componentsOf(file, feature, taken)),
  ];
  const members = trees
    .map((own) => own[own.length - 1].name)
    .map((name) => ({ name, component: name }));
  return { components: trees.flat(), members };
}
