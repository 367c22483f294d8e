import { defineStore } from 'pinia';
import { computed } from 'vue';
import { useFrame, type WorkspaceId } from '../controls/frame.js';
import { useNotices } from '../controls/notices.js';
import { useDocument } from '../project/document.js';
import type { Command, CommandMenu } from './command.js';

export interface Listed extends Command {
  readonly enabled: boolean;
  readonly menu: string;
  readonly submenu?: string;
  readonly workspace?: WorkspaceId;
}

let table = (): CommandMenu[] => [];

/** The table is given from outside, since the panels that it is made with also show its commands. */
export function setCommandTable(given: () => CommandMenu[]): void {
  table = given;
}

export const useCommands = defineStore('commands', () => {
  const document = useDocument();
  const menus = computed(() =>
    table().map(({ title, workspace, groups }) => ({
      title,
      workspace,
      groups: groups
        .filter(({ commands }) => commands.length > 0)
        .map((group) => ({
          ...group,
          commands: group.commands.map((command): Listed => {
            const enabled =
              (command.always === true || document.state !== undefined) &&
              command.enabled !== false;
            return { ...command, enabled, workspace, menu: title, submenu: group.submenu };
          }),
        })),
    })),
  );
  const all = computed(() =>
    menus.value.flatMap(({ groups }) => groups.flatMap(({ commands }) => commands)),
  );
  return { menus, all };
});

export function commandNamed(id: string): Listed | undefined {
  return useCommands().all.find((command) => command.id === id);
}

export function runCommand(id: string): void {
  const frame = useFrame();
  const command = commandNamed(id);
  if (!command?.enabled || frame.question) return;
  // A value still being typed belongs before whatever the command does.
  document.querySelector<HTMLElement>('[data-unsettled]:focus')?.blur();
  if (command.workspace && useDocument().state) frame.workspace = command.workspace;
  void useNotices().attempt(id, () => command.run());
}
