import type { Chosen } from '../../main/api/api.js';
import type { FileKind } from '../../main/api/forms.js';
import { api, desktop } from '../connection/api.js';
import { upload } from '../connection/browser-files.js';
import { choose } from '../connection/choosing.js';
import { useFrame } from '../controls/frame.js';
import { useProgram } from '../job/program.js';
import { useDocument } from '../project/document.js';
import { replaceProject } from '../project/saving.js';
import { addFiles } from '../workspaces/assembly/adding.js';
import { importParts } from '../workspaces/design/adding.js';

export async function chooseAndOpen(...kinds: FileKind[]): Promise<void> {
  await openChosen(await choose(...kinds));
}

export async function openDropped(files: File[]): Promise<void> {
  if (desktop) desktop.drop(files);
  else await openChosen(await upload(files));
}

/** A project replaces the open one, parts and drawings are imported into it, and programs are checked against it. */
export async function openChosen(files: readonly Chosen[]): Promise<void> {
  if (files.length === 0) return;
  const ofKind = (...kinds: FileKind[]): Chosen[] =>
    files.filter(({ kind }) => kinds.includes(kind));
  const [projects, parts, programs] = [
    ofKind('project'),
    ofKind('part', 'drawing', 'points'),
    ofKind('program'),
  ];
  const ticketsOf = (some: readonly Chosen[]): string[] => some.map(({ ticket }) => ticket);
  const frame = useFrame();
  // Programs are read first, so that a file that is no program changes nothing.
  if (programs.length > 0) await api.openPrograms(ticketsOf(programs));
  if (projects.length > 0) {
    if (!(await replaceProject(() => api.openProject(projects[0].ticket, ticketsOf(parts)))))
      return;
  } else {
    const name = (parts[0] ?? programs[0]).name.replace(/(?<=.)\.[^.]*$/, '');
    if (!useDocument().state) await replaceProject(() => api.newProject(name));
    const isAssembled =
      frame.workspace === 'assembly' && parts.every(({ kind }) => kind === 'part');
    if (parts.length > 0 && frame.workspace !== 'simulate' && !isAssembled)
      frame.workspace = 'design';
    if (parts.length > 0) await (isAssembled ? addFiles : importParts)(parts);
  }
  if (programs.length > 0) {
    if (frame.workspace !== 'machine') frame.workspace = 'simulate';
    await useProgram().checkOpened();
  }
}
