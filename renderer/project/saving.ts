import type { DocumentState } from '../../main/api/api.js';
import { api, desktop } from '../connection/api.js';
import { useFrame } from '../controls/frame.js';
import { useNotices } from '../controls/notices.js';
import { useDocument } from './document.js';

export const UNTITLED = 'Untitled';

export function tellSaved(files: readonly string[]): void {
  const names = files.map((file) => file.split(/[\\/]/).at(-1));
  if (names.length > 0) useNotices().add('good', `Saved ${names.join(', then ')}`);
}

/** Whether the project was saved. */
export async function save(asksWhere = false): Promise<boolean> {
  const document = useDocument();
  let as = asksWhere ? document.state?.name : undefined;
  // A download has no dialog of its own in which to name it.
  if (!desktop && (asksWhere || (document.state?.name === UNTITLED && !document.state.file))) {
    const text = { label: 'Project name', value: document.state?.name ?? '' };
    const reply = await useFrame().ask({ title: 'Save the project', answers: ['Save'], text });
    if (!reply) return false;
    as = reply.text.trim().replace(/\.kezuri$/i, '') || UNTITLED;
  }
  return document.inTurn(async () => {
    const saved = await api.save({ as });
    if (!saved) return false;
    document.state = saved;
    tellSaved([`${saved.name}.kezuri`]);
    return true;
  });
}

/** Puts another project, or none, in place of the open one, unless the user would rather keep that. */
export async function replaceProject(
  open: () => Promise<DocumentState | undefined>,
): Promise<boolean> {
  const document = useDocument();
  const frame = useFrame();
  const state = await document.inTurn(() => document.state);
  if (state?.unsaved) {
    const reply = await frame.ask({
      title: `Save the changes to ${state.name}?`,
      answers: ['Save', "Don't save"],
    });
    if (!reply || (reply.answer === 'Save' && !(await save()))) return false;
  }
  await document.inTurn(async () => {
    const next = await open();
    await api.cancel();
    useNotices().dismissErrors();
    document.adopt(next);
  });
  const { assembly, mouldProgram } = document.project;
  frame.workspace = assembly ? 'assembly' : mouldProgram ? 'mould' : 'design';
  return true;
}
