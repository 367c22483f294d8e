import { defineAsyncComponent } from 'vue';
import type { Panels } from '../../commands/workspace.js';
import ProgramFinish from './ProgramFinish.vue';
import ProgramGuide from './ProgramGuide.vue';
import ProgramPanel from './ProgramPanel.vue';
import ProgramScene from './ProgramScene.vue';

export const mouldPanels: Panels = {
  left: defineAsyncComponent(() => import('./ProgramEditor.vue')),
  isLeftWide: true,
  right: ProgramPanel,
  scene: ProgramScene,
  over: ProgramGuide,
  finish: ProgramFinish,
};
