import type { Choice, Field } from '../../../main/api/forms.js';
import { LINE_PRESETS } from '../../../main/api/line-presets.js';
import { CORNERS, HASTES } from '../../../main/api/machine.js';

export function choice(key: string, label: string, names: Readonly<Record<string, string>>): Field {
  return {
    key,
    label,
    control: 'choice',
    choices: Object.entries(names).map(([value, text]): Choice => ({ value, label: text })),
  };
}

const PRESET_NAMES: Record<keyof typeof LINE_PRESETS, string> = {
  fanuc: 'Fanuc',
  'fanuc-old': 'Fanuc, older',
  haas: 'Haas',
  mitsubishi: 'Mitsubishi',
  'rts-cts': '8 bits with RTS/CTS',
};

export const CONTROLLER = choice('controller', 'Controller', {
  grbl: 'Grbl family',
  dnc: 'Drip feed',
});

export const HASTE = choice(
  'haste',
  'Speed',
  Object.fromEntries(HASTES.map((haste) => [haste, `${haste}×`])),
);

export const BAUD: Field = {
  key: 'baud',
  label: 'Baud rate',
  control: 'number',
  least: 50,
  most: 4_000_000,
};

export const LINE_FIELDS: readonly Field[] = [
  choice('preset', 'Preset', PRESET_NAMES),
  BAUD,
  choice('dataBits', 'Data bits', { 7: '7', 8: '8' }),
  choice('parity', 'Parity', { even: 'Even', odd: 'Odd', none: 'None' }),
  choice('stopBits', 'Stop bits', { 1: '1', 2: '2' }),
  choice('flow', 'Flow control', { xonxoff: 'XON/XOFF', rtscts: 'RTS/CTS', none: 'None' }),
  choice('lineEnd', 'Line end', { lf: 'LF', crlf: 'CR LF', cr: 'CR', lfcrcr: 'LF CR CR' }),
  {
    key: 'waitForXon',
    label: 'Wait for XON',
    control: 'switch',
    help: 'Send nothing until the control asks',
  },
  {
    key: 'piece',
    label: 'Piece',
    control: 'number',
    unit: 'bytes',
    least: 1,
    most: 256,
    help: 'Written at a time. Less if the control overflows',
  },
  { key: 'linePause', label: 'Line pause', control: 'number', unit: 'ms', least: 0, most: 10_000 },
];

const length = (key: string, label: string, help: string, minimum = 0): Field => ({
  key,
  label,
  help,
  least: minimum,
  most: 200,
  control: 'number',
  unit: 'mm',
});

export const Z_PLATE_FIELDS = [
  length('thickness', 'Thickness', 'Of the plate, above the stock'),
  length(
    'reach',
    'Reach',
    'How far the tool searches, and how far it goes out to get round the plate',
    1,
  ),
];

export const CORNER_PLATE_FIELDS = [
  choice(
    'corner',
    'Corner',
    Object.fromEntries(
      CORNERS.map((name) => [name, `${name[0].toUpperCase()}${name.slice(1).replace('-', ' ')}`]),
    ),
  ),
  length('wall', 'Wall', 'From the outside of the plate to the side of the stock'),
  length('toolDiameter', 'Tool diameter', 'Of the tool that touches', Number.MIN_VALUE),
];
