// All that passes between a window and the services, whichever host carries it.
import type { Post } from '../../cam/controllers/post-schema.js';
import type { Compiled } from '../../cam/project/mould/compile.js';
import type { Project } from '../../cam/project/project.js';
import type { Suggestion } from '../../cam/project/suggest.js';
import type { StockPatch } from '../../cam/simulate/stock-patches.js';
import type { Library } from '../../cam/tooling/library.js';
import type { Curve } from '../../kernel/geometry/planar/curve.js';
import type { Outlined, Viewed } from '../../kernel/model/drawn.js';
import type { Feature } from '../../kernel/model/model.js';
import type { Entity, Sketch } from '../../kernel/sketch/sketch.js';
import type { Drag } from '../../kernel/sketch/solve.js';
import type { EdgeName } from '../../kernel/solid/topology/topology.js';
import type { AssemblyApi } from './assembly.js';
import type { Catalogue, FileKind } from './forms.js';
import type { MachineApi, MachinePreferences, StationView } from './machine.js';
import type { Checked, CheckSettings, ModelRequest, ModelView, Planned } from './views.js';

/** A file that the user chose. A window names files by their tickets, and never by a path. */
export interface Chosen {
  readonly ticket: string;
  readonly name: string;
  readonly kind: FileKind;
}

export interface DocumentState {
  readonly project: Project;
  readonly name: string;
  /** Where saving writes it. Without one, saving asks. */
  readonly file?: string;
  readonly unsaved: boolean;
}

export interface Preferences {
  readonly theme: 'system' | 'light' | 'dark';
  readonly unit: 'mm' | 'in';
  /** Whether scrolling zooms, as suits a wheel, or pans, as suits a trackpad. */
  readonly pointer: 'mouse' | 'trackpad';
}

export interface Start {
  readonly catalogue: Catalogue;
  readonly preferences: Preferences;
  readonly machinePreferences: MachinePreferences;
  readonly station: StationView;
  /** Still open from before the window was reloaded. */
  readonly document?: DocumentState;
  /** Named on the command line or opened from the desktop, before there was a window. */
  readonly waiting: readonly Chosen[];
}

export interface Welcome {
  readonly examples: readonly (Chosen & { title: string; summary: string; picture?: Uint8Array })[];
  readonly recent: readonly (Chosen & { place: string })[];
  readonly recoverable: readonly { id: string; name: string; editedAt: number }[];
}

export interface Activity {
  readonly stage: string;
  readonly fraction?: number;
}

export interface MenuItem {
  readonly id: string;
  readonly title: string;
  readonly shortcut?: string;
  readonly enabled: boolean;
  readonly checked?: boolean;
}

export interface Menu {
  readonly title: string;
  /** A line is drawn between groups. */
  readonly groups: readonly (readonly (MenuItem | Menu)[])[];
}

/** The user's own tools, materials, machines and posts. */
export interface LibraryApi {
  library(): Promise<Library>;
  changeLibrary(changes: Partial<Library>): Promise<Library>;
  importTools(ticket: string): Promise<Library>;
  exportTools(): Promise<string[]>;
  readPost(ticket: string): Promise<Post>;
}

/** What a window may ask. A call that the user cancels in a dialog gives nothing back. */
export interface Api extends MachineApi, LibraryApi, AssemblyApi {
  start(): Promise<Start>;
  welcome(): Promise<Welcome>;
  setPreferences(preferences: Preferences): Promise<void>;
  setMenus(menus: readonly Menu[]): Promise<void>;

  /** The desktop's own dialog. A browser uses its own, and uploads. */
  choose(kinds: readonly FileKind[]): Promise<Chosen[]>;
  upload(name: string, bytes: Uint8Array): Promise<Chosen>;

  newProject(name: string): Promise<DocumentState>;
  /** `beside` are files that came with it, in which a project with no folder may find its imports. */
  openProject(ticket: string, beside: readonly string[]): Promise<DocumentState>;
  closeProject(): Promise<void>;
  recover(id: string): Promise<DocumentState>;
  discardRecovery(id: string): Promise<void>;
  /** Gives the `data` with which an import names this file's bytes. */
  attach(ticket: string): Promise<string>;
  /** When this returns, the edit would survive a crash. */
  edit(project: Project): Promise<DocumentState>;
  save(options: { readonly as?: string }): Promise<DocumentState | undefined>;

  rebuild(request: ModelRequest): Promise<ModelView>;
  /** The features and setups that a mould program stands for. The project is not changed. */
  compileMould(text: string): Promise<Compiled>;
  exportMould(): Promise<string[]>;
  /** The sketches and features that would make the part whose faces a feature has found. */
  remodel(feature: string): Promise<readonly Feature[]>;
  /** Where a sketch's entities go while some are dragged. The project is not changed. */
  dragSketch(sketch: Sketch, drag: Drag): Promise<Entity[]>;
  /** An edge of the bodies that come before a sketch, as it is seen in that sketch's plane. */
  projectEdge(sketch: string, edge: EdgeName): Promise<Curve>;
  exportBodies(bodies: readonly string[], extension: string): Promise<string[]>;
  exportPattern(feature: string, extension: string): Promise<string[]>;
  exportDrawing(subject: Outlined | Viewed, extension: string): Promise<string[]>;

  suggestJob(setup: number): Promise<Suggestion>;
  plan(setup: number): Promise<Planned>;
  /** Refused unless the verdict is a pass, and nothing has changed since. */
  savePrograms(setup: number): Promise<string[]>;
  saveSheet(setup: number): Promise<string[]>;
  openPrograms(tickets: readonly string[]): Promise<void>;
  checkPrograms(settings: CheckSettings): Promise<Checked>;
  /** The patches that differ from the last answer, or all of them if `whole`. */
  seek(run: string, position: number, whole: boolean): Promise<StockPatch[]>;
  cancel(): Promise<void>;
}

/** What the services may tell a window. */
export interface Client {
  arrived(files: readonly Chosen[]): void;
  download(name: string, bytes: Uint8Array): void;
  showActivity(activity: Activity | undefined): void;
  showStation(view: StationView): void;
  warn(text: string): void;
  runCommand(id: string): void;
}
