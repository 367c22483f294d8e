import { quote } from '../../kernel/errors/input-error.js';
import { ANY_DIALECT, type Dialect } from '../controllers/dialects.js';
import type { ParameterKey, Parameters } from './parameters.js';
import { Refusal } from './refusal.js';
import type { ValueReader } from './value-reader.js';

/** A line may hold one code from each group. */
const G_GROUPS = {
  once: [4, 10, 28, 28.1, 30, 30.1, 52, 53, 92, 92.1, 92.2, 92.3],
  motion: [0, 1, 2, 3, 38.2, 38.3, 38.4, 38.5, 73, 74, 80, 81, 82, 83, 84, 85, 86, 87, 88, 89],
  plane: [17, 18, 19],
  distance: [90, 91],
  arcDistance: [90.1, 91.1],
  feedMode: [93, 94, 95],
  units: [20, 21],
  radiusOffset: [40, 41, 42],
  lengthOffset: [43, 43.1, 49],
  retract: [98, 99],
  workOffset: [54, 55, 56, 57, 58, 59, 59.1, 59.2, 59.3],
  blending: [61, 61.1, 64],
};
const M_GROUPS = {
  flow: [0, 1, 2, 30, 98, 99],
  toolChange: [6, 61],
  spindle: [3, 4, 5, 19],
  coolant: [7, 8, 9],
};

export type Group = keyof typeof G_GROUPS | keyof typeof M_GROUPS;

function groupsByCode(groups: Record<string, number[]>): Map<number, Group> {
  const pairs = Object.entries(groups).flatMap(([group, members]) =>
    members.map((code): [number, Group] => [code, group as Group]),
  );
  return new Map(pairs);
}

const GROUP_OF = { G: groupsByCode(G_GROUPS), M: groupsByCode(M_GROUPS) };

/** The one-off codes for which X, Y and Z are not the end of a move in the current mode. */
export const TAKES_AXES: ReadonlySet<number | undefined> = new Set([10, 28, 30, 52, 92]);

const bitOf = (letter: string): number => 1 << (letter.charCodeAt(0) - 65);

/** The words of one line. Each is marked as it is used, so that a stray one can be refused. */
export class Block {
  readonly codes: Partial<Record<Group, number>> = {};
  private readonly values: number[] = new Array<number>(26);
  private present = 0;
  private unused = 0;

  has(letter: string): boolean {
    return (this.present & bitOf(letter)) !== 0;
  }

  use(letter: string): number | undefined {
    this.unused &= ~bitOf(letter);
    return this.has(letter) ? this.values[letter.charCodeAt(0) - 65] : undefined;
  }

  get hasAxes(): boolean {
    return this.has('X') || this.has('Y') || this.has('Z');
  }

  add(letter: string, value: number): void {
    if (this.has(letter)) throw new Refusal(`${letter} is given twice`, 25);
    this.values[letter.charCodeAt(0) - 65] = value;
    this.present |= bitOf(letter);
    this.unused |= bitOf(letter);
  }

  checkAllUsed(): void {
    if (this.unused === 0) return;
    const letter = String.fromCharCode(65 + 31 - Math.clz32(this.unused));
    throw new Refusal(`nothing on the line uses ${letter}`, 36);
  }
}

/** Reads the words of a line. Its parameters are set only after all of them have been read. */
export function readBlock(reader: ValueReader, dialect: Dialect, parameters: Parameters): Block {
  const block = new Block();
  const settings: [ParameterKey, number][] = [];
  while (!reader.done) {
    const letter = reader.text[reader.at++];
    if (letter === '#' && dialect.macros) {
      const key = reader.parameterKey();
      if (!reader.take('=')) throw new Refusal(`"=" is missing after #${key}`);
      settings.push([key, dialect.name === 'linuxcnc' ? reader.value() : reader.expression()]);
    } else if (letter < 'A' || letter > 'Z') {
      const hint = letter === ',' ? '; numbers take a decimal point' : '';
      throw new Refusal(`${quote(letter)} is not G-code${hint}`, 1);
    } else {
      readWord(block, letter, reader, dialect);
    }
  }
  if (dialect.name === 'marlin' && !/^(?:N\d+)?[GM][^GM]*$/.test(reader.text))
    throw new Refusal('Marlin takes one G or M code on each line, at its start');
  for (const [key, value] of settings) parameters.set(key, value);
  return block;
}

function readWord(block: Block, letter: string, reader: ValueReader, dialect: Dialect): void {
  const value = reader.value();
  if (letter === 'G' || letter === 'M') return addCode(block, letter, value, dialect);
  if (!dialect.letters.includes(letter)) throw new Refusal(`${letter} words are not supported`, 20);
  if (value < 0 && 'FNPSTHL'.includes(letter)) throw new Refusal(`${letter} is negative`, 4);
  if (
    dialect.name === 'fanuc' &&
    reader.wasBareInteger &&
    value !== 0 &&
    'XYZIJR'.includes(letter)
  ) {
    throw new Refusal(`${letter}${value} has no decimal point, so a Fanuc may read it as microns`);
  }
  if (dialect.name === 'grbl') {
    if (letter === 'T' && value > 255) throw new Refusal('Grbl has no tool above T255', 38);
    if (letter === 'N' && value > 1e7) throw new Refusal('the line number is too large', 27);
  }
  if ('ABC'.includes(letter) && value !== 0) throw new Refusal('a rotary axis cannot be followed');
  block.add(letter, value);
  if ('NABC'.includes(letter)) block.use(letter);
}

function addCode(block: Block, letter: 'G' | 'M', value: number, dialect: Dialect): void {
  const tenths = Math.round(10 * value);
  const list = letter === 'G' ? 'gCodes' : 'mCodes';
  if (!dialect[list].has(tenths) || Math.abs(10 * value - tenths) > 1e-3) {
    const known = dialect.name === 'grbl' || ANY_DIALECT[list].has(tenths);
    const why = known
      ? `is not in the ${dialect.title ?? dialect.name} dialect`
      : 'cannot be followed';
    const fractional =
      dialect[list].has(10 * Math.floor(value)) && Math.floor(value) !== 61 && tenths !== 901;
    throw new Refusal(`${letter}${value} ${why}`, fractional ? 23 : 20);
  }
  const code = tenths / 10;
  const group = GROUP_OF[letter].get(code);
  // The codes in no group only confirm a mode that is never left.
  if (!group) return;
  const earlier = block.codes[group];
  if (group === 'motion' && earlier !== undefined && dialect.name !== 'grbl') {
    // Safe-start lines cancel cycles beside G0.
    if (code === 80) return;
    if (earlier === 80) return void (block.codes.motion = code);
  }
  if (earlier !== undefined) {
    const bothMove = group === 'motion' && earlier !== 80 && code !== 80;
    throw new Refusal(
      `${letter}${earlier} and ${letter}${code} cannot share a line`,
      bothMove ? 24 : 21,
    );
  }
  block.codes[group] = code;
}
