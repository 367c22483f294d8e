import { type Mention, type Message, type Setting, textOf } from '../../kernel/errors/message.js';

const FLAGS: Readonly<Record<Setting, string>> = {
  units: '--units',
  join: '--join',
  layer: '--layer',
  pattern: '--pattern',
  depth: '--depth',
  stock: '--stock',
  tool: '--tool',
  fluteLength: 'flute-length=',
  stickout: 'stickout=',
  rpm: '--rpm',
  machine: '--machine',
  travel: '--travel',
  port: 'the list that "kezuri ports" prints',
};

function flagFor({ setting, use, value }: Mention): string {
  const written = value === undefined ? FLAGS[setting] : `${FLAGS[setting]} ${value}`;
  return { name: written, set: `pass ${written}`, example: `, as in ${written}` }[use];
}

/** A message in the command line's words. */
export function worded(message: Message): string {
  return textOf(message, flagFor);
}
