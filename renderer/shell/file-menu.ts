import { FilePlus, FolderOpen, Import, Save } from '@lucide/vue';
import type { Command, CommandMenu } from '../commands/command.js';
import { api, desktop } from '../connection/api.js';
import { replaceProject, save, UNTITLED } from '../project/saving.js';
import { bodyExports, drawingExports } from './exports.js';
import { openChosen, chooseAndOpen } from './opening.js';
import { useWelcome } from './welcome.js';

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
      help: 'A project, a part, a drawing or G-code',
      icon: FolderOpen,
      shortcut: 'Mod+O',
      always: true,
      run: () => chooseAndOpen('project', 'part', 'drawing', 'points', 'program'),
    },
    {
      id: 'file.import',
      title: 'Import a part…',
      short: 'Import',
      help: 'STL, STEP, IGES, 3MF, OBJ, PLY or OFF; or a DXF or SVG drawing',
      icon: Import,
      shortcut: 'Mod+I',
      always: true,
      run: () => chooseAndOpen('part', 'drawing', 'points'),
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
  const close: Command = {
    id: 'file.close',
    title: 'Close project',
    run: () => replaceProject(async () => void (await api.closeProject())),
  };
  return {
    title: 'File',
    groups: [files, recent, saving, bodyExports(), drawingExports(), [close]].map((commands) => ({
      commands,
    })),
  };
}
