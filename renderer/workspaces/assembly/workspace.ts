import { Boxes } from '@lucide/vue';
import type { Workspace } from '../../commands/workspace.js';
import { assemblyCommands } from './commands.js';

export const assembly: Workspace = {
  id: 'assembly',
  title: 'Assembly',
  icon: Boxes,
  within: 'design',
  commands: assemblyCommands,
};
