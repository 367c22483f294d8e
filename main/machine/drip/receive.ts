import { InputError } from '../../../kernel/errors/input-error.js';
import { Cancelled } from '../../api/rpc.js';
import { XON, type DripLine } from './drip-line.js';

const QUIET_MILLISECONDS = 5000;
/** Days of sending, at the rates of these lines. */
const MAX_BYTES = 256 * 2 ** 20;
/** DC4, with which a control turns its punch off. */
const PUNCH_OFF = '\x14';
/** NUL and DEL are tape leader; DC1 to DC4 steer the reader and the punch. */
// eslint-disable-next-line no-control-regex
const PADDING = /[\0\x11-\x14\x7f]/g;

export interface Received {
  readonly text: string;
  /** Whether it ended with its "%", and so is known to be whole. */
  readonly isWhole: boolean;
}

/** Waits, for as long as it takes, for the control to punch a program out. */
export async function receiveProgram(
  line: DripLine,
  isStopped: () => boolean,
  progress: (bytes: number) => void,
): Promise<Received> {
  let text = '';
  let marks = 0;
  let hasCode = false;
  let ended = false;
  line.onText = (piece) => {
    for (const character of piece) {
      if (ended) break;
      text += character.replace(PADDING, '');
      if (character === '%') marks++;
      ended =
        hasCode &&
        (character === PUNCH_OFF || (character === '%' && /[\r\n]\s*%$/.test(text.slice(-80))));
      hasCode ||= /\w/.test(character);
    }
    progress(text.length);
  };
  if (line.settings.flow === 'xonxoff') line.port.write(XON);
  const isOver = (): boolean => ended || isStopped() || line.isLost || text.length > MAX_BYTES;
  for (let length = 0; !isOver(); length = text.length) {
    if (
      !(await line.waiting.until(
        () => isOver() || text.length > length,
        length > 0 ? QUIET_MILLISECONDS : undefined,
      ))
    )
      break;
  }
  line.onText = undefined;
  if (text.trim() === '')
    throw line.isLost
      ? new InputError('the connection to the control was lost. Check its cable.')
      : new Cancelled();
  checkReadable(text);
  const lines = text
    .split(/\r*\n\r*|\r/)
    .join('\n')
    .trim();
  return { text: `${lines}\n`, isWhole: ended && marks > 0 && lines.endsWith('%') };
}

function checkReadable(text: string): void {
  const odd = text.replace(/[\t\r\n\x20-\x5f\x61-\x7a]/g, '').length;
  if (odd > 0.05 * text.length)
    throw new InputError(
      'what arrived is not text. Set the baud rate, data bits and parity as the control has them, and set it to punch ISO and not EIA.',
    );
}
