import type { Box } from '../../kernel/geometry/box.js';
import { add, type Point } from '../../kernel/geometry/vector.js';
import { type Dialect, DIALECTS } from '../controllers/dialects.js';
import { Controller, ZERO } from '../gcode/controller.js';
import type { Machine } from '../tooling/machine.js';
import { applyModes, type Modes } from './modes.js';

export type Firmware = 'Grbl' | 'grblHAL' | 'FluidNC';

/** Where the tool is and what lines are measured from, in millimetres from the machine's zero. */
export interface ControlState {
  readonly position: Point;
  /** G54 onwards. */
  readonly workOffsets: readonly Point[];
  /** G92. */
  readonly shift: Point;
  /** G43.1. */
  readonly toolShift: number;
  readonly modes: Modes;
}

/** What a Grbl controller at rest says of itself. */
export interface MachineState extends ControlState {
  readonly firmware: Firmware;
  readonly hasMist: boolean;
  readonly isLaser: boolean;
  /** Where G28 and G30 go. */
  readonly homes: readonly [Point, Point];
  /** As much of a profile as the settings give. */
  readonly profile: Partial<Machine>;
  /** The positions that it can reach. Only a machine that homes knows them. */
  readonly envelope?: Box;
  /** Changes whenever the controller may have lost its position. */
  readonly epoch: string;
  /** Whether it has been homed in this epoch. */
  readonly homed: boolean;
}

const MIST = 70;

function dialectOf({ firmware, hasMist }: Pick<MachineState, 'firmware' | 'hasMist'>): Dialect {
  const grbl = firmware === 'grblHAL' ? DIALECTS.grblhal : DIALECTS.grbl;
  return {
    ...grbl,

    mCodes: new Set([...grbl.mCodes, ...(hasMist ? [MIST] : [])]),

    longestLine: firmware === 'Grbl' ? grbl.longestLine : 250,
  };
}

/** Where the active work zero is. */
export function originOf({
  workOffsets,
  modes,
  shift,
  toolShift,
}: Omit<ControlState, 'position'>): Point {
  return add(add(workOffsets[modes.workSystem] ?? ZERO, shift), [0, 0, toolShift]);
}

/** An interpreter in the same state as the machine. Its positions are the machine's own. */
export function controllerIn(state: MachineState, arcDeviation: number): Controller {
  const controller = new Controller({
    dialect: dialectOf(state),
    start: state.position,
    home: ZERO,
    arcDeviation,
  });
  applyModes(controller, state.modes);
  state.workOffsets.forEach((offset, system) => (controller.workOffsets[system] = offset));
  controller.shift = controller.savedShift = state.shift;
  controller.toolShift = state.toolShift;
  [controller.homes[28], controller.homes[30]] = state.homes;
  return controller;
}
