import { AXES } from '../../../cam/gcode/controller.js';
import { splitLines, withoutComments } from '../../../cam/gcode/source-lines.js';
import { lengthWord, restoringLines } from '../../../cam/sending/modes.js';
import { InputError, placed, quote } from '../../../kernel/errors/input-error.js';
import type { Box } from '../../../kernel/geometry/box.js';
import { subtract } from '../../../kernel/geometry/vector.js';
import type { Macro } from '../../api/machine.js';
import { Cancelled } from '../../api/rpc.js';
import { Refused, type GrblLink } from './link.js';
import { readModes } from './machine-state.js';

/** Answered only when all motion has ended. */
export const AWAIT_REST = 'G4P0.01';

export function word(letter: string, millimetres: number): string {
  if (!(Math.abs(millimetres) <= 1e6))
    throw new InputError(`${letter} is not a usable number. Give another.`);
  return lengthWord(letter, millimetres, { inches: false });
}

/** Words for the axes that have a value. */
export function axisWords(values: readonly (number | undefined)[]): string {
  return values.map((value, axis) => (value === undefined ? '' : word(AXES[axis], value))).join('');
}

/** Runs `routine` in millimetres, G17, G90 and G94, whatever was left active; and then puts that back. */
export async function inKnownModes(link: GrblLink, routine: () => Promise<void>): Promise<void> {
  const before = await readModes(link);
  // Any other motion mode needs a move to set it, and must not be left as probing.
  const motion =
    before.motion === 0
      ? 'G0'
      : before.motion === 1 && before.feed > 0 && !before.inverseTime
        ? 'G1'
        : 'G80';
  const restore = async (): Promise<void> => {
    for (const line of [...restoringLines(before), motion]) await link.ask(line);
  };
  await link.ask('G21G17G90G94');
  try {
    await routine();
  } catch (error) {
    // A stop or a fault ends in a reset or an alarm, where there is nothing to restore.
    if (error instanceof Refused || error instanceof Abandoned) await restore();
    throw error;
  }
  await restore();
}

/** A routine gave up, with the machine still in good order. */
export class Abandoned extends InputError {}

/** A line that a user typed, as it may be sent: no comments, and nothing that acts at once. */
export function typedLine(typed: string): string {
  const line = typed.trim().startsWith('$') ? typed.trim() : withoutComments(typed);
  if (/[^\x20-\x7d]|[!?]/.test(line))
    throw new InputError(
      `${quote(typed)} holds "!", "?", "~" or a character outside ASCII, which Grbl would act on at once. Leave it out.`,
    );
  if (line.length > 120) throw new InputError(`${quote(typed)} is too long for Grbl. Shorten it.`);
  return line;
}

/** A line at a time, so that none runs after one that fails. */
export async function runMacro(link: GrblLink, { name, text }: Macro): Promise<void> {
  const lines = splitLines(text).map(typedLine);
  let at = 0;
  try {
    await inKnownModes(link, async () => {
      for (; at < lines.length; at++) if (lines[at] !== '') await link.ask(lines[at]);
      await link.ask(AWAIT_REST);
    });
  } catch (error) {
    throw at < lines.length ? placed(`${name}, line ${at + 1}`, error) : error;
  }
}

/** Goes round a box in work coordinates, never lower than the tool is now or the box's top, and comes back. */
export async function traceOutline(
  link: GrblLink,
  [low, high]: Box,
  feed: number,
  envelope: Box | undefined,
  isWanted: () => boolean,
): Promise<void> {
  const [x, y, z] = (await link.freshStatus())?.work ?? [0, 0, 0];
  const height = Math.max(z, high[2]);
  const corners = [
    [low[0], low[1]],
    [high[0], low[1]],
    [high[0], high[1]],
    [low[0], high[1]],
    [low[0], low[1]],
  ];
  const stops = [[x, y], ...corners, [x, y]].map((corner) => [...corner, height]);
  if (envelope) {
    const [minimum, maximum] = envelope.map((corner) => subtract(corner, link.reader.offset));
    const beyond = [0, 1, 2].find((axis) =>
      stops.some((stop) => stop[axis] < minimum[axis] - 1e-3 || stop[axis] > maximum[axis] + 1e-3),
    );
    if (beyond !== undefined)
      throw new InputError(
        `from this work zero, the outline passes the end of ${AXES[beyond]} travel. Move the stock, and set zero again.`,
      );
  }
  // Jogs leave the modes alone, and a hold cancels them.
  for (const stop of stops) {
    if (!isWanted()) throw new Cancelled();
    await link.ask(`$J=G21G90${axisWords(stop)}${word('F', feed)}`);
  }
  while ((await link.freshStatus())?.state === 'Jog' && !link.ended);
}
