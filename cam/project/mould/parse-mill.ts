import { shapeIn } from './parse-shapes.js';
import type { Scanner } from './scanner.js';
import { MouldFault } from './source.js';
import type { MillBlock, Setting } from './syntax.js';

type Reader = (scanner: Scanner) => Omit<Setting, 'from' | 'to'>;

const size: Reader = (scanner) => ({ numbers: [scanner.positive()] });
const anyNumber: Reader = (scanner) => ({ numbers: [scanner.number()] });
const oneOf =
  (...words: string[]): Reader =>
  (scanner) => ({ numbers: [], word: scanner.expect(...words) });
const wayOr =
  (...words: string[]): Reader =>
  (scanner) =>
    scanner.rest.startsWith('(') ? { numbers: scanner.bracketed(3) } : oneOf(...words)(scanner);

const READERS: Readonly<Record<string, Reader>> = {
  STAGE: oneOf('ROUGH', 'FINISH', 'DIRECT'),
  TYPE: oneOf('BOLL', 'BALL', 'FLATT', 'FLAT', 'DRILL'),
  TOLR: size,
  FLUTE: size,
  STICK: size,
  CLAR: anyNumber,
  STEP: size,
  PICK: size,
  DOWN: size,
  WORK: anyNumber,
  ORGN: (scanner) => ({ numbers: scanner.bracketed(3) }),
  PATN: oneOf('LP', 'HZ', 'FZ'),
  DIRC: oneOf('XX', 'YY', 'OF', 'SP', 'ST'),
  ICVR: oneOf('GO', 'EP', 'HI'),
  APRC: wayOr('DOWN', 'LN', 'CR'),
  ESCP: wayOr('UP', 'LN', 'CR'),
  DOMAIN(scanner) {
    const numbers = scanner.rest.startsWith('(') ? scanner.bracketed(4) : scanner.numbers(4);
    if (numbers[0] < numbers[1] && numbers[2] < numbers[3]) return { numbers };
    throw new MouldFault(
      scanner.span,
      'it has no area. Write the minimum X, maximum X, minimum Y, maximum Y.',
    );
  },
  AREA(scanner) {
    const shape = { ...scanner.cited('CV'), of: 'CV' as const };
    scanner.expect('/');
    return { numbers: [], shape, word: scanner.expect('IN', 'OUT') };
  },
};

/** These may end in the number of the one cut that they are for. With 0 or none, they are for all. */
const FOR_ONE_CUT = ['STEP', 'PICK', 'PATN', 'DIRC', 'AREA'];

export function parseInMill(scanner: Scanner, block: MillBlock): void {
  const word =
    scanner.acceptAny(['CUT', 'FIXT', ...Object.keys(READERS)]) ??
    scanner.fail('CUT, MEND, or a setting such as STAGE, TYPE or TOLR');
  const number = word === 'CUT' || FOR_ONE_CUT.includes(word) ? scanner.acceptCited()?.number : 0;
  scanner.expect('=');
  if (word === 'CUT')
    block.cuts.push({ ...scanner.span, number: number ?? 0, shape: shapeIn(scanner, true) });
  else if (word === 'FIXT') block.fixtures.push(shapeIn(scanner));
  else {
    const key = `${word}${number || ''}`;
    if (block.settings.has(key))
      throw new MouldFault(
        scanner.span,
        `${key} is set twice in this block. Take one out, or start another MILL block.`,
      );
    block.settings.set(key, { ...scanner.span, ...READERS[word](scanner) });
  }
}
