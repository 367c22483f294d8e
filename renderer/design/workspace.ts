import { DraftingCompass } from '@lucide/vue';
import FlatView from '../flat/FlatView.vue';
import type { Workspace } from '../frame/workspace.js';
import { designCommands, freeformCommands, mouldCommands, scanCommands } from './commands.js';
import DesignFinish from './DesignFinish.vue';
import DesignGuide from './DesignGuide.vue';
import DesignProperties from './DesignProperties.vue';
import DesignScene from './DesignScene.vue';
import DesignTree from './DesignTree.vue';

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
  menus: { Freeform: freeformCommands, Scan: scanCommands, Mould: mouldCommands },
};
