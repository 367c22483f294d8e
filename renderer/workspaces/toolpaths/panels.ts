import type { Panels } from '../../commands/workspace.js';
import JobFinish from './JobFinish.vue';
import JobGuide from './JobGuide.vue';
import JobProperties from './JobProperties.vue';
import JobScene from './JobScene.vue';
import JobTree from './JobTree.vue';

export const toolpathsPanels: Panels = {
  left: JobTree,
  right: JobProperties,
  scene: JobScene,
  over: JobGuide,
  finish: JobFinish,
};
