import type { Component } from 'vue';
import type { WorkspaceId } from '../controls/frame.js';

/** One thing that the user can do. Menus, toolbars, the palette and the keyboard are all made from these. */
export interface Command {
  readonly id: string;
  readonly title: string;
  /** The title where there is little room. */
  readonly short?: string;
  readonly help?: string;
  readonly icon?: Component;
  /** A shortcut is written as `Mod+Shift+S`, where Mod is Ctrl, or Command on a Mac. */
  readonly shortcut?: string;
  /** Whether it works with no project open. */
  readonly always?: boolean;
  readonly enabled?: boolean;
  readonly checked?: boolean;
  run(): unknown;
}

export interface CommandGroup {
  readonly commands: readonly Command[];
  /** Whether its workspace's toolbar shows it, and whether with titles; or with a title for the first alone. */
  readonly toolbar?: 'titles' | 'icons' | 'first';
  /** The title of the menu within its menu that it stands in. */
  readonly submenu?: string;
}

export interface CommandMenu {
  readonly title: string;
  /** Running one of its commands goes there first, and its bare keys work only there. */
  readonly workspace?: WorkspaceId;

  readonly groups: readonly CommandGroup[];
}
