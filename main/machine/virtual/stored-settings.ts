import { DEFAULT_MACHINE } from '../../../cam/tooling/machine.js';

export type StoredSettings = Readonly<Record<number, number>>;

const forAxes = (first: number, values: readonly number[]): StoredSettings =>
  Object.fromEntries(values.map((value, axis) => [first + axis, value]));
const thrice = (value: number): number[] => [value, value, value];

/** As Grbl 1.1 comes. */
export const FACTORY_SETTINGS: StoredSettings = {
  0: 10,
  1: 25,
  2: 0,
  3: 0,
  4: 0,
  5: 0,
  6: 0,
  10: 1,
  11: 0.01,
  12: 0.002,
  13: 0,
  20: 0,
  21: 0,
  22: 0,
  23: 0,
  24: 25,
  25: 500,
  26: 250,
  27: 1,
  30: 1000,
  31: 0,
  32: 0,
  ...forAxes(100, thrice(250)),
  ...forAxes(110, thrice(500)),
  ...forAxes(120, thrice(10)),
  ...forAxes(130, thrice(200)),
};

/** The machine that programs are planned for when no other is given. */
export const ROUTER_SETTINGS: StoredSettings = {
  ...FACTORY_SETTINGS,
  30: DEFAULT_MACHINE.maxRpm,
  ...forAxes(110, thrice(DEFAULT_MACHINE.rapid)),
  ...forAxes(120, thrice(DEFAULT_MACHINE.acceleration)),
  ...forAxes(130, DEFAULT_MACHINE.travel),
};

export function hasDecimals(code: number): boolean {
  return code >= 100 || [11, 12, 24, 25, 27].includes(code);
}
