import {
  ArrowDownToLine,
  Download,
  FileCode,
  House,
  LockOpen,
  Pause,
  Play,
  Plug,
  Scan,
  Settings2,
  Square,
  Unplug,
} from '@lucide/vue';
import type { Command, CommandGroup } from '../../commands/command.js';
import type { OpenFiles } from '../../commands/workspace.js';
import { api } from '../../connection/api.js';
import { useFrame } from '../../controls/frame.js';
import { useProgram } from '../../job/program.js';
import { useDocument } from '../../project/document.js';
import { replaceProject, tellSaved, UNTITLED } from '../../project/saving.js';
import { useJogging } from './jogging.js';
import { useSending } from './sending.js';
import { control, useStation } from './station.js';

async function showMachine(): Promise<void> {
  if (!useDocument().state) await replaceProject(() => api.newProject(UNTITLED));
  useFrame().workspace = 'machine';
}

async function disconnect(): Promise<void> {
  const question = { title: 'Stop the job and disconnect?', answers: ['Stop and disconnect'] };
  if (!useStation().isRunning || (await useFrame().ask(question))) await control('disconnect');
}

function connection(): Command[] {
  const station = useStation();
  if (station.controller)
    return [{ id: 'machine.connect', title: 'Disconnect', icon: Unplug, run: disconnect }];
  const title = station.isConnecting ? 'Connecting…' : 'Connect';
  return [
    {
      id: 'machine.connect',
      title,
      help: 'Nothing moves',
      icon: Plug,
      enabled: !station.isConnecting,
      run: station.connect,
    },
  ];
}

function byHand(): Command[] {
  const station = useStation();
  const { run } = useProgram();
  const isFree = station.controller === 'grbl' && station.isFree;
  const isIdle = isFree && station.isIdle;
  const isAlarmed = isFree && station.state === 'Alarm';
  if ((station.controller ?? station.preferences.controller) === 'dnc') {
    const receive = async (): Promise<void> => tellSaved(await api.receiveProgram());
    return [
      {
        id: 'machine.receive',
        title: 'Receive a program',
        help: 'Then punch it out at the control',
        icon: Download,
        enabled: station.isFree,
        run: receive,
      },
    ];
  }
  return [
    {
      id: 'machine.home',
      title: 'Home the machine',
      short: 'Home',
      icon: House,
      enabled: isIdle || isAlarmed,
      run: () => control('home'),
    },
    {
      id: 'machine.unlock',
      title: 'Unlock',
      help: 'Clears an alarm without homing',
      icon: LockOpen,
      enabled: isAlarmed,
      run: () => control('unlock'),
    },
    {
      id: 'machine.probe',
      title: 'Probe…',
      help: 'Sets zero from a touch plate',
      icon: ArrowDownToLine,
      enabled: isIdle,
      run: () => (station.sheet = 'probe'),
    },
    {
      id: 'machine.trace',
      title: "Trace the job's outline",
      short: 'Trace outline',
      help: 'Goes round the cuts, at the height that the job crosses at',
      icon: Scan,
      enabled: isIdle && run !== undefined,
      run: () => run && api.traceOutline(run.id, useJogging().feed),
    },
    {
      id: 'machine.settings',
      title: 'Controller settings…',
      short: 'Settings…',
      icon: Settings2,
      enabled: isIdle || isAlarmed,
      run: () => (station.sheet = 'settings'),
    },
  ];
}

function running(): Command[] {
  const station = useStation();
  const sending = useSending();
  const { run } = useProgram();
  const enabled = station.controller !== undefined;
  return [
    {
      id: 'machine.start',
      title: 'Check and start…',
      help: 'Checks the exact lines from where the machine stands, and then asks',
      icon: Play,
      enabled: sending.canStart && run !== undefined,
      run: () => run && sending.checkFirst({ run: run.id, from: sending.from }),
    },
    {
      id: 'machine.hold',
      title: 'Hold',
      icon: Pause,
      always: true,
      enabled,
      run: () => control('hold'),
    },
    {
      id: 'machine.resume',
      title: 'Resume',
      icon: Play,
      always: true,
      enabled: station.isHeld,
      run: () => control('resume'),
    },
    {
      id: 'machine.stop',
      title: 'Stop',
      icon: Square,
      always: true,
      enabled,
      run: () => control('stop'),
    },
  ];
}

export function machineCommands(openFiles: OpenFiles): CommandGroup[] {
  const open: Command = {
    id: 'machine.open',
    title: 'Open G-code to send…',
    short: 'Open G-code…',
    icon: FileCode,
    enabled: !useStation().isRunning,
    run: () => openFiles('program'),
  };
  return [
    { commands: [...connection(), open], toolbar: 'titles' },
    { commands: byHand(), toolbar: 'titles' },
    { commands: running() },
    {
      commands: [
        { id: 'machine.show', title: 'Run a machine', icon: Plug, always: true, run: showMachine },
      ],
    },
  ];
}
