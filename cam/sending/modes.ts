import { shortNumber } from '../../kernel/geometry/scalar.js';
import { MILLIMETRES_PER } from '../../kernel/geometry/units.js';
import type { PlaneCode } from '../gcode/arc.js';
import type { Controller } from '../gcode/controller.js';

/** What a line of G-code takes for granted. */
export interface Modes {
  /** The G number of the moves that bare coordinates make. */
  readonly motion: number;
  /** 0 for G54. */
  readonly workSystem: number;
  readonly plane: PlaneCode;
  readonly inches: boolean;
  readonly incremental: boolean;
  readonly inverseTime: boolean;
  /** The M number. */
  readonly spindle: 3 | 4 | 5;
  readonly flood: boolean;
  readonly mist: boolean;
  /** Millimetres a minute, whatever the units. */
  readonly feed: number;
  readonly speed: number;
}

export const MODES_AFTER_RESET: Modes = {
  motion: 0,
  workSystem: 0,
  plane: 17,
  inches: false,
  incremental: false,
  inverseTime: false,
  spindle: 5,
  flood: false,
  mist: false,
  feed: 0,
  speed: 0,
};

export function modesOf(controller: Controller): Modes {
  const { workSystem, plane, incremental, inverseTime, flood, mist, feed, speed = 0 } = controller;
  return {
    motion: controller.motionMode,
    inches: controller.millimetresPerUnit !== 1,
    spindle: !controller.spindleOn ? 5 : controller.spindleReversed ? 4 : 3,
    workSystem,
    plane,
    incremental,
    inverseTime,
    flood,
    mist,
    feed,
    speed,
  };
}

export function applyModes(controller: Controller, modes: Modes): void {
  const { motion, inches, spindle, ...sameName } = modes;
  Object.assign(controller, sameName);
  controller.motionMode = motion;
  controller.millimetresPerUnit = inches ? MILLIMETRES_PER.in : 1;
  controller.spindleOn = spindle !== 5;
  controller.spindleReversed = spindle === 4;
}

export function unitsCode({ inches }: Pick<Modes, 'inches'>): string {
  return inches ? 'G20' : 'G21';
}

export function workSystemCode({ workSystem }: Pick<Modes, 'workSystem'>): string {
  return workSystem < 6 ? `G${54 + workSystem}` : `G59.${workSystem - 5}`;
}

/** A word for millimetres, or millimetres a minute, in the units of `modes`. It always has its point. */
export function lengthWord(
  letter: string,
  millimetres: number,
  { inches }: Pick<Modes, 'inches'>,
): string {
  const text = inches
    ? shortNumber(millimetres / MILLIMETRES_PER.in, 5)
    : shortNumber(millimetres, 4);
  return `${letter}${text}${text.includes('.') ? '' : '.'}`;
}

/** Puts back how lines are read: units, plane, distances and feed. It moves and starts nothing. */
export function restoringLines(modes: Modes): string[] {
  const { plane, incremental, inverseTime, feed } = modes;
  return [
    unitsCode(modes),
    `G${plane}${incremental ? 'G91' : 'G90'}${inverseTime ? 'G93' : 'G94'}`,
    ...(feed > 0 && !inverseTime ? [lengthWord('F', feed, modes)] : []),
  ];
}
