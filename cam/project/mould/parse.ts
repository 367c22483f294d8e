import { InputError } from '../../../kernel/errors/input-error.js';
import { parseFigure, parseLoop, type Repeats } from './parse-figures.js';
import { parseInMill } from './parse-mill.js';
import { parseInSurf, parsePatch } from './parse-shapes.js';
import { type Cited, Scanner } from './scanner.js';
import { MouldFault, noting, plainText, type Remark, type Span } from './source.js';
import type { CurveBlock, MillBlock, Program, SurfBlock } from './syntax.js';

export const LONGEST_PROGRAM = 1_000_000;
const LONGEST_STATEMENT = 1000;
const MAX_FAULTS = 50;

/** A number before a statement, unless it is the radius of 5RR or the operator 0. */
const LABEL = /^0*[1-9]\d{0,4}(?![\d.]|\s*[RL]R)\s*/;

type Open =
  | { readonly of: 'CV'; readonly block: CurveBlock & { name: Cited } }
  | { readonly of: 'SURF'; readonly block: SurfBlock }
  | { readonly of: 'PRO'; readonly block: MillBlock };

/** Each statement that cannot be read adds a fault, and the rest are still read. */
export function parseProgram(text: string, faults: Remark[]): Program {
  const parser = new Parser(faults);
  if (text.length > LONGEST_PROGRAM) {
    const message = `it is over ${LONGEST_PROGRAM.toLocaleString('en')} characters. Split it up.`;
    faults.push({ from: 0, to: 1, message });
    return parser.program;
  }
  for (const { from, line, content } of statementsIn(plainText(text))) {
    if (faults.length >= MAX_FAULTS) return parser.program;
    noting(faults, { from, to: from + content.length }, () => parser.read(content, from, line));
  }
  parser.closeAll();
  return parser.program;
}

/** A semicolon starts a comment, and a line that ends in a comma goes on. */
function* statementsIn(text: string): Generator<{ from: number; line: number; content: string }> {
  const bare = text.replace(/;[^\r\n]*/g, (comment) => ' '.repeat(comment.length));
  let [line, held]: [number, { from: number; line: number } | undefined] = [0, undefined];
  for (const { 1: row, index } of bare.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    line++;
    const content = row.trim();
    if (content === '' && !held) continue;
    held ??= { from: index + row.indexOf(content), line };
    if (content.endsWith(',') && !/^[\d\s]*\*/.test(content)) continue;
    yield { ...held, content: bare.slice(held.from, index + row.length).trimEnd() };
    held = undefined;
  }
}

class Parser {
  readonly program: Program = { curves: [], patches: [], surfs: [], mills: [] };
  private open?: Open;
  private loop?: Span & { repeats: Repeats };
  private isGuideNext = false;
  private isStopped = false;

  constructor(private readonly faults: Remark[]) {}

  read(content: string, from: number, line: number): void {
    if (content.length > LONGEST_STATEMENT && !/^[\d\s]*\*/.test(content))
      throw new InputError(`it is over ${LONGEST_STATEMENT} characters long. Check the file.`);
    const [label = ''] = LABEL.exec(content) ?? [];
    const rest = content.slice(label.length);
    const isOperator = this.open?.of === 'SURF' && /^\*\s*(PAT?CH|SURF)\s*\d+$/.test(rest);
    if (rest === '' || (rest.startsWith('*') && !isOperator)) return;
    const scanner = new Scanner(rest, from + label.length);
    if (this.isStopped)
      throw new MouldFault(
        scanner.span,
        'it comes after STOP. Move it up, or to a file of its own.',
      );
    if (!this.readBoundary(scanner)) this.readWithin(scanner, Number(label) || undefined, line);
    scanner.finish();
  }

  closeAll(): void {
    if (!this.open) return;
    const { of, block } = this.open;
    const end = `${of === 'PRO' ? 'MEND' : 'END'} ${of}${block.name.number}`;
    const { from, to } = block.name;
    this.faults.push({ from, to, message: `this block is never closed. Add ${end}.` });
    this.open = this.loop = undefined;
  }

  /** The statements that open and close things. */
  private readBoundary(scanner: Scanner): boolean {
    const word = scanner.acceptAny([
      ...['START', 'STOP', 'BEGIN', 'CONTINUE', 'MILL'],
      ...['END', 'CEND', 'MEND', 'LOOP', 'LEND'],
    ]);
    if (word === 'START' || word === 'STOP') {
      this.closeAll();
      this.isStopped = word === 'STOP';
    } else if (word === 'LOOP') this.loop = { ...scanner.span, repeats: parseLoop(scanner) };
    else if (word === 'LEND') {
      if (!this.loop) throw new MouldFault(scanner.span, 'no LOOP is open. Take this line out.');
      this.loop = undefined;
    } else if (word?.endsWith('END')) this.end(scanner);
    else if (word) this.begin(scanner, word);
    return word !== undefined;
  }

  private begin(scanner: Scanner, word: string): void {
    this.closeAll();
    const { from } = scanner.span;
    const of =
      word === 'MILL' ? 'PRO' : word === 'BEGIN' && scanner.rest[0] === 'S' ? 'SURF' : 'CV';
    const common = { ...scanner.span, from, name: scanner.cited(of) };
    const { curves, surfs, mills } = this.program;
    if (of === 'CV') curves.push((this.open = { of, block: { ...common, statements: [] } }).block);
    else if (of === 'SURF')
      surfs.push((this.open = { of, block: { ...common, operands: [] } }).block);
    else {
      const block = { ...common, cuts: [], fixtures: [], settings: new Map() };
      mills.push(block);
      this.open = { of, block };
    }
  }

  private end(scanner: Scanner): void {
    const { open, loop } = this;
    this.open = this.loop = undefined;
    if (!open) throw new MouldFault(scanner.span, 'no block is open. Take this line out.');
    Object.assign(open.block, { to: scanner.span.to });
    if (loop) throw new MouldFault(loop, 'this LOOP is never closed. Add LEND.');
    if (scanner.rest === '') return;
    const name = scanner.cited(open.of);
    if (name.number !== open.block.name.number)
      throw new MouldFault(
        name,
        `the open block is ${open.of}${open.block.name.number}. Name that.`,
      );
  }

  private readWithin(scanner: Scanner, label: number | undefined, line: number): void {
    const { open, program } = this;
    if (open?.of === 'PRO') return parseInMill(scanner, open.block);
    if (/^PAT?CH/.test(scanner.rest) && open?.of !== 'CV')
      return void program.patches.push(parsePatch(scanner));
    if (open?.of === 'SURF') return parseInSurf(scanner, open.block);
    if (!open && !/^(#|PT)/.test(scanner.rest))
      scanner.fail('BEGIN, CONTINUE, PATCH or MILL, or * before a comment');
    const isGuide = scanner.accept('#') || this.isGuideNext;
    this.isGuideNext = scanner.rest === '';
    if (this.isGuideNext) return;
    const figure = parseFigure(scanner, this.loop?.repeats);
    const statement = { ...scanner.span, label, line, isGuide, figure };
    if (open) open.block.statements.push(statement);
    else program.curves.push({ ...scanner.span, statements: [statement] });
  }
}
