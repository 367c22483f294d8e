import { PencilRuler } from '@lucide/vue';

import type { Workspace } from '../../commands/workspace.js';
import { sketchCommands } from './commands.js';
import { useSketcher } from './sketcher.js';

export const sketch: Workspace = {
  id: 'sketch',
  title: 'Sketch',
  icon: PencilRuler,
  within: 'design',
  commands: sketchCommands,
  escape: () => useSketcher().stepBack(),
};
