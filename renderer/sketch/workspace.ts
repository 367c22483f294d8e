import { PencilRuler } from '@lucide/vue';

import type { Workspace } from '../frame/workspace.js';
import { sketchCommands } from './commands.js';
import ConstraintTree from './ConstraintTree.vue';
import SketchFinish from './SketchFinish.vue';
import SketchGuide from './SketchGuide.vue';
import SketchPanel from './SketchPanel.vue';
import SketchScene from './SketchScene.vue';

export const sketch: Workspace = {
  id: 'sketch',
  title: 'Sketch',
  icon: PencilRuler,
  within: 'design',
  left: ConstraintTree,
  right: SketchPanel,
  scene: SketchScene,
  over: SketchGuide,
  finish: SketchFinish,
  commands: sketchCommands,
};
