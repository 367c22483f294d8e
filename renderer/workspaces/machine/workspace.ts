import { Gamepad2 } from '@lucide/vue';
import type { Workspace } from '../../commands/workspace.js';
import { machineCommands } from './commands.js';

export const machine: Workspace = {
  id: 'machine',
  title: 'Machine',
  icon: Gamepad2,
  commands: machineCommands,
};
