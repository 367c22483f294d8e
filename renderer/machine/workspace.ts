import { Gamepad2 } from '@lucide/vue';
import type { Workspace } from '../frame/workspace.js';
import { machineCommands } from './commands.js';
import MachineConsole from './MachineConsole.vue';
import MachineFinish from './MachineFinish.vue';
import MachineGuide from './MachineGuide.vue';
import MachinePanel from './MachinePanel.vue';
import MachineScene from './MachineScene.vue';
import PendantPanel from './PendantPanel.vue';

export const machine: Workspace = {
  id: 'machine',
  title: 'Machine',
  icon: Gamepad2,
  left: MachinePanel,
  right: PendantPanel,
  scene: MachineScene,
  over: MachineGuide,
  under: MachineConsole,
  finish: MachineFinish,
  commands: machineCommands,
};
