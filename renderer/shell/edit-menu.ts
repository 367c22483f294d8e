import { Redo2, Undo2 } from '@lucide/vue';
import type { CommandMenu } from '../commands/command.js';
import { api } from '../connection/api.js';
import { useFrame } from '../controls/frame.js';
import { useNotices } from '../controls/notices.js';
import { useJob } from '../job/job.js';
import { useSelection } from '../model/selection.js';
import { useTrial } from '../model/trial.js';
import { useDocument } from '../project/document.js';
import { useView } from '../viewport/view.js';
import { useAssembly } from '../workspaces/assembly/assembly.js';
import { useMating } from '../workspaces/assembly/mating.js';
import { useSketcher } from '../workspaces/sketch/sketcher.js';

/** Esc stops one thing each time, the most pressing first. */
function escape(): unknown {
  const view = useView();
  if (useNotices().activity) return api.cancel();
  if (view.measured) return view.toggleMeasuring();
  if (useFrame().workspace === 'sketch') return useSketcher().stepBack();
  if (useFrame().workspace === 'assembly')
    return useMating().kind ? useMating().begin() : useAssembly().choose([]);
  if (useJob().picking) return (useJob().picking = undefined);
  const trial = useTrial();
  if (trial.isOn) return trial.cancel();
  const selection = useSelection();
  return selection.picking ? (selection.picking = undefined) : selection.choose([]);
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
