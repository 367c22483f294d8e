import { DraftingCompass } from '@lucide/vue';
import type { Workspace } from '../frame/workspace.js';
import DesignFinish from './DesignFinish.vue';
import FlatView from '../flat/FlatView.vue';
import DesignGuide from './DesignGuide.vue';
import DesignProperties from './DesignProperties.vue';
import DesignScene from './DesignScene.vue';
import DesignTree from './DesignTree.vue';
import { designCommands, freeformCommands, scanCommands } from './commands.js';

export const design: Workspace = {
  id: 'design',
  title: 'Design',
  icon: DraftingCompass,
  left: DesignTree,
  right: DesignProperties,
  scene: DesignScene,
  over: DesignGuide,
  under: FlatView,
  finish: DesignFinish,
  borrowed: ['file.import'],
  commands: designCommands,
  menus: { Freeform: freeformCommands, Scan: scanCommands },
};
