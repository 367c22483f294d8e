import { Route } from '@lucide/vue';
import type { Workspace } from '../frame/workspace.js';
import { toolpathCommands } from './commands.js';
import JobFinish from './JobFinish.vue';
import JobGuide from './JobGuide.vue';
import JobProperties from './JobProperties.vue';
import JobScene from './JobScene.vue';
import JobTree from './JobTree.vue';

export const toolpaths: Workspace = {
  id: 'toolpaths',
  title: 'Toolpaths',
  icon: Route,
  left: JobTree,
  right: JobProperties,
  scene: JobScene,
  over: JobGuide,
  finish: JobFinish,
  commands: toolpathCommands,
};
