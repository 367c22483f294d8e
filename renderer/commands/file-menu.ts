import { FilePlus, FolderOpen, Import, Save, Share } from '@lucide/vue';
import { api, desktop } from '../connection/api.js';
import { useSelection } from '../design/selection.js';
import { catalogue } from '../forms/catalogue.js';
import { useModel } from '../project/model.js';
import { choose, openChosen } from '../project/opening.js';
import { replaceProject, save, tellSaved, UNTITLED } from '../project/saving.js';
import { useWelcome } from '../project/welcome.js';
import { InputError, quote } from '../../kernel/input-error.js';
import type { Command, CommandMenu } from './command.js';

/** The bodies that are shown, as one solid. A part with a failed feature is not the part that was meant. */
async function exportAs(extension: string): Promise<void> {
  const model = useModel();
  await model.settled();
  const [failure] = model.view.failures;
  if (failure)
    throw new InputError(`${quote(failure.feature)} has failed. Mend or suppress it, then export.`);
  if (model.isBehind) throw new InputError('the model is not up to date. Rebuild it, then export.');
  tellSaved(await api.exportBodies(useSelection().visible, extension));
}

export function fileMenu(): CommandMenu {
  const files: Command[] = [
    {
      id: 'file.new',
      title: 'New project',
      icon: FilePlus,
      // A browser keeps Ctrl+N for itself.
      shortcut: desktop ? 'Mod+N' : 'Alt+N',
      always: true,
      run: () => replaceProject(() => api.newProject(UNTITLED)),
    },
    {
      id: 'file.open',
      title: 'Open…',
      help: 'A project, a part or G-code',
      icon: FolderOpen,
      shortcut: 'Mod+O',
      always: true,
      run: async () => openChosen(await choose('project', 'part', 'program')),
    },
    {
      id: 'file.import',
      title: 'Import a part…',
      short: 'Import',
      help: 'STL, STEP, IGES, 3MF, OBJ, PLY or OFF',
      icon: Import,
      shortcut: 'Mod+I',
      always: true,
      run: async () => openChosen(await choose('part')),
    },
  ];
  const recent = useWelcome().offers.recent.map((file, at): Command => ({
    id: `file.recent.${at}`,
    title: `Open ${file.name}`,
    help: 'Recent',
    always: true,
    run: () => openChosen([file]),
  }));
  const saving: Command[] = [
    { id: 'file.save', title: 'Save', icon: Save, shortcut: 'Mod+S', run: () => save() },
    { id: 'file.save-as', title: 'Save as…', shortcut: 'Mod+Shift+S', run: () => save(true) },
  ];
  const exports = catalogue.extensions.export.map((extension): Command => ({
    id: `file.export.${extension}`,
    title: `Export ${extension.toUpperCase()}…`,
    short: 'Export',
    help: 'The bodies that are shown, in millimetres',
    icon: Share,
    enabled: useSelection().visible.length > 0,
    run: () => exportAs(extension),
  }));
  const close: Command = {
    id: 'file.close',
    title: 'Close project',
    run: () => replaceProject(async () => void (await api.closeProject())),
  };
  return {
    title: 'File',
    groups: [files, recent, saving, exports, [close]].map((commands) => ({ commands })),
  };
}
