import { Boxes } from '@lucide/vue';
import type { Workspace } from '../frame/workspace.js';
import AssemblyFinish from './AssemblyFinish.vue';
import AssemblyGuide from './AssemblyGuide.vue';
import AssemblyPanel from './AssemblyPanel.vue';
import AssemblyScene from './AssemblyScene.vue';
import AssemblyTree from './AssemblyTree.vue';
import { assemblyCommands } from './commands.js';
import PanelLayout from './PanelLayout.vue';

export const assembly: Workspace = {
  id: 'assembly',
  title: 'Assembly',
  icon: Boxes,
  within: 'design',
  left: AssemblyTree,
  right: AssemblyPanel,
  scene: AssemblyScene,
  over: AssemblyGuide,
  under: PanelLayout,
  finish: AssemblyFinish,
  borrowed: ['file.import'],
  commands: assemblyCommands,
};
