import { DraftingCompass } from '@lucide/vue';
import type { Workspace } from '../../commands/workspace.js';
import { designCommands } from './commands.js';

export const design: Workspace = {
  id: 'design',
  title: 'Design',
  icon: DraftingCompass,
  commands: designCommands,
};
