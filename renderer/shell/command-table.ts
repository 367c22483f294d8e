import { Keyboard, Search } from '@lucide/vue';
import type { Command, CommandMenu } from '../commands/command.js';
import { useFrame } from '../controls/frame.js';
import { editMenu } from './edit-menu.js';
import { fileMenu } from './file-menu.js';
import { chooseAndOpen } from './opening.js';
import { viewMenu } from './view-menu.js';
import { TABS, openWorkspace } from './workspaces.js';

function helpMenu(): CommandMenu {
  const frame = useFrame();
  const commands: Command[] = [
    {
      id: 'help.palette',
      title: 'Search commands',
      icon: Search,
      shortcut: 'Mod+K',
      always: true,
      run: () => (frame.sheet = 'palette'),
    },
    {
      id: 'help.shortcuts',
      title: 'Keyboard shortcuts',
      icon: Keyboard,
      shortcut: '?',
      always: true,
      run: () => (frame.sheet = 'shortcuts'),
    },
  ];
  return { title: 'Help', groups: [{ commands }] };
}

/** Every command, as things stand now. */
export function commandTable(): CommandMenu[] {
  // A workspace that is entered from another has that one's place in the menus while it is open.
  const open = openWorkspace();
  const own = TABS.map((tab) => (open.within === tab.id ? open : tab)).map(
    ({ id, title, commands }) => ({ title, workspace: id, groups: commands(chooseAndOpen) }),
  );
  return [fileMenu(), editMenu(), viewMenu(TABS), ...own, helpMenu()];
}
