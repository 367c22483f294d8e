import type { Build } from '../../cam/project/machining-model.js';
import { readMould } from '../../cam/project/mould/mould-files.js';
import { type Remark, remarkText } from '../../cam/project/mould/source.js';
import { jobFor, type ProjectJob } from '../../cam/project/project-job.js';
import { parseProject, type Project, withParameters } from '../../cam/project/project.js';
import { InputError, withPlace, quote, withPlaceAsync } from '../../kernel/errors/input-error.js';
import { placedAt } from '../../kernel/errors/message.js';
import { decodeText } from '../../kernel/formats/text/encoding.js';
import { History, type Rebuilt } from '../../kernel/model/history.js';
import { checkReadable, readBytes } from '../files/files.js';
import { isProject, opensAsProject, importPath } from '../project/project-file.js';
import { buildOf } from './build.js';

/** A project that has been read, and can be built. */
export interface ProjectFile {
  readonly file: string;
  readonly project: Project;
  /** These are the files that its imports have read so far. */
  readonly inputs: readonly string[];
  /** These say what its mould program asks for that is done another way. */
  readonly warnings: readonly string[];
  readonly build: Build;
}

export interface OpenProject extends ProjectFile, Rebuilt {}

/** Each assignment is `name=expression`, for one of its parameters. */
export function readProject(file: string, assignments: readonly string[] = []): ProjectFile {
  if (!opensAsProject(file)) {
    checkReadable(file);
    throw new InputError(`${file}: this is not a project. Give a .kezuri file or a mould program.`);
  }
  if (!isProject(file)) return readMouldProgram(file, assignments);
  const text = decodeText(readBytes(file));
  const project = withPlace(file, () => withParameters(parseProject(text), assignments));
  const inputs: string[] = [];
  const history = new History((relative) => {
    const input = importPath(file, relative);
    inputs.push(input);
    return readBytes(input);
  });
  return { file, project, inputs, warnings: [], build: buildOf(history, project) };
}

export async function openProject(
  file: string,
  assignments?: readonly string[],
): Promise<OpenProject> {
  const read = readProject(file, assignments);
  return { ...read, ...(await read.build()) };
}

function readMouldProgram(file: string, assignments: readonly string[]): ProjectFile {
  const bytes = readBytes(file);
  const { text, compiled, project: read } = withPlace(file, () => readMould(bytes));
  const told = (remark: Remark): string => `${file}: ${remarkText(text, remark)}`;
  if (compiled.faults.length > 0) throw new InputError(told(compiled.faults[0]));
  const project = withPlace(file, () => withParameters(read, assignments));
  const build = buildOf(new History(readBytes), project);
  return {
    file,
    project,
    inputs: [],
    warnings: compiled.notes.map(told),
    async build(chordTolerance) {
      const rebuilt = await build(chordTolerance);
      // A feature that fails as the program stands is a fault of the statement that it came from.
      const [failure] = chordTolerance === undefined ? rebuilt.failures : [];
      const origin = compiled.origins.find(({ feature }) => feature === failure?.feature);
      if (origin)
        throw new InputError(
          placedAt(file, remarkText(text, { ...origin, message: failure.message })),
        );
      return rebuilt;
    },
  };
}

/** The job of one of its setups, by name or its first. */
export function jobIn(
  { file, project, build }: ProjectFile,
  name?: string,
  tolerance?: number,
): Promise<ProjectJob> {
  return withPlaceAsync(file, async () => {
    const saved = project.setups.find((setup) => name === undefined || setup.name === name);
    if (name === undefined || saved) return jobFor(project, build, saved, tolerance);
    const names = project.setups.map((setup) => setup.name).join(', ') || 'none';
    throw new InputError(`there is no setup ${quote(name)}. It has: ${names}.`);
  });
}
