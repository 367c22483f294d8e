import { DEGREE, range } from '../../../kernel/geometry/scalar.js';
import { leftOf, polar, toward, type Vec } from '../../../kernel/geometry/vector2.js';
import type { Scanner } from './scanner.js';
import { MouldFault } from './source.js';
import type { Figure, Join, Place, Touch } from './syntax.js';

// The statements of a curve.

const FIGURE_WORDS = [
  ...['SPT', 'EPT', 'LN', 'CR', 'M', 'RD', 'PT'],
  ...['MOVE', 'ROTA', 'SCAL', 'SYME', 'COPY', 'TRAN'],
];
const MAX_REPEATS = 1000;

/** How far each turn of a LOOP moves its curve. */
export type Repeats = readonly ((point: Vec) => Vec)[];

const turned = ([x, y]: Vec, degrees: number): Vec => {
  const ahead = polar([0, 0], 1, degrees * DEGREE);
  return toward(toward([0, 0], ahead, x), leftOf(ahead), y);
};

export function parseLoop(scanner: Scanner): Repeats {
  const from = scanner.place;
  const [count] = scanner.bracketed(1);
  if (!Number.isInteger(count) || count < 1 || count > MAX_REPEATS)
    throw new MouldFault(scanner.since(from), `give from 1 to ${MAX_REPEATS} repeats.`);
  const [x, y, angle] = tagged(scanner, ['DX', 'DY', 'DA']);
  return range(count).map((turn) => (point) => toward(turned(point, turn * angle), [x, y], turn));
}

/** Numbers that are each followed by a tag, in any order. One that is left out is zero. */
function tagged(scanner: Scanner, tags: readonly string[]): number[] {
  const values = tags.map(() => 0);
  do {
    const value = scanner.number();
    values[tags.indexOf(scanner.expect(...tags))] = value;
  } while (scanner.accept(',') || /^[-+.\d]/.test(scanner.rest));
  return values;
}

export function parseFigure(scanner: Scanner, repeats?: Repeats): Figure {
  if (/^[.\d]/.test(scanner.rest))
    return { kind: 'arc', touches: [], radius: radiusIn(scanner), join: 'C' };
  const word = scanner.acceptAny(FIGURE_WORDS);
  if (!word || /^[A-Z]{2}/.test(scanner.rest.replace(/^CV/, '')))
    throw new MouldFault(
      scanner.span,
      'this is no statement of a curve. Start it with SPT, LN, CR, M, RD, PT or EPT, or close the block with END.',
    );
  scanner.accept('/');
  if (word === 'SPT' || word === 'EPT')
    return { kind: word === 'SPT' ? 'start' : 'end', at: placeFrom(scanner) };
  if (word === 'LN') return lineIn(scanner);
  if (word === 'CR') return arcIn(scanner);
  if (word === 'PT') return pointIn(scanner);
  if (word === 'M') return { kind: 'same', as: scanner.cited('#'), join: joinIn(scanner) };
  if (word !== 'RD') return copyIn(scanner, word, repeats);
  const sides = [scanner.cited('#'), (scanner.expect(','), scanner.cited('#'))];
  scanner.acceptAny(['/', ',']);
  return { kind: 'round', sides, radius: radiusIn(scanner) };
}

function radiusIn(scanner: Scanner): number {
  return scanner.positive() * (scanner.expect('RR', 'LR') === 'LR' ? 1 : -1);
}

function placeFrom(scanner: Scanner): Place {
  if (scanner.accept('P')) return scanner.cited('#');
  if (!scanner.rest.startsWith('(')) scanner.fail('a point, as (x, y) or P#10');
  const [x, y] = scanner.bracketed(2);
  return [x, y];
}

function joinIn(scanner: Scanner): Join | undefined {
  scanner.accept('/');
  return scanner.acceptAny(['C', 'S', 'F']);
}

interface Fields {
  readonly touches: Touch[];
  centre?: Place;
  radius?: number;
  direction?: Vec;
  join?: Join;
}

/** What follows LN, CR or PT. Each field says by its form what it is, and `*` is one that is to be solved. */
function fieldsIn(scanner: Scanner, word: 'LN' | 'CR' | 'PT'): Fields {
  const fields: Fields = { touches: [] };
  while (scanner.rest !== '') {
    const { rest } = scanner;
    if (scanner.acceptAny(['/', ',', '*'])) continue;
    if (/^[CL]\s*#/.test(rest)) {
      const kind = scanner.expect('C', 'L') === 'C' ? 'circle' : 'line';
      fields.touches.push({ kind, at: scanner.cited('#') });
    } else if (/^[P(]/.test(rest)) fields.touches.push({ kind: 'point', at: placeFrom(scanner) });
    else if (word === 'CR' && scanner.accept('O'))
      fields.centre = scanner.rest.startsWith('#') ? scanner.cited('#') : placeFrom(scanner);
    else if (word === 'CR' && /^[-+.\d]/.test(rest)) fields.radius = radiusIn(scanner);
    else if (word === 'LN' && /^[-+.\d]/.test(rest)) fields.direction = directionIn(scanner);
    else fields.join = joinIn(scanner) ?? scanner.fail(HINTS[word]);
  }
  return fields;
}

const HINTS = {
  LN: 'a point, a circle such as C#10, a slope such as 30PA, or C, S or F',
  CR: 'a centre such as O(0, 0), a radius such as 5RR, a point, or C, S or F',
  PT: 'a point, or two figures such as L#10, C#20',
};

/** PA runs towards +X, or towards +Y if it is upright. */
function directionIn(scanner: Scanner): Vec {
  const degrees = scanner.number();
  scanner.accept('°');
  const slope = 90 - ((((90 - degrees) % 180) + 180) % 180);
  return polar([0, 0], scanner.expect('PA', 'NA') === 'PA' ? 1 : -1, slope * DEGREE);
}

function pointsAmong({ touches }: Fields): Place[] {
  return touches.flatMap(({ kind, at }) => (kind === 'point' ? [at] : []));
}

function lineIn(scanner: Scanner): Figure {
  if (scanner.rest === '') return { kind: 'line', touches: [], join: 'C' };
  const fields = fieldsIn(scanner, 'LN');
  const ends = pointsAmong(fields);
  if (fields.touches.length + Number(fields.direction !== undefined) > 2)
    throw new MouldFault(scanner.span, 'two things fix a line, and this has more. Take one out.');
  return ends.length === 2 ? { kind: 'between', ends } : { kind: 'line', ...fields };
}

function arcIn(scanner: Scanner): Figure {
  const fields = fieldsIn(scanner, 'CR');
  const ends = pointsAmong(fields);
  return ends.length === 2 && fields.radius !== undefined && !fields.centre
    ? { kind: 'between', ends, radius: fields.radius }
    : { kind: 'arc', ...fields };
}

function pointIn(scanner: Scanner): Figure {
  if (scanner.accept('RA')) {
    const [radius, degrees] = scanner.bracketed(2);
    return { kind: 'point', at: polar([0, 0], radius, degrees * DEGREE) };
  }
  const fields = fieldsIn(scanner, 'PT');
  const [{ touches, join }, points] = [fields, pointsAmong(fields)];
  if (touches.length === 1 && points.length === 1) return { kind: 'point', at: points[0] };
  if (
    touches.length === 2 &&
    (points.length === 0 || touches.some(({ kind }) => kind === 'circle'))
  )
    return { kind: 'meeting', of: touches, join };
  throw new MouldFault(scanner.span, `these do not make a point. Write ${HINTS.PT}.`);
}

function copyIn(scanner: Scanner, word: string, repeats?: Repeats): Figure {
  const isReversed = word === 'COPY' && scanner.acceptAny(['+', '-']) === '-';
  const copy = { kind: 'copy', curve: scanner.cited('CV'), isReversed } as const;
  scanner.acceptAny([',', '/']);
  if (word === 'TRAN') {
    if (repeats) return { ...copy, moves: repeats };
    throw new MouldFault(scanner.span, 'TRAN repeats a curve. Put it between LOOP and LEND.');
  }
  if (word === 'MOVE') {
    const [x, y] = tagged(scanner, ['X', 'Y']);
    return { ...copy, moves: [(point) => toward(point, [x, y])] };
  }
  if (word === 'ROTA') {
    const [degrees] = tagged(scanner, ['A']);
    return { ...copy, moves: [(point) => turned(point, degrees)] };
  }
  if (word === 'SCAL') {
    const factor = scanner.positive();
    scanner.expect('B');
    return { ...copy, moves: [(point) => toward([0, 0], point, factor)] };
  }
  const mirror = word === 'SYME' ? (scanner.expect('L'), scanner.cited('#')) : undefined;
  return { ...copy, mirror, moves: [(point) => point] };
}
