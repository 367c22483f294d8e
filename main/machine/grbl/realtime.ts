import type { Override } from '../../api/machine.js';

// Bytes that Grbl takes out of the stream and acts on at once.
export const STATUS = '?';
export const HOLD = '!';
export const RESUME = '~';
export const RESET = '\x18';
export const DOOR = '\x84';
export const CANCEL_JOG = '\x85';

export const OVERRIDES: Readonly<Record<Override, string>> = {
  'feed=100': '\x90',
  'feed+10': '\x91',
  'feed-10': '\x92',
  'feed+1': '\x93',
  'feed-1': '\x94',
  'rapid=100': '\x95',
  'rapid=50': '\x96',
  'rapid=25': '\x97',
  'spindle=100': '\x99',
  'spindle+10': '\x9a',
  'spindle-10': '\x9b',
  'spindle+1': '\x9c',
  'spindle-1': '\x9d',
  flood: '\xa0',
  mist: '\xa1',
};
