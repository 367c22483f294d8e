import { length2, length3 } from '../../kernel/geometry/scalar.js';
import { add, subtract, type Point } from '../../kernel/geometry/vector.js';
import type { Dialect } from '../controllers/dialects.js';
import { PLANE_AXES, radiiOf, walkArc, type Arc, type PlaneCode } from './arc.js';
import type { Block } from './block.js';
import { FROM_REST, MotionRecorder, SPINDLE_ON, TO_MACHINE_POSITION } from './motion.js';
import type { ParameterKey } from './parameters.js';
import { Refusal } from './refusal.js';

export const AXES = ['X', 'Y', 'Z'] as const;
export const ZERO: Point = [0, 0, 0];

export interface ControllerSetup {
  readonly dialect: Dialect;
  readonly start: Point;
  /** The machine's own zero, which G28, G30 and G53 measure from. */
  readonly home: Point;
  /** How far the chords that stand for an arc may stray from it. */
  readonly arcDeviation: number;
}

/** The words that a canned cycle keeps from one hole to the next, in millimetres and seconds. */
export interface CycleWords {
  readonly startLevel: number;
  readonly retract: number;
  readonly bottom: number;
  readonly peck?: number;
  readonly dwell?: number;
  /** The I, J and K of G87. */
  readonly backBore?: readonly (number | undefined)[];
}

/** The modes and position of a controller. Positions are millimetres, with every offset applied. */
export class Controller {
  position: Point;
  /** The program's zero when it last moved. */
  lastOrigin = ZERO;
  /** The G number of the moves that bare coordinates make. */
  motionMode: number;
  plane: PlaneCode = 17;
  millimetresPerUnit = 1;
  incremental = false;
  absoluteCentres = false;
  inverseTime = false;
  exactStop = false;
  retractsToStart: boolean;
  /** Millimetres a minute, or with `inverseTime` moves a minute. */
  feed = 0;
  /** Unknown until an S word, unless the controller is known to start from zero. */
  speed?: number;
  spindleOn = false;
  spindleReversed = false;
  flood = false;
  mist = false;
  tool = 1;
  nextTool?: number;
  lengthOffset: 'unset' | 'applied' | 'cancelled' = 'unset';
  toolShift = 0;
  workSystem = 0;
  readonly workOffsets: Point[] = Array.from({ length: 9 }, () => ZERO);
  /** G92 and G52. */
  shift = ZERO;
  savedShift = ZERO;
  readonly homes: Record<number, Point>;
  cycle?: CycleWords;

  readonly dialect: Dialect;
  private resting = true;

  constructor(
    readonly setup: ControllerSetup,
    readonly recorder = new MotionRecorder(setup.start),
  ) {
    this.dialect = setup.dialect;
    this.position = setup.start;
    this.homes = { 28: setup.home, 30: setup.home };
    this.motionMode = setup.dialect.name === 'linuxcnc' ? 80 : 0;
    if (['grbl', 'linuxcnc'].includes(setup.dialect.name)) this.speed = 0;
    this.retractsToStart = setup.dialect.name === 'fanuc';
  }

  /** Where the program's zero is. */
  get origin(): Point {
    const work = this.workOffsets[this.workSystem];
    const { shift } = this;
    return [work[0] + shift[0], work[1] + shift[1], work[2] + shift[2] + this.toolShift];
  }

  length(block: Block, letter: string): number | undefined {
    const value = block.use(letter);
    return value === undefined ? undefined : value * this.millimetresPerUnit;
  }

  /** `base`, with each axis that the block names replaced by what `change` makes of its word. */
  withAxes(block: Block, base: Point, change: (value: number, axis: number) => number): Point {
    const point: [number, number, number] = [base[0], base[1], base[2]];
    for (let axis = 0; axis < 3; axis++) {
      const value = this.length(block, AXES[axis]);
      if (value !== undefined) point[axis] = change(value, axis);
    }
    return point;
  }

  target(block: Block): Point {
    const from = this.incremental ? this.position : this.origin;
    return this.withAxes(block, this.position, (value, axis) => from[axis] + value);
  }

  rest(seconds = 0): void {
    this.resting = true;
    this.recorder.dwellSeconds += seconds;
  }

  rapidTo(to: Point, toMachinePosition = false): void {
    const flags = toMachinePosition ? TO_MACHINE_POSITION : 0;
    if (this.dialect.name === 'fanuc') {
      for (const corner of doglegCorners(this.position, to)) this.record(corner, 0, flags);
    }
    this.record(to, 0, flags);
    this.finishMove(to, 0);
  }

  feedTo(to: Point): void {
    const from = this.position;
    const length = length3(to[0] - from[0], to[1] - from[1], to[2] - from[2]);
    this.record(to, this.rateFor(length), 0);
    this.finishMove(to, length);
  }

  feedAlong(arc: Arc, sweep: number): void {
    const normal = PLANE_AXES[arc.plane][2];
    const [start, end] = radiiOf(arc);
    const length = length2(((start + end) / 2) * sweep, arc.to[normal] - arc.from[normal]);
    const rate = this.rateFor(length);
    walkArc(arc, sweep, this.setup.arcDeviation, (point) => this.record(point, rate, 0));
    this.finishMove(arc.to, length);
  }

  checkFeed(): void {
    if (this.feed > 0) return;
    throw new Refusal(
      this.inverseTime ? 'a move in G93 needs its own F' : 'no feed rate is set',
      22,
    );
  }

  /** The parameters through which a LinuxCNC program reads this state. */
  parameter(key: ParameterKey): number | undefined {
    if (typeof key === 'number' ? key < 5000 : !key.startsWith('_')) return undefined;
    const unit = this.millimetresPerUnit;
    const [x, y, z] = subtract(this.position, this.origin).map((value) => value / unit);
    const known: Record<ParameterKey, number> = {
      5220: this.workSystem + 1,
      5400: this.tool,
      5420: x,
      5421: y,
      5422: z,
      _X: x,
      _Y: y,
      _Z: z,
      _METRIC: Number(unit === 1),
      _IMPERIAL: Number(unit !== 1),
      _ABSOLUTE: Number(!this.incremental),
      _INCREMENTAL: Number(this.incremental),
      _FEED: this.feed / unit,
      _RPM: this.speed ?? 0,
      _CURRENT_TOOL: this.tool,
    };
    return known[key];
  }

  private rateFor(length: number): number {
    this.checkFeed();
    return this.inverseTime ? Math.max(1e-6, this.feed * length) : this.feed;
  }

  private record(to: Point, feed: number, flags: number): void {
    const turning = this.spindleOn && this.speed !== 0 ? SPINDLE_ON : 0;
    this.recorder.add(to, feed, this.tool, flags | turning | (this.resting ? FROM_REST : 0));
    this.resting = false;
  }

  private finishMove(to: Point, feedLength: number): void {
    this.position = to;
    this.lastOrigin = this.origin;
    this.resting = this.exactStop;
    this.recorder.moves++;
    this.recorder.feedLength += feedLength;
  }
}

/** A Fanuc runs each axis of a rapid at full speed, so the path bends as each one arrives. */
export function doglegCorners(from: Point, to: Point): Point[] {
  const travel = subtract(to, from);
  const [minimum, middle, maximum] = travel.map(Math.abs).sort((a, b) => a - b);
  const gone = (axis: number, distance: number): number =>
    Math.sign(travel[axis]) * Math.min(distance, Math.abs(travel[axis]));
  return [...new Set([minimum, middle])]
    .filter((distance) => distance > 0 && distance < maximum)
    .map((distance) => add(from, [gone(0, distance), gone(1, distance), gone(2, distance)]));
}
