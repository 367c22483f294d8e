import {
  ArrowDown,
  ArrowDownToDot,
  ArrowUp,
  Ban,
  Bolt,
  CircleDot,
  Crosshair,
  Download,
  Eraser,
  FlipVertical2,
  Grip,
  Layers,
  Library,
  PanelTop,
  Pencil,
  PenLine,
  Pill,
  Plus,
  Printer,
  Projector,
  RefreshCw,
  Route,
  Rows4,
  Shell,
  Square,
  SquareDashed,
  SquareSquare,
  Target,
  Tornado,
  Trash2,
  TriangleRight,
  Type,
  Waves,
  Wind,
} from '@lucide/vue';
import type { Component } from 'vue';
import type { SavedOperation } from '../../../cam/project/project.js';
import type { Command, CommandGroup } from '../../commands/command.js';
import { api } from '../../connection/api.js';
import { catalogue } from '../../connection/catalogue.js';
import { useFrame } from '../../controls/frame.js';
import { EndMill } from '../../job/end-mill-icon.js';
import { useJob } from '../../job/job.js';
import { useDocument } from '../../project/document.js';
import { tellSaved } from '../../project/saving.js';
import {
  addOperation,
  addSetup,
  addTool,
  cutBothSides,
  hasOtherSide,
  removeOperation,
  removeSetup,
  removeTool,
  reorderOperation,
  toggleSuppressed,
} from './job-edits.js';
import { tabRoomCommand } from './tab-room.js';

const ICONS: Readonly<Record<string, Component>> = {
  profile: SquareDashed,
  pocket: SquareSquare,
  adaptive: Shell,
  face: PanelTop,
  slot: Pill,
  chamfer: TriangleRight,
  drill: ArrowDownToDot,
  spot: Crosshair,
  tap: Bolt,
  bore: CircleDot,
  thread: Tornado,
  engrave: PenLine,
  vcarve: Type,
  project: Projector,
  scallop: Target,
  pencil: Pencil,
  rest: Eraser,
  plunge: Grip,
  rough: Layers,
  flats: Square,
  waterline: Waves,
  parallel: Rows4,
  flowline: Wind,
};

const GROUPS = { flat: 'Outlines', holes: 'Holes', lettering: 'Lettering', surface: 'Surfaces' };

function jobCommands(): Command[] {
  const document = useDocument();
  const job = useJob();
  const canPlan = document.project.features.length > 0 && !job.isPlanning;
  return [
    {
      id: 'toolpaths.plan',
      title: 'Plan the job',
      help: 'Works out every operation, posts them, and checks the G-code',
      icon: Route,
      shortcut: 'Mod+Enter',
      enabled: canPlan,
      run: job.plan,
    },
    {
      id: 'toolpaths.save',
      title: 'Save G-code…',
      help: 'Only a program that is verified and up to date can be saved',
      icon: Download,
      shortcut: 'Mod+G',
      enabled: job.planned?.verdict === 'pass' && !job.isStale,
      run: async () => tellSaved(await document.inTurn(() => api.savePrograms(job.index))),
    },
    {
      id: 'toolpaths.sheet',
      title: 'Save the setup sheet…',
      help: 'A PDF with a picture, work zero, tools and times',
      icon: Printer,
      enabled: job.planned?.verdict === 'pass' && !job.isStale,
      run: async () => tellSaved(await document.inTurn(() => api.saveSheet(job.index))),
    },
    {
      id: 'toolpaths.suggest',
      title: 'Suggest new operations',
      help: 'Replaces the operations with those that suit the tools',
      icon: RefreshCw,
      enabled: canPlan,
      run: job.suggest,
    },
  ];
}

function subjectCommands(): Command[] {
  const { subject, operations, tools } = useJob();
  const at = subject.kind === 'operation' && operations[subject.index] ? subject.index : -1;
  const tool = subject.kind === 'tool' && tools[subject.index] ? subject.index : -1;
  return [
    {
      id: 'toolpaths.earlier',
      title: 'Move the operation earlier',
      icon: ArrowUp,
      shortcut: 'Alt+ArrowUp',
      enabled: at > 0,
      run: () => reorderOperation(at, at - 1),
    },
    {
      id: 'toolpaths.later',
      title: 'Move the operation later',
      icon: ArrowDown,
      shortcut: 'Alt+ArrowDown',
      enabled: at >= 0 && at < operations.length - 1,
      run: () => reorderOperation(at, at + 1),
    },
    {
      id: 'toolpaths.suppress',
      title: 'Suppress the operation',
      icon: Ban,
      shortcut: 'S',
      enabled: at >= 0,
      checked: operations[at]?.suppressed ?? false,
      run: () => toggleSuppressed(at),
    },
    {
      id: 'toolpaths.delete',
      title: 'Delete the operation or tool',
      icon: Trash2,
      shortcut: 'Delete',
      enabled: Math.max(at, tool) >= 0,
      run: () => (at >= 0 ? removeOperation(at) : removeTool(tool)),
    },
  ];
}

export function toolpathCommands(): CommandGroup[] {
  const operations = Object.entries(GROUPS).map(([group, submenu]): CommandGroup => ({
    submenu,
    toolbar: 'first',
    commands: Object.entries(catalogue.operations)
      .filter(([, form]) => form.group === group)
      .map(([strategy, { title, help }]) => ({
        id: `toolpaths.add.${strategy}`,
        title: `Add ${title}`,
        short: title,
        help,
        icon: ICONS[strategy] ?? Route,
        run: () => addOperation(strategy as SavedOperation['strategy']),
      })),
  }));
  const tools: Command[] = [
    { id: 'toolpaths.tool', title: 'Add a tool', icon: EndMill, run: () => addTool() },
    {
      id: 'toolpaths.library',
      title: 'Tool library…',
      icon: Library,
      run: () => (useFrame().sheet = 'library'),
    },
  ];
  const setups: Command[] = [
    { id: 'toolpaths.add-setup', title: 'Add a setup', icon: Plus, run: addSetup },
    {
      id: 'toolpaths.both-sides',
      title: 'Cut both sides',
      help: 'Adds a holding frame with dowel holes, and a setup for the other side. Replaces the stock and removes the operations',
      icon: FlipVertical2,
      enabled: !hasOtherSide(useDocument().project.setups, useJob().index),
      run: cutBothSides,
    },
    tabRoomCommand(),
    {
      id: 'toolpaths.delete-setup',
      title: 'Delete this setup',
      icon: Trash2,
      enabled: useDocument().project.setups.length > 1,
      run: removeSetup,
    },
  ];
  return [
    { commands: jobCommands() },
    { commands: tools, toolbar: 'first' },
    ...operations,
    { commands: subjectCommands() },
    { commands: setups },
  ];
}
