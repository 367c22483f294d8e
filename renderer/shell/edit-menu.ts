import { Redo2, Undo2 } from '@lucide/vue';
import type { CommandMenu } from '../commands/command.js';
import { api } from '../connection/api.js';
import { useNotices } from '../controls/notices.js';
import { useDocument } from '../project/document.js';
import { useView } from '../viewport/view.js';
import { openWorkspace } from './workspaces.js';

/** Esc stops one thing each time, the most pressing first. */
function escape(): unknown {
  const view = useView();
  if (useNotices().activity) return api.cancel();
  if (view.measured) return view.toggleMeasuring();
  return openWorkspace().escape?.();
}

export function editMenu(): CommandMenu {
  const { past, future, undo, redo } = useDocument();
  const titled = (verb: string, label?: string): string => (label ? `${verb} ${label}` : verb);
  const history = [
    {
      id: 'edit.undo',
      title: titled('Undo', past.at(-1)?.label),
      icon: Undo2,
      shortcut: 'Mod+Z',
      enabled: past.length > 0,
      run: undo,
    },
    {
      id: 'edit.redo',
      title: titled('Redo', future.at(-1)?.label),
      icon: Redo2,
      shortcut: 'Mod+Shift+Z',
      enabled: future.length > 0,
      run: redo,
    },
  ];
  const cancel = {
    id: 'edit.escape',
    title: 'Cancel or deselect',
    shortcut: 'Escape',
    run: escape,
  };
  return { title: 'Edit', groups: [{ commands: history }, { commands: [cancel] }] };
}
