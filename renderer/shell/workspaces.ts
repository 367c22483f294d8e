import type { Workspace } from '../commands/workspace.js';
import { useFrame } from '../controls/frame.js';
import { assembly } from '../workspaces/assembly/workspace.js';
import { design } from '../workspaces/design/workspace.js';
import { machine } from '../workspaces/machine/workspace.js';
import { mould } from '../workspaces/mould/workspace.js';
import { simulate } from '../workspaces/simulate/workspace.js';
import { sketch } from '../workspaces/sketch/workspace.js';
import { toolpaths } from '../workspaces/toolpaths/workspace.js';

export const WORKSPACES: readonly Workspace[] = [
  design,
  sketch,
  mould,
  assembly,
  toolpaths,
  simulate,
  machine,
];

export const TABS = WORKSPACES.filter(({ within }) => !within);

export function openWorkspace(): Workspace {
  return WORKSPACES.find(({ id }) => id === useFrame().workspace) ?? WORKSPACES[0];
}
