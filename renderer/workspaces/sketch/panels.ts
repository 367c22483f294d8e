import type { Panels } from '../../commands/workspace.js';
import ConstraintTree from './ConstraintTree.vue';
import SketchFinish from './SketchFinish.vue';
import SketchGuide from './SketchGuide.vue';
import SketchPanel from './SketchPanel.vue';
import SketchScene from './SketchScene.vue';

export const sketchPanels: Panels = {
  left: ConstraintTree,
  right: SketchPanel,
  scene: SketchScene,
  over: SketchGuide,
  finish: SketchFinish,
};
