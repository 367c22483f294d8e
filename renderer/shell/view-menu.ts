import { Barcode, Grid2x2, Maximize, Ruler, SquareSplitHorizontal } from '@lucide/vue';
import type { Preferences } from '../../main/api/api.js';
import type { Command, CommandGroup, CommandMenu } from '../commands/command.js';
import type { Workspace } from '../commands/workspace.js';
import { useFrame } from '../controls/frame.js';
import { usePreferences } from '../controls/preferences.js';
import { useView } from '../viewport/view.js';
import { VIEWS } from '../viewport/views.js';

const ZOOM_STEP = 1.3;

function choices<Key extends keyof Preferences>(
  submenu: string,
  key: Key,
  titles: Record<Preferences[Key], string>,
): CommandGroup {
  const preferences = usePreferences();
  const commands = Object.entries<string>(titles).map(([value, title]) => ({
    id: `${key}.${value}`,
    title,
    always: true,
    checked: preferences[key] === value,
    run: () => preferences.set({ [key]: value }),
  }));
  return { commands, submenu };
}

export function viewMenu(workspaces: readonly Workspace[]): CommandMenu {
  const frame = useFrame();
  const view = useView();
  const places = workspaces.map(({ id, title, icon }, at): Command => ({
    id: `workspace.${id}`,
    title: `Go to ${title}`,
    icon,
    shortcut: `Mod+${at + 1}`,
    run: () => (frame.workspace = id),
  }));
  const standard = Object.entries(VIEWS).map(([name, from], at): Command => ({
    id: `view.${name}`,
    title: `${name} view`,
    shortcut: String(at),
    run: () => view.stage?.fit(from),
  }));
  const zooming: Command[] = [
    { id: 'view.in', title: 'Zoom in', shortcut: '=', run: () => view.stage?.rig.zoom(ZOOM_STEP) },
    {
      id: 'view.out',
      title: 'Zoom out',
      shortcut: '-',
      run: () => view.stage?.rig.zoom(1 / ZOOM_STEP),
    },
  ];
  const tools: Command[] = [
    {
      id: 'view.fit',
      title: 'Fit to the window',
      icon: Maximize,
      shortcut: 'F',
      run: () => view.stage?.fit(),
    },
    {
      id: 'view.orthographic',
      title: 'Orthographic',
      help: 'Without perspective',
      icon: Grid2x2,
      shortcut: 'O',
      checked: view.orthographic,
      run: () => (view.orthographic = !view.orthographic),
    },
    {
      id: 'view.section',
      title: 'Section',
      icon: SquareSplitHorizontal,
      shortcut: 'X',
      checked: Boolean(view.section),
      run: view.toggleSection,
    },
    {
      id: 'view.measure',
      title: 'Measure',
      icon: Ruler,
      shortcut: 'M',
      checked: Boolean(view.measured),
      run: view.toggleMeasuring,
    },
    {
      id: 'view.quality',
      title: 'Quality',
      help: 'Zebra stripes, curvature combs and maps, draft, and deviation',
      icon: Barcode,
      shortcut: 'Z',
      checked: Boolean(view.quality),
      run: view.toggleQuality,
    },
  ];
  return {
    title: 'View',
    groups: [
      { commands: places },
      { commands: standard, submenu: 'Look from' },
      { commands: zooming },
      { commands: tools },
      choices('Units', 'unit', { mm: 'Millimetres', in: 'Inches' }),
      choices('Theme', 'theme', {
        system: "The system's theme",
        light: 'Light theme',
        dark: 'Dark theme',
      }),
      choices('Scrolling', 'pointer', {
        mouse: 'Mouse: scrolling zooms',
        trackpad: 'Trackpad: scrolling pans',
      }),
    ],
  };
}
