import path from 'node:path';
import { isMouldProgram } from '../../cam/project/mould/mould-files.js';
import { extensionOf } from '../../kernel/formats/meshes/mesh-files.js';
import { headOf } from '../files/files.js';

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
