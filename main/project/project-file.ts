import path from 'node:path';
import {
  parseProject,
  stepsOf,
  withParameters,
  type Project,
  type SavedSetup,
} from '../../cam/job/project.js';
import type { Setup } from '../../cam/job/setup.js';
import type { Step } from '../../cam/job/steps.js';
import { parseTools } from '../../cam/tools/tool.js';
import { combine } from '../../kernel/boolean/combine.js';
import { extensionOf } from '../../kernel/formats/mesh-files.js';
import { decodeText } from '../../kernel/formats/text.js';
import { InputError, quote, withPlace } from '../../kernel/input-error.js';
import type { Point } from '../../kernel/math/box.js';
import type { Mesh } from '../../kernel/mesh/mesh.js';
import type { Expression } from '../../kernel/model/expression.js';
import { History, type Rebuilt } from '../../kernel/model/history.js';
import { evaluatorFor } from '../../kernel/model/parameters.js';
import { meshOf } from '../../kernel/solid/export.js';
import type { Solid } from '../../kernel/solid/solid.js';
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
    // Projects move between systems, so either slash parts a path.
    const input = path.resolve(path.dirname(file), relative.replaceAll('\\', '/'));
    inputs.push(input);
    return readBytes(input);
  });
  return { file, project, inputs, ...(await history.rebuild(project)) };
}

/** Bodies by name as one solid. */
export function unionOf({ solids }: Rebuilt, names: readonly string[]): Solid {
  const bodies = names.map((name) => {
    const solid = solids.get(name);
    if (solid) return solid;
    throw new InputError(`no feature is named ${quote(name)}. Mend the name.`);
  });
  return bodies.length === 1 ? bodies[0] : combine('union', bodies);
}

export interface ProjectJob {
  readonly setup: Setup & { readonly part: Mesh };
  readonly material?: string;
  stepsWith(tools: Setup['tools']): Step[] | undefined;
}

/** A setup of a project, by name or its first. A part with a failed feature is never cut. */
export function jobOf(open: OpenProject, name?: string): ProjectJob {
  const { file, project, failures, results } = open;
  return withPlace(file, () => {
    if (failures.length > 0)
      throw new InputError(`feature ${quote(failures[0].feature)}: ${failures[0].message}`);
    const saved: SavedSetup | undefined = project.setups.find(
      (setup) => name === undefined || setup.name === name,
    );
    if (name !== undefined && !saved) {
      throw new InputError(
        `there is no setup ${quote(name)}. It has: ${project.setups.map((setup) => setup.name).join(', ') || 'none'}.`,
      );
    }
    const { fixtures = [], stock, tolerance, origin, post, machine, material } = saved ?? {};
    const bodies = saved?.bodies ?? results.filter((body) => !fixtures.includes(body));
    if (bodies.length === 0) throw new InputError('it has no body. Add a feature.');
    const valueOf = evaluatorFor(project.parameters);
    const pointOf = ([x, y, z]: readonly Expression[]): Point => [
      valueOf(x),
      valueOf(y),
      valueOf(z),
    ];
    const setup = {
      part: meshOf(unionOf(open, bodies)),
      fixtures: fixtures.length > 0 ? meshOf(unionOf(open, fixtures)) : undefined,
      tools: parseTools(saved?.tools ?? []),
      stock: stock && ([pointOf(stock[0]), pointOf(stock[1])] as const),
      tolerance: tolerance === undefined ? undefined : valueOf(tolerance),
      origin,
      post,
      machine,
    };
    return {
      setup,
      material,
      stepsWith: (tools) => saved && withPlace(file, () => stepsOf(saved, tools, valueOf)),
    };
  });
}
