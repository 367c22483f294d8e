import type { LineSettings } from './machine.js';

const COMMON: LineSettings = {
  baud: 9600,
  dataBits: 7,
  parity: 'even',
  stopBits: 1,
  flow: 'xonxoff',
  lineEnd: 'lf',
  waitForXon: false,
  piece: 8,
  linePause: 0,
};

/** Usual settings, to start from. Whatever is set on the control is what counts. */
export const LINE_PRESETS = {
  fanuc: { ...COMMON, stopBits: 2 },
  'fanuc-old': {
    ...COMMON,
    baud: 4800,
    stopBits: 2,
    lineEnd: 'lfcrcr',
    waitForXon: true,
    piece: 4,
  },
  haas: { ...COMMON, lineEnd: 'crlf' },
  mitsubishi: { ...COMMON, stopBits: 2, lineEnd: 'crlf' },
  'rts-cts': { ...COMMON, dataBits: 8, parity: 'none', flow: 'rtscts', lineEnd: 'crlf' },
} as const satisfies Record<string, LineSettings>;
