import { ELEMENT_KINDS, type ElementKind, needsOf } from '../../../kernel/mould/element-kinds.js';
import type { Cited, Scanner } from './scanner.js';
import { MouldFault } from './source.js';
import type { PatchStatement, Shape, SurfBlock } from './syntax.js';

// PATCH statements, and the statements of a SURF block.

const PATCH_WORDS = ['PATCH', 'PACH'];

export function shapeIn(scanner: Scanner, allowsCurve = false): Shape {
  const from = scanner.place;
  const word = scanner.expect(...PATCH_WORDS, 'SURF', ...(allowsCurve ? ['CV'] : []));
  const of = word === 'SURF' || word === 'CV' ? word : 'PATCH';
  return { ...scanner.cited(), from, of };
}

export function parsePatch(scanner: Scanner): PatchStatement {
  const name = scanner.cited(...PATCH_WORDS);
  scanner.expect('=');
  // The thesis spells GLFT both ways.
  const kind = scanner.accept('GLET')
    ? 'GLFT'
    : (scanner.acceptAny(ELEMENT_KINDS) ??
      scanner.fail(`a kind of patch: ${ELEMENT_KINDS.join(', ')}`));
  scanner.expect('/');
  const [x, y, z] = scanner.bracketed(3);
  const angle = scanner.accept(',') ? valueOf(scanner, 'TH') : 0;
  scanner.expect('/');
  const needs = needsOf(kind);
  const words = [...Array(needs.mains).fill('ML'), ...Array(needs.sections).fill('SL')];
  const curves = words.map((word, at): Cited => {
    if (at > 0 && !scanner.accept(','))
      scanner.fail(`", ${word}#n": ${kind} takes ${words.join(', ')}`);
    const from = scanner.place;
    scanner.expect(word);
    return { ...scanner.cited('#'), from };
  });
  scanner.accept('/');
  return {
    ...scanner.span,
    name,
    kind,
    origin: [x, y, z],
    angle,
    mains: curves.slice(0, needs.mains),
    sections: curves.slice(needs.mains),
    extra: extraIn(scanner, kind),
  };
}

function valueOf(scanner: Scanner, word: string): number {
  scanner.expect(word);
  scanner.expect('=');
  const value = scanner.number();
  scanner.accept('°');
  return value;
}

function extraIn(scanner: Scanner, kind: ElementKind): number[] {
  const { extra } = needsOf(kind);
  if (extra === 'end') return scanner.bracketed(kind === 'FROT' ? 3 : 2);
  if (extra === 'sweep') return [scanner.rest === '' ? 0 : valueOf(scanner, 'PH')];
  if (extra === 'length') return [valueOf(scanner, 'LS')];
  if (extra === undefined) return [];
  const [from, side] = [scanner.place, valueOf(scanner, 'T')];
  if (Math.abs(side) === 1) return [side];
  throw new MouldFault(scanner.since(from), 'write T=1 for the upper half, or T=-1 for the lower.');
}

export function parseInSurf(scanner: Scanner, block: SurfBlock): void {
  const sign = scanner.acceptAny(['+', '*', '/', '0', '-']);
  if (sign) return void block.operands.push({ ...scanner.span, sign, shape: shapeIn(scanner) });
  const word =
    scanner.acceptAny(['MODE', 'BASE', 'MOULD', 'MOLD', 'SHRINK']) ??
    scanner.fail('MODE, BASE, MOULD, END, or an operator and a patch, as in +PATCH1');
  if (word === 'MOULD' || word === 'MOLD') {
    const [x, y] = scanner.accept('=') ? scanner.bracketed(2) : [0, 0];
    block.mould = [x, y];
    return;
  }
  scanner.expect('=');
  if (word === 'MODE') block.mode = scanner.expect('G', 'F', 'GF');
  else if (word === 'SHRINK') {
    block.shrink = scanner.number();
    scanner.expect('%');
  } else if (/^[PS]/.test(scanner.rest))
    block.operands.unshift({ ...scanner.span, sign: '+', shape: shapeIn(scanner) });
  else block.base = scanner.number();
}
