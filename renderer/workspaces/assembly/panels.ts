import type { Panels } from '../../commands/workspace.js';
import AssemblyFinish from './AssemblyFinish.vue';
import AssemblyGuide from './AssemblyGuide.vue';
import AssemblyPanel from './AssemblyPanel.vue';
import AssemblyScene from './AssemblyScene.vue';
import AssemblyTree from './AssemblyTree.vue';
import PanelLayout from './PanelLayout.vue';

export const assemblyPanels: Panels = {
  left: AssemblyTree,
  right: AssemblyPanel,
  scene: AssemblyScene,
  over: AssemblyGuide,
  under: PanelLayout,
  finish: AssemblyFinish,
  borrowed: ['file.import'],
};
