import type { Setting } from '../../api/machine.js';

type Meaning = readonly [title: string, unit: string, help: string];

const MASK = 'Add 1 for X, 2 for Y and 4 for Z.';

const GENERAL: Readonly<Record<string, Meaning>> = {
  0: ['Step pulse', 'µs', 'How long each step signal lasts. Most drivers want about 10.'],
  1: ['Motor release delay', 'ms', 'How long the motors hold after a move. 255 holds them always.'],
  2: ['Inverted step signals', '', MASK],
  3: ['Reversed axes', '', `For an axis that runs the wrong way. ${MASK}`],
  4: ['Inverted enable signal', '', '1 if the drivers are switched on by a high signal.'],
  5: ['Inverted limit inputs', '', '1 for switches that are normally closed.'],
  6: ['Inverted probe input', '', '1 for a probe that is normally closed.'],
  10: [
    'Status report',
    '',
    '1 reports machine position instead of work position; add 2 for buffers. Any value will do.',
  ],
  11: ['Junction deviation', 'mm', 'Larger takes corners faster, at the risk of lost steps.'],
  12: ['Arc tolerance', 'mm', 'How far the chords of an arc may stray from it.'],
  13: ['Report in inches', '', "1 for inches. It changes reports only, never a program's units."],
  20: ['Soft limits', '', '1 refuses moves past the travel. It needs homing.'],
  21: ['Hard limits', '', '1 stops at once when a limit switch closes.'],
  22: [
    'Homing',
    '',
    '1 if home switches are fitted. The machine then starts locked until it is homed.',
  ],
  23: ['Axes that home to their low end', '', MASK],
  24: ['Homing touch speed', 'mm/min', 'The slow second touch, which fixes the position.'],
  25: ['Homing search speed', 'mm/min', 'The fast first approach to the switches.'],
  26: ['Homing debounce', 'ms', 'A wait for a switch to stop bouncing.'],
  27: ['Homing pull-off', 'mm', 'How far it backs off, which must release the switch.'],
  30: ['Maximum spindle speed', 'rpm', 'The S that gives full output.'],
  31: ['Minimum spindle speed', 'rpm', 'The S that gives least output.'],
  32: [
    'Laser mode',
    '',
    '1 switches the output off whenever it is not feeding. Keep it 0 for a spindle.',
  ],
};

/** Each has Grbl's number for X, with FluidNC's name for the same thing. */
const BY_AXIS = [
  {
    first: 100,
    path: 'steps_per_mm',
    meaning: [
      'resolution',
      'steps/mm',
      'Multiply it by the distance asked over the distance moved.',
    ],
  },
  {
    first: 110,
    path: 'max_rate_mm_per_min',
    meaning: [
      'top speed',
      'mm/min',
      'Rapids run at this. Keep it well below where the motor stalls.',
    ],
  },
  {
    first: 120,
    path: 'acceleration_mm_per_sec2',
    meaning: ['acceleration', 'mm/s²', 'Too much loses steps.'],
  },
  {
    first: 130,
    path: 'max_travel_mm',
    meaning: ['travel', 'mm', 'From one end to the other. Jobs are checked against it.'],
  },
] as const;

/** FluidNC's names for what Grbl numbers. */
export const FLUID_NAMES: ReadonlyMap<string, string> = new Map([
  ['/junction_deviation_mm', '11'],
  ['/report_inches', '13'],
  ...BY_AXIS.flatMap(({ first, path }) =>
    [...'xyz'].map((letter, axis): [string, string] => [
      `/axes/${letter}/${path}`,
      String(first + axis),
    ]),
  ),
]);

function meaningOf(key: string): Meaning | undefined {
  const number = Number(FLUID_NAMES.get(key) ?? key);
  const family = BY_AXIS.find(({ first }) => number >= first && number < first + 3);
  if (!family) return GENERAL[number];
  const [title, unit, help] = family.meaning;
  return [`${'XYZ'[number - family.first]} ${title}`, unit, help];
}

export function explained(key: string, value: string): Setting {
  const [title, unit, help] = meaningOf(key) ?? [];
  return { key, value, title, unit: unit || undefined, help };
}
