import path from 'node:path';
import type { Operation } from '../../cam/planner/operation-list.js';
import { isMouldProgram, readMould } from '../../cam/project/mould/mould-files.js';
import { type Remark, remarkText } from '../../cam/project/mould/source.js';
import { jobFor, type ProjectJob } from '../../cam/project/project-job.js';
import { parseProject, type Project, stepsOf, withParameters } from '../../cam/project/project.js';
import type { Tool } from '../../cam/tooling/tool.js';
import { InputError, quote, withPlace } from '../../kernel/errors/input-error.js';
import { evaluatorFor } from '../../kernel/expressions/parameters.js';
import { extensionOf } from '../../kernel/formats/meshes/mesh-files.js';
import { decodeText } from '../../kernel/formats/text/encoding.js';
import { History, type Rebuilt } from '../../kernel/model/history.js';
import { checkReadable, headOf, readBytes } from '../files/files.js';

export interface OpenProject extends Rebuilt {
  readonly file: string;
  readonly project: Project;
  /** The files that its imports read. */
  readonly inputs: readonly string[];
  /** What its mould program asks for that is done another way. */
  readonly warnings: readonly string[];
}

export function isProject(file: string): boolean {
  return extensionOf(file) === 'kezuri';
}

/** A project, or a mould program, which stands for one. */
export function opensAsProject(file: string): boolean {
  return isProject(file) || isMouldProgram(file, headOf(file));
}

/** Projects move between systems, so either slash parts a path. */
export function importPath(projectFile: string, relative: string): string {
  return path.resolve(path.dirname(projectFile), relative.replaceAll('\\', '/'));
}

export async function openProject(
  file: string,
  assignments: readonly string[] = [],
): Promise<OpenProject> {
  if (!opensAsProject(file)) {
    checkReadable(file);
    throw new InputError(`${file}: this is not a project. Give a .kezuri file or a mould program.`);
  }
  if (!isProject(file)) return openMould(file, assignments);
  const text = decodeText(readBytes(file));
  const project = withPlace(file, () => withParameters(parseProject(text), assignments));
  const inputs: string[] = [];
  const history = new History((relative) => {
    const input = importPath(file, relative);
    inputs.push(input);
    return readBytes(input);
  });
  return { file, project, inputs, warnings: [], ...(await history.rebuild(project)) };
}

/** A feature that fails is a fault of the statement that it came from. */
async function openMould(file: string, assignments: readonly string[]): Promise<OpenProject> {
  const bytes = readBytes(file);
  const { text, compiled, project: read } = withPlace(file, () => readMould(bytes));
  const told = (remark: Remark): string => `${file}: ${remarkText(text, remark)}`;
  if (compiled.faults.length > 0) throw new InputError(told(compiled.faults[0]));
  const project = withPlace(file, () => withParameters(read, assignments));
  const rebuilt = await new History(readBytes).rebuild(project);
  const [failure] = rebuilt.failures;
  const origin = compiled.origins.find(({ feature }) => feature === failure?.feature);
  if (origin) throw new InputError(told({ ...origin, message: failure.message }));
  return { file, project, inputs: [], warnings: compiled.notes.map(told), ...rebuilt };
}

export interface NamedJob extends ProjectJob {
  /** Its operations. With `isLenient`, those whose tool is not given are left out. */
  stepsWith(tools: readonly Tool[], isLenient?: boolean): Operation[] | undefined;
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
