import { Route } from '@lucide/vue';
import type { Workspace } from '../../commands/workspace.js';
import { useJob } from '../../job/job.js';
import { toolpathCommands } from './commands.js';

export const toolpaths: Workspace = {
  id: 'toolpaths',
  title: 'Toolpaths',
  icon: Route,
  commands: toolpathCommands,
  escape: () => (useJob().selecting = undefined),
};
