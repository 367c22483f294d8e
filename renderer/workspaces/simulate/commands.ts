import {
  ChevronFirst,
  ChevronLast,
  Cuboid,
  FileCode,
  Palette,
  Pause,
  Play,
  Route,
  ShieldAlert,
  ShieldCheck,
  StepBack,
  StepForward,
} from '@lucide/vue';
import type { Command, CommandGroup } from '../../commands/command.js';
import type { OpenFiles } from '../../commands/workspace.js';
import { EndMill } from '../../job/end-mill-icon.js';
import { SPEEDS, usePlayer } from '../../job/player.js';
import { useProgram } from '../../job/program.js';

const LAYERS = [
  ['stock', 'Show the stock', 'Stock', Cuboid, 'Without it, the part is shown'],
  [
    'colours',
    'Colour by what is left',
    'What is left',
    Palette,
    'Compares the stock with the part',
  ],
  ['path', 'Show the whole path', 'Whole path', Route, 'Otherwise only the moves near the tool'],
  ['tool', 'Show the tool', 'Tool', EndMill, undefined],
] as const;

/** Each reads the position only when it runs, so that playing does not make the menus again. */
function transport(): Command[] {
  const player = usePlayer();
  const enabled = useProgram().run !== undefined;
  const changeSpeed = (by: number): number =>
    (player.speed = SPEEDS[SPEEDS.indexOf(player.speed) + by] ?? player.speed);
  const commands: Command[] = [
    {
      id: 'simulate.play',
      title: player.isPlaying ? 'Pause' : 'Play',
      icon: player.isPlaying ? Pause : Play,
      shortcut: 'Space',
      run: player.toggle,
    },
    {
      id: 'simulate.start',
      title: 'Go to the start',
      icon: ChevronFirst,
      shortcut: 'Home',
      run: () => player.stopAt(0),
    },
    {
      id: 'simulate.back',
      title: 'One move back',
      icon: StepBack,
      shortcut: ',',
      run: () => player.stopAt(Math.ceil(player.position) - 1),
    },
    {
      id: 'simulate.on',
      title: 'One move on',
      icon: StepForward,
      shortcut: '.',
      run: () => player.stopAt(Math.floor(player.position) + 1),
    },
    {
      id: 'simulate.end',
      title: 'Go to the end',
      icon: ChevronLast,
      shortcut: 'End',
      run: () => player.stopAt(Infinity),
    },
    { id: 'simulate.slower', title: 'Slower', shortcut: '[', run: () => changeSpeed(-1) },
    { id: 'simulate.faster', title: 'Faster', shortcut: ']', run: () => changeSpeed(1) },
  ];
  return commands.map((command) => ({ ...command, enabled }));
}

export function simulateCommands(openFiles: OpenFiles): CommandGroup[] {
  const player = usePlayer();
  const program = useProgram();
  const findings = program.run?.findings ?? [];
  const programs: Command[] = [
    {
      id: 'simulate.open',
      title: 'Open G-code…',
      help: "Anyone's program. Choose all the files of one job together",
      icon: FileCode,
      always: true,
      run: () => openFiles('program'),
    },
    {
      id: 'simulate.check',
      title: 'Check again',
      icon: ShieldCheck,
      enabled: program.opened !== undefined,
      run: () => program.check(),
    },
    {
      id: 'simulate.finding',
      title: 'Next finding',
      icon: ShieldAlert,
      shortcut: 'N',
      enabled: findings.length > 0,
      run: () =>
        player.goToLine((findings.find(({ line }) => line > player.line) ?? findings[0]).line),
    },
  ];
  const layers = LAYERS.map(([key, title, short, icon, help]) => ({
    id: `simulate.show.${key}`,
    title,
    short,
    icon,
    help,
    checked: player.shows[key],
    run: () => (player.shows = { ...player.shows, [key]: !player.shows[key] }),
  }));
  return [
    { commands: programs, toolbar: 'titles' },
    { commands: transport() },
    { commands: layers, toolbar: 'titles' },
  ];
}
