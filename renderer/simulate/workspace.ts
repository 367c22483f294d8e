import { CirclePlay } from '@lucide/vue';
import type { Workspace } from '../frame/workspace.js';
import { simulateCommands } from './commands.js';
import ProgramListing from './ProgramListing.vue';
import RunFinish from './RunFinish.vue';
import RunGuide from './RunGuide.vue';
import RunPanel from './RunPanel.vue';
import RunScene from './RunScene.vue';
import TransportBar from './TransportBar.vue';

export const simulate: Workspace = {
  id: 'simulate',
  title: 'Simulate',
  icon: CirclePlay,
  left: RunPanel,
  right: ProgramListing,
  scene: RunScene,
  over: RunGuide,
  under: TransportBar,
  finish: RunFinish,
  commands: simulateCommands,
};
