import type { Panels } from '../commands/workspace.js';
import type { WorkspaceId } from '../controls/frame.js';
import { assemblyPanels } from '../workspaces/assembly/panels.js';
import { designPanels } from '../workspaces/design/panels.js';
import { machinePanels } from '../workspaces/machine/panels.js';
import { mouldPanels } from '../workspaces/mould/panels.js';
import { simulatePanels } from '../workspaces/simulate/panels.js';
import { sketchPanels } from '../workspaces/sketch/panels.js';
import { toolpathsPanels } from '../workspaces/toolpaths/panels.js';

/** These bring three and every form with them, so they are loaded with the first project. */
export const PANELS: Readonly<Record<WorkspaceId, Panels>> = {
  assembly: assemblyPanels,
  design: designPanels,
  machine: machinePanels,
  mould: mouldPanels,
  simulate: simulatePanels,
  sketch: sketchPanels,
  toolpaths: toolpathsPanels,
};
