import type { Panels } from '../../commands/workspace.js';
import DesignFinish from './DesignFinish.vue';
import DesignGuide from './DesignGuide.vue';
import DesignProperties from './DesignProperties.vue';
import DesignScene from './DesignScene.vue';
import DesignTree from './DesignTree.vue';
import FlatView from './flat/FlatView.vue';

export const designPanels: Panels = {
  left: DesignTree,
  right: DesignProperties,
  scene: DesignScene,
  over: DesignGuide,
  under: FlatView,
  finish: DesignFinish,
  borrowed: ['file.import'],
};
