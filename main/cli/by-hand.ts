import { InputError, quote } from '../../kernel/errors/input-error.js';
import { parseSettings } from '../../kernel/errors/parse-settings.js';
import { parseLength } from '../../kernel/geometry/units.js';
import type { Point } from '../../kernel/geometry/vector.js';
import type { Controls, Status } from '../api/machine.js';
import { Cancelled } from '../api/rpc.js';
import { controlsOf } from '../machine/controls.js';
import { DEFAULT_PLATE, plateSchema } from '../machine/preferences.js';
import type { Attendant } from './attendant.js';
import { worded } from './wording.js';

const JOG_FEED = 600;

export const HAND_COMMANDS =
  'jog X10 Y-5 Z2, zero Z, probe THICKNESS, corner THICKNESS WALL DIAMETER, home, unlock, or a line of G-code';

/** Carries out one typed command, and gives what the controller said. */
async function doByHand(controls: Controls, typed: string): Promise<readonly string[]> {
  const [verb, ...rest] = typed.toLowerCase().split(/\s+/);
  const axisOf = (text: string): number => {
    if (/^[xyz]/.test(text)) return 'xyz'.indexOf(text[0]);
    throw new InputError(`${quote(text)} names no axis. Type one of: ${HAND_COMMANDS}.`);
  };
  if (verb === 'jog') {
    const by: [number, number, number] = [0, 0, 0];
    for (const word of rest) by[axisOf(word)] = parseLength(word.slice(1));
    await controls.step(by, JOG_FEED);
  } else if (verb === 'zero') await controls.setZero([...(rest.join('') || 'xyz')].map(axisOf), 0);
  else if (verb === 'probe' || verb === 'corner') {
    const [thickness, wall = 0, toolDiameter = 1] = rest.map(parseLength);
    if (rest.length !== (verb === 'probe' ? 1 : 3))
      throw new InputError(
        "give the plate's thickness; for a corner, then its wall and the tool's diameter.",
      );
    await controls.probe(
      verb === 'probe' ? 'z' : 'corner',
      parseSettings(plateSchema, { ...DEFAULT_PLATE, thickness, wall, toolDiameter }),
    );
  } else if (verb === 'home' || verb === 'unlock') await controls[verb]();
  else return controls.type(typed);
  return [];
}

export function statusText({ state, work, machine }: Status): string {
  const text = (point: Point): string =>
    point.map((value, axis) => `${'XYZ'[axis]}${value.toFixed(3)}`).join(' ');
  return `${state} at ${text(work)} (machine ${text(machine)})`;
}

/** Carries out typed commands until `last` is typed; or gives false, if the input ends first. */
export async function takeCommands(
  attendant: Attendant,
  greeting: string,
  last: string,
): Promise<boolean> {
  const { station } = attendant;
  for (let prompt = greeting; ;) {
    const typed = await attendant.ask(prompt);
    if (typed === undefined || typed.toLowerCase() === last) return typed !== undefined;
    try {
      const said = await doByHand(controlsOf(station), typed);
      const { link } = station.grbl;
      while (['Run', 'Jog'].includes((await link.freshStatus())?.state ?? '') && !link.ended);
      prompt = [...said, ...(link.status ? [statusText(link.status)] : [])].join('\n');
    } catch (error) {
      if (!(error instanceof InputError || error instanceof Cancelled)) throw error;
      // A script must not run on, to its "go", past a probe that failed.
      if (!attendant.terminal.streams.stdin.isTTY) throw error;
      prompt = error instanceof InputError ? worded(error.fault) : error.message;
    }
  }
}
