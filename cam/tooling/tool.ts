import { InputError, quote, withPlace } from '../../kernel/errors/input-error.js';
import { asIn, fault, type Message, nameOf } from '../../kernel/errors/message.js';
import { DEGREE, shortNumber } from '../../kernel/geometry/scalar.js';
import { parseLength } from '../../kernel/geometry/units.js';
import { heightAt, type Profile } from './profile.js';

export const TOOL_KINDS = ['flat', 'ball', 'bull', 'vee', 'drill', 'tap', 'thread'] as const;
const LENGTHS = ['corner', 'pitch', 'flute', 'shank', 'stickout', 'holder'] as const;
const COUNTS = ['angle', 'teeth'] as const;
const OPTIONS = [...COUNTS, ...LENGTHS];

/** A tool is saved with the names that it was first released with, and may be given either. */
function tradeNameOf(option: (typeof OPTIONS)[number]): string {
  return option === 'teeth' ? 'flutes' : option === 'flute' ? 'flute-length' : option;
}

const SMALLEST_DIAMETER = 0.05;
const LARGEST_SIZE = 500;
const HIGHEST_NUMBER = 9999;
/** A small tool may have this many flutes, and a larger one as many as its diameter in millimetres. */
const PLAUSIBLE_FLUTES = 8;
/** An ER20 collet nut, taken for a tool whose stickout is given without its holder. */
export const USUAL_HOLDER = 34;

/** Lengths are millimetres. A tool with no `flute` cuts along its whole stickout. */
export interface Tool {
  readonly number: number;
  readonly kind: (typeof TOOL_KINDS)[number];
  readonly diameter: number;
  /** The corner radius of a bull nose. */
  readonly corner?: number;
  /** The included angle of a vee or a drill, in degrees. */
  readonly angle?: number;
  /** The pitch of a tap. */
  readonly pitch?: number;
  /** The number of flutes. */
  readonly teeth?: number;
  /** The flute length, from the tip. */
  readonly flute?: number;
  /** The diameter above the flutes. */
  readonly shank?: number;
  /** The stickout is measured from the tip to the holder. */
  readonly stickout?: number;
  /** The diameter of the holder. */
  readonly holder?: number;
}

/** A part of the tool that does not cut: a cylinder from `height` above the tip, upwards. */
export interface Collar {
  readonly kind: 'shank' | 'holder';
  readonly radius: number;
  readonly height: number;
}

export function profileOf({ kind, diameter, corner = 0, angle }: Tool): Profile {
  const radius = diameter / 2;
  const rise = angle === undefined ? 0 : 1 / Math.tan((angle / 2) * DEGREE);
  return { radius, corner: kind === 'ball' ? radius : corner, rise };
}

/** Whether it cuts sideways. */
export function isMill({ kind }: Tool): boolean {
  return ['flat', 'ball', 'bull', 'vee'].includes(kind);
}

export function fluteLength(tool: Tool): number {
  return tool.flute ?? tool.stickout ?? Infinity;
}

export function collarsOf(tool: Tool): Collar[] {
  const collars: Collar[] = [];
  const shank = Math.max(tool.diameter, tool.shank ?? 0);
  if (tool.flute !== undefined) {
    collars.push({ kind: 'shank', radius: shank / 2, height: tool.flute });
  }
  if (tool.stickout !== undefined) {
    const holder = Math.max(shank, tool.holder ?? USUAL_HOLDER);
    collars.push({ kind: 'holder', radius: holder / 2, height: tool.stickout });
  }
  return collars;
}

/** The text that `parseTools` reads back as this tool, without its number. */
export function describeTool(tool: Tool): string {
  const options = OPTIONS.flatMap((name) => {
    const value = tool[name];
    return value === undefined ? [] : [`,${name}=${shortNumber(value, 6)}`];
  });
  return `${tool.kind}:${shortNumber(tool.diameter, 6)}${options.join('')}`;
}

export function numberedTool(tool: Tool): string {
  return `${tool.number}=${describeTool(tool)}`;
}

/** Reads tools such as `flat:6` or `7=bull:1/4in,corner=1`. The unnumbered are T1, T2 and so on. */
export function parseTools(texts: readonly string[]): Tool[] {
  const tools = texts.map((text) => withPlace(`tool ${quote(text)}`, () => parseTool(text)));
  const taken = new Set<number>();
  for (const { number } of tools.filter((tool) => tool.number > 0)) {
    if (taken.has(number)) throw new InputError(`two tools are T${number}. Renumber one.`);
    taken.add(number);
  }
  let next = 1;
  return tools.map((tool) => {
    while (taken.has(next)) next++;
    return tool.number > 0 ? tool : { ...tool, number: next++ };
  });
}

function parseTool(text: string): Tool {
  const match = /^(?:t?(\d+)\s*=\s*)?([a-z]+)\s*:(.*)$/.exec(text.trim().toLowerCase());
  const kind = TOOL_KINDS.find((name) => name === match?.[2]);
  if (!match || !kind) {
    throw new InputError(
      'write it like flat:6, ball:3, bull:6,corner=1, vee:12,angle=90 or drill:5,angle=118.',
    );
  }
  const number = Number(match[1] ?? 0);
  if (match[1] !== undefined && (number < 1 || number > HIGHEST_NUMBER)) {
    throw new InputError(`give it a number from 1 to ${HIGHEST_NUMBER}.`);
  }
  // A comma before a digit is a decimal comma.
  const [diameter, ...options] = match[3].split(/,(?!\d)/);
  const tool: Tool = {
    number,
    kind,
    diameter: parseLength(diameter),
    ...(kind === 'drill' && { angle: 118 }),
    ...Object.fromEntries(options.map(parseOption)),
  };
  checkNames(
    options.map((option) => option.split('=')[0].trim()),
    tool,
  );
  checkTool(tool);
  return tool;
}

/** `flutes` is one letter from `flute`, a length. `teeth` cannot be mistaken, so it takes any count. */
function checkNames(given: readonly string[], { teeth = 0, diameter }: Tool): void {
  const twice = OPTIONS.find(
    (name) =>
      tradeNameOf(name) !== name && given.includes(name) && given.includes(tradeNameOf(name)),
  );
  if (twice)
    throw new InputError(
      fault(
        'bad-tool',
      )`${tradeNameOf(twice)}= and ${twice}= are two names for one option. Remove one.`,
    );
  if (given.includes('flutes') && teeth > Math.max(PLAUSIBLE_FLUTES, diameter))
    throw new InputError(
      fault(
        'bad-tool',
      )`${teeth} flutes are too many for a ${shortNumber(diameter)} mm tool. If that is their length, use ${nameOf('fluteLength')} instead. If it is their number, write teeth=${teeth}.`,
    );
}

function parseOption(text: string): [string, number] {
  const [given, value = ''] = text.split('=').map((part) => part.trim());
  const name = OPTIONS.find((option) => tradeNameOf(option) === given) ?? given;
  if (LENGTHS.some((known) => known === name)) return [name, parseLength(value)];
  if (COUNTS.some((known) => known === name)) return [name, Number(value.replace(',', '.'))];
  throw new InputError(
    `${quote(name)} is not an option. Use ${OPTIONS.map(tradeNameOf).join(', ')}.`,
  );
}

export function checkTool(tool: Tool): void {
  const wrong = sizeFault(tool) ?? shapeFault(tool) ?? reachFault(tool);
  if (wrong) throw new InputError(wrong);
}

function sizeFault(tool: Tool): string | undefined {
  if (!(tool.diameter >= SMALLEST_DIAMETER && tool.diameter <= LARGEST_SIZE)) {
    return `give a diameter from ${SMALLEST_DIAMETER} to ${LARGEST_SIZE} mm.`;
  }
  const wrong = OPTIONS.find((name) => {
    const value = tool[name] ?? 1;
    return !(value > 0 && value <= LARGEST_SIZE);
  });
  if (wrong) return `give ${tradeNameOf(wrong)} a value above 0 and at most ${LARGEST_SIZE}.`;
  return Number.isInteger(tool.teeth ?? 1) ? undefined : 'give a whole number of flutes.';
}

function shapeFault({ kind, diameter, corner, angle, pitch }: Tool): Message | undefined {
  if (kind === 'tap' ? !(pitch && pitch < diameter / 2) : pitch !== undefined)
    return kind === 'tap'
      ? fault('bad-tool')`give it its pitch${asIn('tool', 'tap:6,pitch=1')}.`
      : 'only a tap takes a pitch. Remove it.';
  const pointed = kind === 'vee' || kind === 'drill';
  if (kind !== 'bull' && corner !== undefined) return 'only a bull takes a corner. Remove it.';
  if (!pointed && angle !== undefined) return 'only a vee or a drill takes an angle. Remove it.';
  if (kind === 'bull' && (corner ?? Infinity) > diameter / 2) {
    return fault(
      'bad-tool',
    )`give it a corner radius of at most ${diameter / 2} mm${asIn('tool', 'bull:6,corner=1')}.`;
  }
  if (pointed && !(angle !== undefined && angle >= 5 && angle <= 175)) {
    return fault(
      'bad-tool',
    )`give it an angle from 5 to 175 degrees${asIn('tool', 'vee:12,angle=90')}.`;
  }
  return undefined;
}

function reachFault(tool: Tool): Message | undefined {
  const { flute, stickout, holder, shank, diameter } = tool;
  if (flute !== undefined && stickout !== undefined && flute > stickout) {
    return `its flute length (${flute} mm) is longer than its stickout (${stickout} mm). Measure both from the tip.`;
  }
  if (holder !== undefined && stickout === undefined) {
    return fault(
      'bad-tool',
    )`a holder needs a stickout to say where it starts. Add ${nameOf('stickout')}.`;
  }
  if (shank !== undefined && flute === undefined) {
    return fault(
      'bad-tool',
    )`a shank needs a flute length to say where it starts. Add ${nameOf('fluteLength')}.`;
  }
  if (holder !== undefined && holder < diameter) {
    return `its holder (${holder} mm) is narrower than the tool. Give the holder's diameter.`;
  }
  const endHeight = heightAt(profileOf(tool), diameter / 2);
  if (fluteLength(tool) < endHeight - 1e-6) {
    return `its flutes are shorter than its own end (${shortNumber(endHeight)} mm). Measure from the tip.`;
  }
  return undefined;
}
