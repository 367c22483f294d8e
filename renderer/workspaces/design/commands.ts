import { Box, Boxes, Check, Pencil, Slash, Square, Variable } from '@lucide/vue';
import { freeName } from '../../../kernel/expressions/names.js';
import type { Feature } from '../../../kernel/model/model.js';
import type { Command, CommandGroup } from '../../commands/command.js';
import { catalogue } from '../../connection/catalogue.js';
import { useFrame } from '../../controls/frame.js';
import { iconOf } from '../../model/icons.js';
import { useModel } from '../../model/model.js';
import { openSketch } from '../../model/open-sketch.js';
import { useSelection } from '../../model/selection.js';
import { useTrial } from '../../model/trial.js';
import { useDocument } from '../../project/document.js';
import { useView } from '../../viewport/view.js';
import { addOffered, bodiesNeeded } from './adding.js';
import { patternCommands } from './flat/commands.js';
import { historyCommands } from './history-commands.js';
import { splitLayersCommand } from './layers.js';
import { halvesCommand } from './mould/halves.js';
import { editProgramCommand } from './mould/program-command.js';
import { remodelCommand } from './scanning.js';

const PICK_MODES = [
  ['body', 'Select bodies', Box, 'B'],
  ['face', 'Select faces', Square, 'A'],
  ['edge', 'Select edges', Slash, 'E'],
] as const;

const OFFER_KEYS: Readonly<Record<string, string>> = {
  sketch: 'K',
  extrude: 'P',
  fillet: 'Shift+F',
};

/** Makes one command for each offer of each kind of feature in a group. Those of no group go by how many bodies they need. */
function offersIn(group: string | number): Command[] {
  const bodies = useModel().view.results.length;
  return Object.entries(catalogue.features)
    .filter(([, form]) => (form.group ?? Math.min(2, bodiesNeeded(form))) === group)
    .flatMap(([type, form]) =>
      form.offers.map((offer) => ({
        id: `design.add.${offer.title}`,
        title: offer.title,
        help: form.help,
        icon: iconOf({ type, ...offer.values }),
        shortcut: OFFER_KEYS[type],
        enabled: bodies >= bodiesNeeded(form),
        run: () => addOffered(type, offer),
      })),
    );
}

function within(submenu: string, ...groups: Command[][]): CommandGroup[] {
  return groups.map((commands) => ({ submenu, commands }));
}

function offers(): CommandGroup[] {
  const [cloud, mesh, faces, ...comparing] = offersIn('scan');
  return [
    ...['sketch', 'shape', 'detail'].map((group): CommandGroup => ({
      toolbar: 'first',
      commands: offersIn(group),
    })),
    { toolbar: 'icons', submenu: 'Repeat', commands: offersIn('repeat') },
    { toolbar: 'icons', submenu: 'Primitives', commands: offersIn(0) },
    ...[2, 1].map((bodies): CommandGroup => ({
      toolbar: 'icons',
      submenu: 'Bodies',
      commands: offersIn(bodies),
    })),
    ...within('Bodies', offersIn('table')),
    ...within('Freeform', ...['curve', 'surface', 'fitted', 'resurface', 'solidify'].map(offersIn)),
    ...within('Scan', [cloud, mesh, faces, remodelCommand()], comparing),
    ...within('Mould', [editProgramCommand()], offersIn('segment'), [
      ...offersIn('mould'),
      halvesCommand(),
    ]),
    ...within('Flat pattern', offersIn('flat'), patternCommands()),
  ];
}

/** Accepting a new sketch goes on to draw it. */
export async function acceptTrial(): Promise<void> {
  const { feature } = useSelection();
  await useTrial().accept();
  if (feature?.type === 'sketch') openSketch(feature.name);
}

function trialCommands(): Command[] {
  const trial = useTrial();
  const { feature } = useSelection();
  return [
    {
      id: 'design.accept',
      title: 'Accept',
      icon: Check,
      shortcut: 'Mod+Enter',
      enabled: trial.isOn,
      run: acceptTrial,
    },
    {
      id: 'design.cancel',
      title: 'Cancel',
      help: 'Takes out the feature that is being added',
      enabled: trial.isOn,
      run: trial.cancel,
    },
    {
      id: 'design.edit-sketch',
      title: 'Edit the sketch',
      icon: Pencil,
      shortcut: 'Shift+E',
      enabled: sketchOf(feature) !== undefined,
      run: () => openSketch(sketchOf(feature) as string),
    },
  ];
}

/** A sketch itself, or the one that a feature is made from. */
export function sketchOf(feature?: Feature): string | undefined {
  const name = feature && 'sketch' in feature ? feature.sketch : feature?.name;
  return useDocument().project.features.find((one) => one.name === name && one.type === 'sketch')
    ?.name;
}

function addParameter(): Promise<void> {
  useSelection().choose([]);
  return useDocument().edit('adding a parameter', ({ project }) => {
    project.parameters[freeName('size', Object.keys(project.parameters), '')] = 10;
  });
}

export function designCommands(): CommandGroup[] {
  const view = useView();
  const selecting = PICK_MODES.map(([mode, title, icon, shortcut]) => ({
    id: `design.pick.${mode}`,
    title,
    icon,
    shortcut,
    checked: view.pickMode === mode,
    run: () => (view.pickMode = mode),
  }));
  const assemble: Command = {
    id: 'design.assembly',
    title: 'Assembly',
    help: 'Lay out components, and find their clashes, mass and temperatures',
    icon: Boxes,
    run: () => (useFrame().workspace = 'assembly'),
  };
  const model: Command[] = [
    { id: 'design.parameter', title: 'Add a parameter', icon: Variable, run: addParameter },
    { id: 'design.rebuild', title: 'Rebuild', run: useModel().rebuild },
  ];
  return [
    ...offers(),
    { commands: selecting, toolbar: 'icons', submenu: 'Select' },
    ...within('Feature', trialCommands(), [splitLayersCommand()], historyCommands()),
    { commands: [assemble, ...model] },
  ];
}
