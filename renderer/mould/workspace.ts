import { FileCode } from '@lucide/vue';
import { defineAsyncComponent } from 'vue';
import type { Workspace } from '../frame/workspace.js';
import { programCommands } from './commands.js';
import ProgramFinish from './ProgramFinish.vue';
import ProgramGuide from './ProgramGuide.vue';
import ProgramPanel from './ProgramPanel.vue';
import ProgramScene from './ProgramScene.vue';

export const mould: Workspace = {
  id: 'mould',
  title: 'Mould',
  icon: FileCode,
  within: 'design',
  left: defineAsyncComponent(() => import('./ProgramEditor.vue')),
  isLeftWide: true,
  right: ProgramPanel,
  scene: ProgramScene,
  over: ProgramGuide,
  finish: ProgramFinish,
  commands: programCommands,
};
