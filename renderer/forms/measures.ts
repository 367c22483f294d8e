import type { Point } from '../../kernel/geometry/vector.js';
import { usePreferences } from '../controls/preferences.js';
import { grouped, measureText, numberText } from './quantity.js';

export type Fact = readonly [label: string, value: string];

/** A quantity in the units that the user has chosen. */
export function measure(value: number, unit = 'mm'): string {
  return measureText(value, unit, usePreferences().unit);
}

/** `decimals`, if given, are those of millimetres; inches get one more. */
export function measureAll(values: Point, between: string, decimals?: number): string {
  const { unit } = usePreferences();
  const texts = values.map((value) => numberText(value, 'mm', unit, decimals));
  return `${texts.join(between)}\u00a0${unit}`;
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}
