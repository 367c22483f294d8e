import { DIALECTS } from '../../../cam/controllers/dialects.js';
import { Controller, ZERO } from '../../../cam/gcode/controller.js';
import { MotionRecorder } from '../../../cam/gcode/motion.js';
import { MODES_AFTER_RESET, type Modes } from '../../../cam/sending/modes.js';
import type { Point } from '../../../kernel/geometry/vector.js';
import { Planner, type Limits } from './planner.js';
import type { Touchable } from './plate.js';
import type { StoredSettings } from './stored-settings.js';

export type State = 'Idle' | 'Run' | 'Hold' | 'Jog' | 'Alarm' | 'Door' | 'Check' | 'Home' | 'Sleep';

/** A line being carried out. It yields while it waits, and gives Grbl's error number, or 0 for `ok`. */
export type Work = Generator<void, number>;

/** Takes the segments of one line, in place of a whole program's. */
export class Segments extends MotionRecorder {
  list: { readonly to: Point; readonly feed: number }[] = [];

  override add(to: Point, feed: number): void {
    this.list.push({ to, feed });
  }
}

/** All that the virtual controller knows. */
export class Board {
  state: State = 'Idle';
  /** After a limit alarm, nothing but a reset is heard. */
  isCritical = false;
  /** Set by the lines after whose `ok` Grbl restarts. */
  wantsReset = false;
  readonly settings: Record<number, number>;
  readonly planner = new Planner();
  readonly segments = new Segments(ZERO);
  /** The parser, which runs ahead of the motion. */
  controller: Controller;
  /** What the pins and the reports show, which changes only when the motion has caught up. */
  outputs: Pick<Modes, 'spindle' | 'speed' | 'flood' | 'mist'> = MODES_AFTER_RESET;
  origin: Point = ZERO;
  overrides = { feed: 100, rapid: 100, spindle: 100 };
  lastProbe = { at: ZERO, touched: false };
  isProbing = false;
  /** Seconds left of a dwell. */
  dwell = 0;
  /** Reports to go until the next that has the offset, and the overrides. */
  reportsUntil = { offset: 0, overrides: 0 };

  constructor(
    readonly defaults: StoredSettings,
    readonly plate: Touchable,
    readonly print: (line: string) => void,
  ) {
    this.settings = { ...defaults };
    this.controller = this.newController();
  }

  get limits(): Limits {
    const axes = (first: number): number[] => [0, 1, 2].map((axis) => this.settings[first + axis]);
    return {
      speeds: axes(110).map((rate) => rate / 60),
      accelerations: axes(120),
      junctionDeviation: this.settings[11],
    };
  }

  isPastSoftLimit(to: Point): boolean {
    return (
      this.settings[20] === 1 &&
      to.some((value, axis) => value > 0 || value < -this.settings[130 + axis])
    );
  }

  /** Work offsets and homes are in EEPROM; the rest is forgotten. */
  forget(): void {
    const { workOffsets, homes } = this.controller;
    this.planner.clear();
    this.controller = this.newController();
    this.controller.workOffsets.splice(0, workOffsets.length, ...workOffsets);
    Object.assign(this.controller.homes, homes);
    this.origin = this.controller.origin;
    this.outputs = MODES_AFTER_RESET;
    this.setOverrides({ feed: 100, rapid: 100, spindle: 100 });
    this.lastProbe = { at: ZERO, touched: false };
    this.reportsUntil = { offset: 0, overrides: 0 };
    this.isCritical = this.isProbing = this.wantsReset = false;
    this.dwell = 0;
  }

  setOverrides(overrides: Board['overrides']): void {
    if (
      Object.entries(overrides).some(
        ([name, value]) => this.overrides[name as keyof typeof overrides] !== value,
      )
    )
      this.reportsUntil.overrides = 0;
    this.overrides = overrides;
    this.planner.feedShare = overrides.feed / 100;
    this.planner.rapidShare = overrides.rapid / 100;
  }

  /** Drops what is queued, and tells the parser where the machine really is. */
  flush(): void {
    this.planner.clear();
    this.controller.position = this.planner.position;
  }

  alarm(code: number): void {
    this.flush();
    this.state = 'Alarm';
    this.print(`ALARM:${code}`);
    if (code > 2) return;
    this.outputs = MODES_AFTER_RESET;
    this.isCritical = true;
    this.print('[MSG:Reset to continue]');
  }

  private newController(): Controller {
    return new Controller(
      {
        dialect: DIALECTS.grbl,
        start: this.planner.position,
        home: ZERO,
        arcDeviation: this.settings[12] || 0.002,
      },
      this.segments,
    );
  }
}
