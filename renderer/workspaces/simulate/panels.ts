import type { Panels } from '../../commands/workspace.js';
import ProgramListing from './ProgramListing.vue';
import RunFinish from './RunFinish.vue';
import RunGuide from './RunGuide.vue';
import RunPanel from './RunPanel.vue';
import RunScene from './RunScene.vue';
import TransportBar from './TransportBar.vue';

export const simulatePanels: Panels = {
  left: RunPanel,
  right: ProgramListing,
  scene: RunScene,
  over: RunGuide,
  under: TransportBar,
  finish: RunFinish,
};
