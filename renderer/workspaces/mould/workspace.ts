import { FileCode } from '@lucide/vue';
import type { Workspace } from '../../commands/workspace.js';
import { programCommands } from './commands.js';

export const mould: Workspace = {
  id: 'mould',
  title: 'Mould',
  icon: FileCode,
  within: 'design',
  commands: programCommands,
};
