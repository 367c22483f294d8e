import type { Panels } from '../../commands/workspace.js';
import MachineConsole from './MachineConsole.vue';
import MachineFinish from './MachineFinish.vue';
import MachineGuide from './MachineGuide.vue';
import MachinePanel from './MachinePanel.vue';
import MachineScene from './MachineScene.vue';
import PendantPanel from './PendantPanel.vue';

export const machinePanels: Panels = {
  left: MachinePanel,
  right: PendantPanel,
  scene: MachineScene,
  over: MachineGuide,
  under: MachineConsole,
  finish: MachineFinish,
};
