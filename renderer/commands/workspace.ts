import type { Component } from 'vue';
import type { FileKind } from '../../main/api/forms.js';
import type { WorkspaceId } from '../controls/frame.js';
import type { CommandGroup } from './command.js';

/** Asks for files of these kinds, and opens each in the workspace that suits it. */
export type OpenFiles = (...kinds: FileKind[]) => Promise<void>;

/** What the tabs, the menus and the palette know of a workspace. */
export interface Workspace {
  readonly id: WorkspaceId;
  readonly title: string;
  readonly icon: Component;
  /** A workspace with no tab of its own is entered from another, and stands under that one's. */
  readonly within?: WorkspaceId;
  commands(open: OpenFiles): CommandGroup[];
  /** Takes one step back for Esc, when no work is running and nothing is being measured. */
  escape?(): unknown;
}

/** What a workspace puts in each place of the frame. */
export interface Panels {
  readonly left: Component;
  /** Whether its left panel needs the width of a page of text. */
  readonly isLeftWide?: boolean;
  readonly right: Component;
  /** The scene puts props on the stage. */
  readonly scene: Component;
  /** This panel lies over the viewport, and says what to do when there is nothing to see. */
  readonly over: Component;
  readonly under?: Component;
  /** This panel stands at the far end of the toolbar. */
  readonly finish?: Component;
  /** The toolbar starts with these commands of other menus. */
  readonly borrowed?: readonly string[];
}
