import { CirclePlay } from '@lucide/vue';
import type { Workspace } from '../../commands/workspace.js';
import { simulateCommands } from './commands.js';

export const simulate: Workspace = {
  id: 'simulate',
  title: 'Simulate',
  icon: CirclePlay,
  commands: simulateCommands,
};
