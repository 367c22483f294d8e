import { Boxes } from '@lucide/vue';
import type { Workspace } from '../../commands/workspace.js';
import { useAssembly } from './assembly.js';
import { assemblyCommands } from './commands.js';
import { useMating } from './mating.js';

export const assembly: Workspace = {
  id: 'assembly',
  title: 'Assembly',
  icon: Boxes,
  within: 'design',
  commands: assemblyCommands,
  escape: () => (useMating().kind ? useMating().begin() : useAssembly().choose([])),
};
