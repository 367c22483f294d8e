import { DraftingCompass } from '@lucide/vue';
import type { Workspace } from '../../commands/workspace.js';
import { useSelection } from '../../model/selection.js';
import { useTrial } from '../../model/trial.js';
import { designCommands } from './commands.js';

export const design: Workspace = {
  id: 'design',
  title: 'Design',
  icon: DraftingCompass,
  commands: designCommands,
  escape() {
    const [trial, selection] = [useTrial(), useSelection()];
    if (trial.isOn) return trial.cancel();
    return selection.selecting ? (selection.selecting = undefined) : selection.choose([]);
  },
};
