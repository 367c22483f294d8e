import {
  ArrowDownToLine,
  ChartLine,
  Check,
  Copy,
  Crosshair,
  Download,
  EyeOff,
  Focus,
  Group,
  LayoutDashboard,
  Package,
  Rotate3d,
  Ruler,
  Thermometer,
  Trash2,
} from '@lucide/vue';
import type { Component } from '../../../kernel/assembly/assembly-schema.js';
import type { Command, CommandGroup } from '../../commands/command.js';
import { api } from '../../connection/api.js';
import { useFrame } from '../../controls/frame.js';
import { useNotices } from '../../controls/notices.js';
import { iconOf } from '../../model/icons.js';
import { useModel } from '../../model/model.js';
import { useDocument } from '../../project/document.js';
import { tellSaved } from '../../project/saving.js';
import { addComponents } from './adding.js';
import { useAssembly } from './assembly.js';
import { useHeat } from './heat.js';
import { useLayout } from './layout.js';
import { useMating } from './mating.js';
import { addMember, groupMembers, memberAt, parentOf, removeMember } from './members.js';

const PRIMITIVES: Omit<Component, 'name'>[] = [
  { kind: 'box', size: [60, 40, 20] },
  { kind: 'cylinder', radius: 20, height: 40 },
  { kind: 'cone', radius: 20, topRadius: 10, height: 40 },
  { kind: 'sphere', radius: 20 },
  { kind: 'prism', radius: 20, height: 40 },
];
const EXPORTS = {
  csv: 'the parts list',
  inp: 'elements for CalculiX or Abaqus',
  bdf: 'elements for Nastran',
};
const MAX_BODIES_OFFERED = 30;

function addingCommands(): CommandGroup[] {
  const primitives = PRIMITIVES.map((primitive): Command => ({
    id: `assembly.add.${primitive.kind}`,
    title: `Add a ${primitive.kind}`,
    icon: iconOf({ type: primitive.kind }),
    run: () =>
      addComponents(`adding a ${primitive.kind}`, [{ name: primitive.kind, ...primitive }]),
  }));
  const bodies = useModel()
    .view.results.slice(0, MAX_BODIES_OFFERED)
    .map((body): Command => ({
      id: `assembly.body.${body}`,
      title: `Add the body ${body}`,
      icon: Package,
      run: () => addComponents(`adding ${body}`, [{ name: body, kind: 'body', body }]),
    }));
  return [{ commands: primitives, toolbar: 'icons' }, { commands: bodies }];
}

function placingCommands(): Command[] {
  const [assembly, mating, layout] = [useAssembly(), useMating(), useLayout()];
  const enabled = assembly.parts.length > 1;
  const mates = (
    [
      ['face', 'Face to face', ArrowDownToLine],
      ['axis', 'Axis to axis', Crosshair],
    ] as const
  ).map(([kind, title, icon]): Command => ({
    id: `assembly.mate.${kind}`,
    title,
    icon,
    enabled,
    checked: mating.kind === kind,
    run: () => mating.begin(mating.kind === kind ? undefined : kind),
  }));
  return [
    ...mates,
    {
      id: 'assembly.turn',
      title: 'Rotate',
      help: 'Rings in place of the arrows',
      icon: Rotate3d,
      shortcut: 'R',
      checked: assembly.turns,
      run: () => (assembly.turns = !assembly.turns),
    },
    {
      id: 'assembly.layout',
      title: 'Layout',
      help: 'Drag the footprints of what stands on a panel',
      icon: LayoutDashboard,
      shortcut: 'L',
      enabled,
      checked: layout.panel !== undefined,
      run: () => (layout.panel ? (layout.path = undefined) : layout.open()),
    },
  ];
}

function memberCommands(): Command[] {
  const assembly = useAssembly();
  const { chosen } = assembly;
  const enabled = chosen.length > 0;
  async function making(
    label: string,
    make: (saved: typeof assembly.saved) => string[],
  ): Promise<void> {
    let made: string[] = [];
    await assembly.edit(`${label} ${chosen.join(', ')}`, (saved) => (made = make(saved)));
    assembly.choose(made);
  }
  return [
    {
      id: 'assembly.duplicate',
      title: 'Use again',
      help: 'Another member of the same component',
      icon: Copy,
      shortcut: 'D',
      enabled,
      run: () =>
        making('duplicating', (saved) =>
          chosen.map((path) => addMember(saved, parentOf(path), memberAt(saved, path))),
        ),
    },
    {
      id: 'assembly.group',
      title: 'Group',
      icon: Group,
      shortcut: 'G',
      enabled,
      run: () => making('grouping', (saved) => [groupMembers(saved, chosen)]),
    },
    {
      id: 'assembly.hide',
      title: 'Hide or show',
      icon: EyeOff,
      shortcut: 'H',
      enabled,
      run: () => chosen.forEach(assembly.toggleHidden),
    },
    {
      id: 'assembly.isolate',
      title: 'Isolate',
      icon: Focus,
      shortcut: 'I',
      enabled: enabled || assembly.isolated.length > 0,
      checked: assembly.isolated.length > 0,
      run: () => (assembly.isolated = assembly.isolated.length > 0 ? [] : chosen),
    },
    {
      id: 'assembly.delete',
      title: 'Remove the member',
      icon: Trash2,
      shortcut: 'Delete',
      enabled,
      run: () =>
        assembly.edit(`removing ${chosen.join(', ')}`, (saved) =>
          chosen.forEach((path) => removeMember(saved, path)),
        ),
    },
  ];
}

function studyCommands(): Command[] {
  const [assembly, heat] = [useAssembly(), useHeat()];
  const enabled = assembly.parts.length > 0;
  return [
    {
      id: 'assembly.heat.steady',
      title: 'Steady heat',
      icon: Thermometer,
      enabled,
      run: () => heat.solve(false),
    },
    {
      id: 'assembly.heat.transient',
      title: 'Heat in time',
      icon: ChartLine,
      enabled,
      run: () => heat.solve(true),
    },
    {
      id: 'assembly.clearance',
      title: 'Minimum clearance',
      help: 'Between the two members that are chosen, or of any two parts that do not touch',
      icon: Ruler,
      enabled: assembly.parts.length > 1,
      async run() {
        assembly.gap = await api.clearance(assembly.chosen);
        if (assembly.chosen.length === 1) assembly.choose([]);
        if (!assembly.gap) useNotices().add('warning', 'Every part touches every other.');
      },
    },
  ];
}

export function assemblyCommands(): CommandGroup[] {
  const exports = Object.entries(EXPORTS).map(([extension, what]): Command => ({
    id: `assembly.export.${extension}`,
    title: `Export ${what}…`,
    icon: Download,
    enabled: useAssembly().parts.length > 0,
    run: async () => tellSaved(await useDocument().inTurn(() => api.exportAssembly(extension))),
  }));
  const finish: Command = {
    id: 'assembly.finish',
    title: 'Back to Design',
    icon: Check,
    run: () => (useFrame().workspace = 'design'),
  };
  return [
    ...addingCommands(),
    { commands: placingCommands(), toolbar: 'titles' },
    { commands: memberCommands(), toolbar: 'icons' },
    { commands: studyCommands().slice(0, 2), toolbar: 'titles' },
    { commands: studyCommands().slice(2) },
    { commands: exports },
    { commands: [finish] },
  ];
}
