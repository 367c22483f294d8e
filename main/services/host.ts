import type { DocumentState, Menu, Preferences } from '../api/api.js';
import type { Child } from '../workers/supervised.js';

export interface FileFilter {
  readonly name: string;
  readonly extensions: string[];
}

/** What only a desktop has. Without it, files come as uploads and leave as downloads. */
export interface Desktop {
  chooseToOpen(filters: FileFilter[]): Promise<string[]>;
  chooseToSave(suggested: string, filter: FileFilter): Promise<string | undefined>;
  confirmReplacing(files: readonly string[]): Promise<boolean>;
  /** Until the function that it gives is called. */
  holdOffSleep(): () => void;
  showDocument(state: DocumentState | undefined): void;
  showMenus(menus: readonly Menu[]): void;
  showTheme(theme: Preferences['theme']): void;
}

/** All that the services know of what runs them. */
export interface Host {
  spawn(script: string, args: readonly string[]): Child;
  /** The most threads that planning may use. */
  readonly threads?: number;
  readonly desktop?: Desktop;
}
