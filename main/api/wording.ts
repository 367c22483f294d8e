import { type Mention, type Message, type Setting, textOf } from '../../kernel/errors/message.js';

/** Each setting as the window labels it. */
const FIELDS: Readonly<Record<Setting, string>> = {
  units: 'Units',
  join: 'Join',
  layer: 'Layers',
  pattern: 'Sketch',
  depth: 'Depth',
  stock: 'the stock',
  tool: 'the tools',
  fluteLength: 'a flute length',
  stickout: 'a stickout',
  rpm: 'the spindle speed',
  machine: "the machine's limits",
  travel: "the machine's travel",
  port: 'the list of ports',
};

const UNITS: Readonly<Record<string, string>> = { m: 'metres', in: 'inches' };

function fieldFor({ setting, use, value }: Mention): string {
  // An example shows how a flag is spelt, and a form needs none.
  if (use === 'example') return '';
  // The window brings in a layer that was left out by giving each layer a drawing of its own.
  if (setting === 'layer') return 'choose Split by layer';
  if (use === 'name') return FIELDS[setting];
  if (value === undefined) return `set ${FIELDS[setting]}`;
  return `set ${FIELDS[setting]} to ${setting === 'units' ? (UNITS[value] ?? value) : value}`;
}

/** A message in the window's words. */
export function worded(message: Message): string {
  return textOf(message, fieldFor);
}
