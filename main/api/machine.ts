// What a window is shown of the machine, and what it may ask of it.
import type { Clearance } from '../../cam/sending/outgoing-blocks.js';
import type { Machine } from '../../cam/tooling/machine.js';
import type { Point } from '../../kernel/geometry/vector.js';
import type { Run } from './views.js';

export const VIRTUAL_PORT = 'virtual';
/** A continuous jog stops by itself unless it is asked for again within this time. */
export const JOG_LEASE_MILLISECONDS = 400;

export interface PortView {
  readonly path: string;
  readonly description?: string;
}

/** How an RS-232 line to a control is set. */
export interface LineSettings {
  readonly baud: number;
  readonly dataBits: 7 | 8;
  readonly parity: 'none' | 'even' | 'odd';
  readonly stopBits: 1 | 2;
  readonly flow: 'xonxoff' | 'rtscts' | 'none';
  readonly lineEnd: 'lf' | 'crlf' | 'cr' | 'lfcrcr';
  readonly waitForXon: boolean;
  /** Bytes written at a time. */
  readonly piece: number;
  /** Milliseconds after each line. */
  readonly linePause: number;
}

/** How many times as fast as a real one the virtual machine may move. */
export const HASTES = [1, 10, 100] as const;
export type Haste = (typeof HASTES)[number];

export type Connection =
  | {
      readonly controller: 'grbl';
      readonly port: string;
      readonly baud: number;
      readonly haste?: Haste;
    }
  | { readonly controller: 'dnc'; readonly port: string; readonly line: LineSettings };

/** Lengths are millimetres, whatever the controller reports in. */
export interface Status {
  /** Grbl's own word: Idle, Run, Hold, Jog, Alarm, Door, Check, Home or Sleep. */
  readonly state: string;
  readonly substate?: number;
  readonly machine: Point;
  readonly work: Point;
  readonly feed: number;
  readonly speed: number;
  /** Feed, rapid and spindle, in per cent. */
  readonly overrides: Point;
  /** The letters of the inputs that are active, P for the probe. */
  readonly pins: string;
  /** S or C for the spindle, F for flood and M for mist. */
  readonly accessories: string;
}

export type JobState =
  'running' | 'held' | 'stopping' | 'tool-change' | 'done' | 'stopped' | 'failed';

export interface JobView {
  /** This is the key of the job's restart point, if it has one. */
  readonly key?: string;
  readonly name: string;
  readonly state: JobState;
  /** About where the tool is; once it has ended, the line to resume from. */
  readonly line: number;
  readonly lines: number;
  readonly linesSent: number;
  readonly linesAccepted: number;
  readonly fraction: number;
  readonly secondsLeft: number;
  /** The tool to put in, at a tool change. */
  readonly tool?: number;
  /** Why it waits or has ended, and what to do. */
  readonly message?: string;
}

export function isUnderWay(job: JobView | undefined): boolean {
  return job !== undefined && ['running', 'held', 'stopping'].includes(job.state);
}

export interface Talk {
  readonly id: number;
  readonly sent: boolean;
  readonly text: string;
}

export interface StationView {
  readonly connecting?: boolean;
  readonly connection?: Connection;
  readonly firmware?: string;
  readonly status?: Status;
  /** 0 for G54. */
  readonly workSystem?: number;
  /** The routine that has the machine, such as "Probing". */
  readonly doing?: string;
  /** That routine moves the machine. */
  readonly isMoving?: boolean;
  readonly isReceiving?: boolean;
  /** The last thing that went wrong, until it is put right. */
  readonly trouble?: string;
  readonly job?: JobView;
  readonly talk: readonly Talk[];
}

export interface Setting {
  /** What follows the `$`. */
  readonly key: string;
  readonly value: string;
  readonly title?: string;
  readonly unit?: string;
  readonly help?: string;
}

export interface SettingsView {
  readonly settings: readonly Setting[];
  readonly profile: Partial<Machine>;
}

export const CORNERS = ['front-left', 'front-right', 'back-left', 'back-right'] as const;

/** A touch plate, in millimetres. */
export interface Plate {
  readonly thickness: number;
  /** This is the thickness of the lips that hang over the stock's corner. */
  readonly wall: number;
  readonly toolDiameter: number;
  /** How far a probe goes before it gives up. */
  readonly reach: number;
  readonly corner: (typeof CORNERS)[number];
}

export interface Macro {
  readonly name: string;
  readonly text: string;
}

/** What is remembered from one visit to the next. */
export interface MachinePreferences {
  readonly controller: Connection['controller'];
  readonly port: string;
  readonly baud: number;
  readonly haste: Haste;
  readonly line: LineSettings;
  readonly plate: Plate;
  readonly macros: readonly Macro[];
}

export type Override =
  | `${'feed' | 'spindle'}${'=100' | '+10' | '-10' | '+1' | '-1'}`
  | `rapid=${100 | 50 | 25}`
  | 'flood'
  | 'mist';

/** What can be done by hand. Hold, resume and stop are taken at any time. */
export interface Controls {
  connect(connection: Connection): Promise<void>;
  disconnect(): Promise<void>;
  hold(): Promise<void>;
  resume(): Promise<void>;
  stop(): Promise<void>;
  override(change: Override): Promise<void>;
  home(): Promise<void>;
  unlock(): Promise<void>;
  step(by: Point, feed: number): Promise<void>;
  /** Each press of a key or button has a higher number than the last, and renews its jog while it lasts. */
  keepJogging(press: number, direction: Point, feed: number): Promise<void>;
  endJog(press: number): Promise<void>;
  /** Makes the tool's present place read `value` on these axes, from 0 for X. */
  setZero(axes: readonly number[], value: number): Promise<void>;
  chooseWorkSystem(system: number): Promise<void>;
  probe(what: 'z' | 'corner', plate: Plate): Promise<void>;
  /** A line from the console. Gives what the controller said. */
  type(line: string): Promise<string[]>;
  runMacro(macro: Macro): Promise<void>;
  readSettings(): Promise<SettingsView>;
  changeSetting(key: string, value: string): Promise<SettingsView>;
  listPorts(): Promise<PortView[]>;
}

export interface RestartPointView {
  readonly key: string;
  readonly name: string;
  readonly line: number;
  readonly lines: number;
  readonly at: number;
  readonly isVirtual: boolean;
}

/** A run that has been planned or opened, from a line; or a job from its restart point. */
export type JobChoice =
  { readonly run: string; readonly from?: number } | { readonly kept: string };

export type JobPicture = Pick<Run, 'path' | 'zero' | 'tools' | 'stock'>;

export type JobCheck = Omit<Clearance, 'warnings'> & {
  readonly warnings: readonly string[];
  readonly id: string;
  readonly name: string;
};

export interface MachineApi {
  control<Name extends keyof Controls>(
    name: Name,
    ...args: Parameters<Controls[Name]>
  ): Promise<Awaited<ReturnType<Controls[Name]>>>;
  setMachinePreferences(preferences: MachinePreferences): Promise<void>;
  traceOutline(run: string, feed: number): Promise<void>;
  checkJob(choice: JobChoice): Promise<JobCheck>;
  /** Refused if the check has findings and they are not overridden, or the machine has changed since. */
  startJob(check: string, overridden: boolean): Promise<void>;
  keptJobs(): Promise<RestartPointView[]>;
  /** The job of a restart point, to be looked at. */
  showKeptJob(key: string): Promise<JobPicture>;
  forgetJob(key: string): Promise<void>;
  /** Waits for a program from the control, and asks where to save it. */
  receiveProgram(): Promise<string[]>;
}
