import { assembly } from '../assembly/workspace.js';
import { design } from '../design/workspace.js';
import { machine } from '../machine/workspace.js';
import { mould } from '../mould/workspace.js';
import { simulate } from '../simulate/workspace.js';
import { sketch } from '../sketch/workspace.js';
import { toolpaths } from '../toolpaths/workspace.js';
import type { Workspace } from './workspace.js';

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
