import { InputError, quote, withPlace } from '../../kernel/errors/input-error.js';
import { parseSettings } from '../../kernel/errors/parse-settings.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import { MILLIMETRES_PER, parseLength, type Unit } from '../../kernel/geometry/units.js';
import { DIALECT_NAMES } from '../controllers/dialects.js';
import { splitLines } from '../gcode/source-lines.js';
import { type CutSettings, cutSettingsSchema } from '../planner/cut-settings.js';
import { ORIGINS, parseBox, type Setup } from '../setup/setup.js';
import { DEFAULT_MACHINE, type Machine, machineSchema } from '../tooling/machine.js';
import { numberedTool, parseTools } from '../tooling/tool.js';

/** What a program says of its own setup, in comments of the form `(kezuri name value)`. */
export interface Header extends Omit<Setup, 'part' | 'fixtures'> {
  /** The unit that the part's file was read in. */
  readonly partUnit?: Unit;
  /** For a job in several files, the tool number of each file that runs before this one. */
  readonly after?: readonly number[];
  /** The stock was a body, which the program cannot carry. */
  readonly needsStockBody?: boolean;
  /** What a verifier needs, to make a drawing into a part and to find the cuts that were declared. */
  readonly asked?: Asked;
}

const ASKED = ['only', 'depth', 'side', 'width', 'dogBones', 'pitch', 'leave'] as const;

export type Asked = Pick<CutSettings, (typeof ASKED)[number]>;

const HEADER_LENGTH = 20_000;
const MACHINE_KEYS = Object.keys(DEFAULT_MACHINE) as (keyof Machine)[];

export function headerComments({
  tools,
  stock,
  origin,
  tolerance,
  post,
  machine,
  partUnit,
  after,
  blank: stockShape,
  asked = {},
}: Header): string[] {
  const changed = MACHINE_KEYS.filter(
    (key) => machine && String(machine[key]) !== String(DEFAULT_MACHINE[key]),
  );
  const entries = [
    ['post', post],
    ['origin', origin],
    [
      'stock',
      stock
        ?.flat()
        .map((value) => shortNumber(value, 6))
        .join(','),
    ],
    ['blank', typeof stockShape === 'object' ? 'body' : stockShape],
    ['tolerance', tolerance],
    ['part-units', partUnit],
    // Some controls take a colon for the start of a program, even in a comment.
    ...tools.map((tool) => ['tool', numberedTool(tool).replace(':', ' ')]),
    ...changed.map((key) => ['machine', `${key}=${machine?.[key]}`]),
    ...ASKED.map((key) => ['asked', asked[key] === undefined ? undefined : `${key}=${asked[key]}`]),
    ['after', after?.join(',') || undefined],
  ];
  return entries.flatMap(([name, value]) =>
    value === undefined ? [] : [`kezuri ${name} ${value}`],
  );
}

export function readHeader(program: string): Header {
  let header: Header = { tools: [] };
  splitLines(program.slice(0, HEADER_LENGTH)).forEach((line, index) => {
    const match = /^\s*(?:n\d+\s*)?[(;] ?kezuri +([a-z-]+) +([^()]*)(?:\)|$)/.exec(
      line.toLowerCase(),
    );
    if (!match) return;
    const entry = withPlace(`line ${index + 1}`, () =>
      readEntry(header, match[1], match[2].trim()),
    );
    header = { ...header, ...entry };
  });
  return header;
}

function readEntry(header: Header, name: string, value: string): Partial<Header> {
  const oneOf = <T extends string>(choices: readonly T[]): T => {
    const choice = choices.find((known) => known.toLowerCase() === value.split('=')[0]);
    if (choice) return choice;
    throw new InputError(`${quote(value)} is not a known ${name}. Correct or remove the comment.`);
  };
  switch (name) {
    case 'post':
      return { post: oneOf(DIALECT_NAMES) };
    case 'origin':
      return { origin: oneOf(ORIGINS) };
    case 'stock':
      return { stock: parseBox(value, parseLength) };
    case 'tolerance':
      return { tolerance: parseLength(value) };
    case 'part-units':
      return { partUnit: oneOf(Object.keys(MILLIMETRES_PER) as Unit[]) };
    case 'tool':
      return { tools: [...header.tools, ...parseTools([value.replace(/ +/, ':')])] };
    case 'blank':
      return oneOf(['cylinder', 'body']) === 'body'
        ? { needsStockBody: true }
        : { blank: 'cylinder' };
    case 'asked': {
      const text = value.slice(value.indexOf('=') + 1);
      const given = /^(?:true|false)$/.test(text)
        ? text === 'true'
        : /^[a-z]/.test(text)
          ? text
          : Number(text);
      return {
        asked: parseSettings(cutSettingsSchema, { ...header.asked, [oneOf(ASKED)]: given }),
      };
    }
    case 'after':
      return { after: value.split(',').map(Number) };
    case 'machine': {
      const numbers = value
        .slice(value.indexOf('=') + 1)
        .split(',')
        .map(Number);
      const changed = { [oneOf(MACHINE_KEYS)]: numbers.length > 1 ? numbers : numbers[0] };
      return { machine: parseSettings(machineSchema, { ...header.machine, ...changed }) };
    }
    default:
      return {};
  }
}
