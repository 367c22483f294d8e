import path from 'node:path';
import { jobFor, type ProjectJob } from '../../cam/job/project-job.js';
import { parseProject, stepsOf, withParameters, type Project } from '../../cam/job/project.js';
import type { Step } from '../../cam/job/steps.js';
import type { Tool } from '../../cam/tools/tool.js';
import { extensionOf } from '../../kernel/formats/mesh-files.js';
import { decodeText } from '../../kernel/formats/text.js';
import { InputError, quote, withPlace } from '../../kernel/input-error.js';
import { History, type Rebuilt } from '../../kernel/model/history.js';
import { evaluatorFor } from '../../kernel/model/parameters.js';
import { readBytes } from './files.js';

export interface OpenProject extends Rebuilt {
  readonly file: string;
  readonly project: Project;
  /** The files that its imports read. */
  readonly inputs: readonly string[];
}

export function isProject(file: string): boolean {
  return extensionOf(file) === 'kezuri';
}

/** Projects move between systems, so either slash parts a path. */
export function importPath(projectFile: string, relative: string): string {
  return path.resolve(path.dirname(projectFile), relative.replaceAll('\\', '/'));
}

export async function openProject(
  file: string,
  assignments: readonly string[] = [],
): Promise<OpenProject> {
  if (!isProject(file))
    throw new InputError(`${file}: this is not a project. Give a .kezuri file.`);
  const text = decodeText(readBytes(file));
  const project = withPlace(file, () => withParameters(parseProject(text), assignments));
  const inputs: string[] = [];
  const history = new History((relative) => {
    const input = importPath(file, relative);
    inputs.push(input);
    return readBytes(input);
  });
  return { file, project, inputs, ...(await history.rebuild(project)) };
}

export interface NamedJob extends ProjectJob {
  /** Its operations. With `isLenient`, those whose tool is not given are left out. */
  stepsWith(tools: readonly Tool[], isLenient?: boolean): Step[] | undefined;
}

/** A setup of a project, by name or its first. */
export function jobOf(open: OpenProject, name?: string): NamedJob {
  const { file, project } = open;
  return withPlace(file, () => {
    const saved = project.setups.find((setup) => name === undefined || setup.name === name);
    if (name !== undefined && !saved) {
      throw new InputError(
        `there is no setup ${quote(name)}. It has: ${project.setups.map((setup) => setup.name).join(', ') || 'none'}.`,
      );
    }
    const valueOf = evaluatorFor(project.parameters);
    const job = jobFor(project, open, saved);
    return {
      ...job,
      stepsWith(tools, isLenient) {
        const lacks = (number: number): boolean =>
          isLenient === true && !tools.some((tool) => tool.number === number);
        const operations = saved?.operations?.map((one) =>
          lacks(one.tool) ? { ...one, suppressed: true } : one,
        );
        return (
          saved &&
          withPlace(file, () => stepsOf({ ...saved, operations }, tools, valueOf, job.picks))
        );
      },
    };
  });
}
